// Package inspect says what a table holds and which families would take it. It fits nothing.
package inspect

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/options"
	"progeny/internal/problem"
	"progeny/internal/table"
)

// Run inspects the table that read gives, with the options in body.
func Run(
	ctx context.Context, families []family.Family, body options.Value, read func(context.Context, api.ReadOptions) (*table.Table, error),
) (*api.Inspection, error) {
	var request api.InspectRequest
	if err := body.Decode("", &request); err != nil {
		return nil, err
	}
	if read == nil {
		return nil, problem.Option("/data", "There is no table to inspect. Send one as data, or as the body.")
	}
	rows, err := read(ctx, request.ReadOptions)
	if err != nil {
		return nil, err
	}
	rows.Select(request.Selection)
	ranked, err := rank(rows, families, request.By)
	if err != nil {
		return nil, err
	}
	describe := rows.Describe
	if len(ranked) > 0 {
		describe = ranked[0].Frame.Describe
	}
	inspection, err := describe()
	if err != nil {
		return nil, err
	}
	inspection.Warnings, inspection.Candidates = new(family.Description).Grade(inspection.Warnings), make([]api.Candidate, len(ranked))
	for i, match := range ranked {
		inspection.Candidates[i], err = try(ctx, families, match)
		if err != nil {
			return nil, err
		}
	}
	return inspection, nil
}

// Suggest adds to a family's refusal of a table the family that would take it, if
// the columns' names speak for another more than for this one. Other errors pass unchanged.
func Suggest(ctx context.Context, refused error, refuser string, families []family.Family, rows *table.Table, by []string) error {
	refusal, ok := errors.AsType[*problem.Error](refused)
	if !ok || refusal.Code != api.CodeInvalid {
		return refused
	}
	ranked, err := rank(rows, families, by)
	if err != nil {
		return err
	}
	for _, match := range ranked {
		if match.Family == refuser || !match.Named {
			break
		}
		candidate, err := try(ctx, families, match)
		if err != nil {
			return err
		}
		// A family that would refuse in the same words is no help.
		if candidate.Obstacle == "" || (len(candidate.Needs) > 0 && candidate.Obstacle != refusal.Detail) {
			pointed := *refusal
			pointed.Suggestion = &candidate
			pointed.Detail += fmt.Sprintf(" The family %s would take this table: send it to /v1/estimate/%[1]s.", candidate.Family)
			return &pointed
		}
	}
	return refused
}

func rank(rows *table.Table, families []family.Family, by []string) ([]table.Candidate, error) {
	offers := make([]table.Offer, len(families))
	for i, model := range families {
		description := model.Describe()
		offers[i] = table.Offer{Family: description.Name, Layouts: description.Layouts}
	}
	ranked, err := rows.Rank(offers, nil, by)
	return demoteCensuses(ranked), err
}

// try has a family whose columns match prepare the table, or its first group, to learn what else it would ask for.
func try(ctx context.Context, families []family.Family, match table.Candidate) (api.Candidate, error) {
	model := families[slices.IndexFunc(families, func(model family.Family) bool { return model.Describe().Name == match.Family })]
	description, input := model.Describe(), match.Frame.Input()
	candidate := api.Candidate{
		Family: match.Family, Layout: input.Layout, Columns: input.Columns, Reading: input.Reading,
		Needs: append(description.Required.Names(), match.Needs...), Obstacle: match.Obstacle,
		Warnings: description.Grade(match.Frame.Warnings()),
	}
	if match.Obstacle != "" {
		return candidate, nil
	}
	reading, err := prepare(ctx, model, match.Frame)
	refusal, refused := errors.AsType[*problem.Error](err)
	if !refused {
		candidate.Reading = cmp.Or(reading, candidate.Reading)
		return candidate, cmp.Or(ctx.Err(), err)
	}
	candidate.Obstacle = refusal.Detail
	option := strings.ReplaceAll(strings.TrimPrefix(refusal.Faults[0].Pointer, "/"), "/", ".")
	if option != "" && option != "data" && !slices.Contains(candidate.Needs, option) {
		candidate.Needs = append(candidate.Needs, option)
	}
	return candidate, ctx.Err()
}

// prepare returns the family's own sentence on the table, if it has one and the table is not split.
func prepare(ctx context.Context, model family.Family, frame *table.Frame) (reading string, err error) {
	estimator, _, err := model.Estimator(options.Of(model.Describe().Required))
	if err != nil {
		return "", err
	}
	groups, err := frame.Groups()
	if err != nil {
		return "", err
	}
	prepared, err := estimator.Prepare(ctx, groups[0].Frame)
	if len(groups) > 1 {
		return "", err
	}
	return prepared.Reading, err
}
