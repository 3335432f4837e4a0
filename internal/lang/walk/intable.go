package walk

import (
	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/text/table"
)

// AppendInTable is [Walker.AppendRecord] inside a table that the caller has begun, and will lay out.
func (w *Walker) AppendInTable(t *table.Table, dst []byte, prog *program.Program, options *Options, record Record) ([]byte, error) {
	w.beginRecord(dst, prog, options, record)
	w.table = t
	w.settleText()
	err := w.render()
	w.table = nil
	return w.end(dst, err)
}
