package sync

// A Pool keeps values for reuse.
type Pool struct {
	items *table
	// New, if set, makes a value when the pool is empty.
	New func() any
}

// A table is made and used by the machine alone.
type table struct{ _ int }

// Put offers x to a later Get. A nil x is ignored.
func (p *Pool) Put(x any) {
	switch {
	case x == nil:
	case callerSharesItems():
		p.put(x)
		endOperation()
	default:
		p.swapOwn(x)
	}
}

// Get takes a value from the pool, or else returns what New makes, or nil.
func (p *Pool) Get() any {
	var x any
	if callerSharesItems() {
		x = p.take()
		endOperation()
	} else {
		x = p.swapOwn(nil)
	}
	if x == nil && p.New != nil {
		return p.New()
	}
	return x
}

// The standard library's pools keep one item for each goroutine, so that using fmt does not tie one to another.
func callerSharesItems() bool

func (p *Pool) put(x any)
func (p *Pool) take() any
func (p *Pool) swapOwn(x any) any
