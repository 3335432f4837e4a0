package analyzer

import (
	"errors"

	"github.com/render/render/internal/check"
	"github.com/render/render/internal/doubt"
	"github.com/render/render/internal/program"
	"github.com/render/render/internal/scope"
	"github.com/render/render/internal/syntax"
)

// typedData is a [doubt.Data] that has only types. It never knows a word, since any string may spell a number.
type typedData struct {
	program  *program.Program
	setting  check.Setting
	isStrict bool
}

func (d typedData) Look(inside []*program.Node, p *syntax.Path) doubt.Answer {
	return d.answer(inside, new(scope.NewPath(p, d.program.Style.Sep)))
}

func (d typedData) Fails(inside []*program.Node, n *program.Node) bool {
	return d.isStrict && d.answer(inside, &n.Path).Missing
}

func (d typedData) answer(inside []*program.Node, p *scope.Path) doubt.Answer {
	in := d.setting.ScopeIn(d.program, inside)
	_, err := in.Resolve(p)
	return doubt.Answer{
		Resolves: in.Promises(p),
		Missing:  errors.Is(err, scope.ErrMissing),
		IsTime:   in.IsAlwaysATime(p),
		IsLoose:  in.MatchesLoosely(p),
	}
}
