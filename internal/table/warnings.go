package table

import "progeny/api"

// Warnings lists what reading a table may warn of, each at its usual severity.
var Warnings = []api.Entry{
	{Name: api.WarnRowsSkipped, Severity: api.Note, About: "Some rows were left out."},
	{Name: api.WarnColumnGuessed, Severity: api.Note, About: "A column was chosen for a role that its name does not settle."},
	{Name: api.WarnColumnIgnored, Severity: api.Serious, About: "A column was not used, though it may change the meaning of the table."},
	{Name: WarnColumnMatters, Severity: api.Serious, About: "A column that fills no role changes what the rows mean, as sex or status may."},
	{Name: WarnLabelsMerged, Severity: api.Note, About: "Labels that differ only in case, spacing or a last stop were read as one."},
	{Name: WarnCalendarAssumed, Severity: api.Note, About: "Numbered weeks were read in the CDC's (MMWR) calendar."},
	{Name: WarnTotalRows, Severity: api.Serious, About: "Rows labelled as totals lie among the data, and were read."},
	{Name: WarnMissingCode, Severity: api.Serious, About: "A number such as 999 was read as it stands, and may be a code for no value."},
	{Name: WarnNoHeader, Severity: api.Note, About: "The first row was read as data."},
	{Name: WarnBlankLines, Severity: api.Note, About: "A single column's blank lines were read as missing values."},
	{Name: WarnTimeAssumed, Severity: api.Serious, About: "There is no time column, and the rows suggest gaps, or numbered columns were taken for times."},
	{Name: WarnDatesShifted, Severity: api.Note, About: "Times in UTC were read as local midnights."},
	{Name: WarnSheetGuessed, Severity: api.Caution, About: "Several sheets fit, and the first was read."},
	{Name: WarnMergedCells, Severity: api.Caution, About: "Cells merged across rows were read in their first row only."},
	{Name: WarnEncodingGuessed, Severity: api.Note, About: "The file was read as Windows-1252, and does not look it."},
}
