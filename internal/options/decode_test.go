package options_test

import (
	"errors"
	"net/url"
	"reflect"
	"strings"
	"testing"

	"progeny/api"
	"progeny/internal/options"
	"progeny/internal/problem"
)

type Shared struct {
	Level float64 `json:"level,omitempty" default:"0.95" validate:"gt=0,lt=1"`
}

type interval struct {
	Mean float64 `json:"mean"`
	SD   float64 `json:"sd,omitempty" validate:"gte=0"`
}

type request struct {
	Shared
	Window   *int               `json:"window,omitempty" validate:"omitempty,gte=1,limit=100"`
	Seed     int64              `json:"seed,omitempty"`
	Method   string             `json:"method,omitempty" default:"mle" validate:"oneof=mle bayes"`
	Plots    bool               `json:"plots,omitempty"`
	A        []float64          `json:"a,omitempty" validate:"dive,gte=0"`
	By       []string           `json:"by,omitempty"`
	Polygon  [][]float64        `json:"polygon,omitempty"`
	Starts   []api.Time         `json:"starts,omitempty"`
	Counts   map[string]float64 `json:"counts,omitempty"`
	Interval *interval          `json:"interval,omitempty"`
}

func decode(body, query string) (request, error) {
	parsed, _ := url.ParseQuery(query)
	var read request
	value, err := options.JSON([]byte(body)).WithQuery(parsed)
	if err == nil {
		err = value.Decode("", &read)
	}
	return read, err
}

func TestEverySpellingReadsTheSame(t *testing.T) {
	want := request{
		Shared: Shared{0.95}, Window: new(7), Seed: 100000, Method: "mle", Plots: true, A: []float64{0.5}, By: []string{"x"},
		Polygon: [][]float64{{1, 2}, {3}}, Starts: []api.Time{{Number: 3}, {Date: "2024-03-01"}},
		Counts: map[string]float64{"adult": 2}, Interval: &interval{Mean: 0},
	}
	for name, sent := range map[string][2]string{
		"plain": {`{"window":7,"seed":100000,"plots":true,"a":[0.5],"by":["x"],"polygon":[[1,2],[3]],"starts":[3,"2024-03-01"],
			"counts":{"adult":2},"interval":{"mean":0},"method":null}`},
		"R": {`{"window":[7.0],"seed":1e+05,"plots":["TRUE"],"a":0.5,"by":"x","polygon":[[1,2],3],"starts":[["3"],["2024-03-01"]],
			"counts":[{"adult":[2]}],"interval":{"mean":[0],"sd":["NA"]},"level":{ },"method":[]}`},
		"query": {"", "window=7&seed=1e+05&plots=yes&a=0.5&by=x&polygon=[[1,2],[3]]&starts=3,2024-03-01&counts.adult=2&interval.mean=0&level="},
		"both":  {`{"interval":{"sd":0},"window":{},"seed":"100000","plots":1,"a":[0.5],"by":"x","polygon":[[1,2],[3]]}`, `interval.mean=0&window=7&starts=3&starts=2024-03-01&counts={"adult":2}`},
	} {
		if got, err := decode(sent[0], sent[1]); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v, %v", name, got, err)
		}
	}
}

func TestCommasSplitOnlyInTheQuery(t *testing.T) {
	inBody, _ := decode(`{"by":"town, county"}`, "")
	inQuery, _ := decode("", "by=town,county")
	if len(inBody.By) != 1 || len(inQuery.By) != 2 {
		t.Fatalf("got %q and %q", inBody.By, inQuery.By)
	}
}

func TestFaultsNameThePlaceAndTheMend(t *testing.T) {
	for _, c := range []struct{ body, query, pointer, words string }{
		{`{"windw":3}`, "", "/windw", `Did you mean "window"?`},
		{`{"interval":{"mean":1,"sigma":1}}`, "", "/interval/sigma", "mean, sd"},
		{`{"interval":{"sd":1}}`, "", "/interval/mean", "required"},
		{`{"interval":3}`, "", "/interval", "an object with the fields"},
		{`{"a":[1,null]}`, "", "/a/1", "never read as zero"},
		{`{"a":[1,-2]}`, "", "/a/1", "at least 0; it is -2"},
		{`{"a":["Infinity"]}`, "", "/a/0", "finite"},
		{`{"a":[1e999]}`, "", "/a/0", "finite"},
		{`{"counts":{"a/b":null}}`, "", "/counts/a~1b", "missing"},
		{`{"counts":[2]}`, "", "/counts", "named list"},
		{`{"window":2.5}`, "", "/window", "whole number"},
		{`{"window":0}`, "", "/window", "at least 1"},
		{`{"window":[1,2]}`, "", "/window", "a list"},
		{`{"window":1,"window":2}`, "", "/window", "twice"},
		{`{"window":1}`, "window=2", "/window", "both as name=value"},
		{`{"seed":9007199254740993}`, "", "/seed", "2^53"},
		{`{"level":95}`, "", "/level", "below 1"},
		{`{"method":"baye"}`, "", "/method", `Did you mean "bayes"?`},
		{`{"plots":"maybe"}`, "", "/plots", "true or false"},
		{"", "level=0,9", "/level", "decimal point"},
	} {
		_, err := decode(c.body, c.query)
		refusal, ok := errors.AsType[*problem.Error](err)
		if !ok || refusal.Code != api.CodeInvalid || refusal.Faults[0].Pointer != c.pointer || !strings.Contains(refusal.Detail, c.words) {
			t.Errorf("%s %s: got %+v", c.body, c.query, refusal)
		}
	}
}

func TestLimits(t *testing.T) {
	_, err := decode(`{"window":101}`, "")
	if refusal, ok := errors.AsType[*problem.Error](err); !ok || refusal.Code != api.CodeTooMuchWork {
		t.Errorf("got %v", err)
	}
	_, err = decode(`{"a":[`+strings.Repeat("null,", 100)+`1]}`, "")
	if refusal, ok := errors.AsType[*problem.Error](err); !ok || len(refusal.Faults) != problem.MaxFaults {
		t.Errorf("got %v", err)
	}
}
