package api

// Result is the answer of an estimate route, in one shape for every family.
type Result struct {
	Family     string            `json:"family"`
	Method     string            `json:"method" help:"The estimator used, or given when the request had parameters."`
	Summary    string            `json:"summary" help:"The main finding and its uncertainty, in plain words."`
	Estimates  []Estimate        `json:"estimates"`
	Fit        Fit               `json:"fit"`
	Tables     map[string]*Table `json:"tables"`
	Parameters any               `json:"parameters" help:"The fitted model, as simulate, study and the parameters option take it. Null when the data leave it undetermined."`
	Plots      []Plot            `json:"plots,omitempty"`
	Warnings   []Warning         `json:"warnings"`
	Meta       Meta              `json:"meta"`
}

// MethodGiven is the method of a result evaluated at given parameters.
const MethodGiven = "given"

// Term returns the estimate of the named term and whether there is one.
func (r *Result) Term(name string) (Estimate, bool) {
	for _, estimate := range r.Estimates {
		if estimate.Term == name {
			return estimate, true
		}
	}
	return Estimate{}, false
}

// GroupedResult is the answer of an estimate route to a request with by.
type GroupedResult struct {
	Family string  `json:"family"`
	Groups []Group `json:"groups" help:"In order of first appearance."`
	Meta   Meta    `json:"meta"`
}

// Group is one group's result, or the problem that stopped it.
type Group struct {
	Group  Fields   `json:"group" help:"The value of each by column."`
	Result *Result  `json:"result,omitempty"`
	Error  *Problem `json:"error,omitempty"`
}

// Plot is a figure drawn by the service.
type Plot struct {
	Name  string `json:"name"`
	Title string `json:"title"`
	SVG   string `json:"svg"`
}

// Meta records what is needed to repeat an answer.
type Meta struct {
	Version string  `json:"version"`
	Seed    int64   `json:"seed"`
	Level   float64 `json:"level"`
	Input   *Input  `json:"input,omitempty"`
}

// Input says how a request's table was understood.
type Input struct {
	Rows    int               `json:"rows"`
	Layout  string            `json:"layout" help:"Which of the family's layouts the columns matched."`
	Columns map[string]string `json:"columns" help:"The column used for each role."`
	Ignored []string          `json:"ignored" help:"The columns that filled no role."`
	Reading string            `json:"reading" help:"What the table was taken to be, in one sentence."`
}
