package testing

import (
	"strconv"
	"strings"
	"time"
	_ "unsafe"
)

func (c *common) Fail() { c.fail("") }

// fail also tells the machine, from which the search and the debugger learn of it.
func (c *common) fail(message string) {
	// One with no name is no test: a program has made it as a stand-in, to see whether a helper fails it.
	if c.name != "" {
		noteFailure(c.name, message)
	}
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
		noteFailure(eg.Name, eg.difference(stdout))
	}
	return passed
}

// difference names the first line of the output that is not as the example's comment says.
func (eg *InternalExample) difference(stdout string) string {
	got, want := strings.Split(strings.TrimSpace(stdout), "\n"), strings.Split(strings.TrimSpace(eg.Output), "\n")
	for i := 0; !eg.Unordered && i < min(len(got), len(want)); i++ {
		if got[i] != want[i] {
			return "it prints " + strconv.Quote(got[i]) + " where its comment has " + strconv.Quote(want[i])
		}
	}
	return "its output is not the one in its comment"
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
