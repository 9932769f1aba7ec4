package immdeath

import (
	"errors"
	"math"
	"testing"

	"progeny/internal/numeric/random"
)

func mustPolygon(t *testing.T, corners ...Point) *Region {
	t.Helper()
	region, err := Polygon(corners)
	if err != nil {
		t.Fatal(err)
	}
	return region
}

// horseshoe opens to the right, so upright lines meet it twice.
func horseshoe(t *testing.T) *Region {
	return mustPolygon(t, Point{0, 0}, Point{4, 0}, Point{4, 1}, Point{1, 1}, Point{1, 2}, Point{4, 2}, Point{3, 3}, Point{0, 3}, Point{0, 0})
}

func TestRegionsKnowTheirAreaAndTheirEdge(t *testing.T) {
	shoe, disc := horseshoe(t), Disc(Point{5e5, 6e6}, 0.5)
	near(t, "area", shoe.Area, 8.5, 1e-14)
	for _, c := range []struct {
		region *Region
		point  Point
		want   bool
	}{
		{shoe, Point{0.5, 1}, true}, {shoe, Point{2, 1.5}, false}, {shoe, Point{4, 0}, true}, {shoe, Point{3.7, 2.3}, true},
		{shoe, Point{3.7, 2.3001}, false}, {shoe, Point{2, 1}, true}, {shoe, Point{-1e300, 1}, false},
		{disc, Point{500000.3, 6000000.4}, true}, {disc, Point{500000.3, 6000000.401}, false},
	} {
		if got := c.region.Contains(c.point); got != c.want {
			t.Errorf("Contains(%v) = %v", c.point, got)
		}
	}
}

func TestBadPolygonsAreRefused(t *testing.T) {
	_, err := Polygon([]Point{{0, 0}, {1, 1}, {1, 0}, {0, 1}})
	if crossing, ok := errors.AsType[*CrossingError](err); !ok || *crossing != (CrossingError{0, 2}) {
		t.Errorf("a bow tie gave %v", err)
	}
	for _, corners := range [][]Point{{{0, 0}, {1, 1}, {2, 2}}, {{0, 0}, {1, 0}, {0, 0}}, {{0, 0}, {1, 0}, {2, 0}}} {
		if _, err := Polygon(corners); !errors.Is(err, ErrNoArea) {
			t.Errorf("%v gave %v", corners, err)
		}
	}
}

func TestMassMatchesClosedForms(t *testing.T) {
	box, _ := Rectangle(0, 20, 0, 10)
	disc := Disc(Point{3, 4}, 2)
	triangle := mustPolygon(t, Point{-50, -50}, Point{50, 50}, Point{50, -50})
	line := func(slope, half float64) float64 {
		return math.Abs(slope)*half + math.Log(-math.Expm1(-2*math.Abs(slope)*half)/math.Abs(slope))
	}
	normal := func(low, high float64) float64 { return (math.Erfc(low/math.Sqrt2) - math.Erfc(high/math.Sqrt2)) / 2 }
	for name, c := range map[string]struct {
		region  *Region
		density Density
		want    float64
	}{
		"uniform disc":      {disc, LogLinear(disc, 0, 0), math.Log(4 * math.Pi)},
		"uniform horseshoe": {horseshoe(t), LogLinear(horseshoe(t), 0, 0), math.Log(8.5)},
		"gentle slope":      {box, LogLinear(box, 0.1, -0.3), line(0.1, 10) + line(0.3, 5)},
		"cliff":             {box, LogLinear(box, -900, 70), line(900, 10) + line(70, 5)},
		"slope on a disc":   {disc, LogLinear(disc, 0.3, 0.4), math.Log(8 * math.Pi * 0.565159103992485)}, // 2πr·I₁(kr)/k
		"bell on a disc":    {disc, Gaussian(Point{3, 4}, Point{1, 1}, 0), math.Log(2 * math.Pi * -math.Expm1(-2))},
		"speck":             {box, Gaussian(Point{7, 3}, Point{1e-3, 2e-4}, 0.999), math.Log(2 * math.Pi * 2e-7 * math.Sqrt(1-0.999*0.999))},
		"far centre":        {box, Gaussian(Point{-12, 4}, Point{1, 3}, 0), math.Log(6 * math.Pi * normal(12, 32) * normal(-4.0/3, 2))},
		"cut through":       {triangle, Gaussian(Point{1, 1}, Point{3, 0.01}, 0.5), math.Log(math.Pi * 0.03 * math.Sqrt(0.75))},
	} {
		moments, err := c.density.Moments(t.Context(), c.region)
		if err != nil {
			t.Fatal(name, err)
		}
		near(t, name, moments.LogMass, c.want, 1e-8)
	}
}

func TestDrawsMatchTheIntegrals(t *testing.T) {
	shoe, disc := horseshoe(t), Disc(Point{3, 4}, 2)
	sliver := mustPolygon(t, Point{0, 0}, Point{100, 100}, Point{100, 100.1})
	for name, c := range map[string]struct {
		region  *Region
		density Density
	}{
		"uniform sliver": {sliver, LogLinear(sliver, 0, 0)},
		"slope":          {shoe, LogLinear(shoe, 0.8, -0.5)},
		"cliff":          {disc, LogLinear(disc, 60, -80)},
		"bell in a gap":  {shoe, Gaussian(Point{3, 1.5}, Point{0.3, 0.1}, 0.4)},
		"thin bell":      {disc, Gaussian(Point{3, 3}, Point{0.5, 0.5}, -0.999)},
	} {
		sampler, err := NewSampler(t.Context(), c.region, c.density)
		if err != nil {
			t.Fatal(name, err)
		}
		const n = 40000
		var mean, square [Statistics]float64
		stream := random.New(4)
		for range n {
			p := sampler.Draw(stream)
			if !c.region.Contains(p) {
				t.Fatalf("%s: %v is outside", name, p)
			}
			for i, statistic := range c.density.StatisticsAt(p) {
				mean[i], square[i] = mean[i]+statistic/n, square[i]+statistic*statistic/n
			}
		}
		moments, _ := c.density.Moments(t.Context(), c.region)
		for i := range mean {
			variance := moments.Covariance[i][i]
			near(t, name+" mean", mean[i], moments.Mean[i], 4*math.Sqrt(variance/n))
			near(t, name+" variance", square[i]-mean[i]*mean[i], variance, 0.08*variance)
		}
	}
}

func TestHopelessDensitiesAreRefused(t *testing.T) {
	disc := Disc(Point{}, 1)
	for _, density := range []Density{
		LogLinear(disc, 1e300, 0), Gaussian(Point{}, Point{1e-300, 1}, 0), Gaussian(Point{1e300, 0}, Point{1, 1}, 0.5),
	} {
		if _, err := NewSampler(t.Context(), disc, density); !errors.Is(err, ErrTooSteep) {
			t.Errorf("%+v gave %v", density, err)
		}
	}
}
