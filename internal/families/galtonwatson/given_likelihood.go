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
	groups, err := a.records.groups(ctx, a.model)
	if err != nil {
		return err
	}
	sum, impossible, err := likelihood(ctx, groups)
	a.Fit.LogLikelihood = api.Number(sum)
	a.WarnRows(a.records.frame, api.WarnImpossibleData, impossible, "Some rows cannot happen under these parameters, so the log-likelihood is null. Give their outcomes a probability above 0.")
	if err != nil || len(impossible) > 0 {
		return err
	}
	return a.warnOfMisfit(ctx, groups)
}

// group is the rows of one law of a life table, or of one stage and fate of a
// census, with what a given model says of their offspring.
type group struct {
	*draft
	laws  []*galtonwatson.Law
	brood galtonwatson.Brood
}

// groups are in order of the parent's type.
func (r *records) groups(ctx context.Context, m *model) ([]group, error) {
	groupOf := func(d *draft) group {
		laws := m.lifeTableLaws(d.lawKey)
		return group{d, laws, galtonwatson.BroodOf(laws, m.Mean, d.to)}
	}
	if r.census {
		census, fits := m.CensusWith(r.newborn)
		if !fits {
			return nil, problem.Option("/parameters", "A census gives each individual one fate, and offspring of the type %s, which these laws do not. "+
				"Give each stage's fates as one law with outcomes, and check the option newborn.", r.types.quoted(r.newborn))
		}
		groupOf = func(d *draft) group {
			laws := m.LawsOf(d.from)
			return group{d, laws, census.BroodWith(laws, m.Mean, d.to)}
		}
	}
	var groups []group
	for _, d := range r.lifeTableDrafts() {
		if d.to != unknownFate && ctx.Err() == nil {
			groups = append(groups, groupOf(d))
		}
	}
	return groups, ctx.Err()
}

// likelihood returns the log-likelihood of the groups' rows, and those that are impossible.
func likelihood(ctx context.Context, groups []group) (sum float64, impossible []int, err error) {
	for _, g := range groups {
		for _, like := range g.rows {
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
			logChance := g.brood.LogProbability(offspring)
			if sum += like.count * logChance; math.IsInf(logChance, -1) {
				impossible = append(impossible, like.first)
			}
		}
	}
	return sum, impossible, nil
}

// lifeTableLaws returns the laws of a life table's rows: that of their
// component, or all of the pair's if they name none.
func (m *model) lifeTableLaws(key lawKey) []*galtonwatson.Law {
	var all, named []*galtonwatson.Law
	for l, d := range m.drafts {
		if d.from == key.from && (d.to == key.to || d.to == noType) {
			if all = append(all, &m.Laws[l]); d.component == key.component || m.componentName(l) == key.component {
				named = append(named, &m.Laws[l])
			}
		}
	}
	if named != nil || (key.component != "" && len(all) > 1) {
		return named
	}
	return all
}
