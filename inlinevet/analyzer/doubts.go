package analyzer

import (
	"errors"

	"github.com/render/render/internal/check"
	"github.com/render/render/internal/doubt"
	"github.com/render/render/internal/program"
	"github.com/render/render/internal/syntax"
)

// typedData is a [doubt.Data] that has only types. It never knows a word, since any string may spell a number.
type typedData struct {
	program  *program.Program
	setting  check.Setting
	isStrict bool
}

func (d typedData) Look(inside []*program.Node, p *syntax.Path) doubt.Answer {
	return d.answer(inside, new(program.NewPath(p)))
}

func (d typedData) Fails(inside []*program.Node, n *program.Node) bool {
	return d.isStrict && d.answer(inside, &n.Path).Missing
}

func (d typedData) answer(inside []*program.Node, p *program.Path) doubt.Answer {
	scope := d.setting.ScopeIn(d.program, inside)
	_, err := scope.Resolve(p)
	return doubt.Answer{Resolves: scope.Promises(p), Missing: errors.Is(err, program.ErrMissing)}
}
