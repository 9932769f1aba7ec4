package grid

import (
	"archive/zip"
	"cmp"
	"encoding/xml"
	"path"
	"slices"
	"strconv"
	"strings"

	"progeny/internal/table/cell"
)

// Workbooks are streamed here, and not by excelize. It tells a cell's type and
// style only after loading the whole sheet, and takes a fifth of the server's start.

// The most elements in each part that describes the workbook.
const mostRelations, mostWorkbookElements, mostStyleElements = 2_000, 50_000, 200_000

// scanRelations visits the parts that a part refers to, or that the package does if it is empty (ECMA-376, part 2, 9.3).
func (w *workbook) scanRelations(part string, visit func(kind, id, target string)) error {
	folder, name := path.Split(part)
	return w.scanOutline(w.parts[folder+"_rels/"+name+".rels"], mostRelations, func(element xml.StartElement) error {
		target := attribute(element, "Target")
		if !strings.HasPrefix(target, "/") {
			target = path.Join(folder, target)
		}
		visit(path.Base(attribute(element, "Type")), attribute(element, "Id"), partName(target))
		return nil
	})
}

// mainPart returns the name of the part that lists the sheets.
func (w *workbook) mainPart() (string, error) {
	main := "xl/workbook.xml"
	err := w.scanRelations("", func(kind, _, target string) {
		if kind == "officeDocument" && w.parts[target] != nil {
			main = target
		}
	})
	return main, err
}

// open reads everything but the cells.
func (w *workbook) open(main string) error {
	targets := map[string]*zip.File{}
	var shared *zip.File
	styles := w.parts["xl/styles.xml"]
	err := w.scanRelations(main, func(kind, id, target string) {
		switch kind {
		case "worksheet":
			targets[id] = w.parts[target]
		case "sharedStrings":
			shared = w.parts[target]
		case "styles":
			styles = cmp.Or(w.parts[target], styles)
		}
	})
	if err != nil {
		return err
	}
	if err := w.listSheets(w.parts[main], targets); err != nil {
		return err
	}
	if err := w.listFormats(styles); err != nil {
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

func (w *workbook) scanOutline(part *zip.File, room int, visit func(xml.StartElement) error) error {
	const attributesPerElement = 4
	return w.scan(part, func(_ *xmlStream, element xml.StartElement) error {
		room -= 1 + len(element.Attr)/attributesPerElement
		if room < 0 {
			return tooElaborate()
		}
		return visit(element)
	})
}

func (w *workbook) listSheets(main *zip.File, targets map[string]*zip.File) error {
	err := w.scanOutline(main, mostWorkbookElements, func(element xml.StartElement) error {
		switch element.Name.Local {
		case "workbookPr":
			w.date1904 = w.date1904 || isSet(element, "date1904")
		case "calcPr":
			w.stale = isSet(element, "fullCalcOnLoad")
		case "sheet":
			if len(w.sheets) == maxSheets {
				return tooElaborate()
			}
			part, state := targets[attribute(element, "id")], attribute(element, "state")
			w.sheets = append(w.sheets, sheetEntry{name: unescape(attribute(element, "name")), hidden: state != "" && state != "visible",
				part: part})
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
func (w *workbook) listFormats(styles *zip.File) error {
	var section string
	var used []int
	custom := map[int]format{}
	err := w.scanOutline(styles, mostStyleElements, func(element xml.StartElement) error {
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
