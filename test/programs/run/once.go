package main

import (
	"fmt"
	"sync"
	"time"
)

type Config struct{ Port int }

var (
	once     sync.Once
	instance *Config
)

func GetConfig() *Config {
	once.Do(func() {
		fmt.Println("loading")
		time.Sleep(5 * time.Millisecond)
		instance = &Config{Port: 8080}
	})
	return instance
}

func main() {
	configs := make(chan *Config)
	for i := 0; i < 6; i++ {
		go func() { configs <- GetConfig() }()
	}
	distinct := map[*Config]int{}
	for i := 0; i < 6; i++ {
		distinct[<-configs]++
	}
	fmt.Println(len(distinct), distinct[instance], instance)

	// A function that panics still counts as having run.
	var fragile sync.Once
	for i := 0; i < 2; i++ {
		func() {
			defer func() { fmt.Println("recovered:", recover()) }()
			fragile.Do(func() { panic("first try") })
		}()
	}
	fragile = sync.Once{}
	fragile.Do(func() { fmt.Println("a fresh Once runs again") })
}
