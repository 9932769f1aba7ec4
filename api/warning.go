package api

// Warning says what is wrong with an answer and what would help.
type Warning struct {
	Code    string `json:"code"`
	Message string `json:"message"`
	Rows    []int  `json:"rows,omitempty" help:"The first few data rows concerned, counted from 1."`
}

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
