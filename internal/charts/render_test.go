package charts

import (
	"encoding/xml"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
)

type document struct {
	ViewBox string   `xml:"viewBox,attr"`
	Title   string   `xml:"title"`
	Texts   []string `xml:"text"`
	Paths   []struct {
		Stroke string `xml:"stroke,attr"`
		Fill   string `xml:"fill,attr"`
		D      string `xml:"d,attr"`
	} `xml:"path"`
	Others []struct{ XMLName xml.Name } `xml:",any"`
	source string
}

func render(t testing.TB, f Figure) document {
	t.Helper()
	svg, err := f.SVG()
	if err != nil {
		t.Fatal(err)
	}
	d := document{source: svg}
	if err := xml.Unmarshal([]byte(svg), &d); err != nil {
		t.Fatalf("%v in %s", err, svg)
	}
	return d
}

var pathCommand = regexp.MustCompile(`([Mhvl])(-?[\d.]+) ?(-?[\d.]+)?`)

// vertices reads back the points drawn in a colour, or in any for "".
func (d document) vertices(colour string) (xs, ys []float64) {
	for _, path := range d.Paths {
		if colour != "" && path.Stroke != colour && path.Fill != colour {
			continue
		}
		var x, y float64
		for _, command := range pathCommand.FindAllStringSubmatch(path.D, -1) {
			a, _ := strconv.ParseFloat(command[2], 64)
			b, _ := strconv.ParseFloat(command[3], 64)
			switch command[1] {
			case "M":
				x, y = a, b
			case "v":
				y += a
			default:
				x, y = x+a, y+b
			}
			xs, ys = append(xs, x), append(ys, y)
		}
	}
	return xs, ys
}

const blue, red = "#0072b2", "#d55e00"

func span(values []float64) float64 { return slices.Max(values) - slices.Min(values) }

func TestPositionsAreProportionalToValues(t *testing.T) {
	for log, values := range map[bool][]float64{false: {0, 1, 4}, true: {0.1, 1, 1000}} {
		x, y := render(t, Figure{LogX: log, Layers: []Layer{{X: values, Y: []float64{0, 1, 4}}}}).vertices(blue)
		across, up := (x[1]-x[0])/(x[2]-x[0]), (y[0]-y[1])/(y[0]-y[2])
		if math.Abs(across-0.25) > 0.002 || math.Abs(up-0.25) > 0.002 || x[2] < x[0] || y[2] > y[0] {
			t.Errorf("%v is drawn at %v, %v", values, x, y)
		}
	}
}

func TestBarsStack(t *testing.T) {
	d := render(t, Figure{Layers: []Layer{
		{Mark: Bars, X: []float64{1}, Y: []float64{1}},
		{Mark: Bars, X: []float64{1}, Y: []float64{3}, Colour: 1},
	}})
	_, first := d.vertices(blue)
	_, second := d.vertices(red)
	if math.Abs(slices.Min(first)-slices.Max(second)) > 0.01 || math.Abs(span(second)/span(first)-3) > 0.01 {
		t.Errorf("the bars span %v and %v", first, second)
	}
}

func TestMapHasOneScale(t *testing.T) {
	x, y := render(t, Figure{Map: true, Layers: []Layer{{Mark: Points, X: []float64{0, 300}, Y: []float64{0, 100}}}}).vertices(blue)
	if ratio := span(x) / span(y); math.Abs(ratio-3) > 0.01 {
		t.Errorf("a plot three times as wide as high is drawn %v times as wide", ratio)
	}
}

func TestHistogramHasUnitArea(t *testing.T) {
	for _, sample := range [][]float64{{0.5, 0.7, 3.2, math.NaN()}, {1, 2, 2, 9}, {4, 4}} {
		s := prepare(Figure{Layers: []Layer{{Mark: Histogram, X: sample}}})[0]
		area := 0.0
		for _, height := range s.Upper {
			area += height * s.boxWidth
		}
		if math.Abs(area-1) > 1e-12 {
			t.Errorf("%v has area %v", sample, area)
		}
	}
}

func TestHistogramSaysWhatItLeavesOut(t *testing.T) {
	sample := []float64{-1e6, 1e6}
	for i := range 100 {
		sample = append(sample, float64(i))
	}
	d := render(t, Figure{Layers: []Layer{{Mark: Histogram, Label: "Estimates", X: sample}}})
	if !slices.Contains(d.Texts, "Estimates (2 far out, not shown)") || !slices.Contains(d.Texts, "80") {
		t.Errorf("the texts are %q", d.Texts)
	}
}

func TestMissingValueBreaksALine(t *testing.T) {
	d := render(t, Figure{Layers: []Layer{{X: []float64{1, 2, 3, 4, 5}, Y: []float64{1, 2, math.NaN(), 2, 1}}}})
	if line := d.Paths[len(d.Paths)-1].D; strings.Count(line, "M") != 2 {
		t.Errorf("the line is %s", line)
	}
}

func longLayer(mark Mark, n int) Layer {
	l := Layer{Mark: mark}
	random := rand.New(rand.NewPCG(1, 2))
	for i := range n {
		y := 10 + random.Float64()
		if i == n/3 {
			y = 100
		}
		l.X, l.Y, l.Lower, l.Upper = append(l.X, float64(i)), append(l.Y, y), append(l.Lower, y-1), append(l.Upper, y)
	}
	return l
}

