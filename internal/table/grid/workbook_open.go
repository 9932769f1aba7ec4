package grid

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"path"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"progeny/internal/table/cell"
)

const (
	workbookPart  = "xl/workbook.xml"
	relationsPart = "xl/_rels/workbook.xml.rels"
)

// outlineParts are those that excelize is given, with the most elements each may
// have: it holds them whole, in many times their size. Cells are streamed apart,
// since excelize tells a cell's type and style only after loading its whole sheet.
var outlineParts = map[string]int{"_rels/.rels": 100, workbookPart: 50_000, relationsPart: 2_000, "xl/styles.xml": 200_000}

// open reads everything but the cells.
func (w *workbook) open() error {
	outline, err := w.outline()
	if err != nil {
		return err
	}
	targets := map[string]*zip.File{}
	var shared *zip.File
	err = w.scan(w.parts[relationsPart], func(_ *xmlStream, element xml.StartElement) error {
		target := attribute(element, "Target")
		if !strings.HasPrefix(target, "/") {
			target = path.Join("xl", target)
		}
		switch part := w.parts[partName(target)]; path.Base(attribute(element, "Type")) {
		case "worksheet":
			targets[attribute(element, "Id")] = part
		case "sharedStrings":
			shared = part
		}
		return nil
	})
	if err != nil {
		return err
	}
	if err := w.describe(outline, targets); err != nil {
		return err
	}
	return w.scan(shared, func(stream *xmlStream, element xml.StartElement) error {
		if element.Name.Local != "si" {
			return nil
		}
		text, err := stream.text("si")
		w.shared.Put(w.strings, cell.Text(text))
		w.strings++
		return err
	})
}

// outline returns a workbook of the outline parts alone.
func (w *workbook) outline() ([]byte, error) {
	const attributesPerElement = 4
	var packed bytes.Buffer
	writer := zip.NewWriter(&packed)
	for name, most := range outlineParts {
		part, elements, sheets := w.parts[name], 0, 0
		if part == nil {
			continue
		}
		err := w.scan(part, func(_ *xmlStream, element xml.StartElement) error {
			if elements += 1 + len(element.Attr)/attributesPerElement; element.Name.Local == "sheet" {
				sheets++
			}
			if elements > most || sheets > maxSheets {
				return unreadable("The workbook has more than %d sheets, or too many styles or names. Copy the table to a new workbook, or save it as CSV.", maxSheets)
			}
			return nil
		})
		if err != nil {
			return nil, err
		}
		if writer.Copy(part) != nil {
			return nil, errDamaged
		}
	}
	if writer.Close() != nil {
		return nil, errDamaged
	}
	return packed.Bytes(), nil
}

// describe lists the sheets and the styles' number formats.
func (w *workbook) describe(outline []byte, targets map[string]*zip.File) (err error) {
	defer func() {
		if recover() != nil { // excelize trusts what a file says of itself
			err = errDamaged
		}
	}()
	book, err := excelize.OpenReader(bytes.NewReader(outline))
	if err != nil {
		return errDamaged
	}
	defer book.Close()
	properties, err := book.GetWorkbookProps()
	if err != nil {
		return errDamaged
	}
	w.date1904 = properties.Date1904 != nil && *properties.Date1904
	for _, sheet := range book.WorkBook.Sheets.Sheet {
		part := targets[sheet.ID]
		if part != nil && slices.ContainsFunc(w.sheets, func(other sheetEntry) bool { return other.part == part }) {
			return errDamaged
		}
		w.sheets = append(w.sheets, sheetEntry{name: sheet.Name, hidden: sheet.State != "" && sheet.State != "visible", part: part})
	}
	if len(w.sheets) == 0 {
		return errDamaged
	}
	if book.Styles == nil || book.Styles.CellXfs == nil {
		return nil
	}
	custom := map[int]format{}
	if book.Styles.NumFmts != nil {
		for _, code := range book.Styles.NumFmts.NumFmt {
			custom[code.NumFmtID] = customFormat(code.FormatCode)
		}
	}
	for _, style := range book.Styles.CellXfs.Xf {
		kind, isCustom := plain, false
		if style.NumFmtID != nil {
			if kind, isCustom = custom[*style.NumFmtID]; !isCustom {
				kind = builtInFormat(*style.NumFmtID)
			}
		}
		w.formats = append(w.formats, kind)
	}
	return nil
}
