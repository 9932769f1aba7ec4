package mbt

import (
	"encoding/json"
	"math"
	"reflect"
	"strings"
	"testing"

	"progeny/api"
	"progeny/internal/families/familytest"
)

type object = map[string]any

var (
	example1 = parameters{TransitionRates: []float64{0.25, 0.25}, DeathRates: []float64{0.2, 0.4, 0.9}, BirthRates: []float64{6, 3, 2}}
	songbird = parameters{TransitionRates: []float64{1.3, 1.3, 0.25}, DeathRates: []float64{0.75, 0.25, 0.12, 0.45}, BirthRates: []float64{0, 0, 0.95, 0.55}}
)

func simulated(t testing.TB, p any, d object) *api.Table {
	t.Helper()
	return familytest.Simulate(t, New(), object{"family": description.Name, "parameters": p, "design": d}).Data
}

func near(t *testing.T, name string, got, want api.Number) {
	t.Helper()
	if !(math.Abs(float64(got-want)) <= 1e-9*math.Abs(float64(want))) {
		t.Errorf("%s = %.12g, want %.12g", name, got, want)
	}
}

func encoded(t *testing.T, value any) string {
	t.Helper()
	text, err := json.Marshal(value)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func onWorkers(t testing.TB, workers int, body any) *api.Result {
	t.Helper()
	return familytest.OnWorkers(t, workers, New(), body)
}

func TestAFitsParametersGiveItsNumbersAgain(t *testing.T) {
	data := simulated(t, songbird, object{"individuals": 150, "classes": 20, "class_length": 0.3, "missing": 0.2})
	for _, phases := range []int{1, 3} {
		fit := familytest.Estimate(t, New(), object{"data": data, "class_length": 0.3, "phases": phases, "starts": 4})
		again := familytest.Estimate(t, New(), object{"data": data, "class_length": 0.3, "parameters": fit.Parameters})
		near(t, "log-likelihood", again.Fit.LogLikelihood, fit.Fit.LogLikelihood)
		for i, term := range fit.Estimates[:4] {
			near(t, term.Term, again.Estimates[i].Estimate, term.Estimate)
		}
		if again.Method != api.MethodGiven || fit.Fit.N != 150 || fit.Tables["curves"].Numbers("age")[3] != 0.9 {
			t.Errorf("method %s, n %d, ages %v", again.Method, fit.Fit.N, fit.Tables["curves"].Numbers("age"))
		}
		if simulated(t, fit.Parameters, object{"times": []int{0, 1}}).Numbers("size")[0] != 1 {
			t.Error("a family does not start from its founder")
		}
	}
}

func TestHistoriesAreTheirVectors(t *testing.T) {
	rows := familytest.Estimate(t, New(), object{
		"parameters": example1, "data": "id,age,offspring,died\nb,2,3,0\na,1,,0\nc,0,5,\na,2,1,1\nb,0,4,\na,0,2,0\n",
	})
	vectors := familytest.Estimate(t, New(), object{"parameters": example1, "life_vectors": [][]int{{2, -2, 1, -1}, {4, -2, 3, -2}, {5}}})
	if encoded(t, rows.Tables) != encoded(t, vectors.Tables) || rows.Fit.LogLikelihood != vectors.Fit.LogLikelihood {
		t.Errorf("%v and %v", rows.Fit, vectors.Fit)
	}
}

func TestALateEntryIsConditionalOnReachingIt(t *testing.T) {
	logLikelihood := func(name string, data any) api.Number {
		return familytest.Estimate(t, New(), object{"parameters": example1, name: data}).Fit.LogLikelihood
	}
	near(t, "log-likelihood", logLikelihood("data", "individual,age,offspring,died\na,2,3,1\n"),
		logLikelihood("life_vectors", [][]int{{-2, -2, 3, -1}})-logLikelihood("life_vectors", [][]int{{-2, -2, -2}}))
}

func TestNumbersDependOnNeitherWorkersNorTables(t *testing.T) {
	data := simulated(t, songbird, object{"individuals": 60, "classes": 8, "missing": 0.1})
	for _, body := range []object{
		{"criterion": "cv", "folds": 3}, {"criterion": "msil", "folds": 2}, {"method": "rates"}, {"interval": "bootstrap", "resamples": 20},
	} {
		body["data"], body["phases"], body["starts"] = data, []int{1, 3}, 4
		alone := onWorkers(t, 1, body)
		if encoded(t, onWorkers(t, 4, body)) != encoded(t, alone) {
			t.Errorf("%v differs between workers", alone.Tables["selection"].Names())
		}
		body["tables"] = []string{}
		if lean := onWorkers(t, 2, body); encoded(t, lean.Estimates) != encoded(t, alone.Estimates) || len(lean.Tables) > 0 {
			t.Errorf("%v and %v", lean.Estimates, alone.Estimates)
		}
	}
}

func TestRefusals(t *testing.T) {
	const (
		lives = `"life_vectors": [[1,-1],[0,2,-1],[3]]`
		rows  = `"data": "individual,age,offspring,died\n`
		rates = `"data": "age,mortality,fertility\n`
	)
	for _, c := range []struct {
		body     string
		code     api.Code
		fragment string
	}{
		{``, api.CodeInvalid, "no data to fit"},
		{`"life_vectors": [[1,-1],[1,-1,2]]`, api.CodeInvalid, "Individual 2 has entries after -1"},
		{`"life_vectors": [[-1]]`, api.CodeInvalid, "no age class"},
		{`"life_vectors": [[1,-3]]`, api.CodeInvalid, "entry -3"},
		{`"life_vectors": [[70000]]`, api.CodeTooMuchWork, "1000 offspring"},
		{`"life_vectors": [[-2,-1]], "method": "likelihood"`, api.CodeInvalid, "nothing about fertility"},
		{`"life_vectors": [[-2]], "parameters": {"death_rates": 1, "birth_rates": 1}`, api.CodeInvalid, "record no count"},
		{`"life_vectors": [[2]]`, api.CodeInvalid, "nothing about mortality"},
		{`"life_vectors": [[900,-1]], "phases": 30`, api.CodeTooMuchWork, "at most 14 phases"},
		{lives + `, "phases": 41`, api.CodeTooMuchWork, "phases"},
		{lives + `, "criterion": "cv"`, api.CodeInvalid, "5 folds"},
		{lives + `, "msil": {"coverage": 0.9, "classes": 2}`, api.CodeInvalid, "not both"},
		{lives + `, "phases": 1, "times": 1e14`, api.CodeTooMuchWork, "lose accuracy"},
		{`"life_vectors": [[1,-1],[0,-2,-1]], "criterion": "msil", "folds": 2, "msil": {"classes": 3}`, api.CodeInvalid, "Use at most 1"},
		{lives + `,` + rows + `a,0,1,1"`, api.CodeInvalid, "Give them once"},
		{rows + `Ann,0,1,1\nAnn,1,1,0"`, api.CodeInvalid, `"Ann" dies at age 0`},
		{rows + `Ann,0,1,0\nAnn,0,1,1"`, api.CodeInvalid, `"Ann" has age 0 twice`},
		{rows + `Ann,0,1,0\nAnn,0.5,1,1"`, api.CodeInvalid, "class_length"},
		{rows + `Ann,0,1,0\n,1,1,1"`, api.CodeInvalid, "individual is missing"},
		{rows + `Ann,0,1,0\nAnn,9000,1,1"`, api.CodeTooMuchWork, "5000 classes"},
		{rates + `0,0.1,1"`, api.CodeInvalid, "two ages"},
		{rates + `0,0.1,1\n0,0.1,1"`, api.CodeInvalid, "given twice"},
		{rates + `0,12,1\n1,0.1,1"`, api.CodeInvalid, "percentage"},
		{rates + `0,0.1,1\n1,0.1,1", "method": "likelihood"`, api.CodeInvalid, "table of rates"},
		{rates + `0,0.1,1\n1,0.1,1", "interval": "bootstrap"`, api.CodeInvalid, "table of rates"},
		{`"parameters": {"death_rates": [1,1], "birth_rates": [1,1]}`, api.CodeInvalid, "transition_rates"},
		{`"parameters": {"death_rates": 1, "birth_rates": 1}, "tables": "selection"`, api.CodeInvalid, "nothing is fitted"},
		{`"parameters": {"death_rates": 1, "initial": 1, "d0": [[-1]], "d1": [[2]]}`, api.CodeInvalid, "together: -3"},
		{`"parameters": {"death_rates": 1, "initial": 0.5, "d0": [[-3]], "d1": [[2]]}`, api.CodeInvalid, "add up to 1"},
	} {
		t.Run(c.fragment, func(t *testing.T) {
			_, err := familytest.TryEstimate(t.Context(), New(), "{"+c.body+"}")
			_ = familytest.Refusal(t, err, c.code, c.fragment)
		})
	}
}

func TestWarnings(t *testing.T) {
	short := encoded(t, simulated(t, songbird, object{"individuals": 200, "classes": 3}))
	uneven := "[" + strings.Repeat("[0,0,-1],[9,8,-1],", 30) + "[0,-1]]"
	for code, body := range map[string]string{
		api.WarnSmallSample:     `"life_vectors": [[1,-1],[0,2,-1]], "phases": 1`,
		api.WarnBoundary:        `"life_vectors": [[1,2,-2],[0,2,-2]], "phases": 1`,
		api.WarnOverdispersed:   `"phases": 1, "life_vectors": ` + uneven,
		api.WarnNotIdentifiable: `"data": "individual,age,offspring,died\na,2,1,1\nb,3,0,0\nb,4,0,0", "phases": 2`,
		warnExtrapolated:        `"phases": 2, "data": ` + short,
		warnSparseAges:          `"phases": 1, "life_vectors": [` + strings.Repeat("[1,-1],", 60) + `[0,0,-1]]`,
		warnMostPhases:          `"phases": [1,2], "data": ` + short,
		warnHidden:              `"phases": 2, "data": ` + short,
		warnCoarse:              `"phases": 1, "life_vectors": ` + uneven,
		warnClassLength:         `"data": "individual,age,offspring,died\na,0,1,0\na,5,1,1\nb,0,0,0\nb,10,0,1", "phases": 1`,
		warnMissingRates:        `"data": "age,mortality,fertility\n0,0.1,\n1,0.2,1", "phases": 1`,
		warnPoorFit:             `"data": "age,mortality,fertility\n0,0.01,0\n1,0.01,5\n2,0.9,0", "phases": 1`,
		warnUnranked:            `"life_vectors": [[1,-1],[0,-1],[0,0,-1]], "phases": [1,2], "criterion": "cv", "folds": 3`,
		api.WarnFewDraws:        `"phases": 1, "interval": "bootstrap", "resamples": 10, "data": ` + short,
		api.WarnOptionIgnored:   `"life_vectors": [[1,-1]], "phases": 1, "folds": 3`,
		api.WarnImpossibleData:  `"life_vectors": [[1,-1]], "parameters": {"death_rates": 1, "birth_rates": 0}`,
		warnPastBreeding:        `"parameters": {"transition_rates": 1, "death_rates": [1,0.01], "birth_rates": [0.5,0]}`,
	} {
		if result := familytest.Estimate(t, New(), "{"+body+"}"); !familytest.Warned(result.Warnings, code) {
			t.Errorf("no %s in %v", code, result.Warnings)
		}
	}
}

func TestUnseenYouthLeavesNewbornsUnknown(t *testing.T) {
	result := familytest.Estimate(t, New(), `{"data": "age,mortality,fertility\n3,0.1,1\n4,0.2,1\n5,0.3,0.5", "plots": true}`)
	curves := result.Tables["curves"]
	if result.Parameters != nil || result.Estimates[0].Estimate.Defined() || !math.IsNaN(curves.Numbers("survival")[0]) || !(curves.Numbers("mortality")[0] > 0) {
		t.Errorf("%s", encoded(t, result.Estimates))
	}
}

func TestExtinctionIsNotCertainWhileGrowthIsPossible(t *testing.T) {
	result := familytest.Estimate(t, New(), `{"phases": 1, "life_vectors": [`+strings.Repeat("[1,-1],[0,1,-1],[1,0,-1],", 6)+`[0,-1]]}`)
	offspring, extinction := familytest.Term(t, result, "net_reproduction"), familytest.Term(t, result, "extinction_probability")
	near(t, "lower end", extinction.Lower, 1/offspring.Upper)
	if offspring.Estimate >= 1 || extinction.Estimate != 1 || !strings.Contains(result.Summary, "do not show") {
		t.Error(result.Summary)
	}
}

func TestBirthsNeverSeenKeepAnUpperLimit(t *testing.T) {
	for _, interval := range []string{"delta", "bootstrap"} {
		result := familytest.Estimate(t, New(), object{"life_vectors": [][]int{{0, -1}, {0, 0, -1}}, "phases": 1, "interval": interval})
		near(t, "upper end", familytest.Term(t, result, "net_reproduction").Upper, api.Number(-math.Log(0.025)/2))
		if extinction := familytest.Term(t, result, "extinction_probability"); !(extinction.Lower < 1) {
			t.Errorf("%s: %+v", interval, extinction)
		}
	}
}

func TestAnnualsHaveOffspringButNoTimeScale(t *testing.T) {
	result := familytest.Estimate(t, New(), `{"phases": 1, "life_vectors": [[0,-1],[1,-1],[5,-1]]}`)
	life, growth := familytest.Term(t, result, "life_expectancy"), familytest.Term(t, result, "growth_rate")
	if life.Estimate.Defined() || life.Upper != 1 || growth.Estimate.Defined() || math.Abs(float64(result.Estimates[1].Estimate)-2) > 1e-4 {
		t.Error(encoded(t, result.Estimates))
	}
}

func TestFiguresOfUnevenClassesShowTheRatesAsGiven(t *testing.T) {
	e, frame := estimatorAndFrame(t, `{"plots": true, "phases": 1, "starts": 1}`, "age,mortality,fertility\n0,0.3,0.5\n1,0.2,2\n5,0.1,1")
	prepared, err := e.Prepare(t.Context(), frame)
	if err != nil {
		t.Fatal(err)
	}
	report, err := prepared.Report(t.Context(), 1, nil)
	if err != nil {
		t.Fatal(err)
	}
	near(t, "mortality", api.Number(report.Figures[0].Layers[1].Y[1]), 0.2)
	near(t, "fertility", api.Number(report.Figures[1].Layers[1].Y[1]), 2)
}

func TestAStudyFollowsCurvesAndChoices(t *testing.T) {
	body := object{
		"family": description.Name, "parameters": songbird, "replicates": 10,
		"design": object{"individuals": 100, "classes": 4, "class_length": 2}, "estimate": object{"phases": []int{1, 2}, "starts": 2},
	}
	tables := familytest.Study(t, New(), body).Tables
	curves, want := tables["curves"], 0.0
	for age, survival := range curves.Numbers("true")[:4] {
		want += survival * (curves.Numbers("mse")[4+age] + curves.Numbers("mse")[8+age])
	}
	near(t, "MSE", api.Number(tables["summary"].Numbers("mean")[4]), api.Number(want))
	if !reflect.DeepEqual(curves.Numbers("at")[:4], []float64{0, 2, 4, 6}) || tables["choices"].Len() == 0 {
		t.Error(encoded(t, tables))
	}
	body["design"] = object{"times": 1}
	_, err := familytest.TryStudy(t.Context(), New(), body)
	_ = familytest.Refusal(t, err, api.CodeInvalid, "cannot be fitted")
}
