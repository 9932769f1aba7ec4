package api

// Problem is an error answer, in the form of RFC 9457.
type Problem struct {
	Title      string     `json:"title"`
	Status     int        `json:"status"`
	Detail     string     `json:"detail" help:"The place, the cause and the mend."`
	Code       Code       `json:"code" validate:"oneof=unreadable unauthorized not_found method_not_allowed request_timeout unsupported_media_type too_large invalid too_much_work overloaded shutting_down deadline_exceeded internal"`
	RequestID  string     `json:"request_id"`
	Errors     []Fault    `json:"errors" help:"The first 20 faults."`
	Columns    []string   `json:"columns,omitempty" help:"The table's columns, when the refusal is about which to use."`
	Suggestion *Candidate `json:"suggestion,omitempty" help:"Another family that would take this table."`
}

// Error implements error.
func (p *Problem) Error() string { return string(p.Code) + ": " + p.Detail }

// Fault is one thing wrong with a request: with an option, or with the data.
type Fault struct {
	Pointer string `json:"pointer,omitempty" help:"The option, as a JSON pointer."`
	Row     int    `json:"row,omitempty" help:"The data row, counted from 1."`
	Line    int    `json:"line,omitempty" help:"The line of the file, or the row of the sheet."`
	Column  string `json:"column,omitempty"`
	Message string `json:"message"`
}

// Code names a kind of problem.
type Code string

// The kinds of problem.
const (
	CodeUnreadable           Code = "unreadable"
	CodeUnauthorized         Code = "unauthorized"
	CodeNotFound             Code = "not_found"
	CodeMethodNotAllowed     Code = "method_not_allowed"
	CodeRequestTimeout       Code = "request_timeout"
	CodeUnsupportedMediaType Code = "unsupported_media_type"
	CodeTooLarge             Code = "too_large"
	CodeInvalid              Code = "invalid"
	CodeTooMuchWork          Code = "too_much_work"
	CodeOverloaded           Code = "overloaded"
	CodeShuttingDown         Code = "shutting_down"
	CodeDeadlineExceeded     Code = "deadline_exceeded"
	CodeInternal             Code = "internal"
)
