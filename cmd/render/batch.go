package main

import (
	"bytes"
	"encoding/json"
	"io"
	"runtime"
	"sync"
	"sync/atomic"
)

// batcher is the fast path for JSON Lines. It renders lines on all cores, betting that each is one good
// record. It says nothing to the user: at the first line that fails in any way it stops, and the record
// reader takes over from there, so order, positions and messages are those of the general path.
type batcher struct {
	render func(dst []byte, record json.RawMessage) ([]byte, error)
	parts  []part
}

// part is a run of whole lines for one goroutine.
type part struct {
	lines []byte
	done  int // the bytes of lines that are rendered into out
	out   []byte
}

const (
	partSize   = 16 << 10
	maxPartOut = 16 * partSize // past it, results are better written one by one
)

// run writes the results for the start of lines, and returns how many bytes that start has.
func (b *batcher) run(w io.Writer, lines []byte) (done int, err error) {
	if len(lines) == 0 {
		return 0, nil
	}
	parts := b.split(lines)
	var next atomic.Int64
	work := func() {
		for i := int(next.Add(1) - 1); i < len(parts); i = int(next.Add(1) - 1) {
			if !b.renderPart(&parts[i]) {
				next.Store(int64(len(parts))) // what follows a failure is of no use
			}
		}
	}
	var helpers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), len(parts)) - 1 {
		helpers.Go(work)
	}
	work()
	helpers.Wait()

	for _, p := range parts {
		_, err = w.Write(p.out)
		if done += p.done; err != nil || p.done < len(p.lines) {
			break
		}
	}
	return done, err
}

func (b *batcher) split(lines []byte) []part {
	n := 0
	for ; len(lines) > 0; n++ {
		end := min(partSize, len(lines)-1)
		end += bytes.IndexByte(lines[end:], '\n') + 1
		if n == len(b.parts) {
			b.parts = append(b.parts, part{})
		}
		out := b.parts[n].out[:0]
		if cap(out) > 2*maxPartOut {
			out = nil
		}
		b.parts[n], lines = part{lines: lines[:end], out: out}, lines[end:]
	}
	return b.parts[:n]
}

// renderPart reports whether it rendered all of p.
func (b *batcher) renderPart(p *part) bool {
	out, done := p.out, 0
	for line := range bytes.Lines(p.lines) {
		var err error
		if len(bytes.TrimLeft(line, " \t\r\n")) > 0 {
			if out, err = b.render(out, line); err != nil {
				break
			}
		}
		if done += len(line); len(out) > maxPartOut {
			break
		}
	}
	p.out, p.done = out, done
	return done == len(p.lines) && len(out) <= maxPartOut
}
