package immdeath

import (
	"errors"

	"progeny/api"
	model "progeny/internal/models/immdeath"
	"progeny/internal/problem"
)

// densityTerms names each density's parameters, in the order in which the estimator gives them.
var densityTerms = map[string][]string{
	logLinear: {"slope_x", "slope_y"},
	gaussian:  {"mean_x", "mean_y", "sd_x", "sd_y", "correlation"},
}

// density is a kind of density, with a value for each of its terms.
type density struct {
	kind   string
	values []float64
}

func densityFields(d *api.ImmigrationDeathDensity, kind string) []**float64 {
	switch kind {
	case logLinear:
		return []**float64{&d.SlopeX, &d.SlopeY}
	case gaussian:
		return []**float64{&d.MeanX, &d.MeanY, &d.SDX, &d.SDY, &d.Correlation}
	default:
		return nil
	}
}

func readDensity(given *api.ImmigrationDeathDensity) (density, error) {
	const pointer = "/parameters/density/"
	if given == nil {
		return density{kind: uniform}, nil
	}
	d := density{kind: given.Kind}
	for _, kind := range []string{logLinear, gaussian} {
		for i, field := range densityFields(given, kind) {
			if *field != nil && d.kind == "" {
				d.kind = kind
			} else if *field != nil && d.kind != kind {
				return d, problem.Option(pointer+densityTerms[kind][i], "This belongs to a %s density, not a %s one. Remove it, or change kind.", kind, d.kind)
			}
		}
	}
	if d.kind == "" {
		d.kind = uniform
	}
	var faults problem.List
	for i, field := range densityFields(given, d.kind) {
		d.values = append(d.values, 0)
		if name := densityTerms[d.kind][i]; *field != nil {
			d.values[i] = **field
		} else if d.kind == gaussian && name != "correlation" {
			faults.Option(pointer+name, "A gaussian density needs this. Add it.")
		}
	}
	return d, faults.Err()
}

// wire returns the density as parameters holds it: nil for the uniform one.
func (d density) wire() *api.ImmigrationDeathDensity {
	if len(d.values) == 0 {
		return nil
	}
	wire := &api.ImmigrationDeathDensity{Kind: d.kind}
	for i, field := range densityFields(wire, d.kind) {
		*field = &d.values[i]
	}
	return wire
}

func (d density) over(region *model.Region) model.Density {
	switch v := d.values; d.kind {
	case logLinear:
		return model.LogLinear(region, v[0], v[1])
	case gaussian:
		return model.Gaussian(model.Point{X: v[0], Y: v[1]}, model.Point{X: v[2], Y: v[3]}, v[4])
	default:
		return model.LogLinear(region, 0, 0)
	}
}

// explainSteep turns model.ErrTooSteep into a problem. Other errors pass unchanged.
func explainSteep(err error) error {
	if !errors.Is(err, model.ErrTooSteep) {
		return err
	}
	return problem.Option("/parameters/density",
		"This density puts almost everything in a tiny part of the region, or is centred far outside it. Check that it has the region's units and origin.")
}
