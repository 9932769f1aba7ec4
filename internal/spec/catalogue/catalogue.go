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

// SharedWarnings lists the warnings that any family may give.
var SharedWarnings = []api.Entry{
	{Name: api.WarnBoundary, About: "An estimate lies on the edge of what is possible, such as a rate of 0."},
	{Name: api.WarnNotIdentifiable, About: "The data cannot determine a term."},
	{Name: api.WarnWeaklyIdentified, About: "A term's standard error is above half its estimate."},
	{Name: api.WarnNotConverged, About: "The search stopped before it reached the best fit."},
	{Name: api.WarnOverdispersed, About: "The data vary more than the model allows: Pearson dispersion above 1.2, with p < 0.01."},
	{Name: api.WarnPriorDominated, About: "The answer owes much to the prior."},
	{Name: api.WarnSmallSample, About: "There are too few data for the intervals to be trusted."},
	{Name: api.WarnImpossibleData, About: "The data have probability 0 under the given parameters."},
	{Name: api.WarnFewDraws, About: "Under 5 draws or resamples fall beyond each end of an interval."},
	{Name: api.WarnOptionIgnored, About: "An option had no effect."},
	{Name: api.WarnRowsSkipped, About: "Some rows were left out."},
	{Name: api.WarnColumnGuessed, About: "A column was chosen for a role that its name does not settle."},
	{Name: api.WarnColumnIgnored, About: "A column was not used, though it may have been meant to be."},
	{Name: table.WarnTotalRows, About: "Rows labelled as totals lie among the data, and were read."},
	{Name: table.WarnNoHeader, About: "The first row was read as data."},
	{Name: table.WarnBlankLines, About: "A single column's blank lines were read as missing values."},
	{Name: table.WarnTimeAssumed, About: "There is no time column, and the rows suggest gaps."},
	{Name: table.WarnDatesShifted, About: "Times in UTC were read as local midnights."},
	{Name: table.WarnSheetGuessed, About: "Several sheets fit, and the first was read."},
	{Name: table.WarnMergedCells, About: "Cells merged across rows were read in their first row only."},
	{Name: table.WarnEncodingGuessed, About: "The file was read as Windows-1252, and does not look it."},
}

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
		Warnings: Warnings(d), Limits: append([]api.Limit{}, d.Limits...),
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

// Warnings lists a family's warnings, then the shared ones that it does not describe itself.
func Warnings(d *family.Description) []api.Entry {
	warnings := slices.Clone(d.Warnings)
	for _, shared := range SharedWarnings {
		if !slices.ContainsFunc(d.Warnings, func(own api.Entry) bool { return own.Name == shared.Name }) {
			warnings = append(warnings, shared)
		}
	}
	return warnings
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
