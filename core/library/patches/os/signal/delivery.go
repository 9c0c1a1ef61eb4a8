package signal

import (
	"internal/kernel"
	"syscall"
)

// Whoever sends a signal delivers it, so there is no goroutine that waits for them.
func init()                {}
func signalWaitUntilIdle() {}

func deliver(number int) { process(syscall.Signal(number)) }

func signal_enable(number uint32)  { kernel.SetDisposition(int(number), kernel.Handled, deliver) }
func signal_ignore(number uint32)  { kernel.SetDisposition(int(number), kernel.Ignored, deliver) }
func signal_disable(number uint32) { kernel.SetDisposition(int(number), kernel.Default, deliver) }

func signal_ignored(number uint32) bool { return kernel.DispositionOf(int(number)) == kernel.Ignored }
