package family

import (
	"testing"

	"progeny/api"
)

func TestTheSummaryFollowsTheGravestWarning(t *testing.T) {
	const verdict, finding = "R is 1.5, so it is growing.", "R is 1.5."
	note := api.Warning{Code: api.WarnOptionIgnored, Message: "draws had no effect."}
	caution := api.Warning{Code: api.WarnSmallSample, Message: `Only 2.5 cases are in "St. Kilda". Get more.`}
	serious := api.Warning{Code: api.WarnSmallSample, Severity: api.Serious, Message: "These are totals. Set counts."}
	for _, c := range []struct {
		warnings []api.Warning
		want     string
	}{
		{nil, verdict},
		{[]api.Warning{note}, verdict},
		{[]api.Warning{note, caution}, verdict + ` Caution: Only 2.5 cases are in "St. Kilda".`},
		{[]api.Warning{caution, caution}, verdict + ` Caution: Only 2.5 cases are in "St. Kilda". See also 1 more caution.`},
		{[]api.Warning{caution, serious}, "This answer may be wrong. These are totals. Set counts. With that in doubt: " + finding},
	} {
		report := Request{description: &Description{}}.NewReport("")
		report.Summary, report.Finding = verdict, finding
		report.conclude(c.warnings)
		if report.Summary != c.want {
			t.Errorf("got %q, want %q", report.Summary, c.want)
		}
	}
}
