package main

import (
	"io"

	"golang.org/x/term"

	"github.com/render/render/cmd/render/internal/input/progress"
)

// terminalColumns returns the width of the terminal that w writes to, or 0 if it is no terminal.
func terminalColumns(w io.Writer) int {
	const usualWidth = 80
	file, ok := w.(interface{ Fd() uintptr })
	if !ok || !term.IsTerminal(int(file.Fd())) {
		return 0
	}
	columns, _, err := term.GetSize(int(file.Fd()))
	if err != nil || columns == 0 {
		return usualWidth
	}
	return columns
}

// newMeter returns a meter for the regular files among the inputs, or nil if no progress is to be shown.
// Results on a terminal show progress by themselves, and would run into the meter's line.
func (j *job) newMeter() *progress.Meter {
	stderrColumns := func() int { return j.sys.columns(j.sys.stderr) }
	wanted := !j.quiet && stderrColumns() > 0 && j.sys.columns(j.out) == 0
	if !wanted {
		return nil
	}
	var total int64
	for _, path := range j.paths() {
		size, _ := j.files.Size(path)
		total += size
	}
	return progress.New(progress.Options{Terminal: j.sys.stderr, Columns: stderrColumns, Now: j.sys.now, Total: total})
}
