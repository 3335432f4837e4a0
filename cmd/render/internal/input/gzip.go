package input

import (
	"bufio"
	"compress/flate"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
)

// isPacked reports whether src starts as gzip does. A short line on a live pipe is not held up.
func isPacked(src *bufio.Reader) bool {
	if first, _ := src.Peek(1); string(first) != "\x1f" {
		return false
	}
	head, _ := src.Peek(2)
	return string(head) == "\x1f\x8b"
}

// unpacker reads a gzip stream of any number of members. A gzip.Reader would do that too, but on a live pipe it holds
// back the end of one member until the next begins.
type unpacker struct {
	name string
	src  *bufio.Reader

	member   gzip.Reader
	inMember bool // its checksum is still to come
	err      error
}

func (u *unpacker) Read(p []byte) (n int, _ error) {
	if u.err == nil && !u.inMember {
		for next, _ := u.src.Peek(1); string(next) == "\x00"; next, _ = u.src.Peek(1) {
			_, _ = u.src.Discard(1) // padding, which gzip allows
		}
		if next, _ := u.src.Peek(1); len(next) > 0 && next[0] != 0x1f {
			return 0, u.explain(gzip.ErrHeader) // Reset would take a few stray bytes for a header that is cut off
		}
		u.err = u.member.Reset(u.src)
		u.member.Multistream(false)
		u.inMember = u.err == nil
	}
	if u.err == nil {
		n, u.err = u.member.Read(p)
		if errors.Is(u.err, io.EOF) {
			u.err, u.inMember = nil, false
		}
	}
	return n, u.explain(u.err)
}

func (u *unpacker) explain(err error) error {
	switch {
	case errors.Is(err, io.ErrUnexpectedEOF):
		return fmt.Errorf("%s: the gzip stream is cut off", u.name)
	case errors.Is(err, gzip.ErrHeader):
		return fmt.Errorf("%s: the gzip stream is broken: a header is wrong, or other bytes follow its end", u.name)
	case errors.Is(err, gzip.ErrChecksum):
		return fmt.Errorf("%s: the gzip stream is broken: its checksum is wrong, so what was read may be wrong too", u.name)
	case errors.As(err, new(flate.CorruptInputError)):
		return fmt.Errorf("%s: the gzip stream is broken: it cannot be unpacked", u.name)
	}
	return err
}
