package runtime

// An Error is the value of a run-time panic, such as an index out of range.
type Error interface {
	error
	RuntimeError()
}

type errorString string

func (e errorString) Error() string { return string(e) }
func (e errorString) RuntimeError() {}

// A TypeAssertionError is the value of the panic of a failed type assertion.
type TypeAssertionError struct{ text string }

func (e *TypeAssertionError) Error() string { return e.text }
func (*TypeAssertionError) RuntimeError()   {}

// A PanicNilError is what recover returns after panic(nil).
type PanicNilError struct{ _ [0]*PanicNilError }

func (*PanicNilError) Error() string { return "panic called with nil argument" }
func (*PanicNilError) RuntimeError() {}
