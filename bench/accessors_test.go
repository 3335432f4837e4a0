package bench

import (
	"io"
	"math"
	"strings"
	"text/template"
	"time"

	"github.com/render/render/inline"
)

// message has getters as protobuf generates them.
type (
	message struct {
		name   string
		id     int64
		active bool
		city   *place
		sent   time.Time
	}
	place struct{ name string }
)

func (m *message) GetName() string { return m.name }
func (m *message) GetId() int64    { return m.id } //nolint:revive // as generated
func (m *message) GetActive() bool { return m.active }
func (m *message) GetCity() *place { return m.city }
func (m *message) Sent() time.Time { return m.sent }
func (p *place) GetName() string   { return p.name }

func accessorRows() []workload {
	var messages []*message
	for i, r := range reportRows() {
		messages = append(messages, &message{name: r.Name, id: int64(1000 * i), active: r.Paid, city: &place{name: r.Note}, sent: r.Due})
	}
	return []workload{
		report("getters",
			ours("{#.}{id} {name} {active} {city.name}\n{/.}", messages),
			textTemplate("{{range .}}{{.GetId}} {{.GetName}} {{.GetActive}} {{.GetCity.GetName}}\n{{end}}", messages)),
		funcRows("text-func", "{name|squeeze}", "{{.Name | squeeze}}"),
		funcRows("other-func", "{qty|atMost 50}", "{{.Qty | atMost 50}}"),
		funcRows("rare-func", "{price|copysign -1}", "{{.Price | copysign -1}}"),
		report("time-method",
			ours("{#.}{name} {sent|date 2006-01-02}\n{/.}", messages),
			textTemplate(`{{range .}}{{.GetName}} {{.Sent.Format "2006-01-02"}}`+"\n{{end}}", messages)),
	}
}

func funcRows(name, row, theirRow string) workload {
	rows := reportRows()
	funcs := template.FuncMap{"squeeze": strings.TrimSpace, "copysign": math.Copysign, "atMost": func(most, n int) int { return min(most, n) }}
	theirs := template.Must(template.New("").Funcs(funcs).Parse("{{range .}}" + theirRow + "\n{{end}}"))
	return report(name,
		ours("{#.}"+row+"\n{/.}", rows, inline.WithFuncs(funcs)),
		writing("text-template", func(w io.Writer) error { return theirs.Execute(w, rows) }))
}
