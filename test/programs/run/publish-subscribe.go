package main

import (
	"fmt"
	"strings"
	"sync"
)

type Event struct{ Topic, Body string }

type subscription struct {
	prefix string
	events chan Event
}

type Broker struct {
	join    chan *subscription
	leave   chan *subscription
	publish chan Event
}

func (b *Broker) run() {
	members := make(map[*subscription]struct{})
	defer func() {
		for s := range members {
			close(s.events)
		}
	}()
	for {
		select {
		case s := <-b.join:
			members[s] = struct{}{}
		case s := <-b.leave:
			delete(members, s)
			close(s.events)
		case e, ok := <-b.publish:
			if !ok {
				return
			}
			for s := range members {
				if strings.HasPrefix(e.Topic, s.prefix) {
					s.events <- e
				}
			}
		}
	}
}

func main() {
	b := &Broker{make(chan *subscription), make(chan *subscription), make(chan Event)}
	go b.run()

	prefixes := [...]string{"", "sport", "sport/golf"}
	var inbox [len(prefixes)][]Event
	var subs []*subscription
	var wg sync.WaitGroup
	for i, prefix := range prefixes {
		s := &subscription{prefix, make(chan Event, i)}
		subs = append(subs, s)
		b.join <- s
		wg.Add(1)
		go func(box *[]Event) {
			defer wg.Done()
			for e := range s.events {
				*box = append(*box, e)
			}
		}(&inbox[i])
	}
	b.publish <- Event{"sport/golf", "birdie"}
	b.publish <- Event{"news", "election"}
	b.leave <- subs[0]
	b.publish <- Event{"sport/polo", "chukka"}
	close(b.publish)
	wg.Wait()
	for i, box := range inbox {
		fmt.Printf("%q got %v\n", prefixes[i], box)
	}
}
