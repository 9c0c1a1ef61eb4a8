package sync

// This Map takes a lock, unlike own/sync's, because saved traces and action ids count its operations.
// The memory model has no such lock, so the race detector passes over it, and hears of each key's uses instead.

// A Map is a map that goroutines can share. Its zero value is empty.
type Map struct {
	lock    RWMutex
	entries map[any]any
}

// Load returns the value for key, and whether there is one.
func (m *Map) Load(key any) (value any, ok bool) {
	m.lock.RLock()
	defer m.lock.RUnlock()
	value, ok = m.entries[key]
	m.noteLoad(key)
	return value, ok
}

// Store sets the value for key.
func (m *Map) Store(key, value any) {
	defer m.edit().Unlock()
	m.entries[key] = value
	m.noteOverwrite(key)
}

// Swap sets the value for key, and returns the one that it had, if any.
func (m *Map) Swap(key, value any) (previous any, loaded bool) {
	defer m.edit().Unlock()
	previous, loaded = m.entries[key]
	m.entries[key] = value
	m.noteChange(key)
	return previous, loaded
}

// LoadOrStore returns the value for key, first setting it to value if there is none.
func (m *Map) LoadOrStore(key, value any) (actual any, loaded bool) {
	defer m.edit().Unlock()
	if actual, loaded = m.entries[key]; loaded {
		m.noteLoad(key)
		return actual, true
	}
	m.entries[key] = value
	m.noteChange(key)
	return value, false
}

// Delete removes key.
func (m *Map) Delete(key any) { m.LoadAndDelete(key) }

// LoadAndDelete removes key, and returns the value that it had, if any.
func (m *Map) LoadAndDelete(key any) (value any, loaded bool) {
	defer m.edit().Unlock()
	value, loaded = m.entries[key]
	delete(m.entries, key)
	if loaded {
		m.noteChange(key)
	} else {
		m.noteLoad(key)
	}
	return value, loaded
}

// CompareAndSwap sets the value for key to new if it is old.
func (m *Map) CompareAndSwap(key, old, new any) (swapped bool) {
	defer m.edit().Unlock()
	if value, ok := m.entries[key]; ok && value == old {
		m.entries[key] = new
		m.noteChange(key)
		return true
	}
	m.noteLoad(key)
	return false
}

// CompareAndDelete removes key if its value is old.
func (m *Map) CompareAndDelete(key, old any) (deleted bool) {
	defer m.edit().Unlock()
	if value, ok := m.entries[key]; ok && value == old {
		delete(m.entries, key)
		m.noteChange(key)
		return true
	}
	m.noteLoad(key)
	return false
}

// Clear removes every key.
func (m *Map) Clear() {
	defer m.edit().Unlock()
	clear(m.entries)
	m.noteClear()
}

// Range calls f for each entry, in no set order, until f returns false. f may use the map.
func (m *Map) Range(f func(key, value any) bool) {
	var keys []any
	m.lock.RLock()
	for key := range m.entries {
		keys = append(keys, key)
	}
	m.lock.RUnlock()
	for _, key := range keys {
		if value, ok := m.Load(key); ok && !f(key, value) {
			return
		}
	}
}

// edit returns the lock, held for writing.
func (m *Map) edit() *RWMutex {
	m.lock.Lock()
	if m.entries == nil {
		m.entries = map[any]any{}
	}
	return &m.lock
}

func (m *Map) noteLoad(key any)
func (m *Map) noteChange(key any)
func (m *Map) noteOverwrite(key any)
func (m *Map) noteClear()
