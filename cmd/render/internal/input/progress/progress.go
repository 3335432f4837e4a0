// Package progress shows on one line of a terminal how much of some files has been read.
package progress

import (
	"fmt"
	"io"
	"strings"
	"sync"
	"time"
	"unicode"

	"github.com/render/render/internal/text/cells"
)

const (
	delay    = time.Second // a shorter run shows nothing
	interval = 100 * time.Millisecond
)

// Options are a meter's surroundings.
type Options struct {
	Terminal io.Writer
	Columns  func() int // the terminal's present width
	Now      func() time.Time
	Total    int64 // the size of all files, in bytes
}

// Meter draws during a read. Any other text for the terminal must go through it. It is safe for concurrent use,
// and a nil Meter shows nothing.
type Meter struct {
	opts Options

	mutex    sync.Mutex
	isClosed bool
	done     int64
	nextDraw time.Time
	shown    int // the width of the line on the screen
}

// New returns a Meter whose clock has started.
func New(opts Options) *Meter {
	return &Meter{opts: opts, nextDraw: opts.Now().Add(delay)}
}

// Track returns a reader of file that moves the meter.
func (m *Meter) Track(name string, file io.Reader) io.Reader {
	if m == nil {
		return file
	}
	return tracker{meter: m, name: strings.Map(printable, name), file: file}
}

// Erase clears the line, and leaves the cursor at its start. A later read draws it again.
func (m *Meter) Erase() {
	if m != nil {
		_, _ = m.Write(nil)
	}
}

// Write erases the line, and writes p in its place.
func (m *Meter) Write(p []byte) (int, error) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if m.shown > 0 {
		m.overwrite("")
	}
	return m.opts.Terminal.Write(p)
}

// Close erases the line for good, even if a read is still going on.
func (m *Meter) Close() {
	m.mutex.Lock()
	m.isClosed = true
	m.mutex.Unlock()
	m.Erase()
}

type tracker struct {
	meter *Meter
	name  string
	file  io.Reader
}

func (t tracker) Read(p []byte) (int, error) {
	n, err := t.file.Read(p)
	if n > 0 {
		t.meter.advance(t.name, n)
	}
	return n, err
}

func (m *Meter) advance(name string, n int) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.done += int64(n)
	now := m.opts.Now()
	if m.isClosed || !now.After(m.nextDraw) {
		return
	}
	m.nextDraw = now.Add(interval)

	const mebibyte = 1 << 20
	total := max(m.opts.Total, m.done) // a file may grow
	m.overwrite(fmt.Sprintf("%3d%% of %.1f MiB  %s", 100*m.done/total, float64(total)/mebibyte, name))
}

// overwrite puts line in place of the last one. It uses no escape sequence, so any terminal will do.
func (m *Meter) overwrite(line string) {
	room := m.opts.Columns() - 1 // a line that wraps could not be erased
	line = line[:cells.Fit(line, room)]
	width := cells.Width(line)
	padding := strings.Repeat(" ", max(0, min(m.shown, room)-width))
	_, _ = io.WriteString(m.opts.Terminal, "\r"+line+padding+"\r") // progress is not worth a failure
	m.shown = width
}

func printable(r rune) rune {
	if unicode.IsControl(r) {
		return '?'
	}
	return r
}
