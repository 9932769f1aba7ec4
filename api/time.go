package api

import "encoding/json"

// Time is a moment named in an option, on the axis of the data's time column:
// a number, or a date such as 2024-03-01.
type Time struct {
	Number float64
	// Date, when it is not empty, stands in place of Number.
	Date string
}

// MarshalJSON implements json.Marshaler.
func (t Time) MarshalJSON() ([]byte, error) {
	if t.Date != "" {
		return json.Marshal(t.Date)
	}
	return json.Marshal(t.Number)
}

// UnmarshalJSON implements json.Unmarshaler.
func (t *Time) UnmarshalJSON(text []byte) error {
	*t = Time{}
	if len(text) > 0 && text[0] == '"' {
		return json.Unmarshal(text, &t.Date)
	}
	return json.Unmarshal(text, &t.Number)
}
