package stage

import (
	"fmt"
	"strings"

	"github.com/render/render/cmd/render/internal/report"
	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/text/table"
	"github.com/render/render/internal/value/rawjson"
)

// Table takes the results of a [Template] for --table. A row may run on from one record to the next, so one worker
// must render them all.
type Table struct {
	rows   *table.Series
	format table.Format
	limit  int
}

// NewTable checks the value of --table.
func NewTable(align string, outputLimit int) (*Table, error) {
	format, err := table.NewFormat([]string{align})
	if err != nil {
		return nil, fmt.Errorf("--table takes l, r or c for each column, as in --table=lrr, and not %q", align)
	}
	return &Table{rows: table.NewSeries(outputLimit), format: format, limit: outputLimit}, nil
}

func (t *Table) add(w *Worker, template *Template, record rawjson.Node) error {
	err := t.rows.Add(template.settings.AddsNewline, func(open *table.Table, buf []byte) ([]byte, error) {
		return w.walker.AppendInTable(open, buf, template.Program, &template.options, w.record(record))
	})
	if t.rows.Len() > t.limit {
		w.say(report.Note{Level: report.Fatal, Messages: []string{t.tooLarge().Error()}})
	}
	return err
}

// Text lays out the table, after the last record.
func (t *Table) Text() ([]byte, error) {
	if t.rows.Len() <= t.limit {
		if text, fits := t.rows.End(t.format); fits {
			return text, nil
		}
	}
	return nil, t.tooLarge()
}

func (t *Table) tooLarge() error { return fmt.Errorf("--table: %w", limit.OutputExceeded(t.limit)) }

// IsOneRowTable reports whether the template is one table of one row, which has nothing to line up with.
func (t *Template) IsOneRowTable() bool {
	var outside, inside strings.Builder // the template's own text, with an x for each tag
	t.Program.Walk(func(n *program.Node, around []*program.Node) {
		text := &inside
		if len(around) == 0 {
			text = &outside
		}
		text.WriteString(n.Text)
		mayRepeatRow := len(around) > 1 && strings.Contains(n.Text, "\n")
		if n.Kind != syntax.Text || mayRepeatRow {
			text.WriteString("x")
		}
	})
	row := strings.TrimSpace(inside.String())
	isAllTable := strings.TrimSpace(outside.String()) == "x" && t.Program.Nodes[0].Kind == syntax.Table
	return isAllTable && strings.Contains(row, "|") && !strings.Contains(row, "\n")
}
