package chains

import (
	"context"
	"fmt"
	"math"

	"progeny/api"
	"progeny/internal/estimators/chainsfit"
	"progeny/internal/estimators/inference"
	"progeny/internal/families/family"
	model "progeny/internal/models/chains"
)

// reporter writes the answer for one fit. Only the Report changes.
type reporter struct {
	*family.Report
	*tracing
	fit *chainsfit.Fit
	// serial is nil if no serial interval was fitted.
	serial *chainsfit.SerialFit
}

func (t *tracing) report(ctx context.Context, fit *chainsfit.Fit, serial *chainsfit.SerialFit) (*family.Report, error) {
	request, err := t.request.With(family.Facts{needsModel: !fit.Undetermined, needsOnsets: serial != nil && serial.Mean.Known()})
	if err != nil {
		return nil, err
	}
	r := &reporter{request.NewReport(t.options.Method), t, fit, serial}
	for _, term := range terms(fit, t.options) {
		r.AddTerm(term.name, term.Estimate)
	}
	r.addFit()
	r.warn()
	r.Finding = r.finding()
	r.Summary = r.Finding + " " + r.verdict()
	err = r.Tabulate(ctx, family.Part{Table: fittedTable, Make: r.fittedRows}, family.Rows(sizesTable, r.sizeRows),
		family.Rows(profileTable, r.profileRows), family.Rows(distributionsTable, r.distributionRows),
		family.Rows(serialTable, r.serialRows))
	if err == nil && request.Plots {
		r.Figures = r.figures()
	}
	return r.Report, err
}

type term struct {
	name string
	inference.Estimate
}

func terms(fit *chainsfit.Fit, o *api.TransmissionChainsRequest) []term {
	var control model.Control
	if o.Control != nil {
		control = model.Control(*o.Control)
	}
	return []term{
		{"reproduction_number", fit.R}, {"dispersion_k", fit.K},
		{"outbreak_probability", fit.OutbreakProbability(float64(o.Introductions), control)},
		{"share_causing_80", fit.ShareCausing80()}, {"mean_chain_size", fit.MeanChainSize()},
	}
}

func (r *reporter) addFit() {
	if r.given() {
		r.Method = api.MethodGiven
	}
	if r.frame != nil {
		r.SetLikelihood(r.observations(), r.fit.LogLikelihood, r.fit.Free)
	}
	if !r.fit.Undetermined {
		parameters := &api.TransmissionChainsParameters{ReproductionNumber: r.fit.Model.R}
		if api.Number(r.fit.K.Value).Defined() {
			parameters.DispersionK = &r.fit.K.Value
		}
		r.Parameters = parameters
	}
	var distribution, handed any
	if r.serial != nil {
		r.AddTerm("serial_interval_mean", r.serial.Mean)
		r.AddTerm("serial_interval_sd", r.serial.SD)
		distribution, handed = string(r.serial.Model.Form), forEpidemic(r.serial)
	}
	r.Fit.Extra = api.Fields{
		{Name: "distribution", Value: string(r.fit.Distribution)}, {Name: "serial_interval_distribution", Value: distribution},
		{Name: "dated_pairs", Value: r.intervals.Lags.Total()}, {Name: "serial_interval", Value: handed},
	}
}

// forEpidemic returns the serial interval as the family epidemic takes it, or nil if that family would refuse it.
func forEpidemic(s *chainsfit.SerialFit) *api.EpidemicSerialInterval {
	meanError, sdError := known(s.Mean.StdError, 0), known(s.SD.StdError, 0)
	if !(s.Mean.Value > 1) || meanError > s.Model.Mean/2 || sdError > s.Model.SD {
		return nil
	}
	return &api.EpidemicSerialInterval{Mean: &s.Model.Mean, SD: &s.Model.SD, Unit: "days", MeanStdError: meanError, SDStdError: sdError}
}

func (r *reporter) phrase(name string, write func(float64) string) string {
	term, _ := r.Term(name)
	return family.Phrase(term, r.options.Level, write)
}

func (r *reporter) finding() string {
	text := "R is " + r.phrase("reproduction_number", family.Round)
	switch k := r.fit.K; {
	case !k.Known():
		text += ", and the dispersion k is unknown."
	case math.IsInf(k.Value, 1) && math.IsNaN(k.Lower):
		text += ", with Poisson offspring."
	default:
		text += ", and the dispersion k is " + r.phrase("dispersion_k", family.Round) + "."
	}
	if r.Estimate("share_causing_80").Known() {
		text += " The share of cases behind 80% of transmission is " + r.phrase("share_causing_80", family.Percent) + "."
	}
	if r.serial != nil {
		text += fmt.Sprintf(" In days, the serial interval's mean is %s and its SD %s.",
			r.phrase("serial_interval_mean", family.Round), r.phrase("serial_interval_sd", family.Round))
	}
	return text
}

func (r *reporter) verdict() string {
	text := "The chance that " + family.Count(int(r.options.Introductions), "introduction takes", "introductions take") + " off"
	if r.options.Control != nil {
		text += " under the control measures"
	}
	if risk := r.Estimate("outbreak_probability"); risk.Upper == 0 || (r.given() && risk.Value == 0) {
		text += " is 0: every chain dies out."
	} else {
		text += " is " + r.phrase("outbreak_probability", family.Percent) + "."
	}
	if !r.given() && r.frame.Layout() != offspringLayout && len(r.sample.Ongoing) == 0 {
		text += " This takes every chain in the data as finished, which always puts the estimate of R below 1."
	}
	return text
}
