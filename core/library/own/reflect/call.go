package reflect

// A value of any type, or a list of them, just as the machine holds it. It is only ever passed along.
type bare struct{}

func (v Value) Call(in []Value) []Value      { return v.results(v.invoke(in, "Call")) }
func (v Value) CallSlice(in []Value) []Value { return v.results(v.invoke(in, "CallSlice")) }

func (v Value) invoke(in []Value, method string) bare
func (v Value) results(returned bare) []Value

func MakeFunc(typ Type, fn func(args []Value) (results []Value)) Value {
	if typ.Kind() != Func {
		panic("reflect: call of MakeFunc with non-Func type")
	}
	t := typ.descriptor()
	return gathering(t, func(given bare) bare { return t.returning(fn(t.arguments(given)), fn) })
}

// gathering makes a function of a type, which passes all its arguments to body.
func gathering(t *rtype, body func(bare) bare) Value
func (t *rtype) arguments(given bare) []Value
func (t *rtype) returning(results []Value, from func([]Value) []Value) bare

func MakeChan(typ Type, buffer int) Value {
	switch {
	case typ.Kind() != Chan:
		panic("reflect.MakeChan of non-chan type")
	case buffer < 0:
		panic("reflect.MakeChan: negative buffer size")
	case typ.ChanDir() != BothDir:
		panic("reflect.MakeChan: unidirectional channel type")
	}
	return newChannel(typ, buffer)
}

func newChannel(typ Type, capacity int) Value

// channel panics if the method may not be used on the value.
func (v Value) channel(method string) chan bare
func (v Value) message(x Value) bare
func (v Value) received(message bare) Value

func (v Value) Close()       { close(v.channel("Close")) }
func (v Value) Send(x Value) { v.channel("Send") <- v.message(x) }

func (v Value) Recv() (x Value, ok bool) {
	message, ok := <-v.channel("Recv")
	return v.received(message), ok
}

func (v Value) TrySend(x Value) bool {
	select {
	case v.channel("TrySend") <- v.message(x):
		return true
	default:
		return false
	}
}

func (v Value) TryRecv() (x Value, ok bool) {
	select {
	case message, ok := <-v.channel("TryRecv"):
		return v.received(message), ok
	default:
		return Value{}, false
	}
}

type SelectDir int

const (
	SelectSend SelectDir = iota + 1
	SelectRecv
	SelectDefault
)

type SelectCase struct {
	Dir  SelectDir
	Chan Value
	Send Value
}

func Select(cases []SelectCase) (chosen int, recv Value, recvOK bool) {
	chosen, message, ok := communicate(cases)
	if cases[chosen].Dir != SelectRecv {
		return chosen, Value{}, false
	}
	return chosen, cases[chosen].Chan.received(message), ok
}

func communicate(cases []SelectCase) (chosen int, message bare, ok bool)
