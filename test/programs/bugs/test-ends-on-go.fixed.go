// Report gives up when the watcher stops.
package watcher

import "testing"

type Watcher struct {
	events  chan string
	stopped chan struct{}
}

func (w *Watcher) Run() {
	for {
		select {
		case <-w.events:
		case <-w.stopped:
			return
		}
	}
}

func (w *Watcher) Report(event string) {
	select {
	case w.events <- event:
	case <-w.stopped:
	}
}

func (w *Watcher) Stop() { close(w.stopped) }

func TestStopWhileReporting(t *testing.T) {
	w := &Watcher{events: make(chan string), stopped: make(chan struct{})}
	go w.Run()
	go w.Report("changed")
	go w.Stop()
}
