package api

// Form is advice for those who build a form for a family. It changes no default of the API.
type Form struct {
	Subject   string            `json:"subject,omitempty" help:"What the family is about; by default populations." validate:"omitempty,oneof=outbreaks populations"`
	Usual     []string          `json:"usual,omitempty" help:"The options that most users set, in order. A dot reaches into an object, or into a list's items."`
	Suggested Fields            `json:"suggested,omitempty" help:"The values that an empty form starts with."`
	Advanced  []string          `json:"advanced,omitempty" help:"The options and parameters that only specialists set."`
	Plain     map[string]string `json:"plain,omitempty" help:"Symbols that equal a better known term while nothing in advanced is set, with that term's name."`
	Choices   map[string]string `json:"choices,omitempty" help:"The fields, at any depth, that name one of the model's types or of the data's columns. For a map it is the keys, and name.* is its values." validate:"dive,oneof=types columns"`
}
