//revgo:norace

package kernel

// The process: its arguments, environment, signals and end.

func Arguments() []string
func Exit(status int)
func startingEnvironment() []string

// environment is nil until the program changes it. It is replaced, never changed in place.
var environment []string

// Environment returns the variables as NAME=value. The caller must not change the list.
func Environment() []string {
	if environment == nil {
		return startingEnvironment()
	}
	return environment
}

func SetEnvironment(variables []string) { environment = append([]string{}, variables...) }

// A Disposition says what a signal does.
type Disposition int

const (
	Default Disposition = iota
	Ignored
	Handled
)

const (
	killSignal = 9
	stopSignal = 19
	lastSignal = 64
)

var (
	dispositions [lastSignal + 1]Disposition
	handler      func(signal int)
)

// SetDisposition also takes the function that gets all signals that are Handled.
func SetDisposition(signal int, disposition Disposition, handle func(signal int)) {
	if signal != killSignal && signal != stopSignal {
		dispositions[signal], handler = disposition, handle
	}
}

func DispositionOf(signal int) Disposition { return dispositions[signal] }

// Kill reaches only the program itself, as there is no other process.
func Kill(process, signal int) Errno {
	switch {
	case signal < 0 || signal > lastSignal:
		return EINVAL
	case process != ProcessID && process != -ProcessID && process != 0:
		return ESRCH
	case signal != 0:
		Raise(signal)
	}
	return 0
}

// Raise delivers a signal before it returns.
func Raise(signal int) {
	switch dispositions[signal] {
	case Handled:
		handler(signal)
	case Default:
		if endsGoProgram(signal) {
			Die(signal)
		}
	}
}

// Die ends the program with the status that a shell reports for one that a signal killed.
func Die(signal int) { Exit(128 + signal) }

// endsGoProgram follows "Default behavior of signals in Go programs" in the documentation of os/signal.
func endsGoProgram(signal int) bool {
	const hangUp, segmentationFault, terminate, stackFault, badSystemCall = 1, 11, 15, 16, 31
	switch signal {
	case segmentationFault, terminate, stackFault, badSystemCall:
		return true
	}
	return hangUp <= signal && signal <= killSignal
}
