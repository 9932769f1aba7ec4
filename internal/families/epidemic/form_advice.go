package epidemic

import "progeny/api"

var formAdvice = api.Form{
	Subject:   "outbreaks",
	Usual:     []string{"serial_interval.mean", "serial_interval.sd", "serial_interval.unit", "counts", "method", "horizon"},
	Suggested: api.Fields{{Name: "method", Value: "smooth"}},
	Advanced:  []string{"a", "b", "history", "resamples"},
	Plain:     map[string]string{"theta": "R"},
}
