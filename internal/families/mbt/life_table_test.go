package mbt

import (
	"math"
	"slices"
	"strings"
	"testing"

	"progeny/api"
	"progeny/internal/families/familytest"
)

func csv(rows string) string { return strings.ReplaceAll(rows, " ", "\n") }

func with(data string, options object) object {
	body := object{"data": csv(data)}
	for name, value := range options {
		body[name] = value
	}
	return body
}

func severityOf(result *api.Result, code string) api.Severity {
	if i := slices.IndexFunc(result.Warnings, func(w api.Warning) bool { return w.Code == code }); i >= 0 {
		return result.Warnings[i].Severity
	}
	return ""
}

func TestEveryWayOfWritingOneCohortAgrees(t *testing.T) {
	for _, data := range []string{
		"age,lx,mx 0,1,0 1,0.5,2 2,0.2,3",
		"x,nx,mx 2,200,3 0,1000,0 1,500,2 3,0,",
		"age,qx,mx 0,0.5,0 1,0.6,2 2,1,3",
		"age,px,fecundity 0,0.5,0 1,0.4,2 2,0,3",
		"age,survival,bx 0,1,0 1,0.5,2 2,0.2,3",
		"x,nx,lx,dx,qx,px,Lx,Tx,ex,mx 0,100,1,50,0.5,0.5,0.75,1.2,1.2,0 1,50,0.5,30,0.6,0.4,0.35,0.45,0.9,2 2,20,0.2,20,1,0,0.1,0.1,0.5,3",
		"age,lx_female,mx_female,lx*mx 0,1,0,0 1,0.5,2,1 2,0.2,3,0.6",
		"age,dying:q(x),m(x) 0,0.5,0 1,0.6,2 2,1,3",
		"x,Lx,lx,mx 0,75,100,0 1,35,50,2 2,10,20,3",
	} {
		result := familytest.Estimate(t, New(), with(data, nil))
		// λ solves 1/λ + 0.6/λ² = 1.
		for term, want := range map[string]float64{
			"life_expectancy": 1.2, "net_reproduction": 1.6, "generation_time": 2.2 / 1.6, "growth_rate": math.Log((1 + math.Sqrt(3.4)) / 2),
		} {
			near(t, data+": "+term, familytest.Term(t, result, term).Estimate, api.Number(want))
		}
		doubted := slices.ContainsFunc(result.Warnings, func(w api.Warning) bool { return w.Severity == api.Serious })
		if result.Method != lifeTableMethod || doubted {
			t.Errorf("%s: %s, %v", data, result.Method, result.Warnings)
		}
	}
}

func TestEveryWayOfWritingLivesAgrees(t *testing.T) {
	// Survival falls to 3/4 at age 2 and to 3/8 at 6, and the last dies at 8.
	const want = 2 + 4*0.75 + 2*0.375
	for data, options := range map[string]object{
		"id,entry,exit,died a,0,2,1 b,0,4,0 c,1,6,1 d,0,8,1":                                                            nil,
		"exit,survived 2,no 4,yes 6,no 8,no":                                                                            nil,
		"birth_year,exit,died 1990,2,1 1991,4,0 2000,6,1 2001,8,1":                                                      nil,
		"exit,fate 2,dead 4,alive 6,dead 8,Dead":                                                                        nil,
		"exit,censored,count 2,0,3 4,1,3 6,0,3 8,0,3 9,0,0":                                                             nil,
		"id,age,died a,2,1 b,4,0 c,6,1 d,8,1":                                                                           {"columns": object{"exit": "age"}},
		"born,died,last_seen 1990,1992, 1991,,1995 2000,2006, 2001,2009,":                                               nil,
		"birth_year,exit,death 1990,1992,1 1991,1995,0 2000,2006,1 2001,2009,1":                                         nil,
		"dob,dod,last_seen 2000-01-01,2002-01-01, 2000-01-01,,2004-01-01 2002-01-01,2008-01-01, 2000-01-01,2008-01-01,": nil,
	} {
		result := familytest.Estimate(t, New(), with(data, options))
		life := familytest.Term(t, result, "life_expectancy")
		if math.Abs(float64(life.Estimate)-want) > 0.002 || life.Interval != api.IntervalBootstrap {
			t.Errorf("%s: %+v", data, life)
		}
		if familytest.Term(t, result, "net_reproduction").Estimate.Defined() || strings.Contains(result.Summary, "grow") {
			t.Errorf("%s: %s", data, result.Summary)
		}
	}
	completed := familytest.Estimate(t, New(), with("age_at_death,offspring 0,0 1,1 5,5", object{"class_length": 1, "fertility_scale": 0.5}))
	near(t, "completed years", completed.Estimates[0].Estimate, 2.5)
	near(t, "daughters", completed.Estimates[1].Estimate, 1)
}

