package inline_test

import "encoding/json"

type (
	obj  = map[string]any
	list = []any
	raw  = json.RawMessage
)
