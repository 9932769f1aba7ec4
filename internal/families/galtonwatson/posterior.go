package galtonwatson

import (
	"cmp"
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"

	"progeny/api"
	"progeny/internal/estimators/galtonwatsonfit"
	"progeny/internal/models/galtonwatson"
	"progeny/internal/problem"
)

// builder makes a model of records.
type builder struct{ *records }

// buildModel returns the model that a table makes: a matrix's as it stands, or else the posterior.
func buildModel(ctx context.Context, data *records, options *api.GaltonWatsonRequest) (*model, error) {
	if data.entries != nil {
		return builder{data}.matrixModel()
	}
	return builder{data}.posterior(ctx, options)
}

// posterior turns the records into distributions, and finds their posterior.
func (r builder) posterior(ctx context.Context, options *api.GaltonWatsonRequest) (*model, error) {
	specs, err := r.specs(ctx, options.Joint)
	if err != nil {
		return nil, err
	}
	if specs, err = r.applySettings(specs, options.Laws); err != nil {
		return nil, err
	}
	var ratios []galtonwatsonfit.SexRatio
	for _, d := range specs {
		if err := cmp.Or(ctx.Err(), r.settleForm(d)); err != nil {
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
	if err := checkSize("", specs, r.types); err != nil {
		return nil, err
	}
	if !r.census {
		inferRoles(specs, len(r.types.names), r.newborn)
	}
	evidence := make([]galtonwatsonfit.Evidence, len(specs))
	for l, d := range specs {
		for _, seen := range d.pairs {
			d.outcomes = append(d.outcomes, d.children(seen))
		}
		if evidence[l], err = d.evidence(ctx, r.types); err != nil {
			return nil, err
		}
	}
	m := &model{Posterior: galtonwatsonfit.Fit(len(r.types.names), distributionsOf(specs), evidence, ratios), types: r.types, specs: specs}
	m.lightenPriors()
	return m, nil
}

// lightenPriors gives a total weight of 1 to each default prior whose many outcomes would move λ far.
func (m *model) lightenPriors() {
	var candidates []int
	for l, d := range m.specs {
		if d.size() > 2 && !d.settings.prior.given() && m.Evidence[l].Individuals() > 0 {
			candidates = append(candidates, l)
		}
	}
	heavy := m.Overweight(candidates)
	for _, l := range heavy {
		alpha := m.Evidence[l].Prior.Alpha
		floats.Scale(1/float64(len(alpha)), alpha)
		m.specs[l].lightened = true
	}
	if len(heavy) > 0 {
		m.Posterior = galtonwatsonfit.Fit(m.Types, distributionsOf(m.specs), m.Evidence, m.SexRatios)
	}
}

func (r builder) specs(ctx context.Context, joint bool) ([]*spec, error) {
	if r.census {
		return r.censusSpecs(ctx, joint)
	}
	return r.lifeTableSpecs(), nil
}

// settleShare gives the distribution its female share. Distributions with the same sexed young have the same one.
func (d *spec) settleShare(ratios []galtonwatsonfit.SexRatio) ([]galtonwatsonfit.SexRatio, error) {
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

func (d *spec) evidence(ctx context.Context, types *typeList) (galtonwatsonfit.Evidence, error) {
	prior, err := d.prior(types)
	evidence := galtonwatsonfit.Evidence{Prior: prior, Seen: make([]galtonwatsonfit.Observation, len(d.rows))}
	if err != nil {
		return evidence, err
	}
	for i, row := range until(ctx, d.rows) {
		outcome := row.offspring
		if d.form == galtonwatson.Outcomes {
			o, _ := slices.BinarySearchFunc(d.pairs, d.pairOf(row), comparePairs)
			outcome = float64(o)
		}
		evidence.Seen[i] = galtonwatsonfit.Observation{Time: row.time, Outcome: outcome, Count: row.count}
	}
	return evidence, cmp.Or(ctx.Err(), d.checkProper(evidence, types))
}
