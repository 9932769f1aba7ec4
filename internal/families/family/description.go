package family

import (
	"reflect"
	"slices"

	"progeny/api"
	"progeny/internal/table"
)

// Description is the one statement of a family's inputs and outputs. The spec,
// GET /v1/families and the dashboard's forms are made from it, and tests hold
// real answers against it.
type Description struct {
	// Name is the last part of the family's route.
	Name  string
	Title string
	// Question is what a user asks, such as "Is the outbreak shrinking?".
	Question string
	// About says in a sentence or two what data the family needs.
	About   string
	Layouts []table.Layout
	// Terms, Fit, Tables and Warnings list all that a result can hold. Fit and
	// Warnings list only what the family adds to the shared ones. Each warning has its usual severity.
	Terms    []api.Entry
	Fit      []Column
	Tables   []Table
	Warnings []api.Entry
	Limits   []api.Limit
	Examples []Example
	// Required holds the options that no fit can do without, each with a value that
	// suits any table. POST /v1/inspect names them, and tries tables with them.
	Required api.Fields
	// Form says how the dashboard presents the options.
	Form api.Form

	// The wire types, which a Definition fills in.
	Request, Parameters, Design reflect.Type
}

// Table describes one table of a result.
type Table struct {
	Name    string
	About   string
	Columns []Column
	// Needs lists what the table cannot be made without.
	Needs []Need
	// Drawn marks a table that the figures are drawn from, so that plots has it made.
	Drawn bool
}

// TableNames lists the names of tables.
func TableNames(tables []Table) []string {
	names := make([]string, len(tables))
	for i, described := range tables {
		names[i] = described.Name
	}
	return names
}

// Column describes a column of a table, or a field of fit. Any may be null.
type Column struct {
	Name  string
	Type  Type
	About string
	// Optional marks a column that only some requests have.
	Optional bool
}

// Type is the JSON type of a Column.
type Type int

// The types of column.
const (
	Number Type = iota
	Text
	Time // a number or a date, as in the data
	Flag
	Matrix // rows of numbers, in fit only
	Object // options for another request, in fit only
)

// NumberColumn describes a column of numbers.
func NumberColumn(name, about string) Column { return Column{Name: name, Type: Number, About: about} }

// TextColumn describes a column of text.
func TextColumn(name, about string) Column { return Column{Name: name, Type: Text, About: about} }

// TimeColumn describes a column of times.
func TimeColumn(name, about string) Column { return Column{Name: name, Type: Time, About: about} }

// FlagColumn describes a column of true and false.
func FlagColumn(name, about string) Column { return Column{Name: name, Type: Flag, About: about} }

// Sometimes returns c marked as optional.
func (c Column) Sometimes() Column {
	c.Optional = true
	return c
}

// New returns an empty table with the required columns and the optional ones
// named, in the order described.
func (t Table) New(optional ...string) *api.Table {
	names := make([]string, 0, len(t.Columns))
	for _, column := range t.Columns {
		if !column.Optional || slices.Contains(optional, column.Name) {
			names = append(names, column.Name)
		}
	}
	return api.NewTable(names...)
}

// Example is a ready request, kept as examples/<family>/<Name>.json.
type Example struct {
	Name  string
	Title string
	// About credits the data, or says that they are simulated.
	About string
	Route Route
}

// Route is the kind of endpoint that an example is for.
type Route int

// The kinds of endpoint.
const (
	EstimateRoute Route = iota
	SimulateRoute
	StudyRoute
)

// Path returns the URL path of this family's endpoint of that kind.
func (d *Description) Path(route Route) string {
	return [...]string{"/v1/estimate/" + d.Name, "/v1/simulate", "/v1/study"}[route]
}
