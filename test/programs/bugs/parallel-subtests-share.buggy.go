// Parallel subtests take their ids in two atomic steps, and can get the same one.
//
// Finding: test
package ids

import (
	"sync"
	"sync/atomic"
	"testing"
)

var last int64

func nextID() int64 {
	atomic.AddInt64(&last, 1)
	return atomic.LoadInt64(&last)
}

func TestUniqueIDs(t *testing.T) {
	var seen sync.Map
	for _, name := range []string{"left", "right"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			id := nextID()
			if _, taken := seen.LoadOrStore(id, true); taken {
				t.Errorf("id %d was given out twice", id)
			}
		})
	}
}