func TestRefusalsNameTheRow(t *testing.T) {
	for _, c := range []struct {
		data, fragment string
		row            int
	}{
		{"age,lx 0,1 1,0.5 2,0.6", "survivors rise", 3},
		{"age,lx 2,0.6 0,1 1,0.5", "survivors rise", 1},
		{"age,lx 0,1 1, 2,0.2", "survivors are missing", 2},
		{"age,qx,lx 0,0.5,1 1,0.3,0.5 2,1,0.1", "gives 0.3", 2},
		{"age,qx,px 0,0.5,0.5 1,0.3,0.6", "gives 0.3", 2},
		{"age,qx,mx 0,0.1,0.105 1,0.2,0.22 2,0.3,0.9 3,0.4,0.5", "gives 0.3", 3},
		{"age,qx 0,12 1,0.5", "percentage", 1},
		{"age,death_rate 0,2 5,4 10,30", "per thousand", 2},
		{"age,deaths,exposure 0,1,10 1,2,0", "no time was lived", 2},
		{"age,qx 0-4,0.1 10-14,0.1 15+,1", "does not end at 10", 1},
		{"age,deaths,births,exposure,asfr 0,1,0,10,0 1,2,5,10,0.9", "births over the exposure", 2},
		{"entry,exit 0,1.5 3,2", "before the entry", 2},
		{"exit,died 1.5,1 2,", "whether this life ended", 2},
		{"exit,died,survived 1.5,1,0 2,1,1", "contradicts", 2},
		{"dob,dod 2001-03-04,2002-01-01 2001-03-04,2000-01-01", "before the birth", 2},
		{"dob,dod 2001-03-04,2002-01-01 2001-03-04,", "no end", 2},
	} {
		_, err := familytest.TryEstimate(t.Context(), New(), with(c.data, nil))
		if refusal := familytest.Refusal(t, err, api.CodeInvalid, c.fragment); refusal.Faults[0].Row != c.row {
			t.Errorf("%s: %+v", c.data, refusal.Faults)
		}
	}
}

func TestWhatCannotBeToldIsRefused(t *testing.T) {
	const cohort, lives = "age,lx,mx 0,1,0 1,0.5,2", "exit,died 1.5,1 2,1"
	for fragment, body := range map[string]object{
		"columns.death_rate":    with("age,mx 0,0.1 1,0.2", nil),
		"columns.lx":            with("age,survival 0,0.6 1,0.5", nil),
		"deaths per thousand":   with("age,qx,mx 0,0.05,51.3 1,0.01,10.05 2,0.02,20.2", nil),
		"columns.exposure":      with("age,deaths 0,10 1,20", nil),
		"columns.fertility":     with("age,lx,births 0,100,0 1,50,80", nil),
		"must be per thousand":  with("age,lx,asfr 0,1,0 15,0.9,90 40,0.8,20 50,0.7,0", nil),
		"columns.exit":          with("id,age,died a,2,1 b,4,0", nil),
		"cannot follow a pulse": with(cohort, object{"births": "pulse", "method": "rates"}),
		"has none":              with(cohort, object{"tables": "population"}),
		"no delta interval":     with(lives, object{"interval": "delta"}),
		"at what ages":          with(lives, object{"method": "likelihood"}),
		"cannot be scaled":      {"life_vectors": [][]int{{1, -1}}, "fertility_scale": 0.5},
	} {
		_, err := familytest.TryEstimate(t.Context(), New(), body)
		_ = familytest.Refusal(t, err, api.CodeInvalid, fragment)
	}
}

