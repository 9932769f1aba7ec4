// Package catalogue describes the families and limits to users and their programs.
package catalogue

import (
	"encoding/json"
	"slices"
	"strings"

	"progeny/api"
	"progeny/examples"
	"progeny/internal/families/family"
	"progeny/internal/jobs/simulate"
	"progeny/internal/jobs/study"
	"progeny/internal/options"
	"progeny/internal/spec/schema"
	"progeny/internal/table"
	"progeny/internal/version"
)

var fixedLimits = []api.Limit{
	{Name: "rows", Value: table.MaxRows, About: "Rows of a table."},
	{Name: "columns", Value: table.MaxColumns, About: "Columns of a table."},
	{Name: "input_cells", Value: table.MaxCells, About: "Cells of a table, empty ones included."},
	{Name: "groups", Value: table.MaxGroups, About: "Groups made by the option by."},
	{Name: "option_items", Value: options.MaxItems, About: "List items in a request's options."},
	{Name: "output_cells", Value: family.MaxCells, About: "Cells in the tables of one answer."},
	{Name: "simulate_replicates", Value: simulate.MaxReplicates, About: "Replicates of one simulation."},
	{Name: "study_replicates", Value: study.MaxReplicates, About: "Replicates of one study."},
}

// New describes the families, with the limits of this server before the fixed ones.
func New(families []family.Family, serverLimits []api.Limit) (*api.Catalogue, error) {
	catalogue := &api.Catalogue{Version: version.Number, Families: []api.FamilyInfo{}, Limits: slices.Concat(serverLimits, fixedLimits)}
	for _, model := range families {
		info, err := describe(model.Describe())
		if err != nil {
			return nil, err
		}
		catalogue.Families = append(catalogue.Families, info)
	}
	return catalogue, nil
}

func describe(d *family.Description) (info api.FamilyInfo, err error) {
	builder := schema.Builder{Request: true}
	info = api.FamilyInfo{
		Name: d.Name, Title: d.Title, Question: d.Question, About: d.About, Route: d.Path(family.EstimateRoute),
		Methods: Methods(d), Layouts: layouts(d.Layouts), Terms: d.Terms, Fit: entries(d.Fit), Tables: tables(d.Tables),
		Warnings: d.AllWarnings(), Limits: append([]api.Limit{}, d.Limits...), Form: d.Form,
		Options:    options.Of(builder.Struct(d.Request, map[string]schema.Schema{"tables": TableNames(d)})).Bytes(),
		Parameters: options.Of(builder.Of(d.Parameters)).Bytes(),
		Design:     options.Of(builder.Of(d.Design)).Bytes(),
	}
	info.Examples, err = Examples(d)
	return info, err
}

// Methods lists the choices of a family's method option, if it has one.
func Methods(d *family.Description) []string {
	for _, field := range options.Fields(d.Request) {
		if _, choices, found := strings.Cut(field.Rules, "oneof="); found && field.Name == "method" {
			choices, _, _ = strings.Cut(choices, ",")
			return options.Choices(choices)
		}
	}
	return []string{}
}

// TableNames returns the schema of a family's tables option.
func TableNames(d *family.Description) schema.Schema {
	var names []string
	for _, described := range d.Tables {
		names = append(names, described.Name)
	}
	return schema.Object("type", "array", "items", schema.Object("type", "string", "enum", names))
}

// Examples returns a family's examples with their requests.
func Examples(d *family.Description) ([]api.Example, error) {
	list := []api.Example{}
	for _, example := range d.Examples {
		request, err := examples.Request(d.Name, example.Name)
		if err != nil {
			return nil, err
		}
		list = append(list, api.Example{
			Name: example.Name, Title: example.Title, About: example.About, Route: d.Path(example.Route), Request: json.RawMessage(request),
		})
	}
	return list, nil
}

func layouts(described []table.Layout) []api.LayoutInfo {
	list := make([]api.LayoutInfo, len(described))
	for i, layout := range described {
		list[i] = api.LayoutInfo{Name: layout.Name, About: layout.About}
		for _, role := range layout.Roles {
			list[i].Columns = append(list[i].Columns, api.ColumnInfo{
				Name: role.Name, About: role.About, Kind: string(role.Kind), Required: role.Required,
				Synonyms: append([]string{}, role.Synonyms...),
			})
		}
	}
	return list
}

func tables(described []family.Table) []api.TableInfo {
	list := make([]api.TableInfo, len(described))
	for i, one := range described {
		list[i] = api.TableInfo{Name: one.Name, About: one.About, Columns: entries(one.Columns)}
	}
	return list
}

func entries(columns []family.Column) []api.Entry {
	list := make([]api.Entry, len(columns))
	for i, column := range columns {
		list[i] = api.Entry{Name: column.Name, About: column.About}
	}
	return list
}
