package filter

import (
	"github.com/render/render/internal/lang/expr"
	"github.com/render/render/internal/value/shape"
)

// The values that filters take, besides null.
var (
	numeric = shape.Numbers | shape.String.Set()
	keyed   = shape.Map.Set() | shape.Struct.Set()

	anything   = expr.Anything
	printable  = &expr.Domain{Name: "a value that can be printed", Kinds: shape.Printable}
	numbers    = &expr.Domain{Name: "a number", Kinds: numeric}
	hexable    = &expr.Domain{Name: "a number or a string", Kinds: numeric, ByteArrays: true}
	switches   = &expr.Domain{Name: "a bool, a number or a string", Kinds: numeric | shape.Bool.Set()}
	lists      = &expr.Domain{Name: "a list", Kinds: shape.List.Set()}
	objects    = &expr.Domain{Name: "a map", Kinds: keyed}
	sized      = &expr.Domain{Name: "a list, a map or a string", Kinds: keyed | shape.List.Set() | shape.String.Set()}
	amounts    = &expr.Domain{Name: "a number, a duration or a time", Kinds: numeric | shape.Time.Set()}
	countable  = &expr.Domain{Name: "a number or a list", Kinds: numeric | shape.List.Set() | shape.Map.Set()}
	containers = &expr.Domain{Name: "a list or a map", Kinds: shape.Any &^ (numeric | shape.Bool.Set() | shape.Opaque.Set())}
	times      = &expr.Domain{Name: "a time, a timestamp or Unix time", Kinds: numeric | shape.Time.Set(), NoDurations: true}
)
