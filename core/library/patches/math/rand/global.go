package rand

// The generator is set up before the run, so that whoever uses it first is not tied to the others.
func init() { globalRand() }
