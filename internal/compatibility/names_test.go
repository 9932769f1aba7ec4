package compatibility_test

import (
	"fmt"
	"os/exec"
	"regexp"
	"slices"
	"strings"

	"github.com/getkin/kin-openapi/openapi3"

	"progeny/api"
)

// names lists, in order, everything that a program may rely on by name.
func (s service) names() []string {
	var all []string
	for _, names := range [][]string{
		s.flagNames(), s.routeNames(), s.familyNames(), goNames(s.checkout), pythonNames(s.checkout), rNames(s.checkout),
	} {
		if len(names) == 0 {
			panic("one kind of name was not found at all")
		}
		all = append(all, names...)
	}
	slices.Sort(all)
	return slices.Compact(all)
}

// captures returns the first group of each match, after a prefix.
func captures(prefix, pattern, text string) (names []string) {
	for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1) {
		names = append(names, prefix+match[1])
	}
	return names
}

func (s service) flagNames() (names []string) {
	for _, command := range []string{"serve", "healthcheck"} {
		help := must(exec.Command(s.binary, command, "--help").Output())
		names = append(names, captures("flag "+command+" ", `(?m)^ {2,6}(?:-\w, )?(--[a-z-]+)`, string(help))...)
	}
	return names
}

// routeNames reads the spec: routes, their options, and their answers' fields, terms, tables, columns and warning codes.
func (s service) routeNames() (names []string) {
	spec := must(openapi3.NewLoader().LoadFromData(s.get("/openapi.yaml")))
	for path, item := range spec.Paths.Map() {
		for method, operation := range item.Operations() {
			names = append(names, "route "+method+" "+path)
			if body := operation.RequestBody; body != nil {
				names = append(names, schemaNames("option "+path+" ", body.Value.Content.Get("application/json").Schema)...)
			}
			if answer := operation.Responses.Status(200).Value.Content.Get("application/json"); answer != nil {
				names = append(names, schemaNames("answer "+path+" ", answer.Schema)...)
			}
		}
	}
	return append(names, schemaNames("problem ", spec.Components.Schemas["Problem"])...)
}

// schemaNames lists a schema's properties by their paths, and the values that each is known to take.
func schemaNames(at string, reference *openapi3.SchemaRef) (names []string) {
	if reference == nil || strings.HasSuffix(at, ".groups.result") { // a group's result is the route's own
		return nil
	}
	schema := reference.Value
	if family := schema.Properties["family"]; family != nil && len(family.Value.Enum) == 1 && !strings.Contains(at, "/estimate/") {
		at += fmt.Sprint(family.Value.Enum[0])
	}
	for _, value := range slices.Concat(schema.Enum, schema.Examples) {
		names = append(names, fmt.Sprintf("%s = %v", at, value))
	}
	for name, property := range schema.Properties {
		names = append(append(names, at+"."+name), schemaNames(at+"."+name, property)...)
	}
	for _, inner := range slices.Concat(schema.OneOf, schema.AnyOf, openapi3.SchemaRefs{schema.Items, schema.AdditionalProperties.Schema}) {
		names = append(names, schemaNames(at, inner)...)
	}
	return names
}

// familyNames reads what only the catalogue has: layouts, the names that their columns answer to, and limits.
func (s service) familyNames() (names []string) {
	catalogue := decode[api.Catalogue](s.get("/v1/families"))
	for _, limit := range catalogue.Limits {
		names = append(names, "limit "+limit.Name)
	}
	for _, family := range catalogue.Families {
		for _, limit := range family.Limits {
			names = append(names, "limit "+family.Name+" "+limit.Name)
		}
		for _, layout := range family.Layouts {
			for _, column := range layout.Columns {
				role := fmt.Sprintf("column %s %s.%s", family.Name, layout.Name, column.Name)
				names = append(names, role)
				for _, synonym := range column.Synonyms {
					names = append(names, role+" = "+synonym)
				}
			}
		}
	}
	return names
}
