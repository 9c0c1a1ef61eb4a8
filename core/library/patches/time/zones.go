package time

import "syscall"

// Without TZ the local zone is UTC. Looking that up once would tie all who print a time to the first of them.
func (l *Location) get() *Location {
	if l == &localLoc {
		if _, isSet := syscall.Getenv("TZ"); !isSet {
			return &utcLoc
		}
	}
	return l.replaced_get()
}
