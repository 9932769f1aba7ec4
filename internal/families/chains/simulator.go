package chains

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"progeny/api"
	"progeny/internal/estimators/chainsfit"
	"progeny/internal/families/family"
	model "progeny/internal/models/chains"
	"progeny/internal/numeric/delay"
	"progeny/internal/numeric/random"
	"progeny/internal/problem"
)

// simulator draws one of the layouts.
type simulator struct {
	process model.Process
	design  *api.TransmissionChainsDesign
}

func newSimulator(_ context.Context, p *api.TransmissionChainsParameters, d *api.TransmissionChainsDesign) (family.Simulator, error) {
	process := model.Process{Offspring: offspringOf(p), IndexCases: d.IndexCases, MaxSize: d.MaxSize, Days: d.Days, End: math.Inf(1)}
	switch {
	case d.Layout == offspringLayout && (d.IndexCases > 1 || d.MinSize > 1):
		return nil, problem.Option("/design/layout", "Offspring counts have no chains. Remove index_cases and min_size, or use another layout.")
	case d.Layout == pairsLayout && d.IndexCases > 1:
		return nil, problem.Option("/design/index_cases", "In pairs each index case has a chain of its own. Raise introductions instead.")
	case d.MaxSize < max(d.IndexCases, d.MinSize):
		return nil, problem.Option("/design/max_size", "This is below index_cases or min_size. Raise it.")
	case d.SerialInterval != nil && d.Layout != pairsLayout:
		return nil, problem.Option("/design/serial_interval", `Only pairs have onsets. Set layout to "pairs", or remove this.`)
	case d.AsOf != nil && d.SerialInterval == nil:
		return nil, problem.Option("/design/as_of", "Without serial_interval there are no onsets to cut off. Give it, or remove this.")
	case d.AsOf != nil:
		process.End = float64(*d.AsOf) + 1
	}
	if serial := d.SerialInterval; serial != nil {
		process.Serial = new(delay.New(delay.Form(serial.Distribution), serial.Mean, serial.SD))
	}
	return simulator{process, d}, nil
}

// Cost implements family.Simulator.
func (s simulator) Cost() family.Cost {
	rows := float64(s.design.Introductions)
	cases := rows * s.process.TypicalSize()
	switch s.design.Layout {
	case offspringLayout:
		cases = rows
	case pairsLayout:
		rows = cases
	}
	return family.Cost{Seconds: cases * 100e-9, Cells: rows * float64(len(s.Columns()))}
}

// Columns implements family.Simulator.
func (s simulator) Columns() []string {
	switch {
	case s.design.Layout == offspringLayout:
		return []string{"offspring"}
	case s.design.Layout == chainsLayout:
		return []string{"size", "index_cases", "ongoing"}
	case s.process.Serial == nil:
		return []string{"infector", "infectee"}
	}
	return []string{"infector", "infectee", "infector_onset", "infectee_onset"}
}

// eachChain visits the chains that are seen.
func (s simulator) eachChain(ctx context.Context, stream *random.Stream, visit func([]model.Case) error) (err error) {
	var chain []model.Case
	for i := 0; i < s.design.Introductions && err == nil; i++ {
		chain, err = s.process.AppendChain(chain[:0], stream), ctx.Err()
		if err == nil && len(chain) >= s.design.MinSize {
			err = visit(chain)
		}
	}
	return err
}

// Draw implements family.Simulator.
func (s simulator) Draw(ctx context.Context, stream *random.Stream, rows *api.Table) error {
	if s.design.Layout == offspringLayout {
		for range s.design.Introductions {
			rows.Append(s.process.Draw(stream))
		}
		return random.CheckCount(floats.Sum(rows.Numbers("offspring")))
	}
	width := len(s.Columns())
	return s.eachChain(ctx, stream, func(chain []model.Case) error {
		if s.design.Layout == chainsLayout {
			rows.Append(len(chain), s.design.IndexCases, len(chain) == s.design.MaxSize)
			return nil
		}
		first := rows.Len() + 1
		for i, infectee := range chain {
			row := []any{nil, first + i, nil, math.Floor(infectee.Onset)}
			if infectee.Infector != nobody {
				row[0], row[2] = first+infectee.Infector, math.Floor(chain[infectee.Infector].Onset)
			}
			rows.Append(row[:width]...)
		}
		return family.CheckCells(float64(rows.Len()*width), "Lower introductions or max_size.")
	})
}

// Grid implements family.Simulator. Time counts generations, of which offspring counts show one.
func (s simulator) Grid() (times []float64, series []string) {
	if s.design.Layout == offspringLayout {
		return run(0, 1), []string{"cases_so_far"}
	}
	return run(0, float64(s.design.Generations)), []string{"cases_so_far"}
}

// Path implements family.Simulator.
func (s simulator) Path(ctx context.Context, stream *random.Stream, counts []float64) error {
	clear(counts)
	if s.design.Layout == offspringLayout {
		for range s.design.Introductions {
			counts[0], counts[1] = counts[0]+1, counts[1]+1+s.process.Draw(stream)
		}
		return random.CheckCount(counts[1])
	}
	err := s.eachChain(ctx, stream, func(chain []model.Case) error {
		for _, member := range chain {
			if member.Generation < len(counts) {
				counts[member.Generation]++
			}
		}
		return nil
	})
	floats.CumSum(counts, counts)
	return err
}

// inverseK is followed beside k, because a study leaves out an infinite estimate, and 1/k has none.
const inverseK = "inverse_k"

func planStudy(
	ctx context.Context, p *api.TransmissionChainsParameters, design *api.TransmissionChainsDesign, o *api.TransmissionChainsRequest,
) (plan family.StudyPlan, err error) {
	plan.Simulator, err = newSimulator(ctx, p, design)
	if err != nil {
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
	truth := chainsfit.Given(offspringOf(p), &chainsfit.Likelihood{})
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
