package table

import (
	"maps"
	"slices"
	"strings"

	"progeny/api"
	"progeny/internal/problem"
)

// Spare is the role that the column under test has, in the frame that a Sign or a Concern is shown.
const Spare = "(spare)"

// Sign is a way to know a kind of column, by its name and its cells.
type Sign struct {
	// What follows the column's name in a message, as in "holds both sexes".
	What string
	// Shows tests the role Spare. It runs for every spare column, so it should give up early.
	Shows func(*Frame) bool
	// Splits says that the column sorts the rows into kinds, so that where or by can settle it.
	Splits bool
}

// Concern is a kind of spare column that would change what a layout's rows mean.
type Concern struct {
	Sign Sign
	// When, if not nil, must hold too.
	When func(*Frame) bool
	// Effect is a sentence on what goes wrong without the column.
	Effect string
	// Role, if not empty, is the role that could take the column. Once it is filled or declined, there is no concern.
	Role string
	// Remedy is another way to settle it, such as "name it in offspring_columns".
	Remedy string
	// Refuse makes a refusal of the warning.
	Refuse bool
}

// showing returns the spare columns that pass all these tests, of which any may be nil.
func (f *Frame) showing(tests ...func(*Frame) bool) []*column {
	trial := *f.matching
	trial.roles = maps.Clone(f.roles)
	frame := &Frame{matching: &trial, rows: f.rows}
	return slices.DeleteFunc(f.spare(), func(c *column) bool {
		trial.roles[Spare] = c.fresh()
		return c.RowNames || f.sheet.ctx.Err() != nil ||
			slices.ContainsFunc(tests, func(test func(*Frame) bool) bool { return test != nil && !test(frame) })
	})
}

// takeBySign fills an optional role with the one column that shows its sign.
func (f *Frame) takeBySign(role Role) error {
	if role.Sign == nil || f.Has(role.Name) || f.declined[role.Name] {
		return nil
	}
	switch found := f.showing(role.Sign.Shows); len(found) {
	case 0:
	case 1:
		f.roles[role.Name], f.guessed[role.Name] = found[0], true
		f.warn(api.WarnColumnGuessed, "The column %s %s, so it was used as %s. Set columns.%[3]s to confirm it, or to %q.",
			problem.Quote(found[0].Name), role.Sign.What, role.Name, NoColumn)
	default:
		return problem.Option(rolePointer(role.Name), "Each of the columns %s %s. Name one in columns.%s, or set that to %q.",
			quoteAll(found), role.Sign.What, role.Name, NoColumn)
	}
	return nil
}

// raiseConcerns refuses, or warns of, the spare columns that matter. It returns those of which it warned.
func (f *Frame) raiseConcerns() (raised []*column, err error) {
	for _, concern := range f.layout.Concerns {
		if f.Has(concern.Role) || f.declined[concern.Role] {
			continue
		}
		found := slices.DeleteFunc(f.showing(concern.Sign.Shows, concern.When), func(c *column) bool { return slices.Contains(raised, c) })
		switch {
		case len(found) == 0:
		case concern.Refuse:
			fault := api.Fault{Pointer: "/ignore", Column: found[0].Name, Message: concern.message(found)}
			if concern.Role != "" {
				fault.Pointer = rolePointer(concern.Role)
			} else if concern.Sign.Splits {
				fault.Pointer = "/where"
			}
			return nil, problem.At(api.CodeInvalid, fault)
		default:
			f.warn(WarnColumnMatters, "%s", concern.message(found))
			raised = append(raised, found...)
		}
	}
	return raised, nil
}

func (c Concern) message(found []*column) string {
	var remedies []string
	if c.Role != "" {
		remedies = append(remedies, "name it in columns."+c.Role)
	}
	if c.Remedy != "" {
		remedies = append(remedies, c.Remedy)
	}
	if c.Sign.Splits {
		remedies = append(remedies, "keep the rows that you mean with where", "fit each kind apart with by")
	}
	text := "The column " + problem.Quote(found[0].Name)
	if len(found) > 1 {
		text += ", like " + quoteAll(found[1:]) + ","
	}
	text = strings.TrimSpace(text + " " + c.Sign.What + ", and fills no role. " + c.Effect)
	if len(remedies) > 0 {
		text += " To settle it, " + strings.Join(remedies, ", or ") + "."
	}
	return text + " If it does not matter, list it in ignore."
}
