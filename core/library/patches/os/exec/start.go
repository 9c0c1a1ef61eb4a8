package exec

import "internal/kernel"

// Start gives up at once. Go's own would first report that the program is not on the path, as if the caller were wrong.
func (c *Cmd) Start() error {
	kernel.CannotRun("another process (" + c.Path + ")")
	return nil
}