func TestLifeTablesWarnOfWhatTheyAssume(t *testing.T) {
	const litters = "a,0,0,1 b,0,0,1 c,0,9,1 d,0,0,1 e,0,8,1"
	for _, c := range []struct {
		data     string
		options  object
		code     string
		severity api.Severity
	}{
		{"age,px,fecundity 0,0.3,0 1,0.9,1", nil, warnExtrapolated, api.Serious},
		{"age,px,fecundity 0,0.3,0 1+,0.9,1", nil, warnExtrapolated, ""},
		{"age,lx 0,1 10,0.9 20,0.8", nil, warnExtrapolated, api.Serious},
		{"age,lx,fertility 0,1,0 1,0.5,2 2,0.05,3", nil, warnBirthsAssumed, api.Caution},
		{"age,lx,mx 0,1,0.9 1,0.5,2 2,0.4,0", nil, warnCoarse, api.Serious},
		{"age,lx,asfr 0,1,0 15,0.9,0.1 40,0.8,0.02 50,0.05,0", nil, warnSons, api.Caution},
		{"age,qx 0,0.5 1, 2,1", nil, warnMissingRates, api.Caution},
		{"age,qx 0,0.5 5,1", object{"columns": object{"mortality": "qx"}}, warnYearlyChances, api.Serious},
		{"age,prob_dying,fertility 0,0.5,0 5,0.9,1", object{"method": lifeTableMethod}, warnYearlyChances, api.Serious},
		{"id,age,offspring,died " + litters, object{"method": lifeTableMethod}, api.WarnOverdispersed, api.Caution},
		{"exit 1.5 2", nil, warnDeathsAssumed, api.Caution},
		{"lifespan 1.5 2", nil, warnDeathsAssumed, ""},
		{"dob,dod,capture_date 2001-03-04,2005-01-01,2003-01-01", nil, "column_matters", api.Serious},
		{"age,qx,survivors:l(x),number_of_deaths 0,0.5,100,50 1,1,50,50", nil, api.WarnColumnIgnored, api.Note},
		{"age_at_death 0 1 1 3", nil, warnWholeAges, api.Serious},
		{"entry,exit 0,0.5 1,3 1,4 1,5", nil, warnFewAtRisk, api.Serious},
		{"entry,exit,died 0,0.5,0 3,4,1 3,5,1", nil, warnFewAtRisk, api.Serious},
		{"entry,exit 0,0.5 0,3 2,2", nil, api.WarnRowsSkipped, api.Note},
		{"exit,status 1.5,1 2,0", nil, "column_matters", api.Serious},
		{"exit,offspring,sex 1.5,1,F 2,0,M", nil, "column_matters", api.Serious},
		{"exit,died 1.5,0 2,0", nil, api.WarnBoundary, api.Serious},
		{"id,age,offspring,died a,2,1,1 b,4,0,0", object{"columns": object{"age": "age"}}, warnSingleRows, api.Serious},
	} {
		if result := familytest.Estimate(t, New(), with(c.data, c.options)); severityOf(result, c.code) != c.severity {
			t.Errorf("%s: %v", c.data, result.Warnings)
		}
	}
}

func TestATableThatStartsLateHasTheRemainingLife(t *testing.T) {
	for _, data := range []string{"age,death_rate 3,0.25 4,0.25 5+,0.25", "entry,exit 3,5 3,9", "age,mortality,fertility 3,0.2212,1 4,0.2212,1 5,0.2212,1"} {
		result := familytest.Estimate(t, New(), with(data, nil))
		if left := result.Tables["curves"].Numbers("remaining_life")[0]; result.Estimates[0].Estimate.Defined() || !(math.Abs(left-4) < 0.02) {
			t.Errorf("%s: %g, %s", data, left, result.Summary)
		}
	}
}

func TestATableThatEndsWithBreedingGivesGrowthAlone(t *testing.T) {
	result := familytest.Estimate(t, New(), with("age,qx,fertility 0,0,0 20,0,0.06 40,0.01,0", nil))
	near(t, "offspring", result.Estimates[1].Estimate, 1.2)
	if result.Estimates[0].Estimate.Defined() || severityOf(result, api.WarnNotIdentifiable) != api.Caution {
		t.Error(result.Summary)
	}
}

