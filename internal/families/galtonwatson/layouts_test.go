package galtonwatson

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"progeny/api"
	"progeny/internal/families/familytest"
	"progeny/internal/families/galtonwatson/reading"
	"progeny/internal/numeric/random"
)

const (
	square    = `"data": ",young,juvenile,adult\nyoung,0,0,0.62\njuvenile,0.5,0.4,0\nadult,0,0.3,0.85"`
	twoStages = `juvenile,adult,0,90\njuvenile,dead,0,210\nadult,adult,0,420\nadult,adult,1,380\nadult,dead,0,105\nadult,dead,1,95`
	tally     = `"data": "stage,fate,offspring,count\n`
)

func severityOf(result *api.Result, code string) api.Severity {
	if at := slices.IndexFunc(result.Warnings, func(w api.Warning) bool { return w.Code == code }); at >= 0 {
		return result.Warnings[at].Severity
	}
	return ""
}

func observedGrowth(result *api.Result) float64 {
	growth, _ := result.Fit.Extra.Lookup("observed_growth_factor")
	number, _ := growth.(float64)
	return number
}

// dominant returns the two largest moduli of a matrix's eigenvalues, and the first's eigenvector.
func dominant(a mat.Matrix) (first, second float64, vector *mat.VecDense) {
	var eigen mat.Eigen
	var vectors mat.CDense
	eigen.Factorize(a, mat.EigenRight)
	eigen.VectorsTo(&vectors)
	var moduli []float64
	for _, root := range eigen.Values(nil) {
		moduli = append(moduli, cmplx.Abs(root))
	}
	at := slices.Index(moduli, slices.Max(moduli))
	vector = mat.NewVecDense(len(moduli), column(len(moduli), func(i int) float64 { return cmplx.Abs(vectors.At(i, at)) }))
	slices.Sort(moduli)
	return moduli[len(moduli)-1], moduli[len(moduli)-2], vector
}

// The formulas are those of Caswell (2001), on dense matrices. One column's survival sums to just over 1.
func TestMatrixTermsAreTheTextbooks(t *testing.T) {
	const n = 4
	stream := random.New(1)
	for range 20 {
		births, rest, csv := mat.NewDense(n, n, nil), mat.NewDense(n, n, nil), ",s0,s1,s2,s3"
		a := mat.NewDense(n, n, column(n*n, func(int) float64 { return 0.3 * stream.Open() }))
		a.Set(0, 3, 4)
		a.Set(2, 1, 1.004-a.At(1, 1)-a.At(3, 1))
		for i := range n {
			csv += fmt.Sprint("\ns", i)
			rest.Set(i, i, 1)
			for j := range n {
				csv += fmt.Sprint(",", a.At(i, j))
				if i == 0 && j > 0 {
					births.Set(i, j, a.At(i, j))
				} else {
					rest.Set(i, j, rest.At(i, j)-a.At(i, j))
				}
			}
		}
		var generations mat.Dense
		if err := generations.Solve(rest, births); err != nil {
			t.Fatal(err)
		}
		growth, second, shares := dominant(a)
		_, _, values := dominant(a.T())
		net, _, _ := dominant(&generations)
		result, overlap := estimate(t, object{"data": csv}), mat.Dot(shares, values)
		for term, want := range map[string]float64{
			termGrowth: growth, termNet: net, termDamping: growth / second, termGeneration: math.Log(net) / math.Log(growth),
			termParentAge: growth * overlap / mat.Inner(values, births, shares),
		} {
			near(t, term, value(t, result, term), want, 1e-7*want)
		}
		for i := range n {
			near(t, "share", result.Tables["types"].Numbers("stable_share")[i], shares.AtVec(i)/mat.Sum(shares), 1e-9)
			near(t, "value", result.Tables["types"].Numbers("reproductive_value")[i], values.AtVec(i)/values.AtVec(0), 1e-8)
			for j := range n {
				want := values.AtVec(i) * shares.AtVec(j) / overlap * a.At(i, j) / growth
				near(t, "elasticity", result.Tables["mean_matrix"].Numbers("elasticity")[j*n+i], want, 1e-9)
			}
		}
	}
}

func TestEveryFormOfAMatrixIsOneModel(t *testing.T) {
	want := asJSON(t, estimate(t, request(square)).Parameters)
	const long = `young,juvenile,0.5\njuvenile,juvenile,0.4\njuvenile,adult,0.3\nadult,adult,0.85\nadult,young,0.62"`
	for _, members := range []string{
		`"data": ",young,juvenile,adult\nadult,,0.3,0.85\nyoung,,,0.62\njuvenile,0.5,0.4,"`,
		`"data": "from,to,value\n` + long,
		`"data": "from,to,value\n` + long + `, "birth_entries": [{"from": "adult", "to": "young"}]`,
		`"data": "from,to,kind,rate\nyoung,juvenile,U,0.5\njuvenile,juvenile,U,0.4\njuvenile,adult,U,0.3\nadult,adult,U,0.85\nadult,young,F,0.62"`,
	} {
		if got := asJSON(t, estimate(t, request(members)).Parameters); got != want {
			t.Errorf("%s:\n%s\n%s", members, got, want)
		}
	}
}

