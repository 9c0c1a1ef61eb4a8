//go:build go1.25

package testing

import "strings"

// stillRunning returns the test that takes what c logs, or nil. As in Go, reading done races with the end of a test
// that does not wait for the goroutine.
func (c *common) stillRunning() *common {
	for c != nil && (c.done || c.isSynctest) {
		c = c.parent
	}
	return c
}

func (c *common) destination() *common { return c.stillRunning() }

// Whole lines take no lock.
func (o *outputWriter) Write(p []byte) (int, error) {
	if o == nil || o.c == nil {
		return 0, nil
	}
	text, isWhole := strings.CutSuffix(string(p), "\n")
	if !isWhole || o.c.hasPartialLine() || o.c.stillRunning() != o.c {
		o.c.collect()
		return o.replaced_Write(p)
	}
	o.c.emit("    "+strings.ReplaceAll(text, "\n", "\n    ")+"\n", false)
	return len(p), nil
}

func (c *common) endPartialLine() {
	if c.hasPartialLine() {
		c.flushPartial()
	}
}
