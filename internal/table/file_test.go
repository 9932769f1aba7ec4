package table_test

import (
	"bytes"
	"compress/gzip"
	"strings"
	"testing"

	"progeny/api"
)

func TestFilesAsPeopleSaveThem(t *testing.T) {
	const want = "time=1,2,3 cases=5,NaN,7"
	examples := map[string]example{}
	for name, text := range map[string]string{
		"plain":           "time,cases\n1,5\n2,\n3,7\n",
		"CR":              "time,cases\r1,5\r2,NA\r3,7",
		"CRCRLF":          "time,cases\r\r\n1,5\r\r\n2,<NA>\r\r\n3,7\r\r\n\x1a",
		"BOM and quotes":  "\ufeff\"time\",\"cases\"\n\"1\", \"5\" \n2,#N/A\n3,=\"7\"\n",
		"pipes":           "| time | cases |\n|---|---|\n| 1 | 5 |\n| 2 | |\n| 3 | 7 |\n",
		"declared":        "sep=;\r\ntime;cases\r\n1;5\r\n2;\r\n3;7",
		"titles":          "Flu, Paris, 2024\nWeekly, by onset\n\ntime;cases\n1;5\n2;\n3;7\n",
		"wide title":      "Flu, Paris, 2024\n\ntime,cases\n1,5\n2,\n3,7\n",
		"metadata":        "Source,Ministry\nExported,2024-03-01\nYear,2024\ntime,cases\n1,5\n2,\n3,7\n",
		"padded title":    "Flu,,,\n,,,\ntime,cases,,\n1,5,,\n,,,\n2,,,\n3,7,,\n,,,\n",
		"offset":          ",,\n,,time,cases\n,,1,5\n,,2,\n,,3,7\n",
		"comments":        "# made by x, y\n#units: none\ntime,cases\n1,5\n# a gap\n2,\n3,7\n",
		"numpy":           "# time,cases\n1.0e+00,5.0e+00\n2.0e+00,nan\n3.0e+00,7.0e+00\n",
		"header again":    "time,cases\n1,5\n2,\ntime,cases\n3,7\n",
		"short rows":      "time,cases,note\n1,5\n2\n3,7,ok\n",
		"trailing commas": "time,cases\n1,5,\n2,,\n3,7,\n",
		"write.table":     "\"time\" \"cases\"\n\"1\" 1 5\n\"2\" 2 NA\n\"3\" 3 7\n",
		"aligned":         "  time   cases\n     1       5\n     2      NA\n     3       7\n",
		"pandas twice":    ",Unnamed: 0,time,cases\n0,0,1,5.0\n1,1,2,\n2,2,3,7.0\n",
		"names":           " TIME\u00a0,_Cases_\n1,\u00a05\n2, \n3,7\u200b\n",
		"notes":           "time,cases,note\n1,5,\"a, b\nc\"\n2,,5\" nail\n3,7,\"Big\" one\n",
		"R's escapes":     "time,cases,note\n1,5,\"a \\\"b\\\" c\"\n2,,\"a \\\"b\\\"\"\n3,7,\"C:\\\"\n",
		"UTF-16, no mark": strings.Join(strings.Split("time\tcases\n1\t5\n2\t\n3\t7\n", ""), "\x00") + "\x00",
		"lines in quotes": "\"time,cases\"\n\"1,5\"\n\"2,\"\n\"3,7\"\n",
		"code block":      "```csv\ntime,cases\n1,5\n2,\n3,7\n```\n",
		"wide letters":    "ｔｉｍｅ,cases\n1,5\n2,\n3,7\n",
		"gzip":            gzipped("time,cases\n1,5\n2,\n3,7\n"),
	} {
		examples[name] = file(text, want)
	}
	check(t, examples)
}

func TestLegacyEncodings(t *testing.T) {
	const moscow = "site,cases\n\xcc\xee\xf1\xea\xe2\xe0,5\n"
	in := func(text, name, want string) example {
		return example{request{file: text, options: api.ReadOptions{Encoding: name}}, want}
	}
	check(t, map[string]example{
		"Western":  file("site,cases\nS\xe3o Jo\xe3o \x96 cr\xe9\xe9,5\n", "cases=5 site=São João – créé"),
		"not":      file(moscow, "cases=5 site=Ìîñêâà !encoding_guessed"),
		"named":    in(moscow, "CP1251", "cases=5 site=Москва"),
		"needless": in("site,cases\nМосква,5\n", "cp1251", "cases=5 site=Москва !option_ignored"),
		"unknown":  in(moscow, "russian", "invalid: encoding…"),
	})
}

