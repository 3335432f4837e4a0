package charset

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"
)

// enoughLetters is how many different characters past ASCII cannot all be UTF-8 by chance.
// After them, a byte that is not UTF-8 is damage, and no reason to change the encoding.
const enoughLetters = 8

// guesser chooses between UTF-8 and the named encoding, where the two first differ, however late that is.
// Until a guess of UTF-8 is certain it goes on checking, and returns to the named encoding if it was wrong.
type guesser struct {
	Options
	src     *bufio.Reader
	family  family
	isWhole bool // src can hold all of the text

	approved int // how many of the next bytes are to be copied as they are
	line     int // of the first byte after those

	guessedUTF8 bool
	letters     map[rune]bool // the characters past ASCII that bear out the guess
	decided     io.Reader     // the rest of the text; nil while its encoding is open
}

func newGuesser(src *bufio.Reader, opts Options, isWhole bool) *guesser {
	opts.Live = opts.Live && !isWhole
	return &guesser{
		Options: opts,
		src:     src,
		family:  familyOf(opts.Named.codec),
		isWhole: isWhole,
		line:    1,
		letters: map[rune]bool{},
	}
}

func (g *guesser) Read(p []byte) (int, error) {
	if g.decided == nil && g.approved == 0 {
		sample, err := g.sample()
		if err != nil {
			return 0, err
		}
		g.judge(sample)
	}
	if g.decided != nil {
		return g.decided.Read(p)
	}
	n, err := g.src.Read(p[:min(len(p), g.approved)])
	g.approved -= n
	return n, err
}

// sample returns all that is at hand, without consuming it. It is not empty, and only at the end of the
// text does it stop in the middle of a character.
func (g *guesser) sample() ([]byte, error) {
	want := 1
	switch {
	case !g.Live:
		want = g.src.Size()
	case g.family == notASCII:
		want = 2 // one byte may be half of a UTF-16 character
	}
	for {
		text, err := g.src.Peek(max(want, g.src.Buffered()))
		if errors.Is(err, io.EOF) && len(text) > 0 {
			return text, nil
		}
		if err != nil && len(trimPartialRune(text)) == 0 { // or else it comes again after the text
			return nil, err
		}
		text, _ = g.src.Peek(g.src.Buffered()) // the read may have brought more than was asked for
		complete := trimPartialRune(text)
		if len(complete) >= min(want, 2) || err != nil {
			return complete, nil
		}
		want = len(text) + 1
	}
}

func trimPartialRune(text []byte) []byte {
	for i := len(text) - 1; i >= max(0, len(text)-utf8.UTFMax); i-- {
		if utf8.RuneStart(text[i]) && !utf8.FullRune(text[i:]) {
			return text[:i]
		}
	}
	return text
}

// judge approves the start of sample, or decides the encoding of all that is left.
func (g *guesser) judge(sample []byte) {
	shared := g.family.sharedPrefix(sample)
	switch {
	case shared > 0:
		g.approve(sample[:shared])
	case g.guessedUTF8 && utf8.Valid(sample):
		g.keepUTF8(sample)
	case g.guessedUTF8:
		g.Warn(fmt.Sprintf("the text is not UTF-8 after all, so from line %d on it is read as %s; "+
			"letters past ASCII before that may have come out wrong", g.line, g.Named.name))
		g.decided = g.Named.decode(g.src)
	case g.family.looksLikeUTF8(sample, g.isWhole):
		g.Warn(fmt.Sprintf("the text looks like UTF-8, so it is read as that, and not as %s", g.Named.name))
		g.guessedUTF8 = true
		g.keepUTF8(sample)
	default:
		if isDamagedUTF8(sample) {
			g.Warn(fmt.Sprintf("the text is read as %s, but much of it looks like UTF-8; "+
				"without --encoding, the bytes that are not UTF-8 are reported", g.Named.name))
		}
		g.decided = g.Named.decode(g.src)
	}
}

// isDamagedUTF8 reports whether sample is UTF-8 but for some stray bytes. Several different letters must
// bear that out, since one word that is UTF-8 by chance may come many times.
func isDamagedUTF8(sample []byte) bool {
	const several = 4
	letters := map[rune]bool{}
	good, stray := 0, 0
	for _, r := range string(sample) {
		switch {
		case r == utf8.RuneError:
			stray++
		case r >= utf8.RuneSelf:
			good++
			letters[r] = true
		}
	}
	return stray > 0 && good > 2*stray && len(letters) >= several
}

// keepUTF8 approves a sample of valid UTF-8, and ends the checks once the guess is certain.
func (g *guesser) keepUTF8(sample []byte) {
	for _, r := range string(sample) {
		if r >= utf8.RuneSelf && len(g.letters) < enoughLetters {
			g.letters[r] = true
		}
	}
	if len(g.letters) == enoughLetters || g.family == notASCII {
		g.decided = g.src
		return
	}
	g.approve(sample)
}

func (g *guesser) approve(text []byte) {
	g.approved = len(text)
	g.line += bytes.Count(text, []byte("\n"))
}
