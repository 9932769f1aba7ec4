package api

// ReadOptions settle what a table leaves ambiguous.
type ReadOptions struct {
	Decimal   string `json:"decimal,omitempty" help:"The decimal mark, where a number such as 1,200 could mean two things." validate:"omitempty,oneof=. 0x2C"`
	DateOrder string `json:"date_order,omitempty" help:"The order of day, month and year, where the dates fit more than one." validate:"omitempty,oneof=dmy mdy ymd"`
	Encoding  string `json:"encoding,omitempty" help:"The encoding of a text file that is not Unicode or Windows-1252, such as windows-1250 or shift_jis."`
	Sheet     string `json:"sheet,omitempty" help:"The sheet of a workbook, by name or by number from 1."`
}
