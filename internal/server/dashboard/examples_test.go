package dashboard_test

import (
	"net/http"
	"reflect"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"progeny/api"
)

// findings are the parts of an answer that a request's form cannot change.
type findings struct {
	Summary                 string
	Estimates, Tables, Data any
	Groups                  []struct{ Result findings }
}

func (p page) catalogue() api.Catalogue {
	p.t.Helper()
	return decode[api.Catalogue](p.t, p.call(http.MethodGet, "/v1/families", "application/json", nil))
}

func task(example api.Example) string { return strings.Split(example.Route, "/")[2] }

func (p page) try(family api.FamilyInfo, example api.Example) {
	p.t.Helper()
	p.visit(family.Name, task(example))
	p.click(`[data-example="`+example.Name+`"]`, "")
	p.settled("answered")
}

func TestEveryExampleOnAPhone(t *testing.T) {
	p := open(t)
	p.do(chromedp.EmulateViewport(360, 740))
	for _, family := range p.catalogue().Families {
		for _, example := range family.Examples {
			t.Run(family.Name+"/"+example.Name, func(t *testing.T) {
				p := p.within(t)
				p.try(family, example)
				want := decode[findings](t, p.call(http.MethodPost, example.Route, "application/json", example.Request))
				answer := p.download("JSON")
				if got := decode[findings](t, answer); !reflect.DeepEqual(got, want) {
					t.Errorf("the page got %.600v, not %.600v", got, want)
				}
				p.shows(".sentence", want.Summary)
				if p.count("figure") == 0 {
					t.Error("there is no figure")
				}
				evaluate[[]any](p, `Promise.all([...document.images].map((image) => image.decode()))`)
				p.fitsAPhone()
				if reading := decode[struct{ Meta api.Meta }](t, answer).Meta.Input; reading != nil {
					p.shows(".reading", strings.ReplaceAll(reading.Reading, "`", ""))
				}
				p.goesOn(family.Name)
			})
		}
	}
}

// goesOn requires that a fit's model, where it has one, runs as a simulation and as a study.
func (p page) goesOn(family string) {
	p.t.Helper()
	if !strings.Contains(p.text(".answer"), "Simulate from it") {
		return
	}
	for _, onward := range []string{"Simulate", "Plan a study"} {
		p.visit(family, "estimate")
		p.click(".onward button", onward)
		p.enter("Replicates", "2")
		p.run("answered")
	}
}
