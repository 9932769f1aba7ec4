package charts

import (
	"strings"
	"unicode"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
)

// maxLabelRunes is more than fits across a figure.
const maxLabelRunes = 200

// anchoredText measures text as gonum does, but leaves its alignment to the
// viewer, whose font may be another.
type anchoredText struct{ text.Plain }

// Box allows for a viewer's font as wide as DejaVu Sans, and for the wide
// scripts that the measuring font lacks.
func (a anchoredText) Box(s string, f font.Font) (width, height, depth vg.Length) {
	width, height, depth = a.Plain.Box(s, f)
	width *= 1.14
	for _, r := range s {
		if r >= 0x2e80 {
			width += f.Size * 0.15
		}
	}
	return width, height, depth
}

// Draw writes one line of text.
func (a anchoredText) Draw(c vg.Canvas, s string, style text.Style, at vg.Point) {
	// The baseline is where text.Plain would put it.
	extents := a.Extents(style.Font)
	rise := (extents.Ascent+extents.Descent)*vg.Length(style.YAlign) - extents.Ascent + style.Font.Size
	if style.Rotation != 0 {
		at.X -= rise
	} else {
		at.Y += rise
	}
	underlying(c).text(s, style, at)
}

// clean makes a label one line of characters that XML allows.
func clean(label string) string {
	var kept []rune
	for _, r := range label {
		switch {
		case len(kept) == maxLabelRunes:
			return string(kept) + "…"
		case unicode.IsControl(r), unicode.IsSpace(r):
			kept = append(kept, ' ')
		case r != 0xfffe && r != 0xffff && !unicode.Is(unicode.Bidi_Control, r):
			kept = append(kept, r)
		}
	}
	return strings.TrimSpace(string(kept))
}

// shorten cleans a label and cuts it to a width.
func shorten(label string, style text.Style, width vg.Length) string {
	label = clean(label)
	runes := []rune(label)
	for len(runes) > 1 {
		have := style.Width(label)
		if have <= width {
			break
		}
		keep := int(vg.Length(len(runes)) * width / have)
		runes = runes[:max(min(keep, len(runes)-1), 1)]
		label = strings.TrimRight(string(runes), " ") + "…"
	}
	return label
}
