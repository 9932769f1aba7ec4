package grid

import (
	"encoding/xml"
	"errors"
	"io"
	"strconv"
	"strings"

	"progeny/api"
	"progeny/internal/problem"
	"progeny/internal/table/cell"
)

// WarnMergedCells says that cells merged across rows were read in their first row only.
const WarnMergedCells = "merged_cells"

func (w *workbook) readSheet(entry sheetEntry) (*Grid, error) {
	if entry.part == nil {
		return nil, errEmpty
	}
	return assemble(&w.meter, Grid{Sheet: entry.name, Dates1904: w.date1904}, func() source {
		stream, err := w.stream(entry.part)
		return &sheetRows{book: w, stream: stream, err: err}
	})
}

// sheetRows is the source for a worksheet.
type sheetRows struct {
	book   *workbook
	stream *xmlStream
	err    error
	line   int
	// inData is true between the tags of sheetData, where the part must not end.
	inData bool
	// merged is the lowest range that is merged across rows, and mergedTo its last row.
	merged   string
	mergedTo int
}

func (s *sheetRows) next(record *Record) error {
	for s.err == nil {
		var token xml.Token
		token, s.err = s.stream.token()
		switch token := token.(type) {
		case xml.StartElement:
			switch token.Name.Local {
			case "sheetData":
				s.inData = true
			case "row":
				return s.row(token, record)
			case "mergeCell":
				s.noteMerged(attribute(token, "ref"))
			}
		case xml.EndElement:
			s.inData = s.inData && token.Name.Local != "sheetData"
		}
	}
	if s.inData && errors.Is(s.err, io.EOF) {
		return errDamaged
	}
	return s.err
}

func (s *sheetRows) row(start xml.StartElement, record *Record) error {
	line, err := strconv.Atoi(attribute(start, "r"))
	if err != nil {
		line = s.line + 1
	}
	if line <= s.line || line > sheetLines {
		return errDamaged
	}
	s.line = line
	*record = Record{Line: line, Cells: record.Cells[:0]}
	for place := 0; ; {
		token, err := s.stream.inner()
		if err != nil {
			return err
		}
		switch token := token.(type) {
		case xml.EndElement:
			if token.Name.Local == "row" {
				return nil
			}
		case xml.StartElement:
			if token.Name.Local == "c" {
				place, err = s.put(token, record, place)
				if err != nil {
					return err
				}
			}
		}
	}
}

// put reads a cell into the record, at place unless it says where, and returns the place after it.
func (s *sheetRows) put(start xml.StartElement, record *Record, place int) (int, error) {
	if name := strings.TrimRight(attribute(start, "r"), "0123456789"); name != "" {
		number := columnNumber(name)
		if number <= place {
			return 0, errDamaged
		}
		place = number - 1
	}
	value, err := s.cell(start)
	if err != nil {
		return 0, err
	}
	return place + 1, record.set(place, value)
}

func (s *sheetRows) cell(start xml.StartElement) (cell.Cell, error) {
	text, formula, stored, err := s.content()
	switch kind := attribute(start, "t"); {
	case err != nil:
		return cell.Cell{}, err
	case formula && (!stored || (text == "" && kind != "str") || (text == "0" && s.book.stale)):
		return cell.Cell{Text: Uncomputed}, nil
	case text == "":
		return cell.Cell{}, nil
	case kind == "s":
		index, err := strconv.Atoi(text)
		if err != nil || index < 0 || index >= s.book.strings {
			return cell.Cell{}, errDamaged
		}
		const bytesPerStep = 64
		shared := s.book.shared.Cell(index)
		return shared, s.book.step(len(shared.Text) / bytesPerStep)
	case kind == "b":
		return cell.Cell{Text: strconv.FormatBool(text == "1" || text == "true")}, nil
	case kind == "" || kind == "n":
		style, _ := strconv.Atoi(attribute(start, "s")) // absent means 0
		return s.book.numberCell(text, style), nil
	}
	return cell.Cell{Text: text}, nil
}

// content reads to the end of a cell. stored says that it has a value, if only an empty one.
func (s *sheetRows) content() (text string, formula, stored bool, err error) {
	for err == nil {
		var token xml.Token
		token, err = s.stream.inner()
		switch token := token.(type) {
		case xml.StartElement:
			if name := token.Name.Local; name == "v" || name == "is" {
				text, err = s.stream.text(name)
				stored = true
			} else if name == "f" {
				formula = true
			}
		case xml.EndElement:
			if token.Name.Local == "c" {
				return cell.Trim(text), formula, stored, nil
			}
		}
	}
	return "", false, false, err
}

func (s *sheetRows) noteMerged(cells string) {
	from, to, _ := strings.Cut(cells, ":")
	if top, bottom := lineOf(from), lineOf(to); bottom > top && bottom > s.mergedTo {
		s.merged, s.mergedTo = cells, bottom
	}
}

// warn implements warner.
func (s *sheetRows) warn(g *Grid) {
	if g.Rows > 0 && s.mergedTo > int(g.Lines[0]) {
		g.RowWarnings = append(g.RowWarnings, api.Warning{
			Code: WarnMergedCells,
			Message: "Cells merged across rows, such as " + problem.Quote(s.merged) +
				", hold their value in the first row only; the rows below were read as empty. Unmerge them and fill in each row.",
		})
	}
}
