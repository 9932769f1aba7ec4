package grid

import (
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const byteOrderMark = "\ufeff"

// toUTF8 decodes UTF-8, UTF-16, UTF-32 or, failing those, Windows-1252.
func toUTF8(content []byte) []byte {
	if wide := wideEncoding(content); wide != nil {
		if decoded, err := wide.NewDecoder().Bytes(content); err == nil {
			content = decoded
		}
	}
	content = bytes.TrimPrefix(content, []byte(byteOrderMark))
	if !utf8.Valid(content) {
		content = fromWindows1252(content)
	}
	// DOS tools end a file with Ctrl-Z, and some writers pad it with zeros.
	return bytes.TrimRight(content, "\x1a\x00")
}

// fromWindows1252 keeps what is already UTF-8, since files get pasted together.
func fromWindows1252(content []byte) []byte {
	decoded := make([]byte, 0, len(content)+len(content)/8)
	for len(content) > 0 {
		r, size := utf8.DecodeRune(content)
		if r == utf8.RuneError && size == 1 {
			if r = charmap.Windows1252.DecodeByte(content[0]); r == utf8.RuneError {
				r = rune(content[0]) // five bytes are unassigned, and must stay distinct
			}
		}
		decoded, content = utf8.AppendRune(decoded, r), content[size:]
	}
	return decoded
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
