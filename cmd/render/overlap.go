package main

import (
	"sync"

	"github.com/render/render/cmd/render/internal/formats"
	"github.com/render/render/internal/syntax"
	"github.com/render/render/internal/view"
)

// converted is a run of records that another format has been turned into, and what was made of them.
type converted struct {
	text     []byte
	records  []convertedRecord
	inputErr error // what came after them, if they are the last

	done int // the records that are rendered into out
	out  []byte
}

type convertedRecord struct {
	start, end int // in text
	syntax.Position
}

const convertedSize = 256 << 10

func (c *converted) fill(reader formats.Reader) {
	*c = converted{text: c.text[:0], records: c.records[:0], out: c.out[:0]}
	for len(c.text) < convertedSize {
		record, err := reader.Next()
		if err != nil {
			c.inputErr = err
			return
		}
		start := len(c.text)
		c.text = append(c.text, record.Raw...)
		c.records = append(c.records, convertedRecord{start: start, end: len(c.text), Position: record.Position})
	}
}

// overlap deals with a file's records up to its end or its next fault. It converts each run of them while the
// one before is rendered on another core, on the same bet as a [batcher]. It reads ahead, so it is not for a pipe.
func (j *job) overlap(reader formats.Reader, in *input) (inputErr, err error) {
	current, next, helperLane := new(converted), new(converted), j.newLane()
	current.fill(reader)
	for {
		var helper sync.WaitGroup
		helper.Go(func() { j.renderConverted(helperLane, current) })
		if current.inputErr == nil {
			next.fill(reader)
		}
		helper.Wait()

		in.records += len(current.records)
		if err := j.finishConverted(current, in); err != nil {
			return nil, err
		}
		if current.inputErr != nil {
			return current.inputErr, nil
		}
		current, next = next, current
	}
}

func (j *job) renderConverted(l *lane, c *converted) {
	out, done := c.out, 0
	for _, r := range c.records {
		var ok bool
		out, ok = j.renderLine(l, out, c.text[r.start:r.end])
		if !ok {
			break
		}
		done++
		if len(out) > 4*convertedSize {
			break
		}
	}
	c.out, c.done = out, done
}

// finishConverted writes the results, and takes the records that were left one by one.
func (j *job) finishConverted(c *converted, in *input) error {
	if _, err := j.out.Write(c.out); err != nil {
		return err
	}
	for _, r := range c.records[c.done:] {
		record, err := j.lane.doc.Parse(view.String(c.text[r.start:r.end]))
		if err == nil {
			err = j.take(record, origin{name: in.name, Position: r.Position})
		}
		if err != nil {
			return err
		}
	}
	return nil
}
