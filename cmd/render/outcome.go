package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/render/render/cmd/render/internal/input"
	"github.com/render/render/cmd/render/internal/input/json"
	"github.com/render/render/cmd/render/internal/report"
	"github.com/render/render/cmd/render/internal/stage"
	"github.com/render/render/internal/lang/scope"
)

// This file has the checks that only the end of a file or of the run allows. Most keep a failed download from
// blanking the file of -o.

// tally is what one file has held.
type tally struct {
	records, maps, faults int
	isEmpty               bool
}

func (t *tally) add(result *stage.Result) {
	t.records += result.Records
	t.maps += result.Maps
	t.faults += result.Faults
}

func (t tally) hasRecord() bool { return t.records > 0 }

// hasData reports whether the file has records, or says that there are none.
func (t tally) hasData() bool { return t.hasRecord() || !t.isEmpty && t.faults == 0 }

// countRendered warns at the second record, if each gets a table of its own.
func (j *job) countRendered(more int) {
	hasSecond := j.rendered < 2 && j.rendered+more >= 2
	j.rendered += more
	if hasSecond && j.outFiles == nil && j.table == "" && j.template != nil && j.template.IsOneRowTable() {
		j.Warnf("each record makes a table of its own, so the rows do not line up; use --table in place of {#@table} and {/@table}")
	}
}

func (j *job) endFile(last *input.Chunk) error {
	t := j.current
	t.isEmpty = last.IsBlank && t.faults == 0
	j.tallies, j.current = append(j.tallies, t), tally{}
	if !t.isEmpty {
		return nil
	}
	advice := ""
	if len(j.inputs) == 0 && j.needsNoData() {
		advice = "; the template needs no data, so add -n"
	}
	if j.writesFile() {
		return j.Reject(fmt.Errorf("%s is empty, so %s is left as it was%s", last.Name, j.output, advice))
	}
	if advice != "" && !t.hasRecord() {
		j.Warnf("%s is empty, so nothing is rendered%s", last.Name, advice)
	}
	return nil
}

// needsNoData reports whether the template reads something, and all of it from --set or the environment.
func (j *job) needsNoData() bool {
	if j.template == nil {
		return false
	}
	paths := j.template.Program.RootPaths()
	return len(paths) > 0 && !slices.ContainsFunc(paths, func(p *scope.Path) bool { return !j.stage.Names.Gives(p) })
}

// checkInputs looks at all the files together.
func (j *job) checkInputs() error {
	hasRecord := slices.ContainsFunc(j.tallies, tally.hasRecord)
	if j.stage.Gathering != nil {
		hasRecord = j.stage.Gathering.HasRecord()
	}
	if j.writesFile() && !hasRecord && !j.Failed {
		return j.Reject(fmt.Errorf("the data has no record, so %s is left as it was", j.output))
	}
	areLayers := len(j.tallies) > 1 && !slices.ContainsFunc(j.tallies, func(t tally) bool { return t.records != 1 || t.maps != 1 })
	rendersEachFile := j.stage.Gathering == nil && j.each == "" && !j.fill
	if areLayers && rendersEachFile && j.file != "" && j.writesFile() {
		j.Warnf("the template is rendered %d times, once for each file; to merge the files and render it once, add -m", len(j.tallies))
	}
	return nil
}

// checkList refuses null as the only answer to --each, which is how many APIs report a failure.
func (j *job) checkList() error {
	if j.each == "" || j.hasList || !j.writesFile() || j.Failed {
		return nil
	}
	return j.Reject(fmt.Errorf("--each %s: no record has a list there, so %s is left as it was", j.each, j.output))
}

// warnIfNotJSON reads back a .json file that has been written. It warns of the first only.
func (j *job) warnIfNotJSON(name string) {
	if j.quiet || !strings.EqualFold(filepath.Ext(name), ".json") {
		return
	}
	if _, isRegular := j.files.Size(name); !isRegular {
		return
	}
	file, err := os.Open(name)
	if err != nil { // it may be a file that its writer cannot read
		return
	}
	defer func() { _ = file.Close() }()
	if bad := json.Check(file); bad != nil {
		message := fmt.Sprintf("%s:%v; the file is neither JSON nor JSON Lines. A string's placeholder needs either quotes or |json", name, bad)
		_ = j.Say(report.Note{Messages: []string{message}, Topic: "not JSON"}) // only an error ends a run
	}
}
