package handlers

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"context"
	"errors"

	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/problem"
	"progeny/internal/server/admission"
)

const (
	// parsingFactor is the memory that a body takes once parsed, over its size.
	parsingFactor  = 10
	secondsPerByte = 4e-8
)

var (
	gzipMagic = []byte{0x1f, 0x8b}
	zipMagic  = []byte("PK\x03\x04")
)

// parsingSeconds estimates the time to read content that is not packed.
func parsingSeconds(content []byte) float64 { return float64(len(content)) * secondsPerByte }

// unpack returns bytes ready to parse. It takes the lane and the memory that their unpacked size calls for.
func (s *Service) unpack(ctx context.Context, content []byte, hold *admission.Hold) ([]byte, error) {
	for layer := 1; bytes.HasPrefix(content, gzipMagic); layer++ {
		if layer > 2 { // a client may compress a file that already is
			return nil, problem.New(api.CodeUnreadable, "The file is compressed more than twice. Compress it once, or send it plain.")
		}
		var err error
		content, err = s.gunzip(ctx, content, hold)
		if err != nil {
			return nil, err
		}
	}
	size := int64(len(content))
	if bytes.HasPrefix(content, zipMagic) {
		size = workbookSize(content, s.config.MaxBody)
	}
	if err := family.Admit(ctx, family.Cost{Seconds: float64(size) * secondsPerByte}); err != nil {
		return nil, err
	}
	return content, hold.Add(size * (parsingFactor - 1))
}

func (s *Service) gunzip(ctx context.Context, content []byte, hold *admission.Hold) ([]byte, error) {
	reader, err := gzip.NewReader(bytes.NewReader(content))
	if err == nil {
		content, err = s.readAll(ctx, reader, -1, hold)
		if _, failed := errors.AsType[sourceError](err); !failed {
			return content, err
		}
	}
	return nil, problem.New(api.CodeUnreadable, "The gzip data are damaged or cut short. Compress the file again, or send it plain.")
}

// workbookSize is the size of a workbook's parts, up to most. archive/zip fails a part that outgrows its stated size.
func workbookSize(content []byte, most int64) int64 {
	const usualPacking = 12
	if int64(len(content))*usualPacking >= most {
		return most // the list of parts alone could be long
	}
	archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err != nil {
		return int64(len(content)) // the table's reader refuses it
	}
	size := 0.0
	for _, part := range archive.File {
		size += float64(part.UncompressedSize64)
	}
	return int64(min(size, float64(most)))
}
