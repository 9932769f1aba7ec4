package galtonwatson

import (
	"context"
	"fmt"
	"math"
	"slices"

	"progeny/api"
	"progeny/internal/models/galtonwatson"
	"progeny/internal/problem"
)

// evaluate finds the likelihood of the given model.
func (a *analysis) evaluate(ctx context.Context) error {
	if at := slices.IndexFunc(a.request.Laws, func(entry api.GaltonWatsonLawSettings) bool { return entry.SexRatio != nil }); at >= 0 {
		return problem.Option(fmt.Sprintf("/laws/%d/sex_ratio", at), "parameters count females only, so data of both sexes have no likelihood under them. Remove the data, or parameters.")
	}
	if a.records.census && a.request.Newborn == "" {
		census, _ := a.model.AsCensus(a.model.newborn())
		a.records.newborn = census.Newborn
	}
	sum, impossible, err := a.records.likelihood(ctx, a.model)
	a.Fit.LogLikelihood = api.Number(sum)
	a.WarnRows(a.records.frame, warnUndefined, impossible, "Some rows cannot happen under these parameters, so the log-likelihood is null. Give their outcomes a probability above 0.")
	return err
}

// likelihood returns the log-likelihood of the records under a given model, and
// the rows that it makes impossible.
func (r *records) likelihood(ctx context.Context, m *model) (sum float64, impossible []int, err error) {
	broodOf := m.lifeTableBrood
	if r.census {
		census, fits := m.CensusWith(r.newborn)
		if !fits {
			return 0, nil, problem.Option("/parameters", "A census gives each individual one fate, and offspring of the type %s, which these laws do not. "+
				"Give each stage's fates as one law with outcomes, and check the option newborn.", r.types.quoted(r.newborn))
		}
		broodOf = func(key lawKey) galtonwatson.Brood { return census.BroodWith(m.LawsOf(key.from), m.Mean, key.to) }
	}
	for _, d := range r.lifeTableDrafts() {
		if d.to == unknownFate {
			continue
		}
		brood := broodOf(d.lawKey)
		for _, like := range d.rows {
			if err := ctx.Err(); err != nil {
				return 0, nil, err
			}
			offspring := like.offspring
			if offspring == unknownOffspring {
				offspring = math.NaN()
			}
			if like.count == 0 {
				continue
			}
			logChance := brood.LogProbability(offspring)
			if sum += like.count * logChance; math.IsInf(logChance, -1) {
				impossible = append(impossible, like.first)
			}
		}
	}
	slices.Sort(impossible)
	return sum, impossible, nil
}

// lifeTableBrood returns the law of a life table's rows: that of their
// component, or of all the laws together if they name none.
func (m *model) lifeTableBrood(key lawKey) galtonwatson.Brood {
	var all, named []*galtonwatson.Law
	for l, d := range m.drafts {
		if d.from == key.from && (d.to == key.to || d.to == noType) {
			if all = append(all, &m.Laws[l]); d.component == key.component || m.componentName(l) == key.component {
				named = append(named, &m.Laws[l])
			}
		}
	}
	if named != nil || (key.component != "" && len(all) > 1) {
		all = named
	}
	return galtonwatson.BroodOf(all, m.Mean, key.to)
}
