package family

import (
	"context"
	"errors"

	"progeny/api"
	"progeny/internal/charts"
	"progeny/internal/numeric/random"
	"progeny/internal/problem"
	"progeny/internal/version"
)

// NewMeta returns what every answer says of how it was made.
func NewMeta(seed int64, level float64) api.Meta {
	return api.Meta{Version: version.Number, Seed: seed, Level: level}
}

// DrawFigures renders figures as the plots of an answer.
func DrawFigures(ctx context.Context, figures []charts.Figure) ([]api.Plot, error) {
	var plots []api.Plot
	for _, figure := range figures {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		svg, err := figure.SVG()
		if err != nil {
			return nil, err
		}
		plots = append(plots, api.Plot{Name: figure.Name, Title: figure.Title, SVG: svg})
	}
	return plots, nil
}

// ExplainOverflow turns random.ErrOverflow into a problem. Other errors pass unchanged.
func ExplainOverflow(err error) error {
	if !errors.Is(err, random.ErrOverflow) {
		return err
	}
	return problem.New(api.CodeInvalid, "A simulated count would pass 2^53 (about 9.0e15), where whole numbers are no longer exact. "+
		"Simulate for a shorter time, from fewer individuals, or with slower growth.")
}
