// The writer drains its queue before it stops.
package journal

import "testing"

type Writer struct {
	queue   chan string
	stop    chan struct{}
	written chan []string
}

func (w *Writer) run() {
	var lines []string
	for {
		select {
		case line := <-w.queue:
			lines = append(lines, line)
		case <-w.stop:
			for len(w.queue) > 0 {
				lines = append(lines, <-w.queue)
			}
			w.written <- lines
			return
		}
	}
}

func TestWritesEverything(t *testing.T) {
	w := &Writer{make(chan string, 1), make(chan struct{}), make(chan []string)}
	go w.run()
	w.queue <- "first"
	w.queue <- "last"
	close(w.stop)
	if lines := <-w.written; len(lines) != 2 {
		t.Fatalf("wrote %q, want two lines", lines)
	}
}
