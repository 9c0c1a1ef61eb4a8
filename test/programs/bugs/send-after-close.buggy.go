// The lock keeps Log and Close apart, but Log may still come second.
//
// Finding: panic
package main

import (
	"fmt"
	"sync"
)

type Logger struct {
	mu    sync.Mutex
	lines chan string
}

func (l *Logger) Log(line string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.lines <- line
}

func (l *Logger) Close() {
	l.mu.Lock()
	defer l.mu.Unlock()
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
