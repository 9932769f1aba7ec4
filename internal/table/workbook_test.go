package table_test

import (
	"archive/zip"
	"bytes"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"progeny/api"
)

// workbook returns what excelize writes after edit, starting from a sheet of these rows.
func workbook(rows [][]any, edit func(*excelize.File)) string {
	book := excelize.NewFile()
	addSheet(book, "Sheet1", rows)
	if edit != nil {
		edit(book)
	}
	content, err := book.WriteToBuffer()
	if err != nil {
		panic(err)
	}
	return content.String()
}

func addSheet(book *excelize.File, name string, rows [][]any) {
	_, _ = book.NewSheet(name)
	for i, row := range rows {
		start, _ := excelize.CoordinatesToCellName(1, i+1)
		_ = book.SetSheetRow(name, start, &row)
	}
}

func formatted(cells, code string) func(*excelize.File) {
	return func(book *excelize.File) {
		style, _ := book.NewStyle(&excelize.Style{CustomNumFmt: &code})
		from, to, _ := strings.Cut(cells, ":")
		_ = book.SetCellStyle("Sheet1", from, to, style)
	}
}

func zipped(parts map[string]string) string {
	var packed bytes.Buffer
	writer := zip.NewWriter(&packed)
	for name, content := range parts {
		part, _ := writer.Create(name)
		_, _ = part.Write([]byte(content))
	}
	writer.Close()
	return packed.String()
}

// rawWorkbook is the least that makes a workbook, around this XML.
func rawWorkbook(rows, shared string) string {
	return zipped(workbookParts("xl/", "workbook.xml", "", rows, shared))
}

func workbookParts(folder, main, settings, rows, shared string) map[string]string {
	const relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	return map[string]string{
		"_rels/.rels": `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"><Relationship Id="a" Type="` +
			relations + `/officeDocument" Target="` + folder + main + `"/></Relationships>`,
		folder + main: `<workbook xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main" xmlns:r="` + relations +
			`"><sheets><sheet name="S" sheetId="1" r:id="a"/></sheets>` + settings + `</workbook>`,
		folder + "_rels/" + main + ".rels": `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"><Relationship Id="a" Type="` +
			relations + `/worksheet" Target="/xl/s.xml"/><Relationship Id="b" Type="` + relations + `/sharedStrings" Target="t.xml"/></Relationships>`,
		"xl/s.xml":       "<worksheet><sheetData>" + rows + "</sheetData></worksheet>",
		folder + "t.xml": "<sst>" + shared + "</sst>",
	}
}

const casesHeader = `<row><c t="inlineStr"><is><t>cases</t></is></c></row>`

func TestWorkbookCells(t *testing.T) {
	const want = "time=2024-03-01,2024-03-02 cases=5,7"
	day := func(d int) time.Time { return time.Date(2024, 3, d, 0, 0, 0, 0, time.UTC) }
	serials := func(first int) [][]any { return [][]any{{"time", "cases"}, {first, 5}, {first + 1, 7}} }
	check(t, map[string]example{
		"dates":     file(workbook([][]any{{"Flu"}, {}, {nil, "Date", "Cases"}, {nil, day(1), 5}, {}, {nil, day(2), "7"}}, nil), want),
		"own style": file(workbook(serials(45352), formatted("A2:A3", `[$-40C]d\ mmm;@`)), want),
		"1904": file(workbook(serials(45352-1462), func(book *excelize.File) {
			formatted("A2:A3", "dd/mm/yyyy")(book)
			_ = book.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: new(true)})
		}), want),
		"1854":            file(workbook(serials(-16557), formatted("A2:A3", "yyyy-mm-dd")), "time=1854-08-31,1854-09-01 cases=5,7"),
		"not a date":      file(workbook(serials(3), formatted("A2:A3", `0 "days";[Red]General`)), "time=3,4 cases=5,7"),
		"as stored":       file(workbook([][]any{{"cases", "rate", "died"}, {1200, 1.125, true}}, formatted("A2:B2", "#,##0")), "cases=1200 rate=1.125 died=1"),
		"text number":     file(workbook([][]any{{"cases"}, {"2.000"}}, nil), "invalid: decimal…"),
		"CSV in column A": file(workbook([][]any{{"time,cases"}, {"1,5"}, {}, {"2,x"}}, nil), `invalid: row 2, line 4, column "cases"…`),
		"gap":             file(workbook([][]any{{"cases"}, {5}, {}, {7}}, nil), "cases=5,NaN,7 !blank_lines"),
		"merged": file(workbook([][]any{{"site", "cases"}, {"a", 5}, {nil, 7}},
			func(book *excelize.File) { _ = book.MergeCell("Sheet1", "A2", "A3") }),
			"cases=5,7 site=a,NaN !merged_cells"),
		"formulas": file(rawWorkbook(casesHeader+`<row><c><f>2+3</f><v>5</v></c></row><row><c t="e"><f>NA()</f><v>#N/A</v></c></row>`,
			""), "cases=5,NaN"),
		"rich text": file(rawWorkbook(`<row><c t="s"><v>1</v></c></row><row><c><v>5</v></c></row>`,
			`<si/><si><r><t>ca</t></r><r><t>ses</t></r><rPh><t>x</t></rPh></si>`), "cases=5"),
		"uncomputed": file(rawWorkbook(casesHeader+`<row><c><v>5</v></c></row><row r="4"><c><f>2+3</f><v/></c></row>`, ""), "invalid: row 3, line 4…no stored value…"),
		"zipped CSV": file(zipped(map[string]string{"a.csv": "cases\n5\n", "__MACOSX/._a.csv": "x"}), "cases=5"),

		"cut short":  file(workbook(serials(1), nil)[:900], "unreadable: …damaged…"),
		"bad string": file(rawWorkbook(`<row><c t="s"><v>9</v></c></row>`, ""), "unreadable: …damaged…"),
		"far corner": file(rawWorkbook(`<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>`, ""), "too_much_work: …columns…"),
		"ods":        file(zipped(map[string]string{"mimetype": "x", "content.xml": ""}), "unreadable: ….ods…"),
	})
}

