package epidemic

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"progeny/api"
	"progeny/internal/families/family"
	model "progeny/internal/models/epidemic"
	"progeny/internal/problem"
	"progeny/internal/table"
)

// weights is the known part of the model, as a request or its parameters give it.
type weights struct {
	// pointer is the object that holds a, b and serial.
	pointer string
	a, b    []float64
	serial  *api.EpidemicSerialInterval
}

func requestWeights(request *api.EpidemicRequest) weights {
	return weights{"", request.A, request.B, request.SerialInterval}
}

func parameterWeights(parameters *api.EpidemicParameters) weights {
	return weights{"/parameters", parameters.A, parameters.B, parameters.SerialInterval}
}

func (w weights) absent() bool { return len(w.a) == 0 && len(w.b) == 0 && w.serial == nil }

func (w weights) gamma() bool { return w.serial != nil && len(w.serial.PMF) == 0 }

func (w weights) inDays() bool { return w.gamma() && w.serial.Unit == "days" }

// defaultHistory is EpiEstim's for a serial interval, and Pénisson's for a.
func (w weights) defaultHistory() int {
	if w.serial != nil {
		return 1
	}
	return len(w.a)
}

// check refuses what is wrong whatever the length of a step.
func (w weights) check() error {
	at := w.pointer + "/serial_interval"
	switch {
	case w.serial == nil && len(w.a) == 0:
		return problem.Option(at, `Say how long one case takes to cause another: give serial_interval, such as {"mean": 2.6, "sd": 1.5}, or the weights a.`)
	case w.serial != nil && len(w.a) > 0:
		return problem.Option(w.pointer+"/a", "Both a and serial_interval are given, and each stands in place of the other. Remove one.")
	case w.serial == nil:
		if sum := floats.Sum(w.a); sum < 1e-12 {
			return problem.Option(w.pointer+"/a", "The weights add up to %g, so theta has no effect. Their sum must be at least 1e-12.",
				sum)
		}
	case !w.gamma():
		return checkPMF(at, w.serial)
	case w.serial.Mean == nil || w.serial.SD == nil:
		return problem.Option(at, "Give both mean and sd, or else pmf.")
	}
	return nil
}

func checkPMF(at string, serial *api.EpidemicSerialInterval) error {
	switch sum := floats.Sum(serial.PMF); {
	case serial.Mean != nil || serial.SD != nil:
		return problem.Option(at, "Both pmf and a mean or sd are given. Give pmf alone, or mean and sd.")
	case serial.PMF[0] != 0:
		return problem.Option(at+"/pmf/0", "pmf starts at lag 0, where it must be 0, since a case cannot cause another in the same step; it is %g. "+
			"If your list starts at lag 1, put a 0 in front.", serial.PMF[0])
	case math.Abs(sum-1) > 0.01+1e-12:
		return problem.Option(at+"/pmf", "These probabilities add up to %.6g, not 1. Divide them by their sum, or give them as a, from lag 1.",
			sum)
	}
	return nil
}

// gammaInSteps returns the mean and sd of a gamma serial interval, in steps of so many days.
func (w weights) gammaInSteps(stepDays float64) (mean, sd float64, err error) {
	mean, sd = *w.serial.Mean, *w.serial.SD
	if w.inDays() {
		mean, sd = mean/stepDays, sd/stepDays
	}
	if mean <= 1 {
		return 0, 0, problem.Option(w.pointer+"/serial_interval/mean",
			"The mean is %s steps. It must be above 1, since a case causes none in its own step. "+
				"Use counts at shorter steps, or give pmf; [0, 1] makes each step one generation.", family.Round(mean))
	}
	return mean, sd, nil
}

// unitAssumed reports that mean and sd are taken in the unit that numbered steps are named for.
func (w weights) unitAssumed(calendar *table.Calendar) bool {
	return w.gamma() && w.serial.Unit == "" && !calendar.Axis.Dates && calendar.Step.Length == 1 && !calendar.Step.Daily()
}

// checkUnit keeps a serial interval in days from being read as one in weeks.
func (w weights) checkUnit(calendar *table.Calendar) error {
	at, step := w.pointer+"/serial_interval/unit", calendar.Step
	switch {
	case w.serial == nil || step.Daily() || w.serial.Unit == "steps" || w.unitAssumed(calendar):
	case w.gamma() && w.serial.Unit == "":
		return problem.Option(at, `One step of these data is %s, but serial intervals are usually quoted in days, and mixing the two gives a wrong R. `+
			`Say what mean and sd are in: set unit to "steps", or to "days" to have them converted.`, step)
	case !w.gamma() && w.serial.Unit == "days":
		return problem.Option(at, `One step of these data is %s, so pmf cannot be by day. Give the probability of each lag in steps, with unit "steps".`,
			step)
	}
	return nil
}

// dailyKernel checks the weights, and returns their kernel for steps of one day.
func (w weights) dailyKernel() (*model.Kernel, error) {
	if err := w.check(); err != nil {
		return nil, err
	}
	return w.kernel(1)
}

// kernel returns the kernel for steps of so many days, which matters only to a
// serial interval given in days.
func (w weights) kernel(stepDays float64) (*model.Kernel, error) {
	a := w.a
	switch {
	case w.gamma():
		mean, sd, err := w.gammaInSteps(stepDays)
		if err != nil {
			return nil, err
		}
		a = model.GammaSerialInterval(mean, sd, maxLags)
		if a == nil {
			return nil, problem.TooMuchWork(w.pointer+"/serial_interval", "This serial interval's tail runs past %d steps. Check mean and sd, or use longer steps.",
				maxLags)
		}
	case w.serial != nil:
		a = w.serial.PMF[1:]
	}
	if len(w.b) == 0 {
		return model.NewKernel(a, nil), nil
	}
	if len(w.b) != len(a) {
		return nil, problem.Option(w.pointer+"/b", "b needs one weight for each of the %d lags, from lag 1; it has %d. Fill it out with zeros, or leave it out.",
			len(a), len(w.b))
	}
	return model.NewKernel(a, w.b), nil
}

// sameKernel allows for the digits that R's toJSON drops by default.
func sameKernel(one, other *model.Kernel) bool {
	near := func(x, y float64) bool { return math.Abs(x-y) <= 1e-4*max(1, x) }
	return slices.EqualFunc(one.A, other.A, near) && slices.EqualFunc(one.B, other.B, near)
}
