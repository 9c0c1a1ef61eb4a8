package main

import (
	"fmt"
	"strings"
	"sync"
)

func repeat(done <-chan struct{}, wg *sync.WaitGroup, words ...string) <-chan string {
	out := make(chan string)
	wg.Add(1)
	go func() {
		defer wg.Done()
		defer close(out)
		for i := 0; ; i = (i + 1) % len(words) {
			select {
			case out <- words[i]:
			case <-done:
				return
			}
		}
	}()
	return out
}

func shout(done <-chan struct{}, wg *sync.WaitGroup, in <-chan string) <-chan string {
	out := make(chan string)
	wg.Add(1)
	go func() {
		defer wg.Done()
		defer close(out)
		for word := range in {
			select {
			case <-done:
				return
			case out <- strings.ToUpper(word) + "!":
			}
		}
	}()
	return out
}

func main() {
	var wg sync.WaitGroup
	done := make(chan struct{})
	words := shout(done, &wg, repeat(done, &wg, "port", "starboard", "ahead"))
	for i := 0; i < 7; i++ {
		fmt.Println(i, <-words)
	}
	close(done)
	wg.Wait()
	word, open := <-words
	fmt.Printf("%q %t\n", word, open)
}
