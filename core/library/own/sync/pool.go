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
	if x != nil && callerKeepsItems() {
		p.put(x)
		endOperation()
	}
}

// Get takes a value from the pool, or else returns what New makes, or nil.
func (p *Pool) Get() any {
	var x any
	if callerKeepsItems() {
		x = p.take()
		endOperation()
	}
	if x == nil && p.New != nil {
		return p.New()
	}
	return x
}

// The standard library's pools keep nothing, so that using fmt does not tie one goroutine to another.
func callerKeepsItems() bool

func (p *Pool) put(x any)
func (p *Pool) take() any
