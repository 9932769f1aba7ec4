package api

import "encoding/json"

// Fit is the one-row summary of a result.
type Fit struct {
	N             int    `json:"n" help:"The number of observations in the likelihood."`
	LogLikelihood Number `json:"log_likelihood" help:"With every constant included."`
	AIC           Number `json:"aic"`
	Converged     bool   `json:"converged"`
	// Extra holds the family's own fields, which are written beside the others.
	Extra Fields `json:"-"`
}

// MarshalJSON implements json.Marshaler.
func (f Fit) MarshalJSON() ([]byte, error) {
	shared := Fields{
		{"n", f.N}, {"log_likelihood", float64(f.LogLikelihood)}, {"aic", float64(f.AIC)}, {"converged", f.Converged},
	}
	return append(shared, f.Extra...).MarshalJSON()
}

// UnmarshalJSON implements json.Unmarshaler.
func (f *Fit) UnmarshalJSON(text []byte) error {
	type plain Fit
	*f = Fit{LogLikelihood: Undefined(), AIC: Undefined()}
	if err := json.Unmarshal(text, (*plain)(f)); err != nil {
		return err
	}
	var all Fields
	if err := json.Unmarshal(text, &all); err != nil {
		return err
	}
	for _, field := range all {
		switch field.Name {
		case "n", "log_likelihood", "aic", "converged":
		default:
			f.Extra = append(f.Extra, field)
		}
	}
	return nil
}
