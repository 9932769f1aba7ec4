package chains

import "progeny/api"

var formAdvice = api.Form{
	Subject: "outbreaks",
	Usual:   []string{"unlinked_cases", "min_size", "introductions"},
}
