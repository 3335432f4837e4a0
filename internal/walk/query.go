package walk

import "github.com/render/render/internal/program"

// Holds reports whether a section on the query would run.
func (w *Walker) Holds(q program.Query, cfg *Options, record Record) (holds bool, err error) {
	w.beginRecord(w.scratch[:0], q.Program, cfg, record)
	err = w.evaluate(&q.Nodes[0])
	if err == nil {
		holds, err = w.run.Truth(&w.value)
	}
	w.scratch, err = w.end(nil, mistakeIn(q, err))
	return holds, err
}

// AppendJSON appends the query's value as JSON. A missing value is an error.
func (w *Walker) AppendJSON(dst []byte, q program.Query, cfg *Options, record Record) ([]byte, error) {
	w.beginRecord(dst, q.Program, cfg, record)
	w.explains = true
	n := &q.Nodes[0]
	err := w.evaluate(n)
	switch {
	case err != nil:
	case w.value.IsMissing():
		err = w.explainMissing(n)
	default:
		w.run.Keep(&w.value, len(dst))
		err = w.run.PrintJSON(&w.value, w.maxLen)
	}
	return w.end(dst, mistakeIn(q, err))
}

// Lacks says why the query's path, before any filter, leads nowhere. It returns nil if there is a value.
func (w *Walker) Lacks(q program.Query, cfg *Options, record Record) error {
	w.beginRecord(nil, q.Program, cfg, record)
	w.explains = true
	err := w.resolve(&w.value, q.Path())
	if err == nil && w.value.IsMissing() {
		err = w.explainMissing(&q.Nodes[0])
	}
	_, err = w.end(nil, mistakeIn(q, err))
	return err
}

func mistakeIn(q program.Query, err error) error {
	if err == nil {
		return nil
	}
	return q.Nodes[0].Mistake(err)
}
