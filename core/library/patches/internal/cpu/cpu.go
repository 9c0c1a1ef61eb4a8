package cpu

// The processor has no name, and none of the features that need assembly.
func Name() string { return "" }
