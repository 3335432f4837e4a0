package charset_test

import (
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/render/render/cmd/render/internal/input/charset"
)

const (
	refused   = "\xff\xff\xff"
	overruled = "looks like UTF-8"
	recanted  = "not UTF-8 after all"
)

// listener collects warnings.
type listener struct{ heard []string }

func (l *listener) options(t *testing.T, name string, live bool) charset.Options {
	t.Helper()
	opts := charset.Options{Live: live, Warn: func(message string) { l.heard = append(l.heard, message) }}
	if name != "" {
		var err error
		opts.Named, err = charset.Lookup(name)
		require.NoError(t, err)
	}
	return opts
}

func (l *listener) expect(t *testing.T, parts []string) {
	t.Helper()
	require.Len(t, l.heard, len(parts))
	for i, part := range parts {
		assert.Contains(t, l.heard[i], part)
	}
}

func TestHoweverTheTextArrives(t *testing.T) {
	for _, c := range []struct {
		name, encoding, in, want string
		warnings                 []string
	}{
		{name: "empty", encoding: "latin1"},
		{name: "UTF-8 with a mark", in: "\xef\xbb\xbfé", want: "é"},
		{name: "UTF-16LE", in: "\xff\xfea\x00\x3d\xd8\x00\xde", want: "a😀"},
		{name: "UTF-16BE", in: "\xfe\xff\x00\xe9", want: "é"},
		{name: "a mark wins over the name", encoding: "latin1", in: "\xff\xfe\xe9\x00", want: "é"},
		{name: "a real replacement character", in: "\xff\xfe\xfd\xff", want: "\ufffd"},
		{name: "half a surrogate pair is not hidden", in: "\xff\xfe\x3d\xd8a\x00", want: refused + "a"},
		{name: "nor is an odd byte", in: "\xff\xfea\x00b", want: "a" + refused},
		{name: "nothing is guessed", in: "caf\xe9", want: "caf\xe9"},
		{name: "a code page", encoding: "windows-1252", in: "caf\xe9 \x80", want: "café €"},
		{name: "a byte that it lacks", encoding: "windows-1252", in: "\xe9\x81", want: "é" + refused},
		{name: "Latin-1 lacks none", encoding: "latin-1", in: "\xe9 \x81\x9d\x80", want: "é \u0081\u009d€"},
		{name: "nor does ISO 8859 there", encoding: "iso8859-2", in: "\xe8 \x81", want: "č \u0081"},
		{name: "though it may elsewhere", encoding: "iso-8859-3", in: "\xe9 \xa5", want: "é " + refused},
		{name: "the start of a UTF-8 character at the end", encoding: "windows-1252", in: "caf\xe9", want: "café"},
		{name: "ASCII overrules nothing", encoding: "windows-1252", in: "cafe", want: "cafe"},
		{name: "UTF-8 stays UTF-8", encoding: "windows-1252", in: "café é", want: "café é", warnings: []string{overruled}},
		{name: "a double-byte encoding", encoding: "shift_jis", in: "a\x93\xfa\x96\x7b", want: "a日本"},
		{name: "bytes that it lacks", encoding: "shift_jis", in: "\x93\xfa\xff", want: "日" + refused},
		{name: "UTF-8 in its place", encoding: "shift_jis", in: "日本", want: "日本", warnings: []string{overruled}},
		{name: "shifts", encoding: "iso-2022-jp", in: "a\x1b$BF|\x1b(Bb", want: "a日b"},
		{name: "UTF-16 without a mark", encoding: "utf-16le", in: "a\x00\xe9\x00", want: "aé"},
		{name: "ASCII in its place", encoding: "utf-16le", in: "ab", want: "ab", warnings: []string{overruled}},
		{name: "UTF-32", encoding: "utf-32", in: "\xff\xfe\x00\x00a\x00\x00\x00", want: "a"},
		{name: "EBCDIC", encoding: "ibm037", in: "\x7f\x81\x7f", want: `"a"`},
	} {
		for way, read := range map[string]func(charset.Options) ([]byte, error){
			"a file": func(opts charset.Options) ([]byte, error) {
				return io.ReadAll(charset.NewReader(strings.NewReader(c.in), opts))
			},
			"byte by byte": func(opts charset.Options) ([]byte, error) {
				opts.Live = true
				return io.ReadAll(charset.NewReader(iotest.OneByteReader(strings.NewReader(c.in)), opts))
			},
			"whole": func(opts charset.Options) ([]byte, error) { return charset.ReadAll(strings.NewReader(c.in), opts) },
		} {
			t.Run(c.name+"/"+way, func(t *testing.T) {
				var l listener
				got, err := read(l.options(t, c.encoding, false))
				require.NoError(t, err)
				assert.Equal(t, c.want, string(got))
				l.expect(t, c.warnings)
			})
		}
	}
}

