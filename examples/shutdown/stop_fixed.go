//go:build fixed

package main

import "context"

// Stop returns the orders that were saved. Shutdown waits for the handlers, so only then may the saver quit.
func (s *Server) Stop() []string {
	s.stopping.Store(true)
	s.http.Shutdown(context.Background())
	close(s.quit)
	<-s.done
	return s.saved
}
