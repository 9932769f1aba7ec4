package handlers

import (
	"bytes"
	"context"
	"errors"
	"io"
	"mime/multipart"

	"progeny/api"
	"progeny/internal/jobs/estimate"
	"progeny/internal/options"
	"progeny/internal/problem"
)

// decodeForm reads a data part and an options part. Any other field is an option, as in the query.
func (s *Service) decodeForm(
	ctx context.Context, form *multipart.Reader, sent *upload, optionNames []string,
) (request options.Value, source estimate.Source, err error) {
	parts, err := formParts(form)
	if err != nil {
		return request, nil, err
	}
	if text := parts["options"]; len(bytes.TrimSpace(text)) > 0 {
		request, err = jsonObject(ctx, text, "The options part")
		if err != nil {
			return request, nil, err
		}
	}
	for name, content := range parts {
		if name != "data" && name != "options" {
			sent.query.Add(name, string(content))
		}
	}
	content, hasData := parts["data"]
	if !hasData {
		request, source = estimate.SplitData(request)
		return request, source, nil
	}
	if bytes.HasPrefix(content, gzipMagic) || bytes.HasPrefix(content, zipMagic) {
		content, err = s.unpack(ctx, content, sent.hold)
		if err != nil {
			return request, nil, err
		}
	}
	inFile, source, err := s.decodeContent(ctx, content, optionNames)
	if err == nil && len(inFile.Names()) > 0 {
		// The file is a saved request, whose options count with the others.
		request = request.Joined(inFile)
	}
	return request, source, err
}

func formParts(form *multipart.Reader) (map[string][]byte, error) {
	const mostParts = 100
	parts := map[string][]byte{}
	for len(parts) < mostParts {
		part, err := form.NextPart()
		if errors.Is(err, io.EOF) && len(parts) > 0 && errors.Unwrap(err) == nil {
			return parts, nil
		}
		var content []byte
		if err == nil {
			content, err = io.ReadAll(part)
		}
		if err != nil {
			return nil, problem.New(api.CodeUnreadable, "The multipart body is damaged or cut short. Send a data part with the file, and an options part with JSON.")
		}
		name := part.FormName()
		if name != "options" && part.FileName() != "" {
			name = "data" // the one file is the data, whatever its part is called
		}
		if _, repeated := parts[name]; repeated {
			return nil, problem.New(api.CodeInvalid,
				"The form has two parts for %s. Send one; to fit several tables, join them and use by.", problem.Quote(name))
		}
		parts[name] = content
	}
	return nil, problem.New(api.CodeTooMuchWork,
		"The form has %d parts or more. Put the options in one JSON part named options.", mostParts)
}
