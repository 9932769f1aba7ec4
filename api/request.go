package api

// EstimateRequest holds the fields that every estimate route takes. Each
// family's request type embeds it, and adds method, parameters and its options.
type EstimateRequest struct {
	Data    any               `json:"data,omitempty" help:"The table: rows, columns, a pandas frame, CSV text, or a bare array for a single series."`
	Columns map[string]string `json:"columns,omitempty" help:"The column to use for a role, where its name is not a usual one."`
	By      []string          `json:"by,omitempty" help:"Columns whose groups are each fitted by themselves." validate:"max=20"`
	Level   float64           `json:"level,omitempty" help:"The level of every interval." default:"0.95" validate:"gt=0,lt=1"`
	Seed    *int64            `json:"seed,omitempty" help:"The seed of all random draws." default:"1"`
	Tables  []string          `json:"tables,omitzero" help:"The tables wanted; by default, all that apply. An empty list asks for none."`
	Plots   bool              `json:"plots,omitempty" help:"Also return the family's figures, as SVG."`
	ReadOptions
	Selection
}

// Common returns r, and so gives every family's request a way to reach it.
func (r *EstimateRequest) Common() *EstimateRequest { return r }

// SimulateRequest is the body of POST /v1/simulate.
type SimulateRequest struct {
	Simulation
	Output string `json:"output,omitempty" help:"Every replicate's rows, or their summary at each time." default:"data" validate:"oneof=data summary"`
}

// StudyRequest is the body of POST /v1/study.
type StudyRequest struct {
	Simulation
	Estimate       any  `json:"estimate,omitempty" help:"The options of the family's estimate route, for each refit."`
	KeepReplicates bool `json:"keep_replicates,omitempty" help:"Also return each replicate's estimates."`
}

// Simulation holds the fields that simulate and study share.
type Simulation struct {
	Family         string  `json:"family" help:"The model family."`
	Parameters     any     `json:"parameters" help:"The model, as a fit returns it."`
	Design         any     `json:"design" help:"What is observed, and for how long."`
	Replicates     int64   `json:"replicates,omitempty" help:"How many data sets to draw." default:"1" validate:"gte=1"`
	FirstReplicate int64   `json:"first_replicate,omitempty" help:"The number of the first replicate, for splitting a job into shards." default:"1" validate:"gte=1,lte=1000000000000"`
	Seed           *int64  `json:"seed,omitempty" help:"Replicate i depends only on the seed and i." default:"1"`
	Level          float64 `json:"level,omitempty" help:"The level of every interval." default:"0.95" validate:"gt=0,lt=1"`
	Plots          bool    `json:"plots,omitempty" help:"Also return figures, as SVG."`
}