func TestTheGuess(t *testing.T) {
	const lucky, plain = "NESCAF\xc9\xae\n", "Zo\xeb\n" // the first is UTF-8 by chance
	const megabyte = 1 << 20
	gap := func(size int) string { return strings.Repeat(" ", size) }
	for _, c := range []struct {
		name, encoding string
		live           bool
		reads          []string
		want           string // less the gaps
		warnings       []string
	}{
		{name: "a file's first megabyte", encoding: "cp1252", reads: []string{lucky, gap(megabyte - 20), plain}, want: "NESCAFÉ®\nZoë\n"},
		{name: "the megabyte starts where ASCII ends", encoding: "cp1252", reads: []string{gap(2*megabyte - 20), lucky, gap(9000), plain}, want: "NESCAFÉ®\nZoë\n"},
		{name: "UTF-8 after much ASCII", encoding: "cp1252", reads: []string{gap(2 * megabyte), "é"}, want: "é", warnings: []string{overruled}},
		{name: "a character across two samples", encoding: "cp1252", reads: []string{"é", gap(megabyte - 3), "€"}, want: "é€", warnings: []string{overruled}},
		{name: "all that has arrived", encoding: "cp1252", live: true, reads: []string{lucky + gap(9000) + plain}, want: "NESCAFÉ®\nZoë\n"},
		{
			name: "a wrong guess is taken back", encoding: "cp1252", live: true, reads: []string{lucky, plain, lucky},
			want: "NESCAFɮ\nZoë\nNESCAFÉ®\n", warnings: []string{overruled, recanted + ", so from line 2 on it is read as cp1252"},
		},
		{
			name: "damage in what is surely UTF-8", encoding: "cp1252", live: true, reads: []string{"Привет,мир,друзья\n", "\xd0\n", "é"},
			want: "Привет,мир,друзья\n\xd0\né", warnings: []string{overruled},
		},
		{name: "UTF-8 with a stray byte", encoding: "cp1252", reads: []string{"éöüä\xeb"}, want: "Ã©Ã¶Ã¼Ã¤ë", warnings: []string{"much of it looks like UTF-8"}},
		{name: "one lucky word many times", encoding: "cp1252", reads: []string{strings.Repeat(lucky, 9), plain}, want: strings.Repeat("NESCAFÉ®\n", 9) + "Zoë\n"},
		{name: "a pair that is UTF-8 by chance", encoding: "gbk", reads: []string{"\xd2\xbb"}, want: "一"},
	} {
		t.Run(c.name, func(t *testing.T) {
			var parts []io.Reader
			for _, text := range c.reads {
				parts = append(parts, strings.NewReader(text))
			}
			var l listener
			got, err := io.ReadAll(charset.NewReader(io.MultiReader(parts...), l.options(t, c.encoding, c.live)))
			require.NoError(t, err)
			assert.Equal(t, c.want, strings.ReplaceAll(string(got), " ", ""))
			l.expect(t, c.warnings)
		})
	}
}

// silence stands for a pipe on which nothing more comes.
type silence struct{ t *testing.T }

func (s silence) Read([]byte) (int, error) {
	s.t.Error("waited for more")
	return 0, io.EOF
}

func TestAShortLineIsNotHeldUp(t *testing.T) {
	for _, c := range []struct{ name, encoding, in, want string }{
		{name: "ASCII", encoding: "cp1252", in: "1\n", want: "1\n"},
		{name: "the named encoding", encoding: "cp1252", in: "\"\xe9\"", want: `"é"`},
		{name: "UTF-8", encoding: "cp1252", in: `"é"`, want: `"é"`},
		{name: "UTF-16", encoding: "utf16", in: "1\x00\n\x00", want: "1\n"},
	} {
		t.Run(c.name, func(t *testing.T) {
			pipe := io.MultiReader(strings.NewReader(c.in), silence{t: t})
			got := make([]byte, len(c.want))
			_, err := io.ReadFull(charset.NewReader(pipe, new(listener).options(t, c.encoding, true)), got)
			require.NoError(t, err)
			assert.Equal(t, c.want, string(got))
		})
	}
}

func TestNamesThatPeopleType(t *testing.T) {
	for _, c := range []struct{ names, in, want string }{
		{names: "cp932 CP-932 ms932 windows-932 sjis Shift-JIS shiftjis", in: "\x93\xfa", want: "日"},
		{names: "eucjp euc_jp", in: "\xc6\xfc", want: "日"},
		{names: "cp949 uhc euc_kr", in: "\x8c\x63", want: "똠"},
		{names: "cp936 gb-2312", in: "\xc8\xd5", want: "日"},
		{names: "cp950 big-5", in: "\xa4\xe9", want: "日"},
		{names: "latin-1 Latin_1 iso8859_1 8859-1 win1252 windows1252 1252", in: "\x80\xe9", want: "€é"},
		{names: "latin9 latin-9 iso8859_15", in: "\xa4", want: "€"},
		{names: "cp850 cp858 cp437 ibm-437", in: "\x82", want: "é"},
		{names: "mac-roman mac_roman", in: "\x8e", want: "é"},
		{names: "utf16 UTF16LE utf_16_le utf-16-le ucs2", in: "\xe9\x00", want: "é"},
		{names: "utf16be utf-16-be", in: "\x00\xe9", want: "é"},
		{names: "utf32 utf_32_le", in: "\xe9\x00\x00\x00", want: "é"},
		{names: "utf-8-sig utf_8_sig utf8-bom utf_8 cp65001", in: "é", want: "é"},
	} {
		for name := range strings.FieldsSeq(c.names) {
			t.Run(name, func(t *testing.T) {
				var l listener
				got, err := charset.ReadAll(strings.NewReader(c.in), l.options(t, name, false))
				require.NoError(t, err)
				assert.Equal(t, c.want, string(got))
				l.expect(t, nil)
			})
		}
	}
	for _, name := range []string{"klingon", "ansi", "cp9999", "-", "utf-7"} {
		t.Run("unknown "+name, func(t *testing.T) {
			_, err := charset.Lookup(name)
			assert.ErrorContains(t, err, "unknown encoding")
		})
	}
}
