// Package verb formats values by fmt's verbs, with widths in terminal cells and a flag for thousands.
package verb

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/text/cells"
	"github.com/render/render/internal/view"
)

// Verb is one parsed verb, such as %-20s or %,.2f. Its methods append a value to a buffer.
type Verb struct {
	Letter byte

	left, zero, comma bool
	sign              string // before a number that is not negative
	sharp             bool
	isBare            bool // it has no flag and no width
	width, precision  int  // precision is -1 if there is none

	// What fmt gets. The width is left out where cells or commas have a say in it.
	forText, forInt, forFloat string
}

var errSyntax = errors.New("takes the flags - + # 0 , and space, a width, a precision, and one of the verbs s v q d b o x X e f g")

// Parse reads a verb, which starts with %.
func Parse(s string) (*Verb, error) {
	rest := strings.TrimLeft(s[1:], "-+ #0,")
	flags := s[:len(s)-len(rest)]
	has := func(flag string) bool { return strings.Contains(flags, flag) }
	v := &Verb{left: has("-"), zero: has("0") && !has("-"), comma: has(","), sharp: has("#"), precision: -1}
	v.width, rest = leadingInt(rest)
	if after, ok := strings.CutPrefix(rest, "."); ok {
		v.precision, rest = leadingInt(after)
	}
	if len(rest) != 1 || !strings.Contains("svqdboxXefg", rest) {
		return nil, errSyntax
	}
	v.Letter, v.isBare = rest[0], flags == "%" && v.width == 0
	if v.Letter == 'v' {
		flags = strings.ReplaceAll(flags, "+", "") // to fmt, %+v is about field names, not signs
	}
	v.spellForFmt(strings.ReplaceAll(flags, ",", ""))
	switch {
	case v.width > limit.Width:
		return nil, limit.Exceeded("a width", limit.Width)
	case v.precision > limit.Width:
		return nil, limit.Exceeded("a precision", limit.Width)
	case v.comma && !strings.Contains("vdefg", rest):
		return nil, errors.New("takes no comma: only d, e, f, g and v group thousands")
	case v.sharp && v.Letter == 'v':
		return nil, errors.New("takes no #: use the json filter to show a value's structure")
	case has("+"):
		v.sign = "+"
	case has(" "):
		v.sign = " "
	}
	return v, nil
}

func (v *Verb) spellForFmt(flags string) {
	width, precision := "", ""
	if v.width > 0 && !v.comma {
		width = strconv.Itoa(v.width)
	}
	if v.precision >= 0 {
		precision = "." + strconv.Itoa(v.precision)
	}
	v.forText = flags + precision + string(v.Letter)
	v.forInt = flags + width + precision + string(v.letterOr('d'))
	v.forFloat = flags + width + precision + string(v.letterOr('g'))
}

// leadingInt splits s after its digits. A number past the width limit stays just past it.
func leadingInt(s string) (n int, rest string) {
	for ; s != "" && isDigit(s[0]); s = s[1:] {
		n = min(n*10+int(s[0]-'0'), limit.Width+1)
	}
	return n, s
}

func isDigit(c byte) bool { return c >= '0' && c <= '9' }

// TakesText reports whether the verb formats any text, rather than only numbers.
func (v *Verb) TakesText() bool {
	return v.Letter == 's' || v.Letter == 'v' || v.Letter == 'q' || v.IsHex()
}

// IsHex reports whether the verb is %x or %X.
func (v *Verb) IsHex() bool { return v.Letter == 'x' || v.Letter == 'X' }

// Null appends the padding alone.
func (v *Verb) Null(dst []byte) []byte { return cells.AppendRepeat(dst, ' ', v.width) }

// Text appends s, for a verb that takes text.
func (v *Verb) Text(dst []byte, s string) []byte {
	start := len(dst)
	switch {
	case v.Letter != 's' && v.Letter != 'v':
		dst = v.encoded(dst, s)
	case v.precision >= 0:
		n := cells.Fit(s, v.precision)
		dst = cells.AppendEscapes(append(dst, s[:n]...), s[n:])
	case v.left:
		return cells.AppendRepeat(append(dst, s...), ' ', v.width-cells.Width(s))
	default:
		dst = append(dst, s...)
	}
	if v.width == 0 {
		return dst
	}
	return v.pad(dst, start, v.width-cells.Width(view.String(dst[start:])), v.zero)
}

// encoded appends s for %q, %x or %X.
func (v *Verb) encoded(dst []byte, s string) []byte {
	if v.forText == "%q" && cells.IsPlain(s) && !strings.ContainsAny(s, `"\`) {
		return append(append(append(dst, '"'), s...), '"')
	}
	return fmt.Appendf(dst, v.forText, s)
}

// pad adds n spaces or zeros at dst[at], or n spaces at the end if the verb aligns left.
func (v *Verb) pad(dst []byte, at, n int, zero bool) []byte {
	if v.left || n <= 0 {
		return cells.AppendRepeat(dst, ' ', n)
	}
	fill := byte(' ')
	if zero {
		fill = '0'
	}
	dst = slices.Grow(dst, n)[:len(dst)+n]
	copy(dst[at+n:], dst[at:])
	for i := range n {
		dst[at+i] = fill
	}
	return dst
}

// LeastSize returns a bound below the bytes that Text makes of s, to refuse too many before making them.
func (v *Verb) LeastSize(s string) int {
	switch {
	case v.precision >= 0:
		return 0
	case v.Letter == 'q' && !v.sharp:
		return len(s) + strings.Count(s, `\`) + strings.Count(s, `"`)
	case v.IsHex():
		return 2 * len(s)
	}
	return len(s)
}

// IsQuick reports whether the verb takes next to no time on a number that an int64 or a float64 holds.
func (v *Verb) IsQuick() bool { return (v.Letter == 'd' || v.Letter == 'f') && v.precision < 20 }

// Precision returns the verb's precision, or -1.
func (v *Verb) Precision() int { return v.precision }
