//go:build go1.25

package context

import (
	"internal/synctest"
	"sync"
)

// Go makes the channel at the first call of Done, which would tie all who watch a context to the first of them.
func (c *cancelCtx) propagateCancel(parent Context, child canceler) {
	// A bubble's channel cannot be used after the bubble, where a context that nobody watched can.
	if !synctest.IsInBubble() {
		c.done.Store(make(chan struct{}))
	}
	c.replaced_propagateCancel(parent, child)
}

// A second cancel changes nothing, and so takes no lock once the first has ended.
func (c *cancelCtx) cancel(removeFromParent bool, err, cause error) {
	if c.err.Load() == nil || !isFree(&c.mu) {
		c.replaced_cancel(removeFromParent, err, cause)
	}
}

func isFree(lock *sync.Mutex) bool
