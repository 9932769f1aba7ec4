package epidemic

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"progeny/api"
	"progeny/internal/families/family"
	model "progeny/internal/models/epidemic"
	"progeny/internal/numeric/random"
	"progeny/internal/problem"
)

// simulator draws outbreaks, and records them as its design says.
type simulator struct {
	process *model.Process
	kernel  *model.Kernel
	recording
}

var conditions = map[string]model.Condition{"none": model.Unconditioned, "each-step": model.EachStep, "survival": model.Survival}

// maxSurvivalWork bounds steps × lags under survival, whose tables are made before any draw.
const maxSurvivalWork = 100_000_000

func newSimulator(ctx context.Context, parameters *api.EpidemicParameters, design *api.EpidemicDesign) (family.Simulator, error) {
	return buildSimulator(ctx, parameters, design)
}

func buildSimulator(ctx context.Context, parameters *api.EpidemicParameters, design *api.EpidemicDesign) (*simulator, error) {
	kernel, err := parameterWeights(parameters).dailyKernel()
	if err != nil {
		return nil, err
	}
	if err := checkChanges(design); err != nil {
		return nil, err
	}
	records, err := newRecording(design)
	if err != nil {
		return nil, err
	}
	initial := make([]float64, len(design.Initial))
	for i, count := range design.Initial {
		initial[i] = float64(count)
		if random.CheckCount(initial[i]) != nil {
			return nil, problem.Option(fmt.Sprintf("/design/initial/%d", i), "A count must be below 2^53.")
		}
	}
	condition, work := conditions[design.Condition], 0
	if condition == model.Survival {
		work = design.Steps * kernel.Reach()
	}
	if work > maxSurvivalWork {
		return nil, problem.TooMuchWork("/design/steps", "With the condition survival, steps times lags must be at most %d. Use fewer steps.",
			maxSurvivalWork)
	}
	setUp := family.Cost{Seconds: float64(design.Steps)*20e-9 + float64(work)*2*perWeight, Cells: float64(design.Steps)}
	if err := family.Admit(ctx, setUp); err != nil {
		return nil, err
	}
	thetas := thetasOf(parameters.Theta, design)
	if kernel.Reproduction(slices.Max(thetas)) > 1e100 {
		return nil, random.ErrOverflow
	}
	drawn := model.Design{Initial: initial, Thetas: thetas, VarianceRatio: design.VarianceRatio, Condition: condition}
	if design.DispersionK != nil {
		drawn.Size = *design.DispersionK
	}
	process := model.NewProcess(ctx, kernel, drawn)
	return &simulator{process, kernel, records}, cmp.Or(ctx.Err(), checkCondition(kernel, process))
}

func checkChanges(design *api.EpidemicDesign) error {
	for i, change := range design.Changes {
		switch pointer := fmt.Sprintf("/design/changes/%d/time", i); {
		case change.Time > design.Steps:
			return problem.Option(pointer, "This change comes after the last step, %d, and would have no effect. Correct it, or add steps.",
				design.Steps)
		case i > 0 && change.Time <= design.Changes[i-1].Time:
			return problem.Option(pointer, "Each change must come after the one before. Put them in order, without repeats.")
		}
	}
	return nil
}

// thetasOf returns θ at each step from time 1.
func thetasOf(theta float64, design *api.EpidemicDesign) []float64 {
	thetas, changes := make([]float64, design.Steps), design.Changes
	since := 0
	for i := range thetas {
		if len(changes) > 0 && changes[0].Time == i+1 {
			theta, since, changes = changes[0].Theta, i+1, changes[1:]
		}
		thetas[i] = theta
		if len(changes) > 0 && changes[0].Gradual {
			thetas[i] += (changes[0].Theta - theta) * float64(i+1-since) / float64(changes[0].Time-since)
		}
	}
	return thetas
}

func checkCondition(kernel *model.Kernel, process *model.Process) error {
	const pointer = "/design/condition"
	switch {
	case process.Condition == model.Unconditioned:
	case process.Size > 0:
		return problem.Option("/design/dispersion_k", "A condition cannot go with dispersion_k. Use variance_ratio, or remove the condition.")
	case !process.AliveAtStart():
		return problem.Option(pointer, "The outbreak is over before it starts: initial has no case in its last %s. Add one, or remove the condition.",
			family.Count(kernel.Reach(), "step", "steps"))
	case process.Condition == model.EachStep && kernel.Weight(kernel.Reach(), slices.Min(process.Thetas)) == 0:
		return problem.Option(pointer, "At theta = 0 no case can keep the outbreak alive. Raise theta, or remove the condition.")
	case process.Condition == model.Survival:
		if chance := process.SurvivalProbability(); chance < leastSurvival {
			return problem.Option(pointer, "Fewer than one outbreak in a billion survives to the end (the chance is %.2g), so the survivors would be like no real one. "+
				`Use fewer steps, a larger theta or the condition "each-step".`, chance)
		}
	}
	return nil
}

// Cost implements family.Simulator.
func (s *simulator) Cost() family.Cost {
	p, perStep := s.process, perDraw+float64(s.kernel.Lags())*perWeight
	if p.Condition == model.Survival {
		perStep = 2*perDraw + float64(s.kernel.Lags())*6*perWeight
	}
	if p.VarianceRatio > 1 || p.Size > 0 {
		perStep += perDraw
	}
	rows, draws := s.size()
	seconds := float64(len(p.Thetas))*perStep + float64(len(p.Initial))*1e-9 + draws*perDraw
	return family.Cost{Seconds: seconds, Cells: rows * float64(len(s.Columns()))}
}

// Draw implements family.Simulator.
func (s *simulator) Draw(ctx context.Context, stream *random.Stream, rows *api.Table) error {
	counts := make([]float64, s.process.Len())
	if err := s.process.Path(ctx, stream, counts); err != nil {
		return err
	}
	return s.write(ctx, stream, counts, rows)
}

// Path implements family.Simulator.
func (s *simulator) Path(ctx context.Context, stream *random.Stream, counts []float64) error {
	if s.plain() {
		return s.process.Path(ctx, stream, counts)
	}
	cases := make([]float64, s.process.Len())
	if err := s.process.Path(ctx, stream, cases); err != nil {
		return err
	}
	return s.record(ctx, stream, cases, counts, nil)
}

// Grid implements family.Simulator.
func (s *simulator) Grid() (times []float64, series []string) {
	times = make([]float64, s.process.Len()/s.aggregate)
	for i := range times {
		times[i] = s.timeOfSum(i)
	}
	return times, []string{"cases"}
}
