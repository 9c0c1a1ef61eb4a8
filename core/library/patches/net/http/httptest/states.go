//revgo:norace

package httptest

import (
	"net"
	"net/http"
)

// Go's server takes one lock whenever any connection turns active or idle, which would make each request depend on all
// those before it. Until Close, which needs to know, each connection keeps that state to itself instead.

type note struct {
	closing bool
	// state is zero while the server's own map is right.
	state http.ConnState
}

// noteOn returns a variable that belongs to what a pointer points to. It returns nil for anything but a pointer.
func noteOn(pointer any, initial note) *note

func (s *Server) wrap() {
	hasOwnHook := s.Config.ConnState != nil
	s.replaced_wrap()
	if hasOwnHook {
		// The hook may rely on the lock.
		return
	}
	track := s.Config.ConnState
	s.Config.ConnState = func(connection net.Conn, state http.ConnState) {
		own := noteOn(connection, note{})
		if own != nil && (state == http.StateActive || state == http.StateIdle) && !noteOn(s, note{}).closing {
			own.state = state
		} else {
			track(connection, state)
		}
	}
}

func (s *Server) Close() {
	s.mu.Lock()
	for connection := range s.conns {
		if own := noteOn(connection, note{}); own != nil && own.state != 0 {
			s.conns[connection], own.state = own.state, 0
		}
	}
	noteOn(s, note{}).closing = true
	s.mu.Unlock()
	s.replaced_Close()
}
