// Log looks, under the lock, at whether Close came first.
package main

import (
	"fmt"
	"sync"
)

type Logger struct {
	mu     sync.Mutex
	lines  chan string
	closed bool
}

func (l *Logger) Log(line string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.closed {
		return
	}
	l.lines <- line
}

func (l *Logger) Close() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.closed = true
	close(l.lines)
}

func main() {
	logger := &Logger{lines: make(chan string, 4)}
	served := make(chan bool)
	go func() {
		logger.Log("request started")
		served <- true
		logger.Log("request finished")
	}()
	<-served
	logger.Close()
	for line := range logger.lines {
		fmt.Println(line)
	}
}
