package api

// ReadOptions settle what a file leaves ambiguous.
type ReadOptions struct {
	Decimal   string `json:"decimal,omitempty" help:"The decimal mark, where a number such as 1,200 could mean two things." validate:"omitempty,oneof=. 0x2C"`
	DateOrder string `json:"date_order,omitempty" help:"The order of day, month and year, where the dates fit more than one." validate:"omitempty,oneof=dmy mdy ymd"`
	Encoding  string `json:"encoding,omitempty" help:"The encoding of a text file that is not Unicode or Windows-1252, such as windows-1250 or shift_jis."`
	Sheet     string `json:"sheet,omitempty" help:"The sheet of a workbook, by name or by number from 1."`

	WeekSystem string `json:"week_system,omitempty" help:"The calendar of numbered weeks: ISO's, or the CDC's (MMWR). By default, ISO's unless the weeks fit only the other." validate:"omitempty,oneof=iso mmwr"`
}

// Selection chooses the rows and columns of a table to read.
type Selection struct {
	Where  map[string][]string `json:"where,omitempty" help:"Keep only the rows that have one of these values in each of these columns." validate:"max=20"`
	Ignore []string            `json:"ignore,omitempty" help:"Columns to leave out: they fill no role and raise no warning." validate:"max=1000"`
}
