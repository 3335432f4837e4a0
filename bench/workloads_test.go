package bench

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/MakeNowJust/heredoc"
	"github.com/cbroglie/mustache"
	"github.com/tidwall/gjson"
	"github.com/valyala/fasttemplate"

	"github.com/render/render/inline"
)

// letter is 100 bytes long.
const (
	letter     = "Dear {title} {name}, your order {order} of {item} left {city} on {day} by {carrier}. Track: {link}.\n"
	letterWant = "Dear Dr Lovelace, your order A-1042 of brass gears left London on Monday by Parcelforce. Track: example.com/t/1042.\n"
)

var letterData = map[string]any{
	"title": "Dr", "name": "Lovelace", "order": "A-1042", "item": "brass gears",
	"city": "London", "day": "Monday", "carrier": "Parcelforce", "link": "example.com/t/1042",
}

func respell(source, open string) string {
	return strings.NewReplacer("{", open, "}", "}}").Replace(source)
}

func mapCompiled() workload {
	m, fast := letterData, fasttemplate.New(letter, "{", "}")
	pieces := strings.FieldsFunc(letter, func(r rune) bool { return r == '{' || r == '}' })
	return workload{"map", letterWant, []contender{
		ours(letter, m),
		writing("fasttemplate", func(w io.Writer) error { _, err := fast.Execute(w, m); return err }),
		writing("fmt", func(w io.Writer) error {
			_, err := fmt.Fprintf(w, "Dear %s %s, your order %s of %s left %s on %s by %s. Track: %s.\n",
				m["title"], m["name"], m["order"], m["item"], m["city"], m["day"], m["carrier"], m["link"])
			return err
		}),
		textTemplate(respell(letter, "{{."), m),
		jetTemplate(respell(letter, "{{."), m),
		mustacheTemplate(respell(letter, "{{"), m),
		floor(func(b []byte) []byte {
			for i := 0; i < len(pieces)-1; i += 2 {
				b = append(append(b, pieces[i]...), m[pieces[i+1]].(string)...)
			}
			return append(b, pieces[len(pieces)-1]...)
		}),
	}}
}

func mapOneShot() workload {
	braced := respell(letter, "{{")
	return workload{"one-shot", letterWant, []contender{
		{name: "inline", text: func() (string, error) { return inline.Render(letterData, letter) }},
		{name: "fasttemplate", text: func() (string, error) { return fasttemplate.ExecuteStringStd(letter, "{", "}", letterData), nil }},
		{name: "mustache", text: func() (string, error) { return mustache.RenderRaw(braced, true, letterData) }},
	}}
}

func structPaths() workload {
	o := &order{1042, &customer{"Ada Lovelace", address{"London", 10115}}, []item{{"gear", 12, 3.5}, {"lever", 2, 1210.25}}, true}
	const source = "#{ID} {Customer.Name}, {Customer.Address.Zip} {Customer.Address.City}: {Items.1.Qty} x {Items.1.Name} at {Items.1.Price}, paid {Paid}\n"
	dotted := respell(source, "{{.")
	return workload{"struct", "#1042 Ada Lovelace, 10115 London: 2 x lever at 1210.25, paid true\n", []contender{
		ours(source, o),
		writing("fmt", func(w io.Writer) error {
			c, it := o.Customer, &o.Items[1]
			_, err := fmt.Fprintf(w, "#%d %s, %d %s: %d x %s at %g, paid %t\n", o.ID, c.Name, c.Address.Zip, c.Address.City, it.Qty, it.Name, it.Price, o.Paid)
			return err
		}),
		textTemplate(strings.ReplaceAll(dotted, ".Items.1", "(index .Items 1)"), o),
		jetTemplate(strings.ReplaceAll(dotted, ".Items.1", ".Items[1]"), o),
		quick(writeorderLine, o),
		floor(func(b []byte) []byte {
			c, it := o.Customer, &o.Items[1]
			b = strconv.AppendInt(append(b, '#'), int64(o.ID), 10)
			b = append(append(b, ' '), c.Name...)
			b = strconv.AppendInt(append(b, ", "...), int64(c.Address.Zip), 10)
			b = append(append(b, ' '), c.Address.City...)
			b = strconv.AppendInt(append(b, ": "...), int64(it.Qty), 10)
			b = append(append(b, " x "...), it.Name...)
			b = strconv.AppendFloat(append(b, " at "...), it.Price, 'f', -1, 64)
			return append(strconv.AppendBool(append(b, ", paid "...), o.Paid), '\n')
		}),
	}}
}

