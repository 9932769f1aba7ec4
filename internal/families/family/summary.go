package family

import (
	"fmt"
	"slices"
	"strings"

	"progeny/api"
)

// conclude puts the warnings of reading before the family's, and keeps the summary
// from outrunning either. After a serious warning the summary opens with it, and
// goes on with the Finding alone. After a caution it ends with the caveat.
func (r *Report) conclude(reading []api.Warning) {
	r.Warnings = r.request.description.Grade(slices.Concat(reading, r.Warnings))
	var doubts, caveats []string
	for _, warning := range r.Warnings {
		switch warning.Severity {
		case api.Serious:
			doubts = append(doubts, warning.Message)
		case api.Caution:
			caveats = append(caveats, firstSentence(warning.Message))
		}
	}
	switch {
	case len(doubts) > 0:
		r.Summary = "This answer may be wrong. " + doubts[0] + others(len(doubts)-1, "serious warning")
		if r.Finding != "" {
			r.Summary += " With that in doubt: " + r.Finding
		}
	case len(caveats) > 0:
		r.Summary = strings.TrimSpace(r.Summary + " Caution: " + caveats[0] + others(len(caveats)-1, "caution"))
	}
}

func others(count int, noun string) string {
	if count == 0 {
		return ""
	}
	return fmt.Sprintf(" See also %s.", Count(count, "more "+noun, "more "+noun+"s"))
}

// firstSentence runs to the first full stop that stands before a space, outside quotes and not in "et al.".
func firstSentence(message string) string {
	quoted := false
	for i := 0; i < len(message); i++ {
		switch {
		case quoted && message[i] == '\\':
			i++
		case message[i] == '"':
			quoted = !quoted
		case !quoted && strings.HasPrefix(message[i:], ". ") && !strings.HasSuffix(message[:i], "et al"):
			return message[:i+1]
		}
	}
	return message
}
