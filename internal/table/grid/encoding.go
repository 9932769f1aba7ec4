package grid

import (
	"bytes"
	"cmp"
	"context"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"progeny/internal/problem"
)

const byteOrderMark = "\ufeff"

// WarnEncodingGuessed says that a file was read as Windows-1252 and does not look it.
const WarnEncodingGuessed = "encoding_guessed"

// namedEncoding returns the encoding that the option names, or nil for none.
func namedEncoding(name string) (encoding.Encoding, error) {
	if name == "" {
		return nil, nil
	}
	// Python's names for some that the web knows by others.
	aliases := map[string]string{"cp932": "shift_jis", "cp936": "gbk", "cp949": "euc-kr", "cp950": "big5",
		"latin-1": "latin1", "mac_roman": "macintosh", "utf-8-sig": "utf-8"}
	named, err := htmlindex.Get(cmp.Or(aliases[strings.ToLower(name)], name))
	if err != nil || named == encoding.Replacement {
		return nil, problem.Option("/encoding", "%s is not a known encoding. Give a name such as windows-1250, windows-1251, macintosh, shift_jis or gbk.",
			problem.Quote(name))
	}
	return named, nil
}

// toUTF8 decodes UTF-8, UTF-16 or UTF-32; failing those, the legacy encoding or,
// if that is nil, Windows-1252. odd says that the text does not look Western.
// The text is cut short if ctx ends.
func toUTF8(ctx context.Context, content []byte, legacy encoding.Encoding) (text []byte, odd bool) {
	if wide := wideEncoding(content); wide != nil {
		content = decode(ctx, content, wide)
	}
	content = bytes.TrimPrefix(content, []byte(byteOrderMark))
	switch {
	case utf8.Valid(content):
	case legacy != nil:
		content = decode(ctx, content, legacy)
	default:
		content, odd = fromWindows1252(ctx, content)
	}
	// DOS tools end a file with Ctrl-Z, and some writers pad it with zeros.
	return unfenced(bytes.TrimRight(content, "\x1a\x00")), odd
}

func decode(ctx context.Context, content []byte, from encoding.Encoding) []byte {
	decoded, _ := readAll(ctx, from.NewDecoder().Reader(bytes.NewReader(content))) // what cannot be decoded becomes U+FFFD
	return decoded
}

// unfenced removes the marks around text that was copied from a Markdown code block, and keeps its line numbers.
func unfenced(text []byte) []byte {
	const fence = "```"
	if !bytes.HasPrefix(text, []byte(fence)) {
		return text
	}
	inside, closed := bytes.CutSuffix(bytes.TrimSpace(text), []byte(fence))
	if start := bytes.IndexByte(inside, '\n'); closed && start >= 0 {
		return inside[start:]
	}
	return text
}

// fromWindows1252 keeps what is already UTF-8, since files get pasted together.
// Western words seldom have several accented letters in a row, and other scripts do.
func fromWindows1252(ctx context.Context, content []byte) (decoded []byte, odd bool) {
	const oddRun = 4
	decoded = make([]byte, 0, len(content)+len(content)/8)
	for run, count := 0, 1; len(content) > 0 && (count%checkEvery != 0 || ctx.Err() == nil); count++ {
		r, size := utf8.DecodeRune(content)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(content[0])
			if r == utf8.RuneError {
				r, odd = rune(content[0]), true // five bytes are unassigned, and must stay distinct
			}
		}
		run += size
		if r < utf8.RuneSelf {
			run = 0
		}
		decoded, content, odd = utf8.AppendRune(decoded, r), content[size:], odd || run >= oddRun
	}
	return decoded, odd
}

// wideEncoding goes by the byte-order mark, or by where the zero bytes of digits and separators fall.
func wideEncoding(content []byte) encoding.Encoding {
	head := content[:min(len(content), 1024)]
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case bytes.HasPrefix(head, []byte("\xff\xfe\x00\x00")):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case bytes.HasPrefix(head, []byte("\x00\x00\xfe\xff")):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case bytes.HasPrefix(head, []byte("\xff\xfe")), zeros[1] > len(head)/8+4*zeros[0]:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case bytes.HasPrefix(head, []byte("\xfe\xff")), zeros[0] > len(head)/8+4*zeros[1]:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}