func gzipped(text string) string {
	var packed bytes.Buffer
	writer := gzip.NewWriter(&packed)
	_, _ = writer.Write([]byte(text))
	writer.Close()
	return packed.String()
}

func TestRowsThatAreNotData(t *testing.T) {
	const want = "time=1,2 cases=5,7 !rows_skipped"
	check(t, map[string]example{
		"total":            file("time,cases\n1,5\n2,7\nTotal,12\n", want),
		"total above":      file("time,cases\nTOTAL:,12\n1,5\n2,7\n", want),
		"total, row names": file(",time,cases\n0,1,5\n1,2,7\n2,Total,12\n", want),
		"footnotes":        file("time,cases\n1,5\n2,7\n\nSource: us, them\nProvisional\n", want),
		"total of labels":  file("site,cases\na,5\nb,7\nTotal,12\n", "cases=5,7 site=a,b !rows_skipped"),
		"totals among":     file("site,cases\na,5\nTotal,5\nb,7\nTotal,7\n", "cases=5,5,7,7 site=a,Total,b,Total !total_rows"),
		"text among":       file("time,cases\n1,5\nlater\n2,7\n", `invalid: row 2, line 3, column "time"…`),
		"bad first row":    file("cases\nfew\n5\n7\n", `invalid: row 1, line 2, column "cases"…`),
		"units":            file("time,cases\n(days),(n)\n1,5\n2,7\n", want),
		"HXL tags":         file("site,cases\n#adm1,#affected+new\na,5\n", "cases=5 site=a"),
		"unlabelled total": file("time,cases\n1,5\n2,7\n,12\n", `invalid: row 3…missing…`),
	})
}

func TestSingleColumnsAndNoHeader(t *testing.T) {
	check(t, map[string]example{
		"named":          file("cases\n5\n7\n", "cases=5,7"),
		"blank is a gap": file("cases\n\n5\n\n\"\"\n7\n\n", "cases=NaN,5,NaN,NaN,7 !blank_lines"),
		"titled":         file("Flu in Paris\n\ncases\n5\n7\n", "cases=5,7"),
		"two words":      file("New cases\n950\n1 200\n", "cases=950,1200 !column_guessed"),
		"commas":         file("cases\n950\n1,200\n1,234,567\n", "cases=950,1200,1234567"),
		"decimal commas": file("cases\n5,0\n7,0\n", "cases=5,7"),
		"bare":           file("5\nNA\n7\n", "cases=5,NaN,7 !no_header"),
		"bare and bad":   file("5\nfew\n7\n8\n", `invalid: row 2…`),
		"one line":       file("5,6,7,8", "cases=5,6,7,8 !no_header"),
		"pandas series":  file(",0\n2024-03-01,5\n2024-03-02,7\n", "time=2024-03-01,2024-03-02 cases=5,7 !column_guessed"),
		"dates, counts":  file("2024-03-01,5\n2024-03-02,7\n", "time=2024-03-01,2024-03-02 cases=5,7 !no_header !column_guessed !column_guessed"),
		"a name short":   file("time\tcases\n1\t4\t5\n2\t5\t7\n", "time=4,5 cases=5,7 !column_guessed"),
		"two numbers":    file("1,5\n2,7\n", `invalid: …"column 1", "column 2"…`),
	})
}

func TestFilesThatAreRefused(t *testing.T) {
	check(t, map[string]example{
		"empty":           file(" \n\n", "unreadable: …empty…"),
		"header alone":    file("time,cases\n", "invalid: …no rows…"),
		"binary":          file("\x01\x02\x00\x00\x03\xff", "unreadable: …"),
		"xls":             file("\xd0\xcf\x11\xe0\xa1\xb1", "unreadable: …xls…"),
		"open quote":      file("time,cases,note\n1,5,\"a\n2,6,\n3,7,\"b\"\n", "unreadable: line 2…quote…"),
		"slipped":         file("time,cases\n1,950\n2,1,200\n3,7\n", "invalid: row 2, line 3…more cells…"),
		"slipped, padded": file("time,cases,note\n1,950,\n2,1,200,\n3,7,\n", "invalid: row 2, line 3…more cells…"),
		"all slipped":     file("date,cases\n2024-03-01,1,200\n2024-03-02,1,300\n", "invalid: row 1, line 2…more cells…"),
		"all slipped too": file("time,cases\n1,1,200\n2,1,300\n", "invalid: row 1, line 2…more cells…"),
		"curl -d":         file("time,cases1,52,7", "unreadable: …--data-binary…"),
		"cut gzip":        file(gzipped("cases\n1\n")[:15], "unreadable: …gzip…"),
	})
}
