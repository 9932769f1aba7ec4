package galtonwatson

import "testing"

const clonal = `"data": "from,to,component,offspring,count\ny,o,,0,4e8\ny,o,,1,6e8\no,o,survival,0,5e8\no,o,survival,1,5e8\no,o,births,0,9e8\no,o,births,1,1e8\no,y,,0,5e8\no,y,,2,5e8"`

func TestAStagesPriorDoesNotMakeItBreed(t *testing.T) {
	result := estimate(t, request(plants, `"laws": [{"from": "small", "prior": {"alpha": [5, 10, 10]}}]`))
	near(t, "small to small", result.Tables["mean_matrix"].Numbers("mean")[0], 0.35, 1e-12)
	result = estimate(t, request(plants, `"laws": [{"from": "small", "component": "offspring", "max_offspring": 1}]`))
	near(t, "with births", result.Tables["mean_matrix"].Numbers("mean")[0], 26.0/78+1.0/77, 1e-12)
}

func TestBroodSettingsPassOverSurvival(t *testing.T) {
	for _, setting := range []string{`"max_offspring": 3`, `"distribution": "poisson"`, `"sex_ratio": {"female": 3, "male": 1}`} {
		entry := `"laws": [{"from": "o", "to": "o", ` + setting
		pair, births := estimate(t, request(clonal, entry+`}]`)), estimate(t, request(clonal, entry+`, "component": "births"}]`))
		if asJSON(t, pair.Parameters) != asJSON(t, births.Parameters) {
			t.Errorf("%s changed survival", setting)
		}
	}
}

func TestGrowingIntoAClonalTypeIsNoBirth(t *testing.T) {
	// An o lives two steps, with 0.1 o and 1 y in each, and 0.6 of the y grow up.
	near(t, "net reproduction", value(t, estimate(t, request(clonal)), termNet), 2*(0.1+0.6), 1e-3)
}
