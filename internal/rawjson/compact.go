package rawjson

import (
	"math"
	"slices"
	"strings"

	"github.com/render/render/internal/escape"
	"github.com/render/render/internal/view"
)

// member locates a key in the output: its opening quote, and the colon after it.
type member struct{ start, colon int }

// AppendCompact appends valid JSON as its decoded value would be written: no spaces, no needless
// escapes, no duplicate keys. Numbers keep their spelling and keys their order.
func AppendCompact(dst []byte, raw string) []byte {
	members := make([]member, 0, 32) // of all open objects
	firsts := make([]int, 0, 16)     // where each open object's members begin
	stringStart := 0
	for raw != "" {
		var token string
		token, raw = NextToken(raw)
		switch token[0] {
		case '"':
			stringStart = len(dst)
			// 0xE2 starts U+2028 and U+2029, which are written as escapes.
			if strings.IndexByte(token, '\\') >= 0 || strings.IndexByte(token, 0xE2) >= 0 {
				dst = escape.JSONString(dst, Unquote(token), math.MaxInt)
				continue
			}
		case ':':
			members = append(members, member{stringStart, len(dst)})
		case '{':
			firsts = append(firsts, len(members))
		case '}':
			first := firsts[len(firsts)-1]
			dst = dropDuplicates(dst, members[first:])
			members, firsts = members[:first], firsts[:len(firsts)-1]
		}
		dst = append(dst, token...)
	}
	return dst
}

// dropDuplicates rewrites the members that dst ends with, if any key is among them twice.
func dropDuplicates(dst []byte, members []member) []byte {
	text := view.String(dst)
	keys := make([]string, 0, 32)
	for _, m := range members {
		keys = append(keys, text[m.start:m.colon])
	}
	if slices.Sort(keys); len(slices.Compact(keys)) == len(members) {
		return dst
	}
	start := members[0].start
	object := Node{Raw: "{" + text[start:] + "}"}
	index := new(Reader).Index(&object)
	dst = dst[:start]
	for i, key := range index.Keys {
		dst = append(escape.JSONString(dst, key, math.MaxInt), ':')
		dst = append(append(dst, index.Values[i].Raw...), ',')
	}
	return dst[:len(dst)-1]
}
