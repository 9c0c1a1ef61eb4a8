package testing

import (
	"strings"
	"time"
	_ "unsafe"
)

func (c *common) Fail() { c.fail("") }

// fail also tells the machine, from which the search and the debugger learn of it.
func (c *common) fail(message string) {
	noteFailure(c.name, message)
	for ; c != nil; c = c.parent {
		c.mu.Lock()
		hasEnded := c.done
		c.failed = true
		c.mu.Unlock()
		if hasEnded {
			panic("Fail in goroutine after " + c.name + " has completed")
		}
	}
}

func (eg *InternalExample) processRunResult(stdout string, timeSpent time.Duration, finished bool, recovered any) bool {
	passed := eg.replaced_processRunResult(stdout, timeSpent, finished, recovered)
	if !passed {
		noteFailure(eg.Name, "its output is not the one in its comment")
	}
	return passed
}

func (m *M) startAlarm() (deadline time.Time) {
	if limit := *timeout; limit > 0 {
		deadline = time.Now().Add(limit)
		m.timer = watchdog(limit, func() {
			tests := strings.Join(append([]string{"\nrunning tests:"}, runningList()...), "\n\t")
			panic("test timed out after " + limit.String() + tests)
		})
	}
	return deadline
}

//go:linkname watchdog time.watchdog
func watchdog(d time.Duration, f func()) *time.Timer

// Testing reports whether the program is a test binary.
func Testing() bool

// AllocsPerRun ends the test, as allocations are not measured.
func AllocsPerRun(runs int, f func()) (avg float64)

func noteFailure(test, message string)
