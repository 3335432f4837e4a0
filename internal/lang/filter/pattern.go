package filter

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"sync"

	"github.com/render/render/internal/lang/expr"
	"github.com/render/render/internal/lang/scope"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/text/pattern"
	"github.com/render/render/internal/value/data"
)

// In quotes, a pattern and a replacement keep every backslash but these.
var (
	patternEscapes     = strings.NewReplacer(`\"`, `"`, `\\`, `\`)
	replacementEscapes = strings.NewReplacer(`\"`, `"`, `\\`, `\`, `\n`, "\n", `\t`, "\t")
)

// patternFunc is a filter whose first argument is a pattern.
type patternFunc func(r *expr.Runner, v *data.Value, p *pattern.Pattern, text string, args []*data.Value) error

func withPattern(apply patternFunc) expr.BindFunc {
	return func(c *expr.Call) error {
		_, err := bindPattern(c, apply)
		return err
	}
}

// bindPattern compiles a call's pattern and returns it. That is nil if it comes from the data.
func bindPattern(c *expr.Call, apply patternFunc) (literal *pattern.Pattern, err error) {
	if c.Args[0].Expr == nil {
		if literal, err = pattern.Compile(patternEscapes.Replace(c.Args[0].Raw)); err != nil {
			return nil, err
		}
		c.Weight = literal.Weight()
	}
	c.Apply = func(r *expr.Runner, v *data.Value, args []*data.Value) (err error) {
		p := literal
		if p == nil {
			if p, err = patternOf(r, args[0]); err != nil {
				return err
			}
		}
		text, err := r.Text(v)
		if err != nil {
			return err
		}
		return apply(r, v, p, text, args)
	}
	return literal, nil
}

// patternOf compiles a pattern from the data, unless it is the same as the render's last.
func patternOf(r *expr.Runner, v *data.Value) (*pattern.Pattern, error) {
	source, err := r.Text(v)
	if last := r.LastPattern; err != nil || last != nil && last.Source == source {
		return last, err
	}
	p, err := pattern.Compile(strings.Clone(source))
	if err != nil {
		return nil, err
	}
	r.LastPattern = p
	r.Spend(8 * p.Weight())
	return p, nil
}

func match(r *expr.Runner, v *data.Value, p *pattern.Pattern, text string, _ []*data.Value) error {
	v.SetBool(p.Find(text, &r.Budget) != nil)
	return r.Err()
}

func find(r *expr.Runner, v *data.Value, p *pattern.Pattern, text string, _ []*data.Value) error {
	m := p.Find(text, &r.Budget)
	if m == nil {
		v.SetMissing(errNoMatch)
		return r.Err()
	}
	start := len(r.Out)
	r.Out = append(r.Out, m.Group(text, min(p.Groups, 1))...)
	v.SetText(r.Since(start))
	return nil
}

var errNoMatch = fmt.Errorf("%w: the pattern of find has no match", scope.ErrMissing)

// piece is a text in a replacement, and the group that follows it, or 0.
type piece struct {
	text  string
	group int
}

var groupOrDollar = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`[$\\][1-9]|\$\$|\$\{\d`) })

func parseReplacement(text string) (pieces []piece, highest int, err error) {
	for {
		at := groupOrDollar().FindStringIndex(text)
		switch {
		case at == nil:
			return append(pieces, piece{text: text}), highest, nil
		case text[at[0]+1] == '{':
			return nil, 0, errors.New("a group is written $1, without braces")
		case text[at[0]+1] == '$':
			pieces = append(pieces, piece{text: text[:at[0]+1]})
		default:
			group := int(text[at[0]+1] - '0')
			pieces, highest = append(pieces, piece{text: text[:at[0]], group: group}), max(highest, group)
		}
		text = text[at[1]:]
	}
}

// bindRewrite takes a replacement from the data as plain text, since data is never code.
func bindRewrite(c *expr.Call) (err error) {
	var pieces []piece
	highest := 0
	if c.Args[1].Expr == nil {
		if pieces, highest, err = parseReplacement(replacementEscapes.Replace(c.Args[1].Raw)); err != nil {
			return err
		}
	}
	lacksGroup := func(p *pattern.Pattern) error {
		if highest > p.Groups {
			return fmt.Errorf("the pattern has no group %d; for a dollar sign, write $$", highest)
		}
		return nil
	}
	literal, err := bindPattern(c, func(r *expr.Runner, v *data.Value, p *pattern.Pattern, text string, args []*data.Value) error {
		if pieces != nil {
			return cmp.Or(lacksGroup(p), rewrite(r, v, p, text, pieces))
		}
		plain, err := r.Text(args[1])
		return cmp.Or(err, rewrite(r, v, p, text, []piece{{text: plain}}))
	})
	if literal == nil {
		return err
	}
	return lacksGroup(literal)
}

func rewrite(r *expr.Runner, v *data.Value, p *pattern.Pattern, text string, pieces []piece) error {
	start, maxLen, copied := len(r.Out), r.Room(), 0
	for m := range p.All(text, &r.Budget) {
		r.Out, copied = append(r.Out, text[copied:m[0]]...), m[1]
		for _, piece := range pieces {
			r.Out = append(r.Out, piece.text...)
			if piece.group > 0 {
				r.Out = append(r.Out, m.Group(text, piece.group)...)
			}
			r.Spend(limit.Step)
			if err := r.Within(maxLen); err != nil {
				return err
			}
		}
	}
	r.Out = append(r.Out, text[copied:]...)
	v.SetText(r.Since(start))
	return r.Err()
}
