package filter

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/render/render/internal/lang/expr"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/text/cells"
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/printer"
)

// withText makes a filter of a function that appends what it makes of text and an argument.
//
//go:noinline
func withText[T any](f func(dst []byte, text string, arg T) []byte) func(*expr.Runner, *data.Value, T) error {
	return func(r *expr.Runner, v *data.Value, arg T) error {
		text, err := r.Text(v)
		if err != nil {
			return err
		}
		start := len(r.Out)
		r.Out = f(r.Out, text, arg)
		v.SetMarkedText(r.Since(start), printer.Marks(v))
		return nil
	}
}

// textFunc appends what it makes of text, and has no use for arguments.
type textFunc = func(dst []byte, text string, _ []*data.Value) []byte

func onText(f textFunc) expr.ApplyFunc { return withText(f) }

// firstCharacter splits off a character or an ANSI escape sequence. The rune is utf8.RuneError for the
// sequence, whose letters are not text, and for a byte that is not UTF-8.
func firstCharacter(text string) (r rune, size int) {
	if text[0] == '\x1b' {
		return utf8.RuneError, cells.EscapeSize(text)
	}
	return utf8.DecodeRuneInString(text)
}

// mapRunes keeps colours and the bytes that are not UTF-8, which strings.Map would change.
//
//go:noinline
func mapRunes(f func(rune) rune) textFunc {
	var ascii [256]byte // 0 for what needs a closer look
	for c := ' '; c < utf8.RuneSelf; c++ {
		ascii[c] = byte(f(c))
	}
	return func(dst []byte, text string, _ []*data.Value) []byte {
		dst = slices.Grow(dst, len(text))
		for i := 0; i < len(text); {
			if c := ascii[text[i]]; c != 0 {
				dst = append(dst, c)
				i++
				continue
			}
			r, size := firstCharacter(text[i:])
			if r == utf8.RuneError {
				dst = append(dst, text[i:i+size]...)
			} else {
				dst = utf8.AppendRune(dst, f(r))
			}
			i += size
		}
		return dst
	}
}

// title passes over the quotes and brackets that a word may start with, but not over a digit: 1st stays.
func title(dst []byte, text string, _ []*data.Value) []byte {
	dst = slices.Grow(dst, len(text))
	for wordBegins := true; text != ""; {
		r, size := firstCharacter(text)
		if wordBegins && unicode.IsLetter(r) {
			dst = utf8.AppendRune(dst, unicode.ToTitle(r))
		} else {
			dst = append(dst, text[:size]...)
		}
		wordBegins = unicode.IsSpace(r) || wordBegins && !unicode.IsLetter(r) && !unicode.IsDigit(r)
		text = text[size:]
	}
	return dst
}

func trim(dst []byte, text string, _ []*data.Value) []byte {
	return append(dst, strings.TrimSpace(text)...)
}

func truncate(dst []byte, text string, width int) []byte {
	if cells.Fit(text, width) == len(text) {
		return append(dst, text...)
	}
	if width == 0 {
		return dst
	}
	n := cells.Fit(text, width-1)
	return cells.AppendEscapes(append(append(dst, text[:n]...), "…"...), text[n:])
}

// Wraps reports whether the last filter of an expression breaks text into lines.
func Wraps(e *expr.Expr) bool { return e.Last().Filter == table["wrap"] }

func parseWidth(text string) (int, bool) {
	n, ok := parseCount(text)
	return n, ok && n > 0
}

func bindIndent(c *expr.Call) error {
	indentation := c.Site.Indent
	c.Apply = func(r *expr.Runner, v *data.Value, args []*data.Value) (err error) {
		lead := ""
		if len(args) > 0 {
			lead, err = r.Text(args[0])
		}
		text, textErr := r.Text(v)
		start := len(r.Out)
		r.Out = indent(r.Out, text, string(r.Margin)+indentation+lead, r.Room())
		v.SetMarkedText(r.Since(start), printer.Marks(v))
		return cmp.Or(err, textErr)
	}
	return nil
}

// indent starts each later line with prefix, and an empty one with that less the spaces at its end. It gives up
// once dst is longer than maxLen.
func indent(dst []byte, text, prefix string, maxLen int) []byte {
	if body, ok := strings.CutSuffix(text, "\n"); ok {
		text = strings.TrimSuffix(body, "\r")
	}
	isFirst, solid := true, strings.TrimRight(prefix, " \t")
	for line := range strings.Lines(text) {
		switch {
		case isFirst:
		case line == "\n" || line == "\r\n":
			dst = append(limit.MakeRoom(dst), solid...)
		default:
			dst = append(limit.MakeRoom(dst), prefix...)
		}
		dst, isFirst = append(dst, line...), false
		if len(dst) > maxLen {
			break
		}
	}
	return dst
}

func bindReplace(c *expr.Call) error {
	wrong := c.WrongArguments()
	if c.Args[0].Text == "" {
		return wrong
	}
	c.Apply = func(r *expr.Runner, v *data.Value, args []*data.Value) error {
		text, err := r.Text(v)
		old, oldErr := r.Text(args[0])
		replacement, replacementErr := r.Text(args[1])
		if err := cmp.Or(err, oldErr, replacementErr); err != nil || old == "" {
			return cmp.Or(err, wrong)
		}
		return replace(r, v, text, old, replacement)
	}
	return nil
}

func replace(r *expr.Runner, v *data.Value, text, old, replacement string) error {
	matches := strings.Count(text, old)
	size := int64(len(text)) + int64(matches)*int64(len(replacement)-len(old))
	if size > int64(r.Limit) {
		return limit.OutputExceeded(r.Limit)
	}
	r.Spend(limit.Step * matches) // which may be many, and make nothing
	if err := r.Err(); err != nil {
		return err
	}
	start := len(r.Out)
	r.Out = slices.Grow(r.Out, int(size))
	for range matches {
		before, after, _ := strings.Cut(text, old)
		r.Out, text = append(append(r.Out, before...), replacement...), after
	}
	r.Out = append(r.Out, text...)
	v.SetMarkedText(r.Since(start), printer.Marks(v))
	return nil
}

func split(r *expr.Runner, v *data.Value, args []*data.Value) error {
	text, err := r.OwnedText(v)
	if err != nil {
		return err
	}
	separator, err := r.Text(args[0])
	if err != nil {
		return err
	}
	const stringSize = 16
	if err := r.Hold(len(text) + stringSize*(strings.Count(text, separator)+8)); err != nil {
		return err
	}
	parts := []string{}
	if text != "" {
		parts = strings.Split(text, separator)
	}
	return r.LoadMade(v, parts)
}
