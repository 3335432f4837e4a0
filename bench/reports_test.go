package bench

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"html"
	"io"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/tidwall/gjson"

	"github.com/render/render/inline"
)

// reportRows returns 200 rows. No string has a double quote, which HTML escapers spell in different ways.
func reportRows() []row {
	names := []string{"Brass gear", "Walnut lever", "Nut & bolt", "Spring", "Dial", "Copper wire", "Café sign", "Axle", "Flywheel", "Steel pin"}
	notes := []string{"", "ships from London", "keep at <5 degrees", "", "second reminder sent", "ask O'Brien first", "fragile"}
	start := time.Date(2026, time.March, 14, 9, 30, 0, 0, time.UTC)
	rows := make([]row, 200)
	for i := range rows {
		rows[i] = row{
			Name:  names[i%len(names)],
			Note:  notes[i%len(notes)],
			Qty:   1 + i*7%500,
			Price: float64(350+i*1237%100_000) / 100,
			Paid:  i%3 != 0,
			Due:   start.AddDate(0, 0, i),
		}
	}
	return rows
}

// reportJSON returns the rows as one JSON array.
func reportJSON() []byte {
	var buf bytes.Buffer
	enc := json.NewEncoder(&buf)
	enc.SetEscapeHTML(false)
	if err := enc.Encode(reportRows()); err != nil {
		panic(err)
	}
	return buf.Bytes()
}

// report returns a workload that wants what its first peer prints.
func report(name string, subject contender, peers ...contender) workload {
	want := string(must(peers[0].appendTo(nil)))
	return workload{name: name, want: want, contenders: append([]contender{subject}, peers...)}
}

func filterRows() workload {
	rows := reportRows()
	return report("filters",
		ours("{#.}{name|upper|%-12s} {note|default none} {due|date 2006-01-02}{^paid} due{/paid}\n{/.}", rows),
		writing("fmt", func(w io.Writer) error {
			for i := range rows {
				r := &rows[i]
				note, due := r.Note, ""
				if note == "" {
					note = "none"
				}
				if !r.Paid {
					due = " due"
				}
				if _, err := fmt.Fprintf(w, "%-12s %s %s%s\n", strings.ToUpper(r.Name), note, r.Due.Format(time.DateOnly), due); err != nil {
					return err
				}
			}
			return nil
		}),
	)
}

func htmlRows() workload {
	rows := reportRows()
	return report("html",
		ours("{#.}<tr><td>{name}</td><td>{note}</td><td>{qty}</td></tr>\n{/.}", rows, inline.WithEscape(inline.EscapeHTML)),
		writing("fmt", func(w io.Writer) error {
			for i := range rows {
				r := &rows[i]
				name, note := html.EscapeString(r.Name), html.EscapeString(r.Note)
				if _, err := fmt.Fprintf(w, "<tr><td>%s</td><td>%s</td><td>%d</td></tr>\n", name, note, r.Qty); err != nil {
					return err
				}
			}
			return nil
		}),
		quick(writehtmlTable, rows),
	)
}

func tableRows() workload {
	rows := reportRows()
	return report("table",
		ours("{#@table}{#.}{name} | {note} | {qty} | {price|%.2f}\n{/.}{/@table}", rows),
		writing("tabwriter", func(w io.Writer) error {
			tw := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
			for i := range rows {
				r := &rows[i]
				if _, err := fmt.Fprintf(tw, "%s\t%s\t%d\t%.2f\n", r.Name, r.Note, r.Qty, r.Price); err != nil {
					return err
				}
			}
			return tw.Flush()
		}),
	)
}

func decodedRows() workload {
	var rows []any
	if err := json.Unmarshal(reportJSON(), &rows); err != nil {
		panic(err)
	}
	return report("decoded",
		ours("{#.}{name} {note} {qty} {price}\n{/.}", rows),
		writing("fmt", func(w io.Writer) error {
			for _, r := range rows {
				m := r.(map[string]any)
				if _, err := fmt.Fprintf(w, "%s %s %v %v\n", m["name"], m["note"], m["qty"], m["price"]); err != nil {
					return err
				}
			}
			return nil
		}),
	)
}

func rawRows() workload {
	text := string(reportJSON())
	return report("raw",
		ours("{#.}{name} {qty} {price}\n{/.}", json.RawMessage(text)),
		contender{name: "gjson", appendTo: func(b []byte) ([]byte, error) {
			if !gjson.Valid(text) {
				return b, errors.New("invalid JSON")
			}
			gjson.Parse(text).ForEach(func(_, r gjson.Result) bool {
				b = append(append(b, r.Get("name").String()...), ' ')
				b = append(append(b, r.Get("qty").String()...), ' ')
				b = append(append(b, r.Get("price").String()...), '\n')
				return true
			})
			return b, nil
		}},
	)
}

func methodRows() workload {
	rows := reportRows()
	return report("methods",
		ours("{#.}{title} {count}\n{/.}", rows),
		textTemplate("{{range .}}{{.Title}} {{.Count}}\n{{end}}", rows),
	)
}

func strictOneShot() workload {
	r := &reportRows()[1]
	return workload{"strict", "Walnut lever: 8 at 15.87, paid true", []contender{
		{name: "inline", text: func() (string, error) {
			return inline.Render(r, "{name}: {qty} at {price}, paid {paid}", inline.WithStrict())
		}},
		{name: "fmt", text: func() (string, error) {
			return fmt.Sprintf("%s: %d at %g, paid %t", r.Name, r.Qty, r.Price, r.Paid), nil
		}},
	}}
}
