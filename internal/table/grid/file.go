package grid

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"context"
	"io"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/text/encoding/unicode"

	"progeny/api"
	"progeny/internal/problem"
)

const (
	zipMagic  = "PK\x03\x04"
	gzipMagic = "\x1f\x8b"
)

// foreignFormats are files that people take for tables, by how they begin.
var foreignFormats = []struct{ magic, name string }{
	{"\xd0\xcf\x11\xe0", "an old Excel file (.xls), or a workbook with a password"},
	{"%PDF-", "a PDF"},
	{"PAR1\x15", "a Parquet file"},
	{"ARROW1\x00", "an Arrow or Feather file"},
	{"X\n\x00\x00", "an R data file"},
	{"RDX", "an R data file"},
	{"$FL2", "an SPSS file"},
	{"<stata_dta>", "a Stata file"},
	{"\x89PNG", "an image"},
	{"\xff\xd8\xff", "an image"},
	{gzipMagic, "compressed twice"},
	{zipMagic, "compressed twice"},
	{"<?xml", "XML"},
	{"<!DOCTYPE", "a web page"},
	{"<!doctype", "a web page"},
	{"<html", "a web page"},
	{"<table", "a web page"},
}

// ReadFile reads a file of any known format. A workbook gives a grid for each
// sheet that could be meant; maxBytes bounds what it, or a gzip file, unpacks to.
func ReadFile(ctx context.Context, content []byte, options api.ReadOptions, maxBytes int64) ([]*Grid, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if bytes.HasPrefix(content, []byte(gzipMagic)) {
		var err error
		content, err = gunzip(ctx, content, maxBytes)
		if err != nil {
			return nil, err
		}
	}
	if bytes.HasPrefix(content, []byte(zipMagic)) {
		return readZip(ctx, content, options, maxBytes)
	}
	return readPlain(ctx, content, options.Encoding)
}

// readPlain reads a file that is not packed.
func readPlain(ctx context.Context, content []byte, encodingName string) ([]*Grid, error) {
	for _, format := range foreignFormats {
		if bytes.HasPrefix(content, []byte(format.magic)) {
			return nil, unreadable("The file is %s, which cannot be read. Save the table as CSV or as a plain .xlsx workbook.", format.name)
		}
	}
	legacy, err := namedEncoding(encodingName)
	if err != nil {
		return nil, err
	}
	text, odd := toUTF8(ctx, content, legacy)
	g, err := readText(ctx, text)
	if err != nil {
		return nil, err
	}
	if odd {
		g.Warnings = append(g.Warnings, api.Warning{Code: WarnEncodingGuessed,
			Message: "The file is not Unicode and was read as Windows-1252, but its letters look wrong. Save it as UTF-8, or set encoding, for example to windows-1251 or shift_jis."})
	}
	if legacy != nil && utf8.Valid(content) && bytes.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf }) &&
		legacy != unicode.UTF8 {
		g.Warnings = append(g.Warnings, problem.Ignored("encoding", "the file is UTF-8"))
	}
	return []*Grid{g}, nil
}

// readText reads JSON, JSON Lines or separated values.
func readText(ctx context.Context, text []byte) (*Grid, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if bytes.IndexByte(text, 0) >= 0 {
		return nil, unreadable("The file holds zero bytes (NUL), so it is not text, and it is not a workbook. Send CSV, TSV, JSON or .xlsx.")
	}
	if !opensJSON(text) {
		// Nothing writes to a request's bytes, and a copy would double the memory.
		return readSeparated(ctx, unsafe.String(unsafe.SliceData(text), len(text)))
	}
	text, lines, err := checkJSON(ctx, text)
	if err != nil {
		return nil, err
	}
	if lines {
		return readJSONLines(ctx, text)
	}
	return ReadJSON(ctx, text)
}

func gunzip(ctx context.Context, content []byte, maxBytes int64) ([]byte, error) {
	reader, err := gzip.NewReader(bytes.NewReader(content))
	if err == nil {
		content, err = readAll(ctx, io.LimitReader(reader, maxBytes+1))
	}
	if err != nil {
		return nil, cmp.Or(ctx.Err(), unreadable("The gzip file is damaged or cut short. Compress it and send it again."))
	}
	if int64(len(content)) > maxBytes {
		return nil, unpacksTooLarge(maxBytes)
	}
	return content, nil
}

func unpacksTooLarge(maxBytes int64) error {
	return problem.New(api.CodeTooLarge,
		"The file unpacks to more than %d bytes, which is the limit. Send only the rows and columns that the model reads, as CSV.",
		maxBytes)
}

// readAll is io.ReadAll within the deadline.
func readAll(ctx context.Context, reader io.Reader) ([]byte, error) {
	return io.ReadAll(stoppable{ctx, reader})
}

type stoppable struct {
	ctx    context.Context
	reader io.Reader
}

func (s stoppable) Read(buffer []byte) (int, error) {
	const longestRead = 1 << 18
	if err := s.ctx.Err(); err != nil {
		return 0, err
	}
	return s.reader.Read(buffer[:min(len(buffer), longestRead)])
}
