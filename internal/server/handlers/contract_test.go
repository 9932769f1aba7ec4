package handlers_test

import (
	"encoding/json"
	"maps"
	"mime"
	"net/http"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/go-chi/chi/v5"

	"progeny"
	"progeny/api"
	"progeny/internal/families"
	"progeny/internal/spec/openapi"
)

// contract holds requests and responses against the spec, and notes what the responses held.
type contract struct {
	document *openapi3.T
	// seen has entries such as "epidemic table windows".
	seen map[string]bool
}

var generate = sync.OnceValues(func() ([]byte, error) { return openapi.YAML(families.All()) })

func generatedSpec(t *testing.T) []byte {
	text, err := generate()
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func loadContract(t *testing.T) *contract {
	document, err := openapi3.NewLoader().LoadFromData(generatedSpec(t))
	if err != nil {
		t.Fatal(err)
	}
	// The spec leaves answers open to later additions. Today's must hold nothing that it lacks.
	for _, named := range document.Components.Schemas {
		closeObjects(named)
	}
	return &contract{document, map[string]bool{}}
}

func closeObjects(ref *openapi3.SchemaRef) {
	if ref == nil || ref.Ref != "" {
		return
	}
	schema := ref.Value
	if len(schema.Properties) > 0 {
		schema.AdditionalProperties.Has = new(false)
	}
	properties := slices.Collect(maps.Values(schema.Properties))
	for _, inner := range slices.Concat(properties, schema.OneOf, schema.AnyOf, []*openapi3.SchemaRef{schema.Items}) {
		closeObjects(inner)
	}
}

func conforms(t *testing.T, what string, schema *openapi3.SchemaRef, value any) {
	t.Helper()
	if err := schema.Value.VisitJSON(value); err != nil {
		t.Errorf("%s breaks the spec: %.700s", what, strings.SplitN(err.Error(), "\nSchema:", 2)[0])
	}
}

func (c *contract) checkRequest(t *testing.T, route string, body []byte) {
	t.Helper()
	schema := c.document.Paths.Value(route).Post.RequestBody.Value.Content["application/json"].Schema
	conforms(t, "the request", schema, decode[any](reply{t: t, body: body}))
}

func (c *contract) checkResponse(t *testing.T, method, route string, answer reply) {
	t.Helper()
	response := c.document.Paths.Value(route).GetOperation(method).Responses.Status(answer.status)
	mediaType, _, _ := mime.ParseMediaType(answer.header.Get("Content-Type"))
	if response == nil || response.Value.Content[mediaType] == nil {
		t.Fatalf("the spec has no %d %s for %s", answer.status, mediaType, route)
	}
	if strings.HasSuffix(mediaType, "json") {
		conforms(t, "the answer", response.Value.Content[mediaType].Schema, decode[any](answer))
	}
	if answer.status == http.StatusOK && strings.HasPrefix(route, "/v1/estimate/") {
		c.note(decode[api.Result](answer))
	}
}

func (c *contract) note(result api.Result) {
	add := func(kind, name string) { c.seen[result.Family+" "+kind+" "+name] = true }
	for _, estimate := range result.Estimates {
		add("term", estimate.Term)
	}
	for _, field := range result.Fit.Extra {
		add("fit", field.Name)
	}
	for name := range result.Tables {
		add("table", name)
	}
	for _, warning := range result.Warnings {
		add("warning", warning.Code)
	}
}

func TestAnswersMatchReferencesAndSpec(t *testing.T) {
	spec := loadContract(t)
	ran := 0
	t.Run("cases", func(t *testing.T) { ran++; runReferenceCases(t, spec) })
	t.Run("examples", func(t *testing.T) { ran++; runExamples(t, spec) })
	t.Run("descriptions", func(t *testing.T) {
		if ran < 2 {
			t.Skip("this needs the answers of the cases and examples")
		}
		checkDescriptions(t, spec.seen)
	})
}

func runExamples(t *testing.T, spec *contract) {
	for _, info := range decode[api.Catalogue](serveAll(t).get("/v1/families").ok()).Families {
		for _, example := range info.Examples {
			t.Run(info.Name+"/"+example.Name, func(t *testing.T) {
				spec.checkRequest(t, example.Route, example.Request)
				spec.checkResponse(t, "POST", example.Route, serveAll(t).post(example.Route, string(example.Request)).ok())
			})
		}
	}
}

// checkDescriptions holds what the families declare against what they gave, both ways.
func checkDescriptions(t *testing.T, seen map[string]bool) {
	for _, model := range families.All() {
		d := model.Describe()
		declare := func(kind, name string) {
			key := d.Name + " " + kind + " " + name
			if !seen[key] && kind != "warning" {
				t.Errorf("no case or example gives %s", key)
			}
			delete(seen, key)
		}
		for _, term := range d.Terms {
			declare("term", term.Name)
		}
		for _, field := range d.Fit {
			declare("fit", field.Name)
		}
		for _, table := range d.Tables {
			declare("table", table.Name)
		}
		for _, warning := range d.AllWarnings() {
			declare("warning", warning.Name)
		}
	}
	for key := range seen {
		t.Errorf("%s is not declared", key)
	}
}

func TestSpecFileIsCurrentAndValid(t *testing.T) {
	text := generatedSpec(t)
	if string(text) != progeny.OpenAPI {
		t.Error("openapi.yaml is out of date: run make openapi")
	}
	document, err := openapi3.NewLoader().LoadFromData(text)
	if err == nil {
		err = document.Validate(t.Context())
	}
	if err != nil {
		t.Errorf("%.1000s", err)
	}
}

func TestRoutesAreThoseOfTheSpec(t *testing.T) {
	spec, s := loadContract(t), serveAll(t)
	var routed, specified []string
	_ = chi.Walk(s.service.Handler.(chi.Routes), func(method, route string, _ http.Handler, _ ...func(http.Handler) http.Handler) error {
		if route != "/docs/{file}" && route != "/assets/*" { // files of the two pages
			routed = append(routed, method+" "+route)
		}
		return nil
	})
	for route, item := range spec.document.Paths.Map() {
		for method := range item.Operations() {
			specified = append(specified, method+" "+route)
			if method == http.MethodGet {
				spec.checkResponse(t, method, route, s.get(route).ok())
			} else {
				spec.checkResponse(t, method, route, s.post(route, `{"data": [1,`))
			}
		}
	}
	slices.Sort(routed)
	slices.Sort(specified)
	if !slices.Equal(routed, specified) {
		t.Errorf("routes:\n%v\nspec:\n%v", routed, specified)
	}
}

// The handlers write answers by hand, for speed. Package api must read and write the same.
func sameThroughWireTypes[T any](t *testing.T, answer reply) {
	t.Helper()
	again, err := json.Marshal(decode[T](answer))
	if err != nil {
		t.Fatal(err)
	}
	if want, got := encode(t, decode[any](answer)), encode(t, decode[any](reply{t: t, body: again})); got != want {
		t.Errorf("sent %.500s\nbut the wire types give %.500s", want, got)
	}
}
