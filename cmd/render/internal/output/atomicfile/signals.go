package atomicfile

import (
	"os"
	"os/signal"
	"syscall"
	"time"
)

// watchSignals removes the file when a signal is about to end the process.
func (f *File) watchSignals() {
	f.signals = make(chan os.Signal, 1)
	for _, sig := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP} {
		if !signal.Ignored(sig) {
			signal.Notify(f.signals, sig)
		}
	}
	go func() {
		sig, ok := <-f.signals
		if !ok {
			return
		}
		f.mu.Lock() // for good, so that no rename follows
		f.remove()
		dieOf(sig)
	}()
}

func (f *File) stopWatchingSignals() {
	if f.signals != nil {
		signal.Stop(f.signals)
		close(f.signals)
	}
}

// dieOf ends the process by the signal itself, which tells a shell to stop its loop too.
func dieOf(sig os.Signal) {
	signal.Reset(sig)
	self, err := os.FindProcess(os.Getpid())
	if err == nil && self.Signal(sig) == nil {
		time.Sleep(time.Second) // for the signal to arrive
	}
	os.Exit(1)
}
