package grid

import (
	"context"
	"slices"
	"strings"
)

// readSeparated reads CSV and its kin.
func readSeparated(ctx context.Context, text string) (*Grid, error) {
	g, err := splitLines(ctx, text, Grid{})
	if err != nil || strings.ContainsAny(text, "\r\n") {
		return g, err
	}
	const advice = "If you sent a file with curl -d, which removes line breaks, use --data-binary."
	if line := g.Head[0]; line.count(isWord) > 0 && strings.ContainsAny(text, "0123456789") {
		return nil, unreadable("The table is all on one line, and needs a line for the header and one for each row. %s", advice)
	}
	for i := range g.RowWarnings {
		g.RowWarnings[i].Message += " " + advice
	}
	return g, nil
}

func splitLines(ctx context.Context, text string, base Grid) (*Grid, error) {
	start := scanner{text: text}
	if separator, length, ok := declaredSeparator(text); ok {
		start.separator, start.at = separator, length
		start.lineEnd()
		start.line = 1
	} else {
		start.separator = findSeparator(text)
	}
	base.Separator = start.separator
	return assemble(&meter{ctx: ctx, expectedRows: strings.Count(text, "\n")}, base, func() source {
		fresh := start
		return &fresh
	})
}

// declaredSeparator reads Excel's first line sep=;.
func declaredSeparator(text string) (separator byte, length int, ok bool) {
	length = strings.IndexAny(text, "\r\n")
	if length < 0 || length > len(`"sep=;" `) {
		return 0, 0, false
	}
	line := strings.ToLower(strings.Trim(text[:length], `"`))
	if len(line) <= len("sep=") || !strings.HasPrefix(line, "sep=") || line[len("sep=")] > '~' {
		return 0, 0, false
	}
	return line[len("sep=")], length, true
}

// trial is how the start of a file reads under one separator.
type trial struct {
	records int
	split   int // records of several fields
	values  int // numbers and dates
	// named says that the first record of several fields has text in it.
	named bool
	// headed says that some record of several fields is text alone, as a header is.
	headed bool
	// rowNames says that each such record starts with a quote, as R writes them.
	rowNames bool
}

func (t trial) isTable() bool { return t.headed && t.values > 0 && 2*t.split >= t.records }

// splitsNumbers reports whether all that a comma splits are numbers such as 1,5 and 1,200 under a single name.
func (t trial) splitsNumbers(whole trial) bool {
	return !t.named && !t.rowNames && whole.records > whole.values && 2*whole.values >= whole.records && t.split <= whole.values
}

// findSeparator picks the separator that brings out the most numbers and dates.
// The comma comes last, since it is also a decimal mark and common in titles.
func findSeparator(text string) byte {
	const sampleBytes = 1 << 18
	text = text[:min(len(text), sampleBytes)]
	whole := try(text, '\n')
	best, chosen := trial{}, byte('\n')
	for _, separator := range []byte("\t;|,") {
		if strings.IndexByte(text, separator) < 0 {
			continue
		}
		t := try(text, separator)
		if t.split == 0 || (t.values <= whole.values && whole.values > 0 && 2*t.split < t.records) {
			continue
		}
		if separator == ',' && (best.isTable() || t.splitsNumbers(whole)) {
			continue
		}
		if t.values > best.values || (t.values == best.values && 2*t.split > 3*best.split) {
			best, chosen = t, separator
		}
	}
	if 2*best.split <= best.records && 2*whole.values < whole.records {
		if t := try(text, ' '); t.values >= best.values && 4*t.split >= 3*t.records && t.split > best.split &&
			(t.values > whole.values || t.rowNames) {
			return ' '
		}
	}
	return chosen
}

func try(text string, separator byte) trial {
	s := scanner{text: text, separator: separator}
	t := trial{rowNames: true}
	var record Record
	for t.records < 2*headRecords {
		if err := s.next(&record); err != nil {
			if record.Fields >= MaxWidth { // the reading proper will refuse it
				t.split, t.values = t.split+1, t.values+record.values()
			}
			break
		}
		if len(record.Cells) == 0 {
			continue
		}
		values := record.values()
		t.records, t.values = t.records+1, t.values+values
		if record.Fields > 1 {
			t.named = t.named || (t.split == 0 && values < record.filled())
			t.headed = t.headed || (values == 0 && record.filled() > 1)
			t.rowNames = t.rowNames && record.Quoted
			t.split++
		}
	}
	return t
}

// wrapsLines reports whether each row is a whole line of CSV in one cell, which
// is what a spreadsheet saves after opening a file with another separator than its own.
func (g *Grid) wrapsLines() bool {
	if len(g.Columns) != 1 || g.Header < 0 || g.Rows == 0 || g.unwrapped {
		return false
	}
	for _, separator := range []string{",", ";", "\t"} {
		if !slices.ContainsFunc(g.Head[g.Header:], func(r Record) bool { return !strings.Contains(r.cell(0).Text, separator) }) &&
			!strings.Contains(g.Columns[0].Name, separator+" ") {
			return true
		}
	}
	return false
}

func (g *Grid) unwrap(ctx context.Context) (*Grid, error) {
	var text strings.Builder
	line := g.Head[g.Header].Line
	text.WriteString(strings.Repeat("\n", line-1) + g.Head[g.Header].cell(0).Text)
	for row := range g.Rows {
		for ; line < int(g.Lines[row]); line++ {
			text.WriteByte('\n')
		}
		text.WriteString(g.Columns[0].Cell(row).Text)
	}
	return splitLines(ctx, text.String(), Grid{Sheet: g.Sheet, unwrapped: true})
}
