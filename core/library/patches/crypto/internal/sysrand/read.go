package sysrand

// Read fills b from the run's seed, so that a run can be repeated. The bytes are no secret.
func Read(b []byte)
