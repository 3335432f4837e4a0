package walk

import (
	"github.com/render/render/internal/filter"
	"github.com/render/render/internal/program"
)

// appendStrings is a shortcut for the smallest job: text, and lone keys that are strings in a map. The walk
// would take longer to set out than this takes to finish. It reports false at anything else.
func appendStrings(dst []byte, prog *program.Program, cfg *Options, root any) ([]byte, bool) {
	anys, isAnys := root.(map[string]any)
	strs, isStrs := root.(map[string]string)
	if !isAnys && !isStrs || prog.Blanks == nil || cfg.Vars != nil || prog.Escape != filter.NoEscape {
		return dst, false
	}
	out, room := dst, cfg.Limit
	for i := range prog.Blanks {
		n := &prog.Blanks[i]
		text, ok := "", true
		switch {
		case !n.HasKey:
		case isAnys:
			text, ok = anys[n.Key].(string)
		default:
			text, ok = strs[n.Key]
		}
		room -= len(n.Text) + len(text)
		if !ok || room < 0 {
			return dst, false
		}
		out = append(append(out, n.Text...), text...)
	}
	return out, true
}
