package main

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/render/render/cmd/render/internal/input"
	"github.com/render/render/cmd/render/internal/input/records"
	"github.com/render/render/cmd/render/internal/stage"
	"github.com/render/render/cmd/render/internal/stage/names"
	"github.com/render/render/cmd/render/internal/stage/source"
	"github.com/render/render/internal/lang/filter"
	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/lang/syntax"
)

// prepare turns the flags into a stage, and so finds each mistake that needs no data.
func (j *job) prepare() error {
	j.stage.Quiet, j.stage.KeepsGoing, j.style.HasRecord = j.quiet, j.keepGoing, !j.fill
	j.stage.Names = names.NewTable(names.Options{
		Set: j.set, Separator: j.style.Sep, Environ: j.sys.environ, Env: j.env, BareEnv: j.bareEnv,
	})
	if j.slurp || j.merge {
		j.stage.Gathering = &stage.Gathering{Merges: j.merge}
	}
	if err := cmp.Or(j.prepareQueries(), j.prepareTable()); err != nil {
		return usageError{error: err}
	}
	src, err := j.loadSource()
	if err != nil {
		return err
	}
	settings := stage.Settings{
		Options:     program.Options{Style: j.style, Escape: filter.Escape(j.escape), LoneIsJSON: j.escapeName == "json"},
		Missing:     j.missing,
		Limit:       j.limit,
		AddsNewline: !j.noNewline && (j.file == "" || j.fill),
		NoHeader:    j.noHeader,
	}
	if err := j.prepareOutput(settings); err != nil {
		return err
	}
	if j.fill {
		return j.prepareFill(src, settings)
	}
	return j.prepareTemplate(src, settings)
}

func (j *job) prepareQueries() (err error) {
	for _, text := range j.where {
		condition, err := stage.NewCondition(text, j.style.Sep, j.limit)
		if err != nil {
			return err
		}
		j.stage.Conditions = append(j.stage.Conditions, condition)
	}
	if j.each != "" {
		j.stage.Selector, err = stage.NewSelector(j.each, j.style.Sep, j.limit)
	}
	return err
}

func (j *job) prepareTable() (err error) {
	if j.table != "" {
		j.stage.Table, err = stage.NewTable(j.table, j.limit)
	}
	return err
}

func (j *job) prepareOutput(settings stage.Settings) (err error) {
	isPlaceholder := func(tag syntax.Tag) bool { return tag.Kind == syntax.Value }
	if slices.ContainsFunc(syntax.Scan(j.output, j.style), isPlaceholder) {
		j.Warnf("-o %s names one file, as it is written; for a file for each record, use --output-each", j.output)
	}
	if j.outputEach != "" {
		j.stage.FileName, err = stage.NewFileName(source.New("--output-each", j.outputEach, false), settings)
	}
	return err
}

func (j *job) loadSource() (*source.Source, error) {
	if j.file != "" {
		name := input.NameOf(j.file)
		text, err := j.files.ReadText(j.file, j.WarnAbout(name))
		return source.New(name, text, j.unindent), err
	}
	if namesAFile(j.argument) {
		j.Warnf("the template is the text %q; to read that file, put -f before it", j.argument)
	}
	src := source.New("template", j.argument, j.unindent)
	if !j.fill { // a backslash in JSON has a meaning already
		src.ExpandEscapes(j.style, j.WarnAbout(src.Name))
	}
	return src, nil
}

func namesAFile(template string) bool {
	info, err := os.Stat(template)
	return err == nil && info.Mode().IsRegular() && filepath.Ext(template) != ""
}

func (j *job) prepareFill(tree *source.Source, settings stage.Settings) (err error) {
	var marker *source.Source
	if j.hasMarker {
		marker = source.New("marker", j.marker, false)
		marker.ExpandEscapes(j.style, j.WarnAbout(marker.Name))
	}
	j.stage.Renderer, err = stage.NewIndexTree(tree, marker, settings)
	return err
}

func (j *job) prepareTemplate(src *source.Source, settings stage.Settings) (err error) {
	if j.parts != "" {
		folder, err := os.OpenRoot(j.parts) // no name or symlink leads out of it
		if err != nil {
			return fmt.Errorf("--parts: %w", err)
		}
		defer func() { _ = folder.Close() }()
		settings.Parts = src.Offer(folder.FS(), func(name, content string) (string, error) {
			j.partPaths = append(j.partPaths, filepath.Join(j.parts, name))
			return j.files.Decode(name, strings.NewReader(content), j.WarnAbout(name))
		})
	}
	j.template, err = stage.NewTemplate(src, settings)
	if err != nil {
		return err
	}
	j.stage.Renderer = j.template
	for _, s := range j.set {
		if strings.HasPrefix(s.Key, j.style.Sep) && slices.Contains(j.template.Program.Paths(), s.Key) {
			return usagef("--set takes a key or a path, without a separator or quotes at its start: %s", s.Key)
		}
	}
	if !j.list {
		j.warnIfUnescaped()
	}
	return nil
}

func (j *job) inputOptions() input.Options {
	reading := records.Options{ByLine: j.passThrough, KeepsGoing: j.keepGoing, NoHeader: j.noHeader, SkipLines: j.skipLines}
	if j.stage.Selector != nil && j.stage.Gathering == nil {
		reading.Path, reading.Streams = j.stage.Selector.Keys()
	}
	if (j.noHeader || j.skipLines > 0) && !j.readsAny(input.Format.IsTable) {
		j.Warnf("--no-header and --skip-lines are for CSV and TSV, and no input is read as that; add --format csv")
	}
	return input.Options{Files: j.files, Options: reading, Format: input.Format(j.format)}
}
