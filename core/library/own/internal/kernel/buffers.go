// This file is left open to the race detector: the buffers that it touches are the program's own.
package kernel

func copyOut(buffer []byte, data string) int { return copy(buffer, data) }

func copyIn(buffer []byte) string { return string(buffer) }

// FillRandom draws the bytes from the run's seed.
func FillRandom(buffer []byte) {
	var bits uint32
	for i := range buffer {
		if i%4 == 0 {
			bits = draw()
		}
		buffer[i] = byte(bits)
		bits >>= 8
	}
}

func draw() uint32
