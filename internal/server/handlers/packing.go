package handlers

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"io"
)

var (
	gzipMagic = []byte{0x1f, 0x8b, 0x08}
	zipMagic  = []byte("PK\x03\x04")
)

// largeContent is a size that takes too long to parse for the quick lane.
const largeContent = 1 << 20

// parsingSeconds estimates the time to read a body, which decides the lane that reads it.
func parsingSeconds(body []byte) float64 {
	const secondsPerByte, usualPacking, mostSeconds = 4e-8, 30, 2
	size := float64(len(body))
	if size*secondsPerByte >= 1 || !isPacked(body) {
		return size * secondsPerByte
	}
	size *= usualPacking
	if size < largeContent {
		// Repetitive data grow a thousandfold, so a body that looks quick is measured.
		const layers = 2 // a gzipped form may hold a gzipped file
		size = max(size, unpackedSize(body, layers))
	}
	return min(size*secondsPerByte, mostSeconds)
}

// isPacked reports gzip data or a workbook anywhere in content, which may be a form.
func isPacked(content []byte) bool {
	return bytes.Contains(content, gzipMagic) || bytes.Contains(content, zipMagic)
}

// unpackedSize measures content with what is packed in it. It stops at largeContent, which is also its answer when in doubt.
func unpackedSize(content []byte, layers int) float64 {
	size := float64(len(content)) + workbookSize(content)
	start := bytes.Index(content, gzipMagic)
	if start < 0 {
		return size
	}
	// The length that gzip states is only checked at the end, so it cannot be believed.
	reader, err := gzip.NewReader(bytes.NewReader(content[start:]))
	if err != nil || layers == 0 || bytes.Count(content, gzipMagic) > 1 {
		return largeContent
	}
	inner, _ := io.ReadAll(io.LimitReader(reader, largeContent)) // the rest of a form reads as damage
	return size + unpackedSize(inner, layers-1)
}

// workbookSize is the size of a workbook's files, or 0 if content holds none. The reader holds each file to its stated size.
func workbookSize(content []byte) (size float64) {
	archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err != nil {
		return 0
	}
	for _, file := range archive.File {
		size += float64(file.UncompressedSize64)
	}
	return size
}
