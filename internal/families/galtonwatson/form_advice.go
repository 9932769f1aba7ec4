package galtonwatson

import "progeny/api"

var formAdvice = api.Form{
	Usual: []string{
		"population", "threshold", "horizon", "scenarios.releases", "scenarios.harvest", "scenarios.changes", "scenarios.catastrophes",
	},
	Choices: map[string]string{
		"population": "types", "counted": "types", "newborn": "types", "type": "types", "from": "types", "to": "types",
		"offspring_columns": "columns", "offspring_columns.*": "types",
	},
}
