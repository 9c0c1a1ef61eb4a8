package time

// Sleep blocks until d has passed on the virtual clock.
func Sleep(d Duration) {
	if d > 0 && runtimeIsBubbled() {
		sleepInBubble(bubbleTimeAfter(d))
	} else {
		sleep(d)
	}
}

func runtimeIsBubbled() bool
func sleep(d Duration)
func bubbleTimeAfter(d Duration) int64
func sleepInBubble(until int64)

// watchdog is AfterFunc for the time limit of a test binary. The clock does not jump ahead to it, so a test that is
// stuck ends in a deadlock, which says more than a timeout.
func watchdog(d Duration, f func()) *Timer {
	a := newAlarm(nil, f)
	a.start(d, func(a *alarm, generation int, due int64, _ Duration) {
		if a.awaitPassively(generation, due) {
			go a.call()
		}
	})
	return &Timer{nil, a}
}

func (a *alarm) awaitPassively(generation int, due int64) (rings bool)
