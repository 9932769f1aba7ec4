package mbt

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"progeny/api"
	"progeny/internal/families/familytest"
)

func TestCohortsAreKnownByTheirNumbers(t *testing.T) {
	for _, data := range []string{
		"age,population,deaths 0,100,50 1,50,30 2,20,20",
		"age,at_risk,deaths 0,100,50 1,50,30 2,20,20",
		"x,ax,lx,qx,Fx,mx 0,100,1,0.5,0,0 1,50,0.5,0.6,100,2 2,20,0.2,1,60,3",
		"AgeGrp,AgeGrpStart,qx,lx,Lx,Sx 0,0,0.5,100,75,0.75 1,1,0.6,50,35,0.467 2,2,1,20,10,0.286",
		"age,nx,deaths 0,1000,5 1,500,3 2,200,2",
		"Age(x),l(x) 0,100 1,50 2,20",
	} {
		result := familytest.Estimate(t, New(), with(data, nil))
		near(t, data, familytest.Term(t, result, "life_expectancy").Estimate, 1.2)
		if strings.Contains(data, "mx") {
			near(t, data, familytest.Term(t, result, "net_reproduction").Estimate, 1.6)
		}
	}
	for data, fragment := range map[string]string{
		"age,nx,deaths,censored 0,100,10,30 1,60,6,20 2,34,34,0":           "falls by 40",
		"age,lx,mx 0,1,0.02 20,0.9,0.02 40,0.8,0.03 60,0.6,0.2 80,0.2,0.4": "Correct the row",
	} {
		_, err := familytest.TryEstimate(t.Context(), New(), with(data, nil))
		familytest.Refusal(t, err, api.CodeInvalid, fragment)
	}
}

func TestWordsForThoseWhoLeftAlive(t *testing.T) {
	for _, data := range []string{"exit,Depart.Type 2,D 4,C 6,D 8,D", "exit,fate 2,died 4,transferred 6,died 8,died"} {
		near(t, data, familytest.Estimate(t, New(), with(data, nil)).Estimates[0].Estimate, 2+4*0.75+2*0.375)
	}
}

// datedLives draws lives that begin over 30 years, and keeps those that end by the given year.
func datedLives(seed uint64, until float64) string {
	random, data := rand.New(rand.NewPCG(seed, 1)), "born,death_year"
	for range 400 {
		born := 1980 + 30*random.Float64()
		if died := born + 11*math.Sqrt(random.ExpFloat64()); died <= until {
			data += fmt.Sprintf(" %.2f,%.2f", born, died)
		}
	}
	return data
}

// breeders has 60 lives of four classes. The record gives what is written for a count and the total so far.
func breeders(record func(count, total int) any) string {
	data := "id,age,offspring"
	for life := range 60 {
		for age, total := 0, 0; age < 4; age++ {
			count := (life + age) % 3
			total += count
			data += fmt.Sprintf(" %d,%d,%v", life, age, record(count, total))
		}
	}
	return data
}

