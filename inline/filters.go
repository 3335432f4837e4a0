package inline

import (
	"encoding/json"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/render/render/internal/cells"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/syntax"
	"github.com/render/render/internal/verb"
	"github.com/render/render/internal/view"
)

// filter is a built-in filter.
type filter struct {
	takes   *domain
	apply   func(s *state, v *value, c *call) error // replaces v; new text goes at the end of s.out
	gives   func(in *typeInfo) *typeInfo            // the type of the result, for Check; nil is unknown
	arg     string                                  // describes its one argument, if it has one
	prepare func(c *call) error                     // reads the argument when the template is compiled
}

var filters = map[string]*filter{
	"%":       {&printable, (*state).format, givesText, "", prepareVerb},
	"default": {&anything, (*state).fallBack, givesUnknown, `the value to use, as in: default "n/a"`, prepareDefault},
	"upper":   {&printable, onText(mapRunes(unicode.ToUpper)), givesText, "", nil},
	"lower":   {&printable, onText(mapRunes(unicode.ToLower)), givesText, "", nil},
	"trim":    {&printable, onText(trim), givesText, "", nil},
	"trunc":   {&printable, onText(truncate), givesText, "a whole number of cells, as in: trunc 20", prepareCount},
	"indent":  {&printable, onText(indent), givesText, "", nil},
	"len":     {&sized, (*state).size, givesInt, "", nil},
	"last":    {&lists, (*state).last, givesElement, "", nil},
	"join":    {&lists, (*state).join, givesText, `the separator, as in: join ", "`, nil},
	"entries": {&objects, (*state).entries, givesEntries, "", nil},
	"date":    {&dates, (*state).date, givesText, `a Go layout, as in: date "2 Jan 2006"`, prepareLayout},
	"json":    {&printable, (*state).toJSON, givesText, "", nil},
	"html":    {&printable, escaping(EscapeHTML), givesText, "", nil},
	"url":     {&printable, escaping(EscapeURL), givesText, "", nil},
	"shell":   {&printable, escaping(EscapeShell), givesText, "", nil},
	"csv":     {&printable, escaping(EscapeCSV), givesText, "", nil},
	"raw":     {&anything, unchanged, givesSame, "", nil},

	syntax.LiteralFilter: {&anything, unchanged, givesSame, "", nil}, // only a misuse of it gets past the parser
}

func givesText(*typeInfo) *typeInfo         { return stringInfo }
func givesInt(*typeInfo) *typeInfo          { return intInfo }
func givesUnknown(*typeInfo) *typeInfo      { return nil }
func givesSame(in *typeInfo) *typeInfo      { return in }
func unchanged(*state, *value, *call) error { return nil }

func givesElement(in *typeInfo) *typeInfo {
	if in == nil {
		return nil
	}
	return in.elem.get()
}

// givesEntries is a list of [entry], with the key and value types of a map filled in.
func givesEntries(in *typeInfo) *typeInfo {
	if in == nil || in.kind != kindMap {
		return entriesInfo
	}
	key, value := entryInfo.typ.Field(0), entryInfo.typ.Field(1)
	key.Type, value.Type = in.typ.Key(), in.typ.Elem()
	return infoOf(reflect.SliceOf(reflect.StructOf([]reflect.StructField{key, value})))
}

// made makes v the text that was appended to s.out from start on.
func (s *state) made(v *value, start int) { v.setText(view.String(s.out[start:])) }

// textFunc appends what it makes of text. It may give up once dst is longer than stop.
type textFunc func(dst []byte, text string, c *call, stop int) []byte

func onText(f textFunc) func(*state, *value, *call) error {
	return func(s *state, v *value, c *call) error {
		text, err := s.text(v)
		if err != nil {
			return err
		}
		start, numeric := len(s.out), v.numeric || v.kind.isNumber()
		s.out = f(s.out, text, c, s.room())
		s.made(v, start)
		v.numeric = numeric
		return nil
	}
}

