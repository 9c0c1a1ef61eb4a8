package main

import (
	"net"
	"slices"
	"testing"
)

func TestStopKeepsAcceptedOrders(t *testing.T) {
	listener, err := net.Listen("tcp", "localhost:0")
	if err != nil {
		t.Fatal(err)
	}
	server := Start(listener)
	accepted := make(chan bool)
	go func() { accepted <- Order(listener.Addr(), "cake") }()
	Order(listener.Addr(), "tea")

	saved := server.Stop()
	if <-accepted && !slices.Contains(saved, "cake") {
		t.Errorf("the cake was accepted, but only %v was saved", saved)
	}
}
