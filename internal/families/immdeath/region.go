package immdeath

import (
	"errors"
	"fmt"
	"math"

	"progeny/api"
	model "progeny/internal/models/immdeath"
	"progeny/internal/problem"
)

// readRegion returns nil for an absent region.
func readRegion(pointer string, given *api.ImmigrationDeathRegion) (region *model.Region, err error) {
	if given == nil {
		return nil, nil
	}
	switch rectangle, disc, polygon := len(given.Rectangle) > 0, len(given.Disc) > 0, len(given.Polygon) > 0; {
	case rectangle && !disc && !polygon:
		region, err = readRectangle(pointer+"/rectangle", given.Rectangle)
	case disc && !rectangle && !polygon:
		region, err = readDisc(pointer+"/disc", given.Disc)
	case polygon && !rectangle && !disc:
		region, err = readPolygon(pointer+"/polygon", given.Polygon)
	default:
		return nil, problem.Option(pointer, "Give exactly one of rectangle, disc and polygon.")
	}
	switch {
	case errors.Is(err, model.ErrNoArea):
		return nil, problem.Option(pointer, "This encloses no area. Give at least three corners that are not on one line.")
	case err != nil:
		return nil, err
	case min(region.HalfWidth, region.HalfHeight) < max(1/maxCoordinate, 1e-9*math.Hypot(region.Origin.X, region.Origin.Y)):
		return nil, problem.Option(pointer, "The region is too small for its coordinates to tell places in it apart. Use another origin or unit of length.")
	}
	return region, nil
}

func checkCoordinates(pointer string, values []float64, want int, form string) error {
	if len(values) != want {
		return problem.Option(pointer, "This must be %d numbers, %s; it has %d.", want, form, len(values))
	}
	for _, value := range values {
		if math.Abs(value) > maxCoordinate {
			return problem.Option(pointer, "A coordinate can be at most %g in size; one is %g. Use a larger unit of length.", maxCoordinate, value)
		}
	}
	return nil
}

func readRectangle(pointer string, sides []float64) (*model.Region, error) {
	if err := checkCoordinates(pointer, sides, 4, "[xmin, xmax, ymin, ymax]"); err != nil {
		return nil, err
	}
	if sides[0] >= sides[1] || sides[2] >= sides[3] {
		return nil, problem.Option(pointer, "The order is [xmin, xmax, ymin, ymax], so the second must be above the first and the fourth above the third.")
	}
	return model.Rectangle(sides[0], sides[1], sides[2], sides[3])
}

func readDisc(pointer string, values []float64) (*model.Region, error) {
	if err := checkCoordinates(pointer, values, 3, "[x, y, radius]"); err != nil {
		return nil, err
	}
	if values[2] <= 0 {
		return nil, problem.Option(pointer, "The order is [x, y, radius], and the radius must be above 0; it is %g.", values[2])
	}
	return model.Disc(model.Point{X: values[0], Y: values[1]}, values[2]), nil
}

func readPolygon(pointer string, pairs [][]float64) (*model.Region, error) {
	corners := make([]model.Point, len(pairs))
	for i, pair := range pairs {
		if err := checkCoordinates(fmt.Sprintf("%s/%d", pointer, i), pair, 2, "[x, y]"); err != nil {
			return nil, err
		}
		corners[i] = model.Point{X: pair[0], Y: pair[1]}
	}
	region, err := model.Polygon(corners)
	if crossing, ok := errors.AsType[*model.CrossingError](err); ok {
		first, second := corners[crossing.First], corners[crossing.Second]
		return nil, problem.Option(fmt.Sprintf("%s/%d", pointer, crossing.Second),
			"The side from (%v, %v) crosses or touches the side from (%v, %v). List the corners in order round the edge.", second.X, second.Y, first.X, first.Y)
	}
	return region, err
}
