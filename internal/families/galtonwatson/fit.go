package galtonwatson

import (
	"context"
	"slices"

	"progeny/api"
	"progeny/internal/estimators/galtonwatsonfit"
	"progeny/internal/models/galtonwatson"
	"progeny/internal/problem"
)

// fit turns the records into laws, and finds their posterior.
func (r *records) fit(ctx context.Context, request *api.GaltonWatsonRequest) (*model, error) {
	drafts, err := r.drafts(request.Joint)
	if err != nil {
		return nil, err
	}
	if drafts, err = r.applySettings(drafts, request.Laws); err != nil {
		return nil, err
	}
	var ratios []galtonwatsonfit.SexRatio
	for _, d := range drafts {
		if err := r.settleForm(d); err != nil {
			return nil, err
		}
		if !r.census {
			if err := d.declareRole(d.settings.kind.value, d.settings.kind.pointer); err != nil {
				return nil, err
			}
		}
		if ratios, err = d.settleShare(ratios); err != nil {
			return nil, err
		}
	}
	if err := checkSize("", drafts, r.types); err != nil {
		return nil, err
	}
	if !r.census {
		inferRoles(drafts, len(r.types.names), r.newborn)
	}
	evidence := make([]galtonwatsonfit.Evidence, len(drafts))
	for l, d := range drafts {
		for _, seen := range d.pairs {
			d.outcomes = append(d.outcomes, d.children(seen))
		}
		if evidence[l], err = d.evidence(r.types); err != nil {
			return nil, err
		}
	}
	return &model{galtonwatsonfit.Fit(len(r.types.names), lawsOf(drafts), evidence, ratios), r.types, drafts}, ctx.Err()
}

func (r *records) drafts(joint bool) ([]*draft, error) {
	if r.census {
		return r.censusDrafts(joint)
	}
	return r.lifeTableDrafts(), nil
}

// settleShare gives the law its female share. Laws with the same sexed young have the same one.
func (d *draft) settleShare(ratios []galtonwatsonfit.SexRatio) ([]galtonwatsonfit.SexRatio, error) {
	given := d.settings.sexRatio
	if !given.given() {
		return ratios, nil
	}
	if d.role == galtonwatson.Survivor {
		return nil, problem.Option(given.pointer, "sex_ratio thins births, and this entry matches a law of survival. Name the law of births with from, to and component.")
	}
	if d.form != galtonwatson.Outcomes {
		d.role = galtonwatson.Birth
	}
	ratio := galtonwatsonfit.SexRatio{Female: given.value.Female, Male: given.value.Male}
	if !slices.Contains(ratios, ratio) {
		ratios = append(ratios, ratio)
	}
	d.share = 1 + slices.Index(ratios, ratio)
	return ratios, nil
}

func (d *draft) evidence(types *typeList) (galtonwatsonfit.Evidence, error) {
	prior, err := d.prior(types)
	evidence := galtonwatsonfit.Evidence{Prior: prior, Seen: make([]galtonwatsonfit.Observation, len(d.rows))}
	if err != nil {
		return evidence, err
	}
	for i, like := range d.rows {
		outcome := like.offspring
		if d.form == galtonwatson.Outcomes {
			o, _ := slices.BinarySearchFunc(d.pairs, d.pairOf(like), comparePairs)
			outcome = float64(o)
		}
		evidence.Seen[i] = galtonwatsonfit.Observation{Time: like.time, Outcome: outcome, Count: like.count}
	}
	return evidence, d.checkProper(evidence, types)
}