// mapRunes keeps the bytes that are not UTF-8, which strings.Map would replace.
func mapRunes(f func(rune) rune) textFunc {
	return func(dst []byte, text string, _ *call, _ int) []byte {
		dst = slices.Grow(dst, len(text))
		for text != "" {
			r, size := utf8.DecodeRuneInString(text)
			switch r {
			case '\x1b': // a colour's letter is not text
				size = cells.EscapeSize(text)
				fallthrough
			case utf8.RuneError:
				dst = append(dst, text[:size]...)
			default:
				dst = utf8.AppendRune(dst, f(r))
			}
			text = text[size:]
		}
		return dst
	}
}

func trim(dst []byte, text string, _ *call, _ int) []byte {
	return append(dst, strings.TrimSpace(text)...)
}

func prepareCount(c *call) (err error) {
	if c.n, err = strconv.Atoi(c.Args[0].Text); err != nil || c.n < 0 {
		return c.wrongArgument()
	}
	return nil
}

func truncate(dst []byte, text string, c *call, _ int) []byte {
	if cells.Fit(text, c.n) == len(text) {
		return append(dst, text...)
	}
	if c.n == 0 {
		return dst
	}
	n := cells.Fit(text, c.n-1)
	return cells.AppendEscapes(append(append(dst, text[:n]...), "…"...), text[n:])
}

func indent(dst []byte, text string, c *call, stop int) []byte {
	if body, ok := strings.CutSuffix(text, "\n"); ok {
		text = strings.TrimSuffix(body, "\r")
	}
	later := false
	for line := range strings.Lines(text) {
		if later && !startsWithBreak(line) {
			dst = append(limit.Roomy(dst), c.indent...)
		}
		if dst, later = append(dst, line...), true; len(dst) > stop {
			break
		}
	}
	return dst
}

// prepareDefault reads a bare number, true or false as that, so that json and sections take it so.
func prepareDefault(c *call) error {
	arg := c.Args[0]
	c.value = &value{kind: kindString, text: arg.Text}
	switch _, isNumber := verb.ParseDecimal(arg.Text); {
	case arg.Quoted:
	case isNumber && json.Valid([]byte(arg.Text)):
		c.value.kind = kindNumber
	case arg.Text == "true" || arg.Text == "false":
		c.value.setBool(arg.Text == "true")
	}
	return nil
}

func (s *state) fallBack(v *value, c *call) error {
	held := *v
	if v.kind == kindStruct && v.info.valuer {
		if err := s.unwrap(&held); err != nil {
			return err
		}
	}
	if held.kind == kindMissing || held.isNull() || held.kind == kindString && held.text == "" {
		*v = *c.value
	}
	return nil
}

func (s *state) size(v *value, c *call) error {
	if v.kind != kindList && v.kind != kindMap {
		if err := s.simplify(v); err != nil {
			return err
		}
	}
	switch {
	case v.isNull():
		v.setInt(0)
	case v.kind == kindList || v.kind == kindMap:
		v.setInt(s.length(v))
	case v.kind == kindString:
		v.setInt(utf8.RuneCountInString(v.text))
	case v.kind == kindStruct:
		if err := s.entries(v, c); err != nil {
			return err
		}
		v.setInt(s.length(v))
	default:
		return c.wrongKind(v.kind)
	}
	return nil
}

// last is missing for an empty list, as any index out of range is.
func (s *state) last(v *value, _ *call) error {
	if s.noteGap(v, -1); v.isNull() || s.length(v) == 0 {
		*v = value{}
		return nil
	}
	return s.element(v, v, s.length(v)-1)
}

func (s *state) join(v *value, c *call) error {
	start, stop := len(s.out), s.room()
	if !v.isNull() {
		for i := range s.length(v) {
			if i > 0 {
				s.out = append(s.out, c.Args[0].Text...)
			}
			var element value
			if err := s.element(&element, v, i); err != nil {
				return err
			}
			if err := s.print(&element); err != nil {
				return err
			}
			if err := s.within(stop); err != nil {
				return err
			}
		}
	}
	s.made(v, start)
	return nil
}

func (s *state) toJSON(v *value, _ *call) error {
	start, numeric := len(s.out), v.kind.isNumber()
	if err := s.printJSON(v, s.room()); err != nil {
		return err
	}
	s.made(v, start)
	v.numeric = numeric
	return nil
}
