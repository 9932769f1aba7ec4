package popcounts

import (
	"math"

	"progeny/api"
	model "progeny/internal/models/popcounts"
	"progeny/internal/problem"
)

const parameterForms = "Give growth_rate and process_variance; or carrying_capacity, return_rate and process_variance; or birth_rate and death_rate."

// modelOf checks that the parameters are those of exactly one model.
func modelOf(p *api.PopulationCountsParameters) (model.Model, error) {
	walk, gompertz := p.GrowthRate != nil, p.CarryingCapacity != nil || p.ReturnRate != nil || p.Displaced
	logs := walk || gompertz || p.ProcessVariance != nil || p.ObservationVariance != nil
	birthDeath := p.BirthRate != nil || p.DeathRate != nil
	switch {
	case (walk && gompertz) || (logs && birthDeath):
		return nil, problem.Option("/parameters", "These belong to different models. %s", parameterForms)
	case p.BirthRate != nil && p.DeathRate != nil:
		return model.BirthDeath{Birth: *p.BirthRate, Death: *p.DeathRate}, nil
	case p.ProcessVariance == nil || (!walk && (p.CarryingCapacity == nil || p.ReturnRate == nil)):
		return nil, problem.Option("/parameters", "The model is not complete. %s", parameterForms)
	}
	m := model.LogLinear{ProcessVariance: *p.ProcessVariance}
	if p.ObservationVariance != nil {
		m.ObservationVariance = *p.ObservationVariance
	}
	if walk {
		m.Location = *p.GrowthRate
	} else {
		m.Location, m.ReturnRate, m.Displaced = math.Log(*p.CarryingCapacity), *p.ReturnRate, p.Displaced
	}
	return m, nil
}

func isBirthDeath(m model.Model) bool {
	_, is := m.(model.BirthDeath)
	return is
}

// checkSize refuses a starting size that the model cannot have.
func checkSize(m model.Model, size float64, pointer string) error {
	switch {
	case isBirthDeath(m) && size != math.Trunc(size):
		return problem.Option(pointer, "A birth-death process needs a whole number of individuals. Round it.")
	case !isBirthDeath(m) && size == 0:
		return problem.Option(pointer, "A model of log N cannot start from 0. Give a size above 0.")
	}
	return nil
}

// parametersOf is the inverse of modelOf. It is nil for a level too far away to be written.
func parametersOf(m model.Model, size float64) any {
	p := &api.PopulationCountsParameters{Count: new(min(size, maxCount))}
	switch m := m.(type) {
	case model.BirthDeath:
		p.BirthRate, p.DeathRate = &m.Birth, &m.Death
	case model.LogLinear:
		p.ProcessVariance, p.ObservationVariance = &m.ProcessVariance, &m.ObservationVariance
		if !m.Regulated() {
			p.GrowthRate = &m.Location
			break
		}
		p.CarryingCapacity, p.ReturnRate, p.Displaced = new(math.Exp(m.Location)), &m.ReturnRate, m.Displaced
		if *p.CarryingCapacity == 0 || math.IsInf(*p.CarryingCapacity, 1) {
			return nil
		}
	}
	return p
}
