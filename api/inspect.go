package api

// InspectRequest is the body of POST /v1/inspect.
type InspectRequest struct {
	Data any      `json:"data,omitempty" help:"The table: rows, columns, a pandas frame, CSV text, or a bare array for a single series."`
	By   []string `json:"by,omitempty" help:"Columns whose groups would each be fitted by themselves." validate:"max=20"`
	ReadOptions
	Selection
}

// Inspection says what a table holds, and which families would take it.
type Inspection struct {
	Rows       int               `json:"rows"`
	Columns    []InspectedColumn `json:"columns"`
	Candidates []Candidate       `json:"candidates" help:"The families that would take the table, the likeliest first."`
	Warnings   []Warning         `json:"warnings" help:"What reading the file had to say, whatever the family."`
}

// InspectedColumn is one column of a table.
type InspectedColumn struct {
	Name     string   `json:"name"`
	Kind     string   `json:"kind" help:"What the cells look like." validate:"oneof=time count number label flag empty"`
	Examples []string `json:"examples" help:"The first few different cells."`
}

// Candidate is a family that would take a table, and how it would read it.
type Candidate struct {
	Family   string            `json:"family"`
	Layout   string            `json:"layout"`
	Columns  map[string]string `json:"columns" help:"The column for each role."`
	Reading  string            `json:"reading" help:"What the table would be taken to be, in one sentence."`
	Needs    []string          `json:"needs" help:"The options still to give."`
	Obstacle string            `json:"obstacle,omitempty" help:"Why the family would refuse the table as it is, if it would."`
	Warnings []Warning         `json:"warnings,omitempty" help:"What the family would say of the table's columns."`
}
