package api

// ViabilityOptions are the options of a population viability analysis. A family's request embeds them, and declares horizon itself.
type ViabilityOptions struct {
	Threshold       *float64 `json:"threshold,omitempty" help:"The quasi-extinction threshold: a population that is ever at or under it counts as lost. By default 0 in galton-watson, and a tenth of the last count in population-counts." validate:"omitempty,gte=0,lte=1e15"`
	StepYears       *float64 `json:"step_years,omitempty" help:"The years in one step of time, such as 1. Adds the table of IUCN's criterion E." validate:"omitempty,gte=0.001,lte=100"`
	GenerationYears *float64 `json:"generation_years,omitempty" help:"The generation time in years, which sets the periods of criterion E." validate:"omitempty,gt=0,lte=10000"`
}
