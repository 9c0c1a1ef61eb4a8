package trace

// There is no execution trace, so annotations do nothing.
func userTaskCreate(id, parentID uint64, taskType string) {}
func userTaskEnd(id uint64)                               {}
func userRegion(id, mode uint64, regionType string)       {}
func userLog(id uint64, category, message string)         {}

// Counting tasks would tie together the goroutines that make them.
func newID() uint64 { return 1 }
