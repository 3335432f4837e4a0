package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/render/render/cmd/render/internal/charset"
	"github.com/render/render/cmd/render/internal/records"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/rawjson"
)

// open opens a file, or standard input for "-", and returns the name that messages give it.
func (sys system) open(path string) (name string, file io.ReadCloser, err error) {
	if path == "-" {
		return "stdin", io.NopCloser(sys.stdin), nil
	}
	file, err = os.Open(path)
	return path, file, err
}

// stat describes a file, or standard input for "-". It returns nil if it cannot.
func (sys system) stat(path string) fs.FileInfo {
	var info fs.FileInfo
	if path != "-" {
		info, _ = os.Stat(path)
	} else if file, ok := sys.stdin.(*os.File); ok {
		info, _ = file.Stat()
	}
	return info
}

// isRegular reports whether path is a file that is all there, unlike a pipe or a terminal.
func (sys system) isRegular(path string) bool {
	info := sys.stat(path)
	return info != nil && info.Mode().IsRegular()
}

// stdinIsDevice reports whether standard input is a terminal or the null device.
func (sys system) stdinIsDevice() bool {
	info := sys.stat("-")
	return info != nil && info.Mode()&fs.ModeCharDevice != 0
}

func (j *job) readAll() error {
	paths := j.inputs
	if len(paths) == 0 {
		if j.noInput || j.file == "-" || j.sys.stdinIsDevice() {
			return j.handle(nil, origin{})
		}
		paths = []string{"-"}
	}
	if err := j.readFiles(paths); err != nil {
		return err
	}
	if j.slurped == nil {
		return nil
	}
	return j.handle(append(j.slurped, ']'), origin{})
}

func (j *job) readFiles(paths []string) error {
	j.meter = j.newMeter(paths)
	defer j.meter.Erase()
	for _, path := range paths {
		if err := j.read(path); err != nil {
			return err
		}
	}
	return nil
}

// textOf returns an open data file as UTF-8.
func (j *job) textOf(path, name string, file io.Reader) io.Reader {
	live := !j.sys.isRegular(path)
	if live {
		j.meter.Erase() // a stream has no end to measure against
	} else {
		file = j.meter.Track(name, file)
	}
	return charset.NewReader(flusher{Reader: file, job: j}, charset.Options{
		Named: j.encoding,
		Live:  live,
		Warn:  j.warnAbout(name),
	})
}

// flusher writes out the results so far before each read, since on a live pipe a read may wait for hours.
// A file is read in large chunks, so it loses no speed.
type flusher struct {
	io.Reader
	job *job
}

func (f flusher) Read(p []byte) (int, error) {
	if err := f.job.out.Flush(); err != nil {
		return 0, err
	}
	return f.Reader.Read(p)
}

func (j *job) read(path string) error {
	name, file, err := j.sys.open(path)
	if err != nil {
		return j.reject(err)
	}
	defer file.Close()
	reader := records.NewReader(j.textOf(path, name, file))
	for first := true; ; first = false {
		record, err := reader.Next()
		bad, isBad := errors.AsType[*records.Error](err)
		switch {
		case err == nil:
			err = j.take(record, name, reader)
		case isBad && errors.Is(bad, rawjson.ErrEncoding):
			err = j.reject(fmt.Errorf("%s:%w%s", name, bad, j.encodingHint()))
		case isBad:
			err = j.reject(fmt.Errorf("%s:%w", name, bad))
		case !errors.Is(err, io.EOF):
			if err := j.out.Flush(); err != nil { // the fault is the output's, so there is no going on
				return err
			}
			return j.reject(err)
		case first && j.writesFile():
			return j.reject(fmt.Errorf("%s is empty, so %s is left as it was", name, j.output))
		default:
			return nil
		}
		if err != nil {
			return err
		}
	}
}

// take deals with a record, and with the lines after it if they can be batched.
func (j *job) take(record records.Record, name string, reader *records.Reader) error {
	if j.slurp {
		if len(j.slurped)+len(record.Raw)+2 > limit.Record {
			return limit.Exceeded("bytes of the list that --slurp makes", limit.Record)
		}
		j.slurped = append(append(limit.Roomy(j.slurped), ','), record.Raw...)
		j.slurped[0] = '['
		return nil
	}
	if err := j.handle(record.Raw, origin{name: name, Position: record.Position}); err != nil || j.batcher == nil {
		return err
	}
	done, err := j.batcher.run(j.out, reader.Lines())
	reader.Skip(done)
	return err
}
