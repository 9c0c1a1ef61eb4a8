package main

import (
	"net"
	"net/http"
	"sync/atomic"
)

// A Server accepts orders at once and saves them in the background.
type Server struct {
	http     http.Server
	stopping atomic.Bool
	orders   chan string
	quit     chan struct{}
	done     chan struct{}
	saved    []string
}

func Start(listener net.Listener) *Server {
	s := &Server{orders: make(chan string, 16), quit: make(chan struct{}), done: make(chan struct{})}
	s.http.Handler = http.HandlerFunc(s.accept)
	go s.http.Serve(listener)
	go s.save()
	return s
}

func (s *Server) accept(w http.ResponseWriter, r *http.Request) {
	if s.stopping.Load() {
		w.WriteHeader(http.StatusServiceUnavailable)
		return
	}
	s.orders <- r.URL.Path[1:]
	w.WriteHeader(http.StatusAccepted)
}

// save runs until it is told to quit and no order is left.
func (s *Server) save() {
	defer close(s.done)
	for {
		select {
		case order := <-s.orders:
			s.saved = append(s.saved, order)
		case <-s.quit:
			if len(s.orders) == 0 {
				return
			}
		}
	}
}