func TestACodebookIsNotTakenForTheData(t *testing.T) {
	book := workbook([][]any{{"date", "cases"}, {"day of onset", "new cases"}}, func(book *excelize.File) {
		addSheet(book, "Data", [][]any{{"date", "cases"}, {"2024-03-01", 4}})
	})
	check(t, map[string]example{"first": file(book, "time=2024-03-01 cases=4")})
}

func TestUnformattedSerialDatesKeepTheirWorkbooksEpoch(t *testing.T) {
	book := workbook([][]any{{"date", "cases"}, {45352 - 1462, 4}}, func(book *excelize.File) {
		_ = book.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: new(true)})
	})
	check(t, map[string]example{"1904": file(book, "time=2024-03-01 cases=4")})
}

func TestSheets(t *testing.T) {
	book := func(hide bool) string {
		return workbook([][]any{{"About this file"}, {"Cases are by onset."}}, func(book *excelize.File) {
			addSheet(book, "Old", [][]any{{"cases"}, {1}})
			addSheet(book, "New", [][]any{{"cases"}, {2}})
			addSheet(book, "Blank", nil)
			_ = book.SetSheetVisible("Old", !hide)
		})
	}
	in := func(sheet, want string) example {
		return example{request{file: book(true), options: api.ReadOptions{Sheet: sheet}}, want}
	}
	check(t, map[string]example{
		"the one that fits": file(book(true), "cases=2"),
		"two fit":           file(book(false), "cases=1 !sheet_guessed"),
		"by name":           in("old", "cases=1"),
		"by number":         in("3", "cases=2"),
		"misspelt":          in("Newe", `invalid: sheet…Did you mean "New"…`),
		"from 0":            in("0", `invalid: sheet…from 1…`),
		"empty":             in("Blank", `invalid: sheet…empty…`),
		"no workbook":       {request{file: "cases\n1\n", options: api.ReadOptions{Sheet: "a"}}, "cases=1 !option_ignored"},
	})
}

func TestWorkbooksOfOtherWriters(t *testing.T) {
	book := func(settings, cell string) string {
		return zipped(workbookParts("xl/", "workbook.xml", settings,
			casesHeader+`<row><c><v>5</v></c></row><row>`+cell+`</row><row><c><v>0</v></c></row>`, ""))
	}
	const stale, refused = `<calcPr fullCalcOnLoad="1"/>`, "invalid: row 2…no stored value…"
	const rows = `<row><c t="s"><v>0</v></c><c t="s"><v>1</v></c></row><row><c><v>5</v></c><c t="s"><v>2</v></c></row>`
	const shared = `<si><t>_x0063_ases_x000D_</t></si><si><t>site</t></si><si><t>a_x0020__xD83C__xDF31__x005F_x0041_</t></si>`
	check(t, map[string]example{
		"XlsxWriter":   file(book(stale, `<c><f>2+3</f><v>0</v></c>`), refused),
		"with a value": file(book(stale, `<c><f>2+3</f><v>5</v></c>`), "cases=5,5,0"),
		"a true zero":  file(book("", `<c><f>2-2</f><v>0</v></c>`), "cases=5,0,0"),
		"openxlsx":     file(book("", `<c t="str"><f>2+3</f></c>`), refused),
		"empty text":   file(book("", `<c t="str"><f>""</f><v></v></c>`), "cases=5,NaN,0 !blank_lines"),
		"elsewhere":    file(zipped(workbookParts("book/", "Main.xml", "", rows, shared)), "cases=5 site=a 🌱_x0041_"),
		"at the root":  file(zipped(workbookParts("", "b.xml", "", rows, shared)), "cases=5 site=a 🌱_x0041_"),
	})
}
