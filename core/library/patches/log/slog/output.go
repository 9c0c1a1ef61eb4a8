package slog

import (
	"os"
	"sync"
)

// A write to standard output or error needs no lock, and one would tie together all goroutines that log.
func (h *commonHandler) handle(r Record) error {
	if file, ok := h.w.(*os.File); ok && file != nil {
		if name := file.Name(); name == "/dev/stderr" || name == "/dev/stdout" {
			private := *h
			private.mu = new(sync.Mutex)
			h = &private
		}
	}
	return h.replaced_handle(r)
}
