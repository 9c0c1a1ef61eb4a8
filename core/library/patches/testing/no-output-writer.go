//go:build !go1.25

package testing

// stillRunning returns the test that takes what c logs, or nil.
func (c *common) stillRunning() *common {
	for c != nil && c.done {
		c = c.parent
	}
	return c
}

func (c *common) endPartialLine() {}
