package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/render/render/cmd/render/internal/records"
)

// This file has the checks that only the end of a run allows.

// checkEmpty keeps an empty input, such as a failed download, from blanking the file of -o.
func (j *job) checkEmpty(in *input) error {
	advice := ""
	if t, ok := j.renderer.(*template); ok && len(j.inputs) == 0 && t.needsNoData() {
		advice = "; the template needs no data, so add -n"
	}
	if j.writesFile() {
		return j.reject(fmt.Errorf("%s is empty, so %s is left as it was%s", in.name, j.output, advice))
	}
	if advice != "" && in.records == 0 {
		j.warnf("%s is empty, so nothing is rendered%s", in.name, advice)
	}
	return nil
}

// checkInputs looks at all the files together.
func (j *job) checkInputs(inputs []*input) error {
	hasRecord := slices.ContainsFunc(inputs, func(in *input) bool { return in.records > 0 })
	if j.merge {
		hasRecord = j.gathered.merged != nil
	}
	if j.writesFile() && !hasRecord && !j.slurp && !j.failed {
		return j.reject(fmt.Errorf("the data has no record, so %s is left as it was", j.output))
	}
	areLayers := len(inputs) > 1 && !slices.ContainsFunc(inputs, func(in *input) bool { return !in.isOneMap() })
	rendersEachFile := !j.gathers() && j.each == "" && !j.fill
	if areLayers && rendersEachFile && j.file != "" && j.writesFile() {
		j.warnf("the template is rendered %d times, once for each file; to merge the files and render it once, add -m", len(inputs))
	}
	return nil
}

// warnIfNotJSON reads back a .json file that -o has written.
func (j *job) warnIfNotJSON() {
	if j.quiet || !strings.EqualFold(filepath.Ext(j.output), ".json") || !j.sys.isRegular(j.output) {
		return
	}
	file, err := os.Open(j.output)
	if err != nil { // it may be a file that its writer cannot read
		return
	}
	defer func() { _ = file.Close() }()
	if bad := firstFault(records.NewReader(file)); bad != nil {
		j.warnf("%s:%v; the file is neither JSON nor JSON Lines. A string's placeholder needs either quotes or |json", j.output, bad)
	}
}

var errNotLines = errors.New("another value follows, and they are not one to a line")

// firstFault returns what keeps a text from being one JSON value, or one on each line.
func firstFault(reader *records.Reader) *records.Error {
	lastLine, hasLong := 0, false
	for {
		record, err := reader.Next()
		if bad, ok := errors.AsType[*records.Error](err); ok {
			return bad
		}
		if err != nil {
			return nil
		}
		hasLong = hasLong || slices.Contains(record.Raw, '\n')
		if lastLine > 0 && (hasLong || record.Line == lastLine) {
			return &records.Error{Position: record.Position, Err: errNotLines}
		}
		lastLine = record.Line
	}
}
