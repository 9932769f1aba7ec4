package inspect

import (
	"errors"
	"slices"
	"testing"

	"progeny/api"
	"progeny/internal/families"
	"progeny/internal/problem"
	"progeny/internal/table"
)

func TestCaseTablesAreNotSentToCensusFamilies(t *testing.T) {
	const (
		bySex    = "\n2024-03-01,F,3\n2024-03-01,M,4\n2024-03-02,F,5\n2024-03-02,M,2\n2024-03-03,F,6\n2024-03-03,M,7\n"
		triangle = "\n2024-03-01,2024-03-02,3\n2024-03-02,2024-03-01,4\n2024-03-03,2024-03-05,5\n2024-03-04,2024-03-06,2\n"
		uneven   = "\n2024-03-01,3\n2024-03-02,4\n2024-03-05,5\n2024-03-11,2\n"
	)
	for text, want := range map[string]bool{
		"date_onset,sex,n" + bySex: false, "reference_date,report_date,count" + triangle: false, "date_onset,n" + uneven: false,
		"date,abundance" + uneven: true,
	} {
		rows, err := table.ReadFile(t.Context(), []byte(text), api.ReadOptions{}, 1<<20)
		if err != nil {
			t.Fatal(err)
		}
		err = Suggest(t.Context(), problem.Option("/data", "Refused."), "epidemic", families.All(), rows, nil)
		refusal, ok := errors.AsType[*problem.Error](err)
		if !ok || (refusal.Suggestion != nil && slices.Contains(censusFamilies, refusal.Suggestion.Family)) != want {
			t.Errorf("%s: %v", text, err)
		}
	}
}
