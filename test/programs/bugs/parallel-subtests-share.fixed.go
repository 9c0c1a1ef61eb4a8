// One atomic step gives each subtest its own id.
package ids

import (
	"sync"
	"sync/atomic"
	"testing"
)

var last int64

func nextID() int64 {
	return atomic.AddInt64(&last, 1)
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
