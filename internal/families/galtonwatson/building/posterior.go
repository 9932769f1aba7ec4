package building

import (
	"cmp"
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"

	"progeny/api"
	"progeny/internal/estimators/galtonwatsonfit"
	"progeny/internal/families/galtonwatson/reading"
	"progeny/internal/families/galtonwatson/typelist"
	"progeny/internal/models/galtonwatson"
	"progeny/internal/problem"
)

// builder makes a model of records.
type builder struct{ *reading.Records }

// Build returns the model that a table makes: a matrix's as it stands, or else the posterior.
func Build(ctx context.Context, data *reading.Records, options *api.GaltonWatsonRequest) (*Model, error) {
	if data.Entries != nil {
		return builder{data}.matrixModel()
	}
	return builder{data}.posterior(ctx, options)
}

// posterior turns the records into distributions, and finds their posterior.
func (r builder) posterior(ctx context.Context, options *api.GaltonWatsonRequest) (*Model, error) {
	specs, err := r.specs(ctx, options.Joint)
	if err != nil {
		return nil, err
	}
	specs, err = r.applySettings(specs, options.Laws)
	if err != nil {
		return nil, err
	}
	var ratios []galtonwatsonfit.SexRatio
	for _, d := range specs {
		if err := cmp.Or(ctx.Err(), r.settleForm(d)); err != nil {
			return nil, err
		}
		if !r.Census {
			if err := d.declareRole(d.settings.kind.value, d.settings.kind.pointer); err != nil {
				return nil, err
			}
		}
		ratios, err = d.settleShare(ratios)
		if err != nil {
			return nil, err
		}
	}
	if err := checkSize("", specs, r.Types); err != nil {
		return nil, err
	}
	if !r.Census {
		inferRoles(specs, len(r.Types.Names), r.Newborn)
	}
	evidence := make([]galtonwatsonfit.Evidence, len(specs))
	for l, d := range specs {
		for _, seen := range d.pairs {
			d.Outcomes = append(d.Outcomes, d.children(seen))
		}
		evidence[l], err = d.evidence(ctx, r.Types)
		if err != nil {
			return nil, err
		}
	}
	m := &Model{TypeList: r.Types, Specs: specs}
	m.Posterior = galtonwatsonfit.Fit(len(r.Types.Names), distributionsOf(specs), evidence, ratios)
	m.lightenPriors()
	return m, nil
}

// lightenPriors gives a total weight of 1 to each default prior whose many outcomes would move λ far.
func (m *Model) lightenPriors() {
	var candidates []int
	for l, d := range m.Specs {
		if d.Size() > 2 && !d.settings.prior.given() && m.Evidence[l].Individuals() > 0 {
			candidates = append(candidates, l)
		}
	}
	heavy := m.Overweight(candidates)
	for _, l := range heavy {
		alpha := m.Evidence[l].Prior.Alpha
		floats.Scale(1/float64(len(alpha)), alpha)
		m.Specs[l].Lightened = true
	}
	if len(heavy) > 0 {
		m.Posterior = galtonwatsonfit.Fit(m.Types, distributionsOf(m.Specs), m.Evidence, m.SexRatios)
	}
}

func (r builder) specs(ctx context.Context, joint bool) ([]*Spec, error) {
	if r.Census {
		return r.censusSpecs(ctx, joint)
	}
	return r.lifeTableSpecs(), nil
}

// settleShare gives the distribution its female share. Distributions with the same sexed young have the same one.
func (d *Spec) settleShare(ratios []galtonwatsonfit.SexRatio) ([]galtonwatsonfit.SexRatio, error) {
	given := d.settings.sexRatio
	if !given.given() {
		return ratios, nil
	}
	if d.Role == galtonwatson.Survivor {
		return nil, problem.Option(given.pointer, "sex_ratio thins births, and this entry matches a distribution of survival. Name the distribution of births with from, to and component.")
	}
	if d.Form != galtonwatson.Outcomes {
		d.Role = galtonwatson.Birth
	}
	ratio := galtonwatsonfit.SexRatio{Female: given.value.Female, Male: given.value.Male}
	if !slices.Contains(ratios, ratio) {
		ratios = append(ratios, ratio)
	}
	d.Share = 1 + slices.Index(ratios, ratio)
	return ratios, nil
}

func (d *Spec) evidence(ctx context.Context, types *typelist.List) (galtonwatsonfit.Evidence, error) {
	prior, err := d.prior(types)
	evidence := galtonwatsonfit.Evidence{Prior: prior, Seen: make([]galtonwatsonfit.Observation, len(d.Rows))}
	if err != nil {
		return evidence, err
	}
	for i, row := range reading.Until(ctx, d.Rows) {
		outcome := row.Offspring
		if d.Form == galtonwatson.Outcomes {
			o, _ := slices.BinarySearchFunc(d.pairs, d.pairOf(row), comparePairs)
			outcome = float64(o)
		}
		evidence.Seen[i] = galtonwatsonfit.Observation{Time: row.Time, Outcome: outcome, Count: row.Count}
	}
	return evidence, cmp.Or(ctx.Err(), d.checkProper(evidence, types))
}