func TestHistoriesAreTheCensusThatTheyImply(t *testing.T) {
	// B is missed once, C is absent for good, D is found dead, and E is new at the last census.
	histories := estimate(t, request(`"data": "id,year,stage,offspring\nA,3,l,\nB,1,l,5\nA,1,s,0\nA,2,l,1\nB,3,l,\nC,1,s,0\nC,2,s,0\nD,1,l,2\nD,2,dead,\nE,3,s,"`,
		`"types": ["s", "l"]`))
	census := estimate(t, request(`"data": "year,stage,fate,offspring\n1,s,l,0\n2,l,l,1\n3,l,,\n1,l,,5\n3,l,,\n1,s,s,0\n2,s,dead,0\n1,l,dead,2\n3,s,,"`))
	if got, want := asJSON(t, []any{histories.Estimates, histories.Tables}), asJSON(t, []any{census.Estimates, census.Tables}); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestTheOrderOfRowsDoesNotChooseTheNewborn(t *testing.T) {
	for _, extra := range []string{"", `\nadult,juvenile,0,50`} {
		rows, stream := strings.Split(twoStages+extra, `\n`), random.New(1)
		want := observedGrowth(estimate(t, request(tally+twoStages+extra+`"`, `"newborn": "juvenile"`)))
		for range 10 {
			stream.Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
			result := estimate(t, request(tally+strings.Join(rows, `\n`)+`"`))
			near(t, "λ", observedGrowth(result), want, 1e-12)
			if serious := severityOf(result, reading.WarnNewborn) == api.Serious; serious != (extra != "") {
				t.Errorf("%q: %v", rows, result.Warnings)
			}
		}
	}
}

func TestKindsOfOffspringAddUpByType(t *testing.T) {
	const data = `"data": "year,stage,fate,offspring,runners,bulbs,count\n1,s,l,0,0,0,30\n1,s,dead,0,0,0,70\n1,l,l,1,0,2,50\n1,l,l,0,1,0,20\n1,l,dead,0,0,0,30"`
	result := estimate(t, request(data, `"offspring_columns": {"runners": "l", "bulbs": "s"}`))
	near(t, "λ", observedGrowth(result), (0.9+math.Sqrt(0.81+4*0.3*1.5))/2, 1e-12)
	if got := result.Tables["population"].Numbers("count"); !slices.Equal(got, []float64{150, 120}) {
		t.Errorf("today's population is %v", got)
	}
}

func TestDoubtsHaveTheirSeverities(t *testing.T) {
	const cut = `juvenile,juvenile,0,24\njuvenile,dead,0,6\nadult,adult,1,380\nadult,dead,0,105`
	for _, test := range []struct {
		code     string
		severity api.Severity
		members  string
	}{
		{warnMissingLink, api.Serious, tally + cut + `", "newborn": "juvenile"`},
		{warnMissingLink, "", tally + cut + `\njuvenile,adult,0,0", "newborn": "juvenile"`},
		{warnMissingLink, api.Serious, `"data": "from,to,offspring,count\nj,a,0,30\na,a,0,5\na,a,1,20\na,j,0,10\na,j,2,15"`},
		{warnOffspringUnknown, api.Serious, tally + twoStages + `\nadult,old,0,9\nold,dead,,9"`},
		{warnOffspringUnknown, api.Note, tally + `j,a,,9\nj,dead,,9\na,a,1,9\na,dead,0,9"`},
		{api.WarnRowsSkipped, api.Serious, tally + `j,a,0,9\nj,dead,0,9\na,a,1,9\na,dead,,9"`},
		{warnPriorLightened, api.Note, tally + twoStages + `\nadult,adult,200,1"`},
		{warnPriorLightened, "", tally + twoStages + `\nadult,adult,200,1", "laws": [{"from": "adult", "component": "offspring", "prior": {"alpha": 1}}]`},
		{"column_matters", api.Serious, `"data": "id,year,offspring\nA,1,0\nA,2,2\nB,1,1\nB,2,1"`},
		{"column_matters", "", `"data": "id,year,offspring\nA,1,0\nB,2,2\nC,1,1\nD,2,1"`},
		{"column_matters", "", `"data": "stage,fate,offspring,survived\na,a,1,1\na,dead,0,0\na,,0,"`},
		{"column_matters", api.Serious, `"data": "id,year,stage,status,offspring\nA,1,s,alive,1\nA,2,s,dead,0\nB,2,s,alive,0"`},
		{reading.WarnUnevenSteps, api.Serious, `"data": "id,year,stage,offspring\nA,1,s,0\nA,2,s,1\nA,5,s,0"`},
		{reading.WarnBirthsAssumed, api.Caution, square},
		{reading.WarnBirthsAssumed, api.Serious, `"data": "from,to,value\na,a,0.5\ny,a,0.3\na,y,0.4"`},
		{reading.WarnBirthsAssumed, api.Serious, `"data": ",a,b,c\na,0,0.5,0\nb,0,0,0.3\nc,2,0,0.5"`},
		{reading.WarnBirthsAssumed, api.Serious, `"data": ",y,j,m,p\ny,0,0.9,0,0\nj,0.01,0.8,0.07,0\nm,0.1,0,0.9,0.04\np,0,0,0,0.9"`},
		{reading.WarnBirthsAssumed, api.Serious, `"data": ",s,j,a\ns,0,0,45\nj,20,31,1\na,0,12,60"`},
		{reading.WarnBirthsAssumed, api.Serious, `"data": ",j,a\nj,0.2,0\na,0.3,0.8"`},
		{reading.WarnBirthsAssumed, api.Caution, `"data": ",seed,s,l\nseed,0.4,0,80\ns,0.01,0,3\nl,0,0.3,0.5"`},
		{reading.WarnNotProjection, "", square},
		{reading.WarnNotProjection, api.Serious, `"data": "from/to,j,a\nj,0.2,0.3\na,0.6,0.8"`},
		{reading.WarnNotProjection, "", `"data": "to/from,j,a\nj,0.2,0.3\na,0.6,0.8"`},
		{reading.WarnNotProjection, api.Serious, `"data": ",c,i,a\nc,0,0,0.11\ni,0.11,0.09,0\na,0,0.11,0.58"`},
		{reading.WarnDeadStage, api.Serious, tally + twoStages + `\nadult,D,0,9\nD,dead,0,9"`},
		{reading.WarnDeadStage, api.Serious, tally + twoStages + `\nadult,9,0,9\n9,9,0,30"`},
		{reading.WarnDeadStage, "", tally + twoStages + `\nadult,old,0,9\nold,old,0,30\nold,dead,0,9"`},
		{reading.WarnDeadEnd, api.Serious, `"data": "year,from,to,value\n1,y,a,0.5\n1,a,y,2\n2,y,a,0.4"`},
	} {
		if result := estimate(t, request(test.members)); severityOf(result, test.code) != test.severity {
			t.Errorf("%s: %s is not %q in %v", test.members, test.code, test.severity, result.Warnings)
		}
	}
}

func TestBadTablesAreRefusedByPlace(t *testing.T) {
	for members, fragments := range map[string][]string{
		`"data": ",y,j,a\ny,0,0,2\nj,0.5,0.4,0"`:                         {"not square", `"a"`},
		strings.Replace(square, "0.4", "-0.4", 1):                        {"row 2", `column "juvenile"`, "-0.4"},
		strings.Replace(square, "0.4", "0.9", 1):                         {"row 2", `column "juvenile"`, "far above 1"},
		`"data": "from,to,value\ny,a,0.5\ny,a,0.4"`:                      {"row 2", "twice"},
		`"data": "from,to,value\ny,a,\na,y,2"`:                           {"row 1", "empty"},
		`"data": "from,to,kind,value\ny,a,moult,0.5"`:                    {"moult"},
		`"data": "from,to,x\ny,a,0.3\na,a,0.5\na,y,2"`:                   {"columns.value"},
		square + `, "birth_entries": [{"from": "young", "to": "adult"}]`: {"birth_entries.0", "swap"},
		square + `, "tables": ["outlooks"]`:                              {"sampling error"},
		`"data": "year,bears\n2001,40\n2002,45\n2003,50"`:                {"totals"},
		`"data": "age,fecundity\n0,0\n1,1\n2,2"`:                         {"rates by age"},
		`"data": "id,year,stage\nA,1,s\nA,2,dead\nA,3,s"`:                {"row 3", "alive later"},
		`"data": "id,year,stage\nA,1,s\nA,2,s\nA,2,l"`:                   {"row 3", "repeated"},
		`"data": "id,year,stage\nA,1,s\nA,2,s\nA,3,"`:                    {"No individual has a stage at 3"},
		plants + `, "offspring_columns": {"offspring": "seed"}`:          {"offspring_columns.offspring", "no type"},
	} {
		_, err := familytest.TryEstimate(t.Context(), New(), request(members))
		_ = familytest.Refusal(t, err, api.CodeInvalid, fragments...)
	}
}
