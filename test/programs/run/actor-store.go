package main

import "fmt"

type (
	put struct {
		key   string
		value int
	}
	get struct {
		key   string
		reply chan<- *int
	}
	update func(map[string]int)
	quit   chan int
)

func store(mailbox <-chan interface{}) {
	data := map[string]int{}
	for message := range mailbox {
		switch m := message.(type) {
		case put:
			data[m.key] = m.value
		case get:
			if v, ok := data[m.key]; ok {
				m.reply <- &v
			} else {
				m.reply <- nil
			}
		case update:
			m(data)
		case quit:
			m <- len(data)
			return
		default:
			fmt.Printf("ignored %T\n", m)
		}
	}
}

func main() {
	mailbox := make(chan interface{}, 4)
	go store(mailbox)
	mailbox <- put{"a", 1}
	mailbox <- &put{"b", 2}
	mailbox <- func(map[string]int) {}
	mailbox <- nil
	mailbox <- update(func(d map[string]int) { d["a"] <<= 4; d["c"]-- })
	reply := make(chan *int)
	for _, key := range []string{"a", "b", "c"} {
		mailbox <- get{key, reply}
		if p := <-reply; p != nil {
			fmt.Println(key, *p)
		} else {
			fmt.Println(key, p)
		}
	}
	q := make(quit)
	mailbox <- q
	fmt.Println(<-q, "keys")
}
