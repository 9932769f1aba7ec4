package cell

import (
	"math"
	"strings"
)

// Spelling gathers what a column's cells show about its decimal mark.
type Spelling struct {
	point, comma bool // a cell fits this mark alone
	// Of the cells that fit both marks, such as 1,200:
	openPoint, openComma bool // the mark that they hold
	padded               bool // one ends in 0
	fractional           bool // one is not whole if its mark is decimal
	// Of the cells without a mark:
	small, large bool // one is below, or from, a thousand
}

// See takes note of a cell and its readings.
func (s *Spelling) See(c Cell, n Number) {
	switch {
	case n.Point == n.Comma:
		s.small = s.small || math.Abs(n.Point) < 1000
		s.large = s.large || math.Abs(n.Point) >= 1000
	case n.Ambiguous():
		hasPoint := strings.IndexByte(c.Text, '.') >= 0
		s.openPoint, s.openComma = s.openPoint || hasPoint, s.openComma || !hasPoint
		s.padded = s.padded || strings.HasSuffix(c.Text, "0")
		s.fractional = s.fractional || !strings.HasSuffix(c.Text, "000")
	case !math.IsNaN(n.Point):
		s.point = true
	case !math.IsNaN(n.Comma):
		s.comma = true
	}
}

// Join adds what another column proves.
func (s *Spelling) Join(other Spelling) {
	s.point, s.comma = s.point || other.point, s.comma || other.comma
}

// Proven returns the mark that the cells prove, or 0.
func (s *Spelling) Proven() byte {
	switch {
	case s.point == s.comma:
		return 0
	case s.point:
		return '.'
	default:
		return ','
	}
}

// Settle returns the column's decimal mark, or 0 if it stays in doubt. whole
// says that it holds counts, separator is the file's, and elsewhere is the mark
// that other columns prove, or 0.
func (s *Spelling) Settle(whole bool, separator, elsewhere byte) byte {
	if s.point || s.comma {
		return s.Proven()
	}
	if s.openPoint && s.openComma {
		return elsewhere
	}
	asDecimal, asThousands := byte('.'), byte(',')
	if s.openComma {
		asDecimal, asThousands = ',', '.'
	}
	// A writer of decimals that pads 1.200 would have padded 950 as well.
	looksGrouped := s.small && s.padded && !s.large
	usual := map[byte]byte{',': '.', ';': ','}[separator]
	switch {
	case elsewhere == asThousands:
		return asThousands
	case elsewhere == asDecimal && !looksGrouped:
		return asDecimal
	case elsewhere == asDecimal:
		return 0
	case s.openComma && separator == ',' && (looksGrouped || (whole && s.fractional)):
		return asThousands
	case whole && s.fractional && looksGrouped && usual != asDecimal:
		return asThousands
	case whole && s.fractional && s.openComma && s.small && !s.large && usual != asDecimal:
		return asThousands
	case !whole && usual == asDecimal && !looksGrouped:
		return asDecimal
	}
	return 0
}
