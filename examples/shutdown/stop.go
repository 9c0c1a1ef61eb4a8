//go:build !fixed

package main

import "context"

// Stop returns the orders that were saved. It turns new ones away first, so surely none can be lost?
func (s *Server) Stop() []string {
	s.stopping.Store(true)
	close(s.quit)
	<-s.done
	s.http.Shutdown(context.Background())
	return s.saved
}
