package main

import (
	"bytes"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/render/render/cmd/render/internal/records"
)

// batcher renders JSON Lines on all cores, betting that each line is one good record. It says nothing to the
// user: at the first line that fails in any way it stops, and the record reader takes over from there, so
// order, positions and messages are as they would be without it.
type batcher struct {
	template *template
	lanes    []*lane
	parts    []part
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

// canBatch waits for one record to have been rendered, since a template's doubts are judged by that.
func (j *job) canBatch() bool { return j.batcher != nil && j.hasRendered }

// batch deals with as many of the lines that are in memory as it can.
func (j *job) batch(reader *records.Reader, in *input) error {
	if !j.canBatch() {
		return nil
	}
	lines := reader.Lines()
	if isBlank(lines) && !j.passThrough || len(lines) == 0 {
		return nil
	}
	b := j.batcher
	parts := b.split(lines)
	for len(b.lanes) < min(runtime.GOMAXPROCS(0), len(parts)) {
		b.lanes = append(b.lanes, j.newLane())
	}
	var next atomic.Int64
	work := func(l *lane) {
		for i := int(next.Add(1) - 1); i < len(parts); i = int(next.Add(1) - 1) {
			if !j.renderPart(l, &parts[i]) {
				next.Store(int64(len(parts))) // what follows a failure is of no use
			}
		}
	}
	var helpers sync.WaitGroup
	for _, l := range b.lanes[1:min(len(b.lanes), len(parts))] {
		helpers.Go(func() { work(l) })
	}
	work(b.lanes[0])
	helpers.Wait()

	in.records++
	for _, p := range parts {
		reader.Skip(p.done)
		if _, err := j.out.Write(p.out); err != nil || p.done < len(p.lines) {
			return err
		}
	}
	return nil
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
func (j *job) renderPart(l *lane, p *part) bool {
	out, done := p.out, 0
	for line := range bytes.Lines(p.lines) {
		var ok bool
		out, ok = j.renderLine(l, out, line)
		if !ok {
			break
		}
		done += len(line)
		if len(out) > maxPartOut {
			break
		}
	}
	p.out, p.done = out, done
	return done == len(p.lines) && len(out) <= maxPartOut
}

// renderLine appends nothing if it fails.
func (j *job) renderLine(l *lane, out, line []byte) (_ []byte, ok bool) {
	record, ok := parseLine(l, line)
	switch {
	case j.passThrough && (!ok || !record.IsObject()):
		return append(out, line...), true
	case !ok:
		return out, isBlank(line)
	}
	holds, err := j.conditions.hold(l, record)
	if holds {
		out, err = j.batcher.template.try(l, out, record)
	}
	return out, err == nil
}