func structRows() workload {
	o := &order{Items: make([]item, 1000)}
	var want strings.Builder
	for i := range o.Items {
		it := item{fmt.Sprint("part number ", i), i * 7 % 500, float64(i*137%100_000) / 100}
		o.Items[i] = it
		fmt.Fprintf(&want, "%-16s %5d %10.2f\n", it.Name, it.Qty, it.Price)
	}
	const blanks = "                "
	return workload{"rows", want.String(), []contender{
		ours("{#items}{name|%-16s} {qty|%5d} {price|%10.2f}\n{/items}", o),
		writing("fmt", func(w io.Writer) error {
			for i := range o.Items {
				it := &o.Items[i]
				if _, err := fmt.Fprintf(w, "%-16s %5d %10.2f\n", it.Name, it.Qty, it.Price); err != nil {
					return err
				}
			}
			return nil
		}),
		textTemplate(`{{range .Items}}{{printf "%-16s %5d %10.2f\n" .Name .Qty .Price}}{{end}}`, o),
		jetTemplate(`{{range .Items}}{{sprintf("%-16s %5d %10.2f\n", .Name, .Qty, .Price)}}{{end}}`, o),
		quick(writeitemRows, o.Items),
		floor(func(b []byte) []byte {
			var scratch [24]byte
			for i := range o.Items {
				it := &o.Items[i]
				b = append(append(b, it.Name...), blanks[len(it.Name):]...)
				n := strconv.AppendInt(scratch[:0], int64(it.Qty), 10)
				b = append(append(b, blanks[:6-len(n)]...), n...)
				n = strconv.AppendFloat(scratch[:0], it.Price, 'f', 2, 64)
				b = append(append(append(b, blanks[:11-len(n)]...), n...), '\n')
			}
			return b
		}),
	}}
}

// record returns a log record, which is 325 bytes long for i from 100,000 on.
func record(i int) string {
	return fmt.Sprintf(`{"id":%d,"time":"2026-03-14T09:%02d:%02dZ","level":"info",`+
		`"user":{"name":"user%04d","email":"user%04[4]d@example.com","address":{"city":"London","zip":"NW1 6XE"}},`+
		`"request":{"method":"GET","path":"/api/v1/orders/%[1]d","status":%[5]d,"bytes":%d},`+
		`"tags":["web","eu-west","canary"],"elapsed":%d.25,"cached":false,"msg":"served"}`,
		i, i/60%60, i%60, i%10_000, 200+i%5, 10_000+i%80_000, 10+i%90)
}

const recordTemplate = "{id} {user.name} {user.address.city} {request.status} {tags.1} {elapsed}"

func rawRecord() workload {
	text := record(123456)
	paths := inline.MustCompile(recordTemplate).Paths()
	return workload{"json", "123456 user3456 London 201 eu-west 76.25", []contender{
		ours(recordTemplate, json.RawMessage(text)),
		{name: "gjson", appendTo: func(b []byte) ([]byte, error) {
			if !gjson.Valid(text) {
				return b, errors.New("invalid JSON")
			}
			for _, path := range paths {
				b = append(append(b, gjson.Get(text, path).String()...), ' ')
			}
			return b[:len(b)-1], nil
		}},
	}}
}

func unindent() workload {
	var indented, want strings.Builder
	for i := range 20 {
		line := fmt.Sprintf("%ssetting_%d = some ordinary value\n", strings.Repeat("  ", i%3), i)
		indented.WriteString("\t\t" + line)
		want.WriteString(line)
	}
	source := "\n" + indented.String() + "\t"
	return workload{"unindent", want.String(), []contender{
		{name: "inline", text: func() (string, error) { return inline.Unindent(source), nil }},
		{name: "heredoc", text: func() (string, error) { return heredoc.Doc(source), nil }},
	}}
}
