// Package synctest runs goroutines in a bubble, which has a clock of its own.
package synctest

// Run calls f in a new goroutine and a new bubble, and moves the bubble's clock until f has returned and the rest have
// finished. It panics if they cannot.
func Run(f func()) {
	if IsInBubble() {
		panic("synctest.Run called from within a synctest bubble")
	}
	begin(f)
	for advance() {
	}
	switch left, mainIsLeft := end(); {
	case mainIsLeft:
		panic(deadlockError("deadlock: all goroutines in bubble are blocked"))
	case left > 0:
		panic(deadlockError("deadlock: main bubble goroutine has exited but blocked goroutines remain"))
	}
}

// Wait blocks until every other goroutine in the bubble is durably blocked.
func Wait() {
	beginWait()
	awaitIdle()
}

// IsInBubble reports whether the calling goroutine is in a bubble.
func IsInBubble() bool

type deadlockError string

func (e deadlockError) Error() string { return string(e) }

func begin(f func())
func advance() (moved bool)
func end() (left int, mainIsLeft bool)
func beginWait()
func awaitIdle()
