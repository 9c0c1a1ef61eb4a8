//revgo:norace

package kernel

type device int

// original-tree.ts numbers the files of /dev in the same way.
const (
	noDevice device = iota
	inputDevice
	outputDevice
	errorDevice
	nullDevice
	zeroDevice
	fullDevice
	randomDevice
)

var inputOffset int

// inputAt returns the next bytes of standard input, or none at its end.
func inputAt(offset int) string
func printOutput(text string)
func printError(text string)

func readDevice(from device, buffer []byte) int {
	switch {
	case from == nullDevice || len(buffer) == 0:
		return 0
	case from == inputDevice:
		count := copyOut(buffer, inputAt(inputOffset))
		inputOffset += count
		return count
	case from == randomDevice:
		FillRandom(buffer)
		return len(buffer)
	}
	return copyOut(buffer, zeros(len(buffer)))
}

func writeDevice(to device, data string) (int, Errno) {
	switch to {
	case outputDevice:
		printOutput(data)
	case errorDevice:
		printError(data)
	case fullDevice:
		return 0, ENOSPC
	}
	return len(data), 0
}
