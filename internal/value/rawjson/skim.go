package rawjson

import "math/bits"

// Skim measures the elements that text starts with, each with the comma after it. It only counts brackets, which
// is several times as fast as parsing, so its answer holds only if those elements prove to be valid.
func Skim(text string) (size, count int) {
	depth, inString := 0, false
	for i := 0; i < len(text) && depth >= 0; i++ {
		if depth > 0 {
			i, inString = nextBracket(text, i, inString)
		}
		switch c := byteAt(text, i); {
		case c == '"':
			inString = !inString
		case c == '\\':
			i++
		case inString:
		case c == '[' || c == '{':
			depth++
		case c == ']' || c == '}':
			depth--
		case c == ',' && depth == 0:
			size, count = i+1, count+1
		}
	}
	return size, count
}

// nextBracket goes on from text[i], eight bytes at a time, to a bracket, a backslash or the last few bytes.
// It reports whether that place is in a string.
func nextBracket(text string, i int, inString bool) (int, bool) {
	var quotes uint64 // only its lowest bit counts
	if inString {
		quotes = 1
	}
	for ; i+8 <= len(text); i += 8 {
		x := eightBytes(text[i : i+8])
		// The product adds up the bytes, so that each has the number of quotes up to itself.
		counts := (zeroBytes(x^each*'"')>>7 + quotes&1) * each
		// The bits that differ among [ ] { } and \ are masked. A few other bytes match too, and do no harm.
		stops := zeroBytes(x&(each*0xd8) ^ each*0x58)
		stops &= ^(counts << 7) | zeroBytes(x^each*'\\')
		if stops != 0 {
			shift := bits.TrailingZeros64(stops) - 7
			return i + shift/8, counts>>shift&1 == 1
		}
		quotes = counts >> 56
	}
	return i, quotes&1 == 1
}

// zeroBytes returns the top bit of each byte of x that is 0.
func zeroBytes(x uint64) uint64 {
	const low = each * 0x7f
	return ^(x&low + low | x | low)
}

// IsASCII reports whether text has no byte past 127.
func IsASCII(text string) bool {
	var all uint64
	for ; len(text) >= 8; text = text[8:] {
		all |= eightBytes(text)
	}
	for i := range len(text) {
		all |= uint64(text[i])
	}
	return all&(each*0x80) == 0
}
