//go:build go1.25

//revgo:norace

package testing

func (c *common) hasPartialLine() bool { return c.o != nil && len(c.o.partial) > 0 }
