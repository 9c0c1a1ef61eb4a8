package sync

// A Map is a map that goroutines can share. Its zero value is empty.
//
// Each key is an atomic variable of its own, so goroutines that share a cache depend only on who filled the
// entries that they use.
type Map struct{ entries *table }

// Load returns the value for key, and whether there is one.
func (m *Map) Load(key any) (value any, ok bool)

// Store sets the value for key.
func (m *Map) Store(key, value any)

// Swap sets the value for key, and returns the one that it had, if any.
func (m *Map) Swap(key, value any) (previous any, loaded bool)

// LoadOrStore returns the value for key, first setting it to value if there is none.
func (m *Map) LoadOrStore(key, value any) (actual any, loaded bool)

// Delete removes key.
func (m *Map) Delete(key any)

// LoadAndDelete removes key, and returns the value that it had, if any.
func (m *Map) LoadAndDelete(key any) (value any, loaded bool)

// CompareAndSwap sets the value for key to new if it is old.
func (m *Map) CompareAndSwap(key, old, new any) (swapped bool)

// CompareAndDelete removes key if its value is old.
func (m *Map) CompareAndDelete(key, old any) (deleted bool)

// Clear removes every key.
func (m *Map) Clear()

// Range calls f for each entry, in no set order, until f returns false. f may use the map.
func (m *Map) Range(f func(key, value any) bool) {
	for _, key := range m.keys() {
		beginOperation()
		if value, ok := m.Load(key); ok && !f(key, value) {
			return
		}
	}
}

func (m *Map) keys() []any
