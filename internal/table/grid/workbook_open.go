package grid

import (
	"archive/zip"
	"encoding/xml"
	"path"
	"slices"
	"strconv"
	"strings"

	"progeny/internal/table/cell"
)

// Workbooks are streamed here, and not by excelize. It tells a cell's type and
// style only after loading the whole sheet, and takes a fifth of the server's start.
const (
	workbookPart  = "xl/workbook.xml"
	relationsPart = "xl/_rels/workbook.xml.rels"
	stylesPart    = "xl/styles.xml"
)

// outlineElements is the most elements in each part that describes the workbook.
var outlineElements = map[string]int{workbookPart: 50_000, relationsPart: 2_000, stylesPart: 200_000}

// open reads everything but the cells.
func (w *workbook) open() error {
	targets := map[string]*zip.File{}
	var shared *zip.File
	err := w.scanOutline(relationsPart, func(element xml.StartElement) error {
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
	if err := w.listSheets(targets); err != nil {
		return err
	}
	if err := w.listFormats(); err != nil {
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

func tooElaborate() error {
	return unreadable("The workbook has more than %d sheets, or too many styles or names. Copy the table to a new workbook, or save it as CSV.",
		maxSheets)
}

func (w *workbook) scanOutline(name string, visit func(xml.StartElement) error) error {
	const attributesPerElement = 4
	room := outlineElements[name]
	return w.scan(w.parts[name], func(_ *xmlStream, element xml.StartElement) error {
		room -= 1 + len(element.Attr)/attributesPerElement
		if room < 0 {
			return tooElaborate()
		}
		return visit(element)
	})
}

func (w *workbook) listSheets(targets map[string]*zip.File) error {
	err := w.scanOutline(workbookPart, func(element xml.StartElement) error {
		switch element.Name.Local {
		case "workbookPr":
			from1904, _ := strconv.ParseBool(strings.TrimSpace(attribute(element, "date1904"))) // absent means false
			w.date1904 = w.date1904 || from1904
		case "sheet":
			if len(w.sheets) == maxSheets {
				return tooElaborate()
			}
			part, state := targets[attribute(element, "id")], attribute(element, "state")
			w.sheets = append(w.sheets, sheetEntry{name: attribute(element, "name"), hidden: state != "" && state != "visible", part: part})
		}
		return nil
	})
	if err != nil {
		return err
	}
	for i, sheet := range w.sheets {
		if sheet.part != nil && slices.ContainsFunc(w.sheets[:i], func(other sheetEntry) bool { return other.part == sheet.part }) {
			return errDamaged
		}
	}
	if len(w.sheets) == 0 {
		return errDamaged
	}
	return nil
}

// listFormats finds the number format of each style of cell (ECMA-376, section 18.8).
func (w *workbook) listFormats() error {
	var section string
	var used []int
	custom := map[int]format{}
	err := w.scanOutline(stylesPart, func(element xml.StartElement) error {
		id, _ := strconv.Atoi(strings.TrimSpace(attribute(element, "numFmtId"))) // absent means 0
		switch name := element.Name.Local; {
		// The same elements stand for other things in the other sections.
		case name == "numFmts", name == "cellXfs", name == "cellStyleXfs", name == "dxfs", name == "extLst":
			section = name
		case name == "numFmt" && section == "numFmts":
			custom[id] = customFormat(attribute(element, "formatCode"))
		case name == "xf" && section == "cellXfs":
			used = append(used, id)
		}
		return nil
	})
	for _, id := range used {
		kind, isCustom := custom[id]
		if !isCustom {
			kind = builtInFormat(id)
		}
		w.formats = append(w.formats, kind)
	}
	return err
}
