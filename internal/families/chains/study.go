package chains

import (
	"context"
	"math"

	"progeny/api"
	"progeny/internal/estimators/chainsfit"
	"progeny/internal/families/family"
	"progeny/internal/numeric/random"
)

// inverseK is followed beside k, because a study leaves out an infinite estimate, and 1/k has none.
const inverseK = "inverse_k"

func planStudy(
	ctx context.Context, p *api.TransmissionChainsParameters, design *api.TransmissionChainsDesign, o *api.TransmissionChainsRequest,
) (plan family.StudyPlan, err error) {
	if plan.Simulator, err = newSimulator(ctx, p, design); err != nil {
		return plan, err
	}
	if o.MinSize == 1 && o.UnlinkedCases == 0 {
		o.MinSize = design.MinSize
	}
	if o.AsOf == nil && design.AsOf != nil {
		o.AsOf = &api.Time{Number: float64(*design.AsOf)}
	}
	follow := func(name string, value float64) {
		if !math.IsInf(value, 0) && !math.IsNaN(value) {
			plan.Targets = append(plan.Targets, family.Target{Kind: family.Term, Name: name, True: value})
		}
	}
	truth := chainsfit.Given(offspringOf(p))
	for _, term := range terms(truth, o) {
		follow(term.name, term.Value)
	}
	follow(inverseK, 1/truth.K.Value)
	if serial := design.SerialInterval; serial != nil {
		follow("serial_interval_mean", serial.Mean)
		follow("serial_interval_sd", serial.SD)
	}
	plan.Read = func(_ context.Context, _ *random.Stream, fit *family.Report, readings family.Readings) error {
		k := fit.Estimate("dispersion_k")
		readings.Term(inverseK).Estimate = k.Map(func(k float64) float64 { return 1 / k }, -1/(k.Value*k.Value))
		return nil
	}
	return plan, nil
}
