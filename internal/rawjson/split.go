package rawjson

import "iter"

// The functions of this file take valid JSON apart, and trust it to be so. gjson's ForEach could, but it
// decodes every string and number on its way, and is slower than the lookups that an index is to save.

// NextToken splits raw after its first string, number, literal or punctuation mark. Walking by tokens
// reads each byte once, where descending by containers reads it once for each level above it.
func NextToken(raw string) (token, rest string) {
	start := skipSpace(raw, 0)
	end := start + 1
	if raw[start] == '"' || isWordByte(raw[start]) {
		end = valueEnd(raw, start)
	}
	return raw[start:end], raw[end:]
}

// Members yields the members of an object, with each key still in its quotes, or the elements of a list,
// with no key.
func Members(raw string) iter.Seq2[string, string] {
	return func(yield func(key, value string) bool) {
		for i := skipSpace(raw, 1); i < len(raw)-1; {
			key := ""
			if raw[0] == '{' {
				key = raw[i:stringEnd(raw, i)]
				i = skipMark(raw, i+len(key))
			}
			end := valueEnd(raw, i)
			if !yield(key, raw[i:end]) {
				return
			}
			i = skipMark(raw, end)
		}
	}
}

func skipSpace(raw string, i int) int {
	for i < len(raw) && raw[i] <= ' ' {
		i++
	}
	return i
}

// skipMark passes over one punctuation mark and the space around it.
func skipMark(raw string, i int) int { return skipSpace(raw, skipSpace(raw, i)+1) }

func valueEnd(raw string, i int) int {
	switch raw[i] {
	case '"':
		return stringEnd(raw, i)
	case '{', '[':
		for depth := 0; ; i++ {
			switch raw[i] {
			case '"':
				i = stringEnd(raw, i) - 1
			case '{', '[':
				depth++
			case '}', ']':
				if depth--; depth == 0 {
					return i + 1
				}
			}
		}
	}
	for i < len(raw) && isWordByte(raw[i]) {
		i++
	}
	return i
}

// stringEnd looks for the next quote that has an even number of backslashes before it.
func stringEnd(raw string, i int) int {
	for {
		for i++; raw[i] != '"'; i++ {
			continue
		}
		back := i - 1
		for raw[back] == '\\' {
			back--
		}
		if (i-back)&1 == 1 {
			return i + 1
		}
	}
}
