//go:build !go1.27

package testing

func markedForJSON(lines string, isError bool) string { return lines }
