//go:build go1.27

package testing

// From Go 1.27, the events of -json say which output is an error's.
func markedForJSON(lines string, isError bool) string {
	text := string(escapeMarkers([]byte(lines[:len(lines)-1])))
	if isError {
		text = string(rune(markErrBegin)) + text + string(rune(markErrEnd))
	}
	return text + "\n"
}
