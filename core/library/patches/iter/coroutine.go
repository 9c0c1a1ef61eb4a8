package iter

// A coro is a goroutine that takes turns with whoever switches to it.
type coro struct{ turn int }

func newcoro(f func(*coro)) *coro {
	c := new(coro)
	go func() {
		c.await(0)
		defer c.pass()
		f(c)
	}()
	return c
}

func coroswitch(c *coro) { c.await(c.pass()) }

// pass lets the other side go on, and returns the number of its turn.
func (c *coro) pass() int

// await blocks until that turn is over.
func (c *coro) await(turn int)
