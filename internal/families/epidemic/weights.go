package epidemic

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"progeny/api"
	"progeny/internal/estimators/epidemicfit"
	"progeny/internal/families/family"
	model "progeny/internal/models/epidemic"
	"progeny/internal/problem"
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

func (w weights) inDays() bool { return w.serial != nil && w.serial.Unit == "days" }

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
	return w.checkErrors(at)
}

// checkErrors refuses standard errors that cannot be used.
func (w weights) checkErrors(at string) error {
	switch serial := w.serial; {
	case w.uncertainties() == 0:
	case w.pointer != "":
		return problem.Option(at, "Given parameters are taken as exact. Remove mean_std_error and sd_std_error.")
	case serial.MeanStdError > *serial.Mean/2:
		return problem.Option(at+"/mean_std_error", "This is over half the mean, which a normal error cannot describe. "+
			"Give the standard error of the mean, and not the SD; or fit each plausible serial interval by itself.")
	case serial.SDStdError > *serial.SD:
		return problem.Option(at+"/sd_std_error", "This is more than sd itself, which a normal error cannot describe. Check it.")
	}
	return nil
}

// uncertainties counts the parameters of the serial interval that have a standard error.
func (w weights) uncertainties() (count int) {
	if w.serial != nil && w.serial.MeanStdError > 0 {
		count++
	}
	if w.serial != nil && w.serial.SDStdError > 0 {
		count++
	}
	return count
}

func checkPMF(at string, serial *api.EpidemicSerialInterval) error {
	switch sum := floats.Sum(serial.PMF); {
	case serial.Mean != nil || serial.SD != nil:
		return problem.Option(at, "Both pmf and a mean or sd are given. Give pmf alone, or mean and sd.")
	case serial.MeanStdError > 0 || serial.SDStdError > 0:
		return problem.Option(at, "Standard errors go with mean and sd, and not with pmf. Give those, or remove the errors.")
	case serial.PMF[0] != 0:
		return problem.Option(at+"/pmf/0", "pmf starts at lag 0, where it must be 0, since a case cannot cause another in the same step; it is %g. "+
			"If your list starts at lag 1, put a 0 in front.", serial.PMF[0])
	case math.Abs(sum-1) > 0.01+1e-12:
		return problem.Option(at+"/pmf", "These probabilities add up to %.6g, not 1. Divide them by their sum, or give them as a, from lag 1.",
			sum)
	}
	return nil
}

// gammaInLags returns the mean and sd of a gamma serial interval, in lags of so many days.
func (w weights) gammaInLags(lagDays float64) (mean, sd float64, err error) {
	mean, sd = *w.serial.Mean, *w.serial.SD
	if w.inDays() {
		mean, sd = mean/lagDays, sd/lagDays
	}
	at := w.pointer + "/serial_interval/mean"
	switch {
	case mean > 1:
		return mean, sd, nil
	case w.inDays():
		return 0, 0, problem.Option(at, "The mean must be above 1 day, since a case causes none on its own day. Check it, or use counts at steps of a few hours.")
	}
	return 0, 0, problem.Option(at, "The mean is %s steps. It must be above 1, since a case causes none in its own step. "+
		`If the steps are longer than a day, give mean and sd in days, with unit "days".`, family.Round(mean))
}

// dailyKernel checks the weights, and returns their kernel for steps of one day.
func (w weights) dailyKernel() (*model.Kernel, error) {
	if err := w.check(); err != nil {
		return nil, err
	}
	return w.kernel(1)
}

// kernel returns the kernel for lags of so many days, which matters only to a
// gamma serial interval given in days.
func (w weights) kernel(lagDays float64) (*model.Kernel, error) {
	a := w.a
	switch {
	case w.gamma():
		mean, sd, err := w.gammaInLags(lagDays)
		if err != nil {
			return nil, err
		}
		a = model.GammaSerialInterval(mean, sd, maxLags)
		if a == nil {
			return nil, w.longTail()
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

func (w weights) longTail() error {
	return problem.TooMuchWork(w.pointer+"/serial_interval", "This serial interval's tail runs past %d steps. Check mean and sd, or use longer steps.",
		maxLags)
}

// nodes returns the kernels on either side of each uncertain parameter, for lags of so many days.
// A node keeps at least a tenth of the sd, and of the mean's excess over one lag.
func (w weights) nodes(lagDays float64) (kernels []*model.Kernel, err error) {
	if w.uncertainties() == 0 {
		return nil, nil
	}
	mean, sd, err := w.gammaInLags(lagDays)
	if err != nil {
		return nil, err
	}
	distance := epidemicfit.NodeDistance * mean / *w.serial.Mean
	byMean, bySD := distance*w.serial.MeanStdError, distance*w.serial.SDStdError
	for _, shift := range [][2]float64{{-byMean, 0}, {byMean, 0}, {0, -bySD}, {0, bySD}} {
		if shift == [2]float64{} {
			continue
		}
		a := model.GammaSerialInterval(max(mean+shift[0], 1+(mean-1)/10), max(sd+shift[1], sd/10), maxLags)
		if a == nil {
			return nil, w.longTail()
		}
		lags := max(len(a), len(w.b))
		kernels = append(kernels, model.NewKernel(padded(a, lags), padded(w.b, lags)))
	}
	return kernels, nil
}

func padded(weights []float64, lags int) []float64 {
	return slices.Concat(weights, make([]float64, lags-len(weights)))
}

// sameKernel allows for the digits that R's toJSON drops by default.
func sameKernel(one, other *model.Kernel) bool {
	near := func(x, y float64) bool { return math.Abs(x-y) <= 1e-4*max(1, x) }
	return slices.EqualFunc(one.A, other.A, near) && slices.EqualFunc(one.B, other.B, near)
}
