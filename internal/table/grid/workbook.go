package grid

import (
	"archive/zip"
	"bytes"
	"cmp"
	"context"
	"errors"
	"path"
	"slices"
	"strconv"
	"strings"

	"progeny/api"
	"progeny/internal/problem"
)

// maxSheets bounds the sheets of a workbook.
const maxSheets = 200

var errDamaged = unreadable("The workbook is damaged or cut short. Open it in a spreadsheet and save it again, or save the sheet as CSV.")

// workbook is an opened xlsx file.
type workbook struct {
	meter
	// parts are by their names in lower case.
	parts    map[string]*zip.File
	sheets   []sheetEntry
	formats  []format // by style
	date1904 bool
	// stale says that the writer left its formulas for a spreadsheet to compute.
	stale   bool
	shared  Column
	strings int
}

type sheetEntry struct {
	name   string
	hidden bool
	// part is nil for a chart.
	part *zip.File
}

// readZip reads a workbook, or the one text file that an archive holds.
func readZip(ctx context.Context, content []byte, options api.ReadOptions, maxBytes int64) ([]*Grid, error) {
	const maxParts = 20_000
	if bytes.Count(content, []byte("PK\x01\x02")) > maxParts {
		return nil, unreadable("The file holds more than %d parts, which is the limit. Save the sheet as CSV.", maxParts)
	}
	archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err != nil {
		return nil, errDamaged
	}
	w := &workbook{meter: meter{ctx: ctx, maxBytes: maxBytes}, parts: map[string]*zip.File{}}
	// archive/zip fails a part that outgrows its stated size, so the sizes can be trusted.
	room := uint64(max(maxBytes, 0))
	for _, part := range archive.File {
		if part.UncompressedSize64 > room {
			return nil, unpacksTooLarge(maxBytes)
		}
		room -= part.UncompressedSize64
		if name := partName(part.Name); !part.FileInfo().IsDir() && !strings.HasPrefix(name, "__macosx/") {
			w.parts[name] = part
		}
	}
	main, err := w.mainPart()
	switch {
	case err != nil:
		return nil, err
	case w.parts["xl/workbook.bin"] != nil:
		return nil, unreadable("The file is a binary workbook (.xlsb), which cannot be read. Save it as .xlsx or CSV.")
	case w.parts[main] != nil && !strings.HasPrefix(main, "word/") && !strings.HasPrefix(main, "ppt/"):
		return w.read(main, options.Sheet)
	case w.parts["content.xml"] != nil:
		return nil, unreadable("The file is an OpenDocument file (.ods), which cannot be read. Save it as .xlsx or CSV.")
	case len(w.parts) == 1:
		for _, part := range w.parts {
			return readZipped(ctx, part, options.Encoding)
		}
	}
	return nil, unreadable("The file is a zip archive, but not a workbook. Send one table, as CSV or .xlsx.")
}

func partName(name string) string {
	return strings.ToLower(strings.TrimPrefix(path.Clean(strings.ReplaceAll(name, `\`, "/")), "/"))
}

func readZipped(ctx context.Context, part *zip.File, encodingName string) ([]*Grid, error) {
	reader, err := part.Open()
	var content []byte
	if err == nil {
		content, err = readAll(ctx, reader)
	}
	if err != nil {
		return nil, cmp.Or(ctx.Err(), unreadable("The zip archive is damaged or has a password. Unpack it and send the table itself."))
	}
	return readPlain(ctx, content, encodingName)
}

func (w *workbook) read(main, sheet string) ([]*Grid, error) {
	if err := w.open(main); err != nil {
		return nil, err
	}
	wanted, err := w.choose(sheet)
	if err != nil {
		return nil, err
	}
	var grids []*Grid
	for _, entry := range wanted {
		g, err := w.readSheet(entry)
		if errors.Is(err, errEmpty) {
			continue
		}
		if refusal, ok := errors.AsType[*problem.Error](err); ok && len(wanted) > 1 {
			return nil, problem.New(refusal.Code, "In the sheet %s: %s If the table is in another sheet, set sheet.",
				problem.Quote(entry.name), refusal.Detail)
		}
		if err != nil {
			return nil, err
		}
		grids = append(grids, g)
	}
	if len(grids) == 0 && len(wanted) < len(w.sheets) {
		empty := "Every visible sheet is empty, and a hidden one is read only if sheet names it."
		if sheet != "" {
			empty = "The sheet " + problem.Quote(wanted[0].name) + " is empty, or a chart."
		}
		return nil, problem.Option("/sheet", "%s %s", empty, problem.Suggest("", w.sheetNames()))
	}
	if len(grids) == 0 {
		return nil, errEmpty
	}
	return grids, nil
}

// choose returns the sheet that the option names, or else the visible ones.
func (w *workbook) choose(sheet string) ([]sheetEntry, error) {
	if sheet == "" {
		return slices.DeleteFunc(slices.Clone(w.sheets), func(s sheetEntry) bool { return s.hidden }), nil
	}
	place := slices.IndexFunc(w.sheets, func(s sheetEntry) bool {
		return strings.EqualFold(strings.TrimSpace(s.name), strings.TrimSpace(sheet))
	})
	if number, err := strconv.Atoi(sheet); err == nil && place < 0 {
		place = number - 1
	}
	if place < 0 || place >= len(w.sheets) {
		return nil, problem.Option("/sheet", "The workbook has no sheet %s; give a name, or a number from 1. %s",
			problem.Quote(sheet), problem.Suggest(sheet, w.sheetNames()))
	}
	return w.sheets[place : place+1], nil
}

func (w *workbook) sheetNames() []string {
	const longest = 60
	var names []string
	for _, entry := range w.sheets {
		if entry.part != nil {
			names = append(names, strings.ToValidUTF8(entry.name[:min(len(entry.name), longest)], ""))
		}
	}
	return names
}
