package galtonwatson

import (
	"context"
	"math"

	"progeny/internal/estimators/galtonwatsonfit"
	"progeny/internal/estimators/inference"
	"progeny/internal/families/galtonwatson/reading"
	"progeny/internal/models/galtonwatson"
	"progeny/internal/numeric/prob"
)

// findings is all that a task works out, whether its model was fitted or given.
type findings struct {
	// result has only Central when births are unrecorded.
	result  *galtonwatsonfit.Analysis
	entries []inference.Estimate
	outlook
	// evaluation has only the log-likelihood of a fitted model. impossible lists the frame's rows.
	evaluation galtonwatsonfit.Evaluation
	impossible []int
	// observedGrowth is λ without the prior, and timeFit the variation between times.
	observedGrowth float64
	timeFit        prob.Pearson
}

func (t *task) fit(ctx context.Context, seed int64) (found findings, err error) {
	m, settings := t.model, t.settings
	settings.Seed = seed
	found.evaluation.LogLikelihood, found.observedGrowth = math.NaN(), math.NaN()
	if !m.Certain() {
		found.evaluation.LogLikelihood, found.timeFit = m.LogLikelihood(), m.TimeFit()
		if t.records.Individuals() > 0 && !t.birthsUnrecorded() {
			found.observedGrowth = m.ObservedGrowth()
		}
	} else if t.records != nil {
		found.evaluation, found.impossible, err = t.evaluate(ctx)
	}
	if err == nil && t.request.Wants(matrixTable) {
		found.entries, err = m.MeanMatrix(ctx, settings)
	}
	if err != nil || t.birthsUnrecorded() {
		found.result = &galtonwatsonfit.Analysis{Central: m.AtMean()}
		return found, err
	}
	found.result, err = galtonwatsonfit.Analyse(ctx, m.Posterior, settings)
	if err != nil {
		return found, err
	}
	found.outlook, err = t.lookAhead(ctx, found.result, settings)
	return found, err
}

// evaluate compares the data with a given model, and finds the rows that cannot happen under it.
func (t *task) evaluate(ctx context.Context) (evaluation galtonwatsonfit.Evaluation, impossible []int, err error) {
	m := t.model
	groups, rows := make([]galtonwatsonfit.Group, len(t.records.Sources)), make([][]int, len(t.records.Sources))
	for g, source := range t.records.Sources {
		if source.To == reading.UnknownFate || ctx.Err() != nil {
			continue
		}
		group := galtonwatsonfit.Group{From: source.From, Seen: make([]galtonwatsonfit.Observation, 0, len(source.Rows))}
		if t.census != nil {
			group.Brood = t.census.BroodWith(m.DistributionsOf(source.From), m.Mean, source.To)
		} else {
			group.Brood = galtonwatson.BroodOf(m.LifeTableDistributions(source.Key), m.Mean, source.To)
		}
		for _, row := range reading.Until(ctx, source.Rows) {
			seen := galtonwatsonfit.Observation{Outcome: row.Offspring, Count: row.Count}
			if row.Offspring == reading.UnknownOffspring {
				seen.Outcome = math.NaN()
			}
			if row.Count > 0 {
				group.Seen, rows[g] = append(group.Seen, seen), append(rows[g], row.First)
			}
		}
		groups[g] = group
	}
	evaluation, err = galtonwatsonfit.Evaluate(ctx, m.Types, groups, t.census != nil)
	for _, at := range evaluation.Impossible {
		impossible = append(impossible, rows[at[0]][at[1]])
	}
	return evaluation, impossible, err
}
