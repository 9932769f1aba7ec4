package handlers

import (
	"mime"
	"net/http"
	"net/url"
	"strconv"
	"strings"

	"progeny/api"
	"progeny/internal/problem"
)

const (
	jsonType   = "application/json"
	csvType    = "text/csv"
	eventsType = "text/event-stream"
)

type format int

const (
	jsonFormat format = iota
	csvFormat
	eventsFormat
)

var formats = map[string]format{jsonType: jsonFormat, csvType: csvFormat, eventsType: eventsFormat}

// output is the form in which the caller wants the answer.
type output struct {
	format format
	// table is the table for CSV, or empty for the main one.
	table string
}

// negotiate reads Accept and the query, and returns the query's other parameters.
func negotiate(r *http.Request) (output, url.Values, error) {
	query, err := url.ParseQuery(r.URL.RawQuery)
	if err != nil {
		return output{}, nil, problem.New(api.CodeUnreadable, "The query cannot be read. Join its options with &, and percent-encode any %% or ; in their values.")
	}
	wanted := output{format: preferredFormat(r.Header.Values("Accept")), table: query.Get("table")}
	if len(query["table"]) > 1 || (wanted.table != "" && wanted.format != csvFormat) {
		return output{}, nil, problem.Option("/table", "This names the one table of a CSV answer. Send it once with the header Accept: text/csv, or use the option tables.")
	}
	query.Del("table")
	return wanted, query, nil
}

// preferredFormat picks the listed type of highest quality, the first on a tie, or else JSON.
func preferredFormat(accept []string) format {
	best, bestQuality := jsonFormat, 0.0
	for entry := range strings.SplitSeq(strings.Join(accept, ","), ",") {
		mediaType, parameters, _ := mime.ParseMediaType(entry)
		quality, err := strconv.ParseFloat(parameters["q"], 64)
		if err != nil {
			quality = 1
		}
		if listed, known := formats[mediaType]; known && quality > bestQuality {
			best, bestQuality = listed, quality
		}
	}
	return best
}
