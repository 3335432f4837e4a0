package atomicfile

import (
	"os"
	"os/signal"
	"syscall"
	"time"
)

// watchSignals removes the last file, unless it is in place, when a signal is about to end the process.
func (w *Writer) watchSignals() {
	if w.signals != nil {
		return
	}
	w.signals = make(chan os.Signal, 1)
	for _, sig := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP} {
		if !signal.Ignored(sig) {
			signal.Notify(w.signals, sig)
		}
	}
	go func() {
		sig, ok := <-w.signals
		if !ok {
			return
		}
		w.mu.Lock() // for good, so that no rename follows
		w.last.remove()
		dieOf(sig)
	}()
}

// Close follows the end of the last file.
func (w *Writer) Close() {
	if w.signals != nil {
		signal.Stop(w.signals)
		close(w.signals)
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
