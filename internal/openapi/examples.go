package openapi

import (
	"progeny/internal/catalogue"
	"progeny/internal/families/family"
	"progeny/internal/schema"
)

// longestExample keeps large data sets out of the document; GET /v1/families has them all.
const longestExample = 6 << 10

// examplesOf returns the families' example requests for one kind of route, and an example answer.
func examplesOf(families []family.Family, route family.Route) (requests, answers schema.Schema, err error) {
	for _, model := range families {
		f := model.Describe()
		examples, err := catalogue.Examples(f)
		if err != nil {
			return nil, nil, err
		}
		for _, example := range examples {
			if example.Route == f.Path(route) && len(example.Request) <= longestExample {
				requests.Set(f.Name+"-"+example.Name, object("summary", example.Title, "description", example.About, "value", example.Request))
			}
		}
	}
	return requests, answers, nil
}
