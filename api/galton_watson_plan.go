package api

// GaltonWatsonPlan says what befalls a population in the steps ahead. A request and each of its scenarios embed one.
type GaltonWatsonPlan struct {
	Environment  string                    `json:"environment,omitempty" help:"constant (the default) keeps the mean rates. With years, each step takes one of the data's years at random." validate:"omitempty,oneof=constant years"`
	Counted      []string                  `json:"counted,omitzero" help:"The types that count towards threshold and ceiling, such as all but seeds. By default, all." validate:"limit=200"`
	Ceiling      *float64                  `json:"ceiling,omitempty" help:"The most counted individuals that there is room for. Any more are removed at random." validate:"omitempty,gte=1,lte=1e15"`
	Catastrophes []GaltonWatsonCatastrophe `json:"catastrophes,omitzero" help:"Rare bad steps. Each kind strikes independently." validate:"limit=20,dive"`
	Releases     []GaltonWatsonRelease     `json:"releases,omitzero" help:"Individuals added at the end of some steps." validate:"limit=1000,dive"`
	Harvest      []GaltonWatsonHarvest     `json:"harvest,omitzero" help:"Individuals removed at the end of some steps, before any release." validate:"limit=1000,dive"`
	Changes      []GaltonWatsonChange      `json:"changes,omitzero" help:"Rates multiplied in every step ahead." validate:"limit=200,dive"`
}

// GaltonWatsonCatastrophe is a kind of rare bad step.
type GaltonWatsonCatastrophe struct {
	Probability float64  `json:"probability" help:"The chance that it strikes in a step." validate:"gte=0,lte=1"`
	Survival    *float64 `json:"survival,omitempty" help:"The chance that each survivor of such a step is kept. By default 1." validate:"omitempty,gte=0,lte=1"`
	Births      *float64 `json:"births,omitempty" help:"The chance that each newborn of such a step is kept. By default 1." validate:"omitempty,gte=0,lte=1"`
}

// GaltonWatsonRelease adds individuals of one type.
type GaltonWatsonRelease struct {
	Type  string  `json:"type" help:"The type released."`
	Count float64 `json:"count" help:"How many, each time." validate:"gte=0,lte=1e15"`
	GaltonWatsonSchedule
}

// GaltonWatsonHarvest removes individuals of one type. It has a count or a share.
type GaltonWatsonHarvest struct {
	Type  string   `json:"type" help:"The type taken."`
	Count *float64 `json:"count,omitempty" help:"How many, each time; all if there are fewer." validate:"omitempty,gte=0,lte=1e15"`
	Share *float64 `json:"share,omitempty" help:"In place of count, the chance that each is taken." validate:"omitempty,gte=0,lte=1"`
	GaltonWatsonSchedule
}

// GaltonWatsonSchedule names some of the steps ahead, counted from 1.
type GaltonWatsonSchedule struct {
	Start int  `json:"start,omitempty" help:"The first step, counted from 1." default:"1" validate:"gte=1,lte=1000000000"`
	End   *int `json:"end,omitempty" help:"The last step. By default start, so that it happens once." validate:"omitempty,gte=1,lte=1000000000"`
	Every int  `json:"every,omitempty" help:"The steps from one time to the next." default:"1" validate:"gte=1,lte=1000000000"`
}

// GaltonWatsonChange multiplies the rates that match its from, to and kind.
type GaltonWatsonChange struct {
	From   string  `json:"from,omitempty" help:"The parent's type. By default, any."`
	To     string  `json:"to,omitempty" help:"The type reached or born. By default, any."`
	Kind   string  `json:"kind,omitempty" help:"Survival or births. By default, both." validate:"omitempty,oneof=survival births"`
	Factor float64 `json:"factor" help:"The multiplier, such as 1.2 for a fifth more. A type's survival is capped at 1." validate:"gte=0,lte=1000"`
}
