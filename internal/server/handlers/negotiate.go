package handlers

import (
	"cmp"
	"mime"
	"net/http"
	"net/url"
	"slices"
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

// output is the form in which the caller wants the answer.
type output struct {
	format format
	// table is the table for CSV, or empty for the main one.
	table string
	// plots asks for figures, whatever the request says.
	plots bool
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

// mediaRanges lists what in Accept stands for each format, the most specific first.
// An event stream needs a reader of its own, so no wildcard chooses it.
var mediaRanges = [...][]string{
	jsonFormat:   {jsonType, "application/*", "*/*"},
	csvFormat:    {csvType, "text/*", "*/*"},
	eventsFormat: {eventsType},
}

// preference is the entry of Accept that applies to a format.
type preference struct {
	quality          float64
	vagueness, place int
}

// preferredFormat picks the format of highest quality, or else JSON. Of two that tie, it takes the one named more exactly, or first.
func preferredFormat(accept []string) format {
	entries := strings.Split(strings.Join(accept, ","), ",")
	chosen, best := jsonFormat, preference{}
	for candidate, ranges := range mediaRanges {
		p := preferenceFor(ranges, entries)
		if p.quality > 0 && cmp.Or(cmp.Compare(best.quality, p.quality), p.vagueness-best.vagueness, p.place-best.place) < 0 {
			chosen, best = format(candidate), p
		}
	}
	return chosen
}

// preferenceFor finds the most specific entry among the ranges (RFC 9110, section 12.5.1).
func preferenceFor(ranges, entries []string) preference {
	found := preference{vagueness: len(ranges)}
	for place, entry := range entries {
		mediaType, parameters, _ := mime.ParseMediaType(entry)
		quality, err := strconv.ParseFloat(parameters["q"], 64)
		if err != nil {
			quality = 1
		}
		vagueness := slices.Index(ranges, mediaType)
		if vagueness >= 0 && (vagueness < found.vagueness || (vagueness == found.vagueness && quality > found.quality)) {
			found = preference{quality, vagueness, place}
		}
	}
	return found
}