func TestLikelyMisreadingsAreDoubted(t *testing.T) {
	const (
		ages   = "lifespan 1.5 2 3 3 4 5 6 7 9 12 "
		humans = " 0,1,0 15,0.98,0.03 20,0.97,0.04 25,0.96,0.05 30,0.95,0.04 35,0.94,0.09 40,0.93,0 90,0,0"
	)
	foundDead := "id,age,status"
	for life := range 25 {
		foundDead += fmt.Sprintf(" %d,0,alive %[1]d,1,dead", life)
	}
	plain, clean := object{"method": lifeTableMethod}, breeders(func(count, _ int) any { return count })
	for _, c := range []struct {
		data    string
		options object
		code    string
		want    api.Severity
	}{
		{"age,mortality 0,0.1 5,0.3 10,1", nil, warnYearlyChances, api.Serious},
		{"age,mortality 0,0.1 5,0.3 10,1", object{"columns": object{"mortality": "mortality"}}, warnYearlyChances, ""},
		{"age,lx,mx" + humans, nil, warnFertilityUnit, api.Serious},
		{"age,lx,mx" + humans, object{"fertility_scale": 1}, warnFertilityUnit, ""},
		{"age,lx,asfr" + humans, nil, warnSons, api.Serious},
		{"age,lx,fertility" + humans, nil, warnSons, api.Caution},
		{"age,lx,fertility" + humans, object{"fertility_scale": 1}, warnSons, ""},
		{"age,lx,daughters" + humans, nil, warnSons, ""},
		{"age,lx,fertility 0,1,0 15,0.9,0.1 40,0.8,0.02 50,0.05,0", nil, warnSons, api.Caution},
		{"age,mortality,fertility 0,0.001,0 15,0.001,0.06 40,0.002,0.02 50,0.1,0", plain, warnSons, api.Caution},
		{"age,mortality,fertility 0,0.001,0 15,0.001,0.03 40,0.002,0.01 50,0.1,0", plain, warnSons, ""},
		{"age,mortality,fertility 0,0.001,0 15,0.001,0.1 40,0.002,0.02 50,0.1,0", plain, warnSons, ""},
		{"x,nx,Fx 0,100,0 1,50,100 2,20,60", nil, warnFertilityUnit, api.Serious},
		{"x,nx,Fx 0,100,0 1,50,2 2,20,3", nil, warnFertilityUnit, ""},
		{ages + "999 999", nil, warnOutlyingAges, api.Serious},
		{ages + "40", nil, warnOutlyingAges, ""},
		{"dob,last_seen 1990,1995 1991,1999", nil, warnDeathsAssumed, api.Serious},
		{"exit 1.5 2 5 5 5", nil, warnDeathsAssumed, api.Serious},
		{"exit,cause_of_death 1.5,fox 2, 3,cold", nil, "column_matters", api.Serious},
		{"exit,cause_of_death 1.5,fox 2,fox 3,cold", nil, "column_matters", ""},
		{"age_at_death,sheep 0.5,121 1.5,7 2.5,8 3.5,7 4.5,18", nil, "column_matters", api.Serious},
		{"born,acquired_year,death_year 1990,1994,1995 1991,1991,1999", nil, "column_matters", api.Serious},
		{foundDead, nil, warnLateDeaths, api.Serious},
		{foundDead + " last,0,dead", nil, warnLateDeaths, ""},
		{clean, plain, warnZerosMissing, ""},
		{clean, plain, warnFertilityUnit, ""},
		{breeders(func(count, _ int) any { return []string{"", "1", "2"}[count] }), plain, warnZerosMissing, api.Serious},
		{breeders(func(_, total int) any { return total }), plain, warnFertilityUnit, api.Serious},
		{datedLives(1, 2010), nil, warnOnlyDead, api.Serious},
		{datedLives(1, 2100), nil, warnOnlyDead, ""},
		{datedLives(2, 2100), nil, warnOnlyDead, ""},
	} {
		if got := severityOf(familytest.Estimate(t, New(), with(c.data, c.options)), c.code); got != c.want {
			t.Errorf("%.80s: %s is %q, want %q", c.data, c.code, got, c.want)
		}
	}
}

func TestYearsLivedAreNotTakenForSurvivors(t *testing.T) {
	const lived = " 0,75 1,35 2,10"
	for _, data := range []string{"age,Lx" + lived, "age,L(x)" + lived, "age,nLx" + lived, "age,Lx 0,99500 1,397000 5,495000"} {
		_, err := familytest.TryEstimate(t.Context(), New(), with(data, nil))
		if err == nil || !strings.Contains(err.Error(), "lx") {
			t.Errorf("%s: %v", data, err)
		}
	}
	for data, options := range map[string]object{"Age,Lx 0,100 1,50 2,20": nil, "age,Lx 0,50 1,25 2,10": {"columns": object{"lx": "Lx"}}} {
		near(t, data, familytest.Term(t, familytest.Estimate(t, New(), with(data, options)), "life_expectancy").Estimate, 1.2)
	}
}
