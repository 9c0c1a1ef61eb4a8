// An HTTP server whose shutdown loses a request on a rare schedule.
//
//	revgo explore -run Stop .                finds the schedule
//	revgo explore -run Stop --tags fixed .   finds nothing
//
// In the debugger, main runs until it has nothing to do. Then choose Send Signal… to follow the shutdown.
package main

import (
	"fmt"
	"log"
	"net"
	"os"
	"os/signal"
	"syscall"
)

func main() {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)

	listener, err := net.Listen("tcp", "localhost:8080")
	if err != nil {
		log.Fatal(err)
	}
	server := Start(listener)
	fmt.Println("accepted:", Order(listener.Addr(), "tea"))

	fmt.Println("signal:", <-signals)
	fmt.Println("saved:", server.Stop())
}
