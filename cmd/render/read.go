package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/render/render/cmd/render/internal/formats"
	"github.com/render/render/cmd/render/internal/records"
	"github.com/render/render/internal/rawjson"
	"github.com/render/render/internal/view"
)

// input is one data file being read.
type input struct {
	name      string
	format    formats.Format
	head      headReader
	isRegular bool // it is all there, unlike a pipe

	records int // how many good ones it has had, at least
	faults  int
	isMap   bool // the last record is one
}

func (in *input) isOneMap() bool { return in.records == 1 && in.isMap }

// isEmpty reports whether the file has nothing but white space. A table without rows, or YAML with only
// comments, is not empty: it says that there are no records.
func (in *input) isEmpty() bool {
	isAllInHead := len(in.head.kept) < headSize || in.records == 0
	return in.faults == 0 && isAllInHead && isBlank(in.head.kept)
}

// headReader keeps the start of what it reads.
type headReader struct {
	io.Reader
	kept []byte
}

const headSize = 8 << 10

func (h *headReader) Read(p []byte) (int, error) {
	n, err := h.Reader.Read(p)
	h.kept = append(h.kept, p[:min(n, headSize-len(h.kept))]...)
	return n, err
}

func (o *options) formatOf(path string) formats.Format {
	if format, ok := formats.Parse(o.format); ok {
		return format
	}
	return formats.ForFile(path)
}

// read deals with each record of a file, and returns what it saw of it.
func (j *job) read(path string) (*input, error) {
	name, file, err := j.sys.open(path)
	in := &input{name: name, format: j.formatOf(path), isRegular: j.sys.isRegular(path)}
	if err != nil {
		in.faults++
		return in, j.reject(err)
	}
	defer file.Close()
	in.head.Reader = j.textOf(in, file)
	reader := formats.NewReader(in.format, &in.head, func(line int, message string) {
		j.warnf("%s:%d: %s", name, line, message)
	})
	for {
		inputErr, err := j.readRecord(reader, in)
		bad, isBad := errors.AsType[*records.Error](inputErr)
		switch {
		case isBad:
			err = j.reject(fmt.Errorf("%s:%w%s", name, bad, j.hintFor(bad, in)))
			in.faults++
		case errors.Is(inputErr, io.EOF):
			return in, nil
		case inputErr != nil:
			in.faults++
			if err := j.out.Flush(); err != nil { // the fault is the output's, so there is no going on
				return in, err
			}
			return in, j.reject(inputErr)
		}
		if err != nil {
			return in, err
		}
	}
}

// readRecord deals with the next record, and with the lines after it if they can be batched. It returns a
// fault or the end of the input apart from an error that ends the job.
func (j *job) readRecord(reader formats.Reader, in *input) (inputErr, err error) {
	var record records.Record
	values, isJSON := reader.(*records.Reader)
	switch {
	case isJSON && j.passThrough:
		return j.readLine(values, in)
	case isJSON && j.streams():
		record, inputErr = values.NextUnlessLarge()
	case !isJSON && in.isRegular && in.records > 0 && j.canBatch():
		return j.overlap(reader, in)
	default:
		record, inputErr = reader.Next()
	}
	from := origin{name: in.name, Position: record.Position}
	if errors.Is(inputErr, records.ErrLarge) {
		in.records, in.isMap = in.records+1, false
		return j.stream(values, from)
	}
	if inputErr == nil && record.Node.IsZero() {
		record.Node, inputErr = j.lane.doc.Parse(view.String(record.Raw))
	}
	if inputErr != nil {
		return inputErr, nil
	}
	in.records, in.isMap = in.records+1, record.Node.IsObject()
	if err := j.take(record.Node, from); err != nil || !isJSON {
		return nil, err
	}
	return nil, j.batch(values, in)
}

// readLine is readRecord for --pass-through.
func (j *job) readLine(lines *records.Reader, in *input) (inputErr, err error) {
	line, at, inputErr := lines.NextLine()
	if inputErr != nil {
		return inputErr, nil
	}
	in.records++
	if record, ok := parseObject(j.lane, line); ok {
		err = j.take(record, origin{name: in.name, Position: at})
	} else {
		j.result = appendLine(j.result[:0], line)
		_, err = j.out.Write(j.result)
	}
	if err != nil {
		return nil, err
	}
	return nil, j.batch(lines, in)
}

// parseLine reports whether a line is one JSON value.
func parseLine(l *lane, line []byte) (rawjson.Node, bool) {
	line = bytes.TrimPrefix(line, []byte("\ufeff")) // where marked files were concatenated
	record, size := l.doc.ParseFirst(view.String(line))
	return record, size > 0 && isBlank(line[size:])
}

func parseObject(l *lane, line []byte) (rawjson.Node, bool) {
	record, ok := parseLine(l, line)
	return record, ok && record.IsObject()
}

func isBlank(text []byte) bool {
	for _, c := range text {
		if !rawjson.IsSpace(c) {
			return false
		}
	}
	return true
}

// appendLine ends a file's last line, so that the next file does not run into it.
func appendLine(dst, line []byte) []byte {
	dst = append(dst, line...)
	if !bytes.HasSuffix(line, []byte("\n")) {
		dst = append(dst, '\n')
	}
	return dst
}

// hintFor names the flag that may mend a bad record.
func (j *job) hintFor(bad *records.Error, in *input) string {
	if errors.Is(bad, rawjson.ErrEncoding) {
		return j.encodingHint()
	}
	if in.format != formats.JSON || in.faults+in.records > 0 {
		return ""
	}
	if other, ok := formats.Resembles(in.head.kept); ok {
		return fmt.Sprintf("; it looks like %s, so try --format %[1]s", other)
	}
	return ""
}
