package api

import "encoding/json"

// Catalogue is the answer of GET /v1/families.
type Catalogue struct {
	Version  string       `json:"version"`
	Families []FamilyInfo `json:"families"`
	Limits   []Limit      `json:"limits" help:"The limits in force for every family."`
}

// FamilyInfo describes a family well enough to build a form for it.
type FamilyInfo struct {
	Name       string          `json:"name"`
	Title      string          `json:"title"`
	Question   string          `json:"question" help:"What a user asks of this family."`
	About      string          `json:"about"`
	Route      string          `json:"route"`
	Methods    []string        `json:"methods"`
	Layouts    []LayoutInfo    `json:"layouts" help:"The sets of columns that the family reads."`
	Terms      []Entry         `json:"terms"`
	Fit        []Entry         `json:"fit" help:"The fields that the family adds to fit."`
	Tables     []TableInfo     `json:"tables"`
	Warnings   []Entry         `json:"warnings"`
	Limits     []Limit         `json:"limits"`
	Options    json.RawMessage `json:"options" help:"The JSON Schema of an estimate request."`
	Parameters json.RawMessage `json:"parameters" help:"The JSON Schema of parameters."`
	Design     json.RawMessage `json:"design" help:"The JSON Schema of a simulation's design."`
	Examples   []Example       `json:"examples"`
	Form       Form            `json:"form"`
}

// LayoutInfo is one set of columns that a family reads.
type LayoutInfo struct {
	Name    string       `json:"name"`
	About   string       `json:"about"`
	Columns []ColumnInfo `json:"columns"`
}

// ColumnInfo is a role that a column of the data can fill.
type ColumnInfo struct {
	Name     string   `json:"name"`
	About    string   `json:"about"`
	Kind     string   `json:"kind" validate:"oneof=time count number label flag"`
	Required bool     `json:"required"`
	Synonyms []string `json:"synonyms"`
}

// TableInfo describes a table of a result.
type TableInfo struct {
	Name    string  `json:"name"`
	About   string  `json:"about"`
	Columns []Entry `json:"columns"`
}

// Entry is a name with its meaning.
type Entry struct {
	Name     string   `json:"name"`
	About    string   `json:"about"`
	Severity Severity `json:"severity,omitempty" help:"Of a warning, its usual severity. Each answer says which it has there." validate:"omitempty,oneof=note caution serious"`
}

// Limit is the most of something that a request may have.
type Limit struct {
	Name  string  `json:"name"`
	Value float64 `json:"value"`
	About string  `json:"about"`
}

// Example is a request that is ready to post.
type Example struct {
	Name    string          `json:"name"`
	Title   string          `json:"title"`
	About   string          `json:"about" help:"Where the data come from."`
	Route   string          `json:"route"`
	Request json.RawMessage `json:"request"`
}
