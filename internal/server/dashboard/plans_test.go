package dashboard_test

import (
	"encoding/json"
	"net/http"
	"reflect"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
)

const matrix = "\tchick\timmature\tadult\nchick\t0\t0\t0.45\nimmature\t0.5\t0.45\t0\nadult\t0\t0.27\t0.87\n"

// comparePlans goes from a pasted matrix to two plans, and returns the request that they should make.
func (p page) comparePlans() map[string]any {
	p.t.Helper()
	const scenario = ".step > div > .fields > fieldset > .rows > .items > .item:last-child"
	add := func(list string) { p.click(scenario+" button", "Add to "+list) }
	p.paste(matrix)
	p.click(`.offers > [data-family="galton-watson"]:first-child button`, "")
	p.text(".answer")
	p.settled("answered")
	p.enter("immature", "10")
	p.enter("adult", "25")
	p.enter("Threshold", "20")
	p.enter("Horizon", "20")
	p.enter("Draws", "500")

	p.click("button", "Add to scenarios")
	p.enterIn(scenario, "Name", markup)
	add("releases")
	p.enterIn(scenario, "Type", "immature")
	p.enterIn(scenario, "Count", "4")
	p.enterIn(scenario, "End", "10")
	add("changes")
	p.enterIn(scenario, "Kind", "births")
	p.enterIn(scenario, "Factor", "1.2")

	p.click("button", "Add to scenarios")
	p.enterIn(scenario, "Name", "hunting")
	add("harvest")
	p.enterIn(scenario, "Type", "adult")
	p.enterIn(scenario, "Share", "0.1")
	add("catastrophes")
	p.enterIn(scenario, "Probability", "0.05")
	p.enterIn(scenario, "Survival", "0.5")
	p.click(scenario+" .none", "None here")
	p.run("answered")

	request := decode[map[string]any](p.t, []byte(`{
		"population": {"immature": 10, "adult": 25}, "threshold": 20, "horizon": 20, "draws": 500,
		"scenarios": [
			{"name": `+script("%s", markup)+`, "releases": [{"type": "immature", "count": 4, "end": 10}], "changes": [{"kind": "births", "factor": 1.2}]},
			{"name": "hunting", "releases": [], "harvest": [{"type": "adult", "share": 0.1}], "catastrophes": [{"probability": 0.05, "survival": 0.5}]}
		]}`))
	request["data"] = matrix
	return request
}

func TestAPastedMatrixLeadsToAComparisonOfPlans(t *testing.T) {
	p := open(t)
	p.do(chromedp.EmulateViewport(360, 740))
	request, err := json.Marshal(p.comparePlans())
	if err != nil {
		t.Fatal(err)
	}
	want := decode[findings](t, p.call(http.MethodPost, "/v1/estimate/galton-watson", "application/json", request))
	if got := decode[findings](t, p.download("JSON")); !reflect.DeepEqual(got, want) {
		t.Errorf("the page got %.600v, not %.600v", got, want)
	}
	p.shows(".result > details[open] tbody", markup)
	p.fitsAPhone()
	if sent := p.sent(); !strings.Contains(sent, `"releases":[]`) || p.count("main img:not(figure img)") > 0 {
		t.Errorf("a name became an element, or the empty list is lost from %s", sent)
	}
}

func TestASerialIntervalIsCarriedToTheEpidemic(t *testing.T) {
	p := open(t)
	p.visit("epidemic", "estimate")
	p.click(`[data-example="school-flu"]`, "")
	p.settled("answered")
	p.visit("transmission-chains", "estimate")
	p.click(`[data-example="who-infected-whom"]`, "")
	p.settled("answered")
	type carrier struct {
		SerialInterval map[string]any `json:"serial_interval"`
		Method         string
		Window         int
	}
	fitted := decode[struct{ Fit carrier }](t, p.download("JSON")).Fit.SerialInterval

	p.click(".onward button", "Use this serial interval")
	p.shows(".welcome", "Now give your data")
	p.drop("ward.csv", "date,cases\n"+dailyCases(""))
	p.settled("answered")
	got := decode[carrier](t, []byte(strings.TrimSuffix(p.sent(), "'")))
	if !reflect.DeepEqual(got, carrier{SerialInterval: fitted, Method: "smooth"}) || fitted["mean_std_error"] == nil {
		t.Errorf("%v was sent for %v", got, fitted)
	}
}
