package mbt

import (
	"context"
	"math"

	"progeny/api"
	"progeny/internal/families/family"
	model "progeny/internal/models/mbt"
	"progeny/internal/numeric/random"
	"progeny/internal/problem"
)

func newSimulator(ctx context.Context, p *parameters, d *design) (family.Simulator, error) {
	tree, err := readTree(p)
	if err != nil {
		return nil, err
	}
	lives := d.Individuals > 0 || d.Classes > 0 || d.ClassLength != nil || d.Missing > 0 || d.Layout != "" || d.Late+d.Lost > 0
	switch families := d.Founders != nil || len(d.Times) > 0; {
	case lives == families:
		return nil, problem.Option("/design", "Give either individuals and classes, for life histories, or founders and times, for family sizes.")
	case families:
		return newFamilies(ctx, tree, d)
	case d.Late+d.Lost > 0 && d.Layout != livesLayout:
		return nil, problem.Option("/design/layout", "late and lost are for a row for each life. Set layout to lives, or remove them.")
	case d.Individuals == 0:
		return nil, problem.Option("/design/individuals", "Life histories need the number of individuals, 1 or more.")
	case d.Classes == 0:
		return nil, problem.Option("/design/classes", "Life histories need the number of age classes for which they are followed, 1 or more.")
	}
	length := valueOr(d.ClassLength, 1)
	c := &cohort{design: d, tree: tree, sampler: tree.Sampler(), classLength: length, ages: classStarts(d.Classes, length)}
	err = checkSpan(tree, "/design/classes", float64(d.Classes)*length)
	if d.Layout == livesLayout {
		return register{c}, err
	}
	return c, err
}

// cohort draws life histories.
type cohort struct {
	*design
	tree        *model.Tree
	sampler     *model.Sampler
	classLength float64
	ages        []float64
}

func (c *cohort) Cost() family.Cost {
	rows := min(float64(c.Classes), 1+c.tree.LifeExpectancy()/c.classLength)
	events := c.sampler.LifeEvents(float64(c.Classes) * c.classLength)
	return family.Cost{Seconds: 3e-7*rows + 3e-8*events, Cells: 4 * rows}.Times(float64(c.Individuals))
}

func (c *cohort) Columns() []string { return []string{"individual", "age", "offspring", "died"} }

func (c *cohort) Grid() (times []float64, series []string) {
	return c.ages, []string{"offspring", "size"}
}

// each draws every class of every life. A count that is lost is still passed on.
func (c *cohort) each(
	ctx context.Context, stream *random.Stream, visit func(individual, class int, offspring float64, lost, died bool),
) error {
	counts := make([]float64, c.Classes)
	for individual := range c.Individuals {
		if err := ctx.Err(); err != nil {
			return err
		}
		classes, died, err := c.sampler.Life(ctx, stream, c.classLength, counts)
		if err != nil {
			return err
		}
		for class, offspring := range counts[:classes] {
			// Always drawing keeps the lives the same whatever the share that is missing.
			visit(individual, class, offspring, stream.Float64() < c.Missing, died && class == classes-1)
		}
	}
	return nil
}

func (c *cohort) Draw(ctx context.Context, stream *random.Stream, rows *api.Table) error {
	return c.each(ctx, stream, func(individual, class int, offspring float64, lost, died bool) {
		if lost {
			offspring = math.NaN()
		}
		death := 0
		if died {
			death = 1
		}
		rows.Append(individual+1, c.ages[class], offspring, death)
	})
}

// Path counts all the offspring in each class, and those alive at its start.
func (c *cohort) Path(ctx context.Context, stream *random.Stream, counts []float64) error {
	clear(counts)
	return c.each(ctx, stream, func(_, class int, offspring float64, _, _ bool) {
		counts[2*class] += offspring
		counts[2*class+1]++
	})
}

// families draws the size of a family over time.
type families struct {
	sampler  *model.Sampler
	founders float64
	times    []float64
	cost     family.Cost
}

func newFamilies(ctx context.Context, tree *model.Tree, d *design) (family.Simulator, error) {
	if len(d.Times) == 0 {
		return nil, problem.Option("/design/times", "Family sizes need the times at which to count, such as [1, 2, 5].")
	}
	for i, time := range d.Times[1:] {
		if time <= d.Times[i] {
			return nil, problem.Option("/design/times", "The times must rise, but %g follows %g. Sort them, and give each once.",
				time, d.Times[i])
		}
	}
	f := &families{sampler: tree.Sampler(), founders: float64(valueOr(d.Founders, 1)), times: d.Times}
	if err := checkSpan(tree, "/design/times", highest(d.Times)); err != nil {
		return nil, err
	}
	seconds, err := f.sampler.FamilySeconds(ctx, f.founders, f.times)
	f.cost = family.Cost{Seconds: seconds, Cells: 2 * float64(len(f.times))}
	return f, err
}

func (f *families) Cost() family.Cost { return f.cost }

func (f *families) Columns() []string { return []string{"time", "size"} }

func (f *families) Grid() (times []float64, series []string) { return f.times, []string{"size"} }

func (f *families) Draw(ctx context.Context, stream *random.Stream, rows *api.Table) error {
	sizes := make([]float64, len(f.times))
	if err := f.Path(ctx, stream, sizes); err != nil {
		return err
	}
	for i, size := range sizes {
		rows.Append(f.times[i], size)
	}
	return nil
}

func (f *families) Path(ctx context.Context, stream *random.Stream, counts []float64) error {
	return f.sampler.Family(ctx, stream, f.founders, f.times, counts)
}
