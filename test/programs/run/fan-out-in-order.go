package main

import (
	"fmt"
	"math/rand"
	"strings"
	"time"
)

// A channel of channels keeps the answers in the order of the questions.
func main() {
	pending := make(chan chan string, 3)
	go func() {
		defer close(pending)
		for i, word := range strings.Fields("slow and steady wins every single race") {
			answer := make(chan string, 1)
			pending <- answer
			go func(i int, word string) {
				time.Sleep(time.Duration(rand.Intn(5)) * time.Millisecond)
				answer <- fmt.Sprintf("%d:%s", i, strings.Repeat(word[:1], len(word)))
			}(i, word)
		}
	}()
	for answer := range pending {
		fmt.Println(<-answer)
	}
}
