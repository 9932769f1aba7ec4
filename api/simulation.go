package api

// SimulateResult is the answer of POST /v1/simulate.
type SimulateResult struct {
	Family   string            `json:"family"`
	Summary  string            `json:"summary" help:"What was drawn, in plain words."`
	Data     *Table            `json:"data,omitempty" help:"A replicate column, then the columns that the family's estimate route reads."`
	Tables   map[string]*Table `json:"tables"`
	Plots    []Plot            `json:"plots,omitempty"`
	Warnings []Warning         `json:"warnings"`
	Meta     Meta              `json:"meta"`
}

// StudyResult is the answer of POST /v1/study.
type StudyResult struct {
	Family   string            `json:"family"`
	Summary  string            `json:"summary" help:"The main finding, in plain words."`
	Tables   map[string]*Table `json:"tables"`
	Plots    []Plot            `json:"plots,omitempty"`
	Warnings []Warning         `json:"warnings"`
	Meta     Meta              `json:"meta"`
}

// Progress is the data of a progress event in a text/event-stream answer.
type Progress struct {
	Done  int64  `json:"done"`
	Total int64  `json:"total"`
	Stage string `json:"stage"`
}
