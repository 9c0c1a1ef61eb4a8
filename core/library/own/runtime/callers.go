package runtime

// Caller gives the place of a call on this goroutine's stack: with skip 0, the call of Caller.
func Caller(skip int) (pc uintptr, file string, line int, ok bool) {
	var pcs [1]uintptr
	if callers(skip+1, pcs[:]) == 0 {
		return 0, "", 0, false
	}
	_, _, file, line = locate(pcs[0])
	return pcs[0] - 1, file, line, true
}

// Callers fills pc with the addresses of the calls on this goroutine's stack, of which 0 is in Callers itself.
func Callers(skip int, pc []uintptr) int { return callers(skip, pc) }

// Stack writes this goroutine's stack trace to buf, and those of the others if all is set. It returns the length.
func Stack(buf []byte, all bool) int {
	if all {
		return copy(buf, allStacks(len(buf)))
	}
	return copy(buf, ownStack(len(buf)))
}

// A Frame describes one call.
type Frame struct {
	PC       uintptr
	Func     *Func
	Function string
	File     string
	Line     int
	Entry    uintptr
}

// Frames goes through the result of Callers.
type Frames struct{ left []uintptr }

// CallersFrames describes the addresses that Callers gave.
func CallersFrames(callers []uintptr) *Frames { return &Frames{callers} }

// Next returns a frame, and whether there is another.
func (ci *Frames) Next() (frame Frame, more bool) {
	for frame.Entry == 0 && len(ci.left) > 0 {
		pc := ci.left[0]
		ci.left = ci.left[1:]
		if entry, name, file, line := locate(pc); entry != 0 {
			frame = Frame{max(pc-1, entry), &Func{entry}, name, file, line, entry}
		}
	}
	for _, pc := range ci.left {
		if entry, _, _, _ := locate(pc); entry != 0 {
			return frame, true
		}
	}
	return frame, false
}

// A Func is a function of the program.
type Func struct{ entry uintptr }

// FuncForPC returns the function that an address is in, or nil.
func FuncForPC(pc uintptr) *Func {
	if entry, _, _, _ := locate(pc); entry != 0 {
		return &Func{entry}
	}
	return nil
}

// Name returns the function's name, after the import path of its package.
func (f *Func) Name() string {
	if f == nil {
		return ""
	}
	_, name, _, _ := locate(f.entry)
	return name
}

// Entry returns the function's first address.
func (f *Func) Entry() uintptr { return f.entry }

// FileLine returns the place that an address stands for.
func (f *Func) FileLine(pc uintptr) (file string, line int) {
	_, _, file, line = locate(pc)
	return file, line
}

func callers(skip int, pcs []uintptr) int
func locate(pc uintptr) (entry uintptr, name, file string, line int)
func ownStack(mostBytes int) string
func allStacks(mostBytes int) string
