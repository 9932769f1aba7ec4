package table

import (
	"context"
	"strconv"

	"progeny/api"
	"progeny/internal/table/cell"
	"progeny/internal/table/grid"
)

// Limits on a table.
const (
	MaxRows    = grid.MaxRows
	MaxColumns = grid.MaxColumns
	MaxCells   = grid.MaxCells
	MaxGroups  = 10_000
)

// The warnings of this package, beside those that package api shares.
const (
	WarnNoHeader        = grid.WarnNoHeader
	WarnBlankLines      = grid.WarnBlankLines
	WarnMergedCells     = grid.WarnMergedCells
	WarnSheetGuessed    = "sheet_guessed"
	WarnDatesShifted    = "dates_shifted"
	WarnTimeAssumed     = "time_assumed"
	WarnTotalRows       = "total_rows"
	WarnEncodingGuessed = grid.WarnEncodingGuessed
	WarnCalendarAssumed = "calendar_assumed"
	WarnLabelsMerged    = "labels_merged"
	WarnColumnMatters   = "column_matters"
)

// Table is named columns whose cells are not yet typed. Its methods must not run concurrently.
type Table struct {
	// ctx is the request's, and stops the typing that Match and Frame do later.
	ctx context.Context
	// grids has one entry, or one for each sheet that could be meant.
	grids     []*grid.Grid
	options   api.ReadOptions
	selection api.Selection
	// simulated tables need none of the checks for human habits.
	simulated bool
	// sheets keeps each reading of a grid, so that several families share its typing.
	sheets map[sheetKey]*sheet
}

// ReadFile reads CSV, TSV, xlsx or JSON text, whatever it is called. maxBytes
// bounds what a workbook may unpack to. content must not change afterwards.
func ReadFile(ctx context.Context, content []byte, options api.ReadOptions, maxBytes int64) (*Table, error) {
	grids, err := grid.ReadFile(ctx, content, options, maxBytes)
	if err != nil {
		return nil, err
	}
	return &Table{ctx: ctx, grids: grids, options: options}, nil
}

// ReadJSON reads the value of a request's data field, which is valid JSON.
func ReadJSON(ctx context.Context, value []byte, options api.ReadOptions) (*Table, error) {
	g, err := grid.ReadJSON(ctx, value)
	if err != nil {
		return nil, err
	}
	return &Table{ctx: ctx, grids: []*grid.Grid{g}, options: options}, nil
}

// Select limits the table to some rows and columns. Call it before anything is matched.
func (t *Table) Select(selection api.Selection) { t.selection = selection }

// FromResult wraps simulated rows, without copying columns of numbers.
func FromResult(ctx context.Context, rows *api.Table) *Table {
	g := &grid.Grid{Rows: rows.Len()}
	if g.Rows > 0 {
		for place, name := range rows.Names() {
			g.Columns = append(g.Columns, resultColumn(rows, place, name))
		}
	}
	return &Table{ctx: ctx, grids: []*grid.Grid{g}, simulated: true}
}

func resultColumn(rows *api.Table, place int, name string) *grid.Column {
	column, texts := &grid.Column{Name: name}, rows.Texts(name)
	if texts == nil {
		column.Numbers = rows.Numbers(name)
		return column
	}
	for row, text := range texts {
		if text != "" {
			column.Put(row, cell.Text(text))
			continue
		}
		switch value := rows.Cell(row, place).(type) {
		case float64:
			column.Put(row, grid.NumberCell(value))
		case bool:
			column.Put(row, cell.Text(strconv.FormatBool(value)))
		}
	}
	return column
}

// AsJSON reports whether content, in any encoding that ReadFile takes, is meant
// as one JSON object or array. If so it returns valid UTF-8 JSON, with Python's
// bare NaN made null and Infinity quoted, or a problem that says where the text
// is broken or nested too deeply. JSON Lines is not one value: ReadFile reads it.
func AsJSON(ctx context.Context, content []byte) (text []byte, isJSON bool, err error) {
	return grid.AsJSON(ctx, content)
}
