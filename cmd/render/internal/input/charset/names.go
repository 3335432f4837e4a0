package charset

import (
	"fmt"
	"regexp"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Encoding is an encoding that the user has named.
type Encoding struct {
	name  string // as typed
	codec encoding.Encoding

	// hasControls makes a control character of each byte from 0x80 to 0x9F that codec lacks. A name such as latin-1
	// stands for a Windows code page, as in browsers, but ISO 8859 itself has no gap there.
	hasControls bool
}

// Lookup returns the encoding of a name, as browsers, the IANA, Windows or Python know it.
// Case, dashes and underscores do not matter.
func Lookup(name string) (*Encoding, error) {
	for _, spelling := range spellings(name) {
		codec := registered(spelling)
		if codec != nil {
			return &Encoding{name: name, codec: codec, hasControls: isISO8859(spelling)}, nil
		}
	}
	return nil, fmt.Errorf("unknown encoding %q; try a name such as windows-1252, shift_jis or utf-16le", name)
}

// aliases maps names without their punctuation to registered ones, where no pattern does.
var aliases = map[string]string{
	"utf8sig": "utf-8", "utf8bom": "utf-8", "utf8mb4": "utf-8", "cp65001": "utf-8",
	"utf16": "utf-16", "ucs2": "utf-16",
	"utf16le": "utf-16le", "ucs2le": "utf-16le", "cp1200": "utf-16le",
	"utf16be": "utf-16be", "ucs2be": "utf-16be", "cp1201": "utf-16be",
	"utf32": "utf-32", "utf32le": "utf-32le", "utf32be": "utf-32be",
	"cp932": "shift_jis", "shiftjis": "shift_jis", "windows31j": "shift_jis",
	"eucjp": "euc-jp", "iso2022jp": "iso-2022-jp",
	"cp949": "euc-kr", "euckr": "euc-kr", "uhc": "euc-kr",
	"cp936": "gbk", "euccn": "gbk",
	"cp950": "big5", "big5hkscs": "big5",
	"koi8r": "koi8-r", "koi8u": "koi8-u",
	"latin7": "iso-8859-13", "latin9": "iso-8859-15",
	"macroman": "macintosh", "maccyrillic": "x-mac-cyrillic",
	"tis620": "tis-620", "usascii": "us-ascii",
}

var (
	punctuation = regexp.MustCompile(`[-_ ]`)
	codePage    = regexp.MustCompile(`^(?:cp|ms|win|windows|ibm)?(\d+)$`)
	isoPart     = regexp.MustCompile(`^(?:iso)?8859(\d+)$`)
)

// spellings returns the registered names that name may stand for, the likeliest first.
func spellings(name string) []string {
	name = strings.ToLower(name)
	bare := punctuation.ReplaceAllString(name, "")
	all := []string{name, bare, aliases[bare]}
	if match := codePage.FindStringSubmatch(bare); match != nil {
		number := match[1]
		all = append(all, aliases["cp"+number], "windows-"+number, "cp"+number, "cp00"+number)
	}
	if match := isoPart.FindStringSubmatch(bare); match != nil {
		all = append(all, "iso-8859-"+match[1])
	}
	return all
}

// registered returns the encoding of a name in lower case, or nil.
func registered(name string) encoding.Encoding {
	switch name {
	case "utf-32", "utf-32le":
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case "utf-32be":
		return utf32.UTF32(utf32.BigEndian, utf32.UseBOM)
	}
	codec, err := htmlindex.Get(name)
	if err == nil && codec != encoding.Replacement {
		return codec
	}
	codec, err = ianaindex.IANA.Encoding(name)
	if err != nil {
		return nil
	}
	return codec
}

func isISO8859(name string) bool {
	codec, _ := ianaindex.IANA.Encoding(name)
	official, _ := ianaindex.IANA.Name(codec)
	return strings.Contains(official, "8859") || strings.Contains(name, "8859")
}