func TestAFitOfPhasesKeepsTheOffspringOfLxAndMx(t *testing.T) {
	result := familytest.Estimate(t, New(), with("age,lx,mx 0,1,0 1,0.5,2 2,0.2,3", object{"phases": 2}))
	near(t, "offspring", familytest.Term(t, result, "observed_net_reproduction").Estimate, 1.6)
}

func TestHistoriesWithoutOffspringGiveSurvivalAlone(t *testing.T) {
	result := familytest.Estimate(t, New(), with("id,age,survived a,0,1 a,1,0 b,0,0", nil))
	near(t, "life", result.Estimates[0].Estimate, 1)
	if result.Method != lifeTableMethod || result.Estimates[1].Estimate.Defined() {
		t.Error(result.Summary)
	}
}

func TestAnUnnamedRateOrCountIsStillFound(t *testing.T) {
	for data, role := range map[string]string{
		"age,mortality,b 0,0.5,0 1,0.5,2": "fertility", "age,death_prob,fertility 0,0.5,0 1,0.5,2": "mortality",
		"id,age,died,eggs,mass a,0,0,1,3.5 a,1,1,2,4.5": "offspring", "id,age,died,k a,0,0,1 a,1,1,2": "offspring",
	} {
		if _, frame := estimatorAndFrame(t, `{}`, csv(data)); !frame.Guessed(role) {
			t.Errorf("%s: %v", data, frame.Input())
		}
	}
}

func TestLifeTablesDependOnNeitherWorkersNorTables(t *testing.T) {
	for _, design := range []object{{"missing": 0.1}, {"layout": "lives", "late": 0.3, "lost": 0.3}} {
		design["individuals"], design["classes"] = 200, 10
		body := object{"data": simulated(t, songbird, design), "method": lifeTableMethod, "ages": []float64{0.5, 2}}
		alone := onWorkers(t, 1, body)
		body["tables"] = []string{}
		if lean := onWorkers(t, 3, body); encoded(t, lean.Estimates) != encoded(t, alone.Estimates) {
			t.Errorf("%v and %v", lean.Estimates, alone.Estimates)
		}
		if life := alone.Estimates[0]; !(life.Lower < life.Estimate && life.Estimate < life.Upper) {
			t.Errorf("%+v", life)
		}
	}
}

func TestALargeSampleIsToldWhatItsIntervalsLeaveOut(t *testing.T) {
	data := simulated(t, songbird, object{"individuals": 3000, "classes": 10})
	result := familytest.Estimate(t, New(), object{"data": data, "method": lifeTableMethod})
	if severityOf(result, warnCoarse) != api.Caution || severityOf(result, warnRatesOnly) != api.Caution {
		t.Error(result.Warnings)
	}
}

func TestAFitThatContradictsItsTableNeverLeads(t *testing.T) {
	const sharp = "age,mortality,fertility 0,0.5,0 1,0.3,0 2,0.3,0 3,0.9,200 4,0.99,0"
	const offspring = 0.5 * 0.7 * 0.7 * 200
	free := familytest.Estimate(t, New(), with(sharp, nil))
	near(t, "observed", familytest.Term(t, free, "observed_net_reproduction").Estimate, offspring)
	if got := free.Estimates[1].Estimate; math.Abs(float64(got)/offspring-1) > 0.06 || severityOf(free, warnPoorFit) == api.Serious {
		t.Errorf("%g: %s", got, free.Summary)
	}
	fixed := familytest.Estimate(t, New(), with(sharp, object{"phases": 2}))
	if severityOf(fixed, warnPoorFit) != api.Serious || !strings.HasPrefix(fixed.Summary, "This answer may be wrong") {
		t.Error(fixed.Summary)
	}
}

func TestSharpLivesGoOnToMorePhases(t *testing.T) {
	punctual := parameters{
		TransitionRates: slices.Repeat([]float64{3}, 29), BirthRates: slices.Repeat([]float64{0.2}, 30),
		DeathRates: append(make([]float64, 29), 3),
	}
	result := familytest.Estimate(t, New(), object{"data": simulated(t, punctual, object{"individuals": 200, "classes": 20}), "starts": 2})
	if phases, _ := result.Fit.Extra.Lookup("phases"); phases.(int) <= 8 {
		t.Errorf("%v phases: %s", phases, result.Summary)
	}
}
