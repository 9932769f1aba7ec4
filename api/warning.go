package api

// Warning says what is wrong with an answer and what would help.
type Warning struct {
	Code     string   `json:"code"`
	Message  string   `json:"message"`
	Rows     []int    `json:"rows,omitempty" help:"The first few data rows concerned, counted from 1."`
	Severity Severity `json:"severity" help:"A note says how something was read or done. After a caution the intervals may be too narrow, or the estimate weak. After a serious warning the main number may be plain wrong." validate:"oneof=note caution serious"`
}

// Severity says how far a warning bears on the answer.
type Severity string

// The severities, from the least.
const (
	// Note says how something was read or done.
	Note Severity = "note"
	// Caution says that the intervals may be too narrow, or the estimate weak.
	Caution Severity = "caution"
	// Serious says that the main number may be plain wrong.
	Serious Severity = "serious"
)

// The warning codes that families share. Each family may add its own.
const (
	WarnBoundary         = "boundary"
	WarnNotIdentifiable  = "not_identifiable"
	WarnWeaklyIdentified = "weakly_identified"
	WarnNotConverged     = "not_converged"
	WarnOverdispersed    = "overdispersed"
	WarnPriorDominated   = "prior_dominated"
	WarnRowsSkipped      = "rows_skipped"
	WarnColumnGuessed    = "column_guessed"
	WarnColumnIgnored    = "column_ignored"
	WarnSmallSample      = "small_sample"
	WarnImpossibleData   = "impossible_data"
	WarnFewDraws         = "few_draws"
	WarnOptionIgnored    = "option_ignored"
)