func TestThinningKeepsASpike(t *testing.T) {
	for _, mark := range []Mark{Line, Points, Bars, Band, Intervals} {
		d := render(t, Figure{Layers: []Layer{longLayer(mark, 50_000), {Mark: Horizontal, Y: []float64{100}, Colour: 1}}})
		_, y := d.vertices(blue)
		_, spike := d.vertices(red)
		if math.Abs(slices.Min(y)-spike[0]) > 0.11 || len(d.source) > 80_000 {
			t.Errorf("mark %d reaches %v, not %v, in %d bytes", mark, slices.Min(y), spike[0], len(d.source))
		}
	}
}

func TestLabelsStayText(t *testing.T) {
	const markup = `<script>a("&'")</script>`
	d := render(t, Figure{
		Title: markup, XLabel: markup, YLabel: "a\x00b\nc\xff\uffff", YCategories: []string{markup, strings.Repeat("long ", 1e5)},
		Layers: []Layer{{Label: markup, X: []float64{1}, Y: []float64{0}}},
	})
	if len(d.Others) != 1 || d.Title != markup || !slices.Contains(d.Texts, "a b c\ufffd") || len(d.source) > 5000 {
		t.Errorf("the figure is %s", d.source)
	}
	if n := len(slices.DeleteFunc(d.Texts, func(s string) bool { return s != markup })); n != 4 {
		t.Errorf("the label appears %d times, not 4", n)
	}
}

func TestTickLabels(t *testing.T) {
	for want, f := range map[string]struct {
		Figure
		from, to float64
	}{
		"2001|2002|2003":                      {Figure{}, 2001, 2003},
		"0|20,000|40,000|60,000|80,000":       {Figure{}, 0, 95000},
		"−0.2|−0.1|0|0.1|0.2|0.3":             {Figure{}, -0.2, 0.3},
		"0|2×10⁹|4×10⁹|6×10⁹|8×10⁹":           {Figure{}, 0, 9e9},
		"0.01|0.1|1|10|100|1000":              {Figure{LogX: true}, 0.01, 1000},
		"25 Dec 2023|1 Jan 2024|8 Jan|15 Jan": {Figure{Dates: true}, 19711, 19743},
		"1970|1980|1990|2000|2010|2020":       {Figure{Dates: true}, 0, 20000},
	} {
		f.Layers = []Layer{{X: []float64{f.from, f.to}, Y: []float64{1, 2}}}
		if got := strings.Join(render(t, f.Figure).Texts, "|"); got != want+"|1|2" {
			t.Errorf("the ticks are %s, want %s", got, want)
		}
	}
}

func awkwardFigure(random *rand.Rand) Figure {
	awkward := []float64{
		0, 1, -1, 0.3, 1 + 1e-15, 1 + 1e-10, 19000, 1e15, 1e15 + 1, 5e-324, 1e-305,
		math.MaxFloat64, -math.MaxFloat64, math.NaN(), math.Inf(1), math.Inf(-1),
	}
	pool := []float64{awkward[random.IntN(len(awkward))], awkward[random.IntN(len(awkward))], awkward[random.IntN(len(awkward))]}
	values := func() []float64 {
		out := make([]float64, []int{0, 1, 2, 5, 5, 5, 5, 1000}[random.IntN(8)])
		for i := range out {
			out[i] = pool[random.IntN(len(pool))]
			if len(out) > 5 && i%3 > 0 {
				out[i] *= random.Float64()
			}
		}
		return out
	}
	maybe := func() bool { return random.IntN(5) == 0 }
	f := Figure{Dates: maybe(), LogX: maybe(), FromZero: maybe(), Probability: maybe(), Map: maybe()}
	if maybe() {
		f.YCategories = make([]string, []int{1, 2, 200}[random.IntN(3)])
	}
	for range random.IntN(4) {
		f.Layers = append(f.Layers, Layer{
			Mark: Mark(random.IntN(int(Vertical) + 1)), Colour: random.IntN(20) - 2,
			X: values(), Y: values(), Lower: values(), Upper: values(),
		})
	}
	return f
}

func TestAwkwardDataStayOnThePage(t *testing.T) {
	var group sync.WaitGroup
	for worker := range 2 {
		group.Go(func() {
			for seed := range 600 {
				d := render(t, awkwardFigure(rand.New(rand.NewPCG(uint64(worker), uint64(seed)))))
				x, y := d.vertices("")
				height, _ := strconv.ParseFloat(strings.Fields(d.ViewBox)[3], 64)
				if slices.Min(x) < 0 || slices.Max(x) > figureWidth || slices.Min(y) < 0 || slices.Max(y) > height ||
					strings.Contains(d.source, "NaN") || strings.Contains(d.source, "Inf") {
					t.Errorf("seed %d, %d draws outside the page: %.1500s", worker, seed, d.source)
					return
				}
			}
		})
	}
	group.Wait()
}

func BenchmarkSVG(b *testing.B) {
	for _, n := range []int{100, 1_000_000} {
		layers := []Layer{longLayer(Bars, n), longLayer(Band, n), longLayer(Line, n)}
		f := Figure{Title: "Cases", XLabel: "Day", YLabel: "Cases", Layers: layers}
		b.Run(strconv.Itoa(n), func(b *testing.B) {
			for b.Loop() {
				if _, err := f.SVG(); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
