package constanttime

// Go's compiler supplies this one.
func boolToUint8(condition bool) uint8 {
	if condition {
		return 1
	}
	return 0
}
