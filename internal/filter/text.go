package filter

import (
	"encoding/base64"
	"errors"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/render/render/internal/cells"
	"github.com/render/render/internal/data"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/shape"
)

// textFunc appends what it makes of text. It may give up once dst is longer than maxLen.
type textFunc func(dst []byte, text string, c *Call, maxLen int) []byte

// onText applies a filter that is all in its textFunc.
func onText(r *Runner, v *data.Value, c *Call) error { return applyText(r, v, c, c.builtin.onText) }

func applyText(r *Runner, v *data.Value, c *Call, f textFunc) error {
	text, err := r.Text(v)
	if err != nil {
		return err
	}
	start := len(r.Out)
	r.Out = f(r.Out, text, c, r.maxLen())
	v.SetTextFrom(r.Since(start), v.IsNumeric())
	return nil
}

// firstCharacter splits off a character or an ANSI escape sequence. The rune is utf8.RuneError for the
// sequence, whose letters are not text, and for a byte that is not UTF-8.
func firstCharacter(text string) (r rune, size int) {
	if text[0] == '\x1b' {
		return utf8.RuneError, cells.EscapeSize(text)
	}
	return utf8.DecodeRuneInString(text)
}

// mapRunes keeps colours and the bytes that are not UTF-8, which strings.Map would change.
func mapRunes(f func(rune) rune) textFunc {
	var ascii [256]byte // 0 for what needs a closer look
	for c := ' '; c < utf8.RuneSelf; c++ {
		ascii[c] = byte(f(c))
	}
	return func(dst []byte, text string, _ *Call, _ int) []byte {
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
func title(dst []byte, text string, _ *Call, _ int) []byte {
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

func trim(dst []byte, text string, _ *Call, _ int) []byte {
	return append(dst, strings.TrimSpace(text)...)
}

// truncateValue pays more for text beyond ASCII, which is measured several times over. A plan could not.
func truncateValue(r *Runner, v *data.Value, c *Call) error {
	start := len(r.Out)
	err := applyText(r, v, c, truncate)
	if made := r.Since(start); !cells.IsPlain(strings.TrimSuffix(made, "…")) {
		r.Spend(8*limit.ByteMade, len(made))
	}
	return err
}

func truncate(dst []byte, text string, c *Call, _ int) []byte {
	if cells.Fit(text, c.count) == len(text) {
		return append(dst, text...)
	}
	if c.count == 0 {
		return dst
	}
	n := cells.Fit(text, c.count-1)
	return cells.AppendEscapes(append(append(dst, text[:n]...), "…"...), text[n:])
}

func indent(dst []byte, text string, c *Call, maxLen int) []byte {
	if body, ok := strings.CutSuffix(text, "\n"); ok {
		text = strings.TrimSuffix(body, "\r")
	}
	isFirst := true
	for line := range strings.Lines(text) {
		if !isFirst && line != "\n" && line != "\r\n" {
			dst = append(limit.Roomy(dst), c.site.Indent...)
		}
		dst, isFirst = append(dst, line...), false
		if len(dst) > maxLen {
			break
		}
	}
	return dst
}

func parseOld(c *Call) error {
	if c.args[0].Text == "" {
		return c.wrongArguments()
	}
	return nil
}

func replace(r *Runner, v *data.Value, c *Call) error {
	text, err := r.Text(v)
	if err != nil {
		return err
	}
	old, replacement := c.args[0].Text, c.args[1].Text
	matches := strings.Count(text, old)
	size := int64(len(text)) + int64(matches)*int64(len(replacement)-len(old))
	if size > int64(r.Limit) {
		return limit.OutputExceeded(r.Limit)
	}
	if err := r.Afford(limit.Step, matches); err != nil {
		return err
	}
	if r.Buys(limit.ByteMade, int(size)) < int(size) {
		return limit.ErrWork
	}
	start := len(r.Out)
	r.Out = slices.Grow(r.Out, int(size))
	for range matches {
		before, after, _ := strings.Cut(text, old)
		r.Out, text = append(append(r.Out, before...), replacement...), after
	}
	r.Out = append(r.Out, text...)
	v.SetTextFrom(r.Since(start), v.IsNumeric())
	return nil
}

func split(r *Runner, v *data.Value, c *Call) error {
	text, err := r.OwnedText(v)
	if err != nil {
		return err
	}
	separator, err := r.Text(&c.values[0])
	if err != nil {
		return err
	}
	const stringSize = 16
	if err := r.Afford(limit.ByteMade, len(text)/2+stringSize*(strings.Count(text, separator)+1)); err != nil {
		return err
	}
	parts := []string{}
	if text != "" {
		parts = strings.Split(text, separator)
	}
	return r.LoadData(v, parts)
}

func toBase64(r *Runner, v *data.Value, _ *Call) error {
	text, err := r.Bytes(v)
	if err != nil {
		return err
	}
	start := len(r.Out)
	if base64.StdEncoding.EncodedLen(len(text)) > r.Limit {
		return limit.OutputExceeded(r.Limit)
	}
	r.Out = base64.StdEncoding.AppendEncode(r.Out, []byte(text))
	v.SetText(r.Since(start))
	return nil
}

func fromBase64(r *Runner, v *data.Value, _ *Call) error {
	text, err := r.Text(v)
	if err != nil {
		return err
	}
	alphabet := base64.RawStdEncoding
	if strings.ContainsAny(text, "-_") {
		alphabet = base64.RawURLEncoding
	}
	start := len(r.Out)
	r.Out, err = alphabet.AppendDecode(r.Out, []byte(strings.TrimRight(text, "=\r\n")))
	if err != nil {
		return errors.New("takes base64, and this text is not")
	}
	v.SetText(r.Since(start))
	return nil
}

func toJSON(r *Runner, v *data.Value, _ *Call) error {
	start := len(r.Out)
	if err := r.PrintJSON(v, r.maxLen()); err != nil {
		if len(r.Out)-start <= r.Limit && r.Afford(limit.ByteMade, len(r.Out)-start) != nil {
			return limit.ErrWork
		}
		return err
	}
	v.SetTextFrom(r.Since(start), v.Kind().IsNumber())
	return nil
}

func fromJSON(r *Runner, v *data.Value, _ *Call) error {
	if v.Kind() == shape.Null {
		return nil
	}
	text, err := r.Text(v)
	if err != nil {
		return err
	}
	return r.ParseJSON(v, text)
}
