package main

import (
	"fmt"
	"log"
	"os"
	"strconv"
)

func main() {
	log.Println("to standard error")
	log.SetFlags(0)
	log.SetOutput(os.Stdout)
	log.SetPrefix("ports: ")
	func() {
		defer func() { fmt.Printf("recovered %q\n", recover()) }()
		log.Panicf("%d left", 0)
	}()
	defer log.Print("not reached")
	for _, text := range []string{"80", "+443", "http"} {
		port, err := strconv.Atoi(text)
		if err != nil {
			log.Fatalf("cannot start: %v", err)
		}
		log.Printf("listening on %d\n", port)
	}
}
