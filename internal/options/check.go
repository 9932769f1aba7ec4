package options

import (
	"errors"
	"fmt"
	"reflect"
	"strings"

	"github.com/go-playground/validator/v10"

	"progeny/internal/problem"
)

// LimitRule is the validate rule for a stated limit of work: limit=1000 bounds
// a number or a list's length as max does, but is refused as too_much_work.
const LimitRule = "limit"

// embedded names the structs whose fields stand directly in their parent.
const embedded = "^"

var validate = func() *validator.Validate {
	v := validator.New(validator.WithRequiredStructEnabled())
	if err := v.RegisterValidation(LimitRule, withinLimit); err != nil {
		panic(err)
	}
	v.RegisterTagNameFunc(func(field reflect.StructField) string {
		if field.Anonymous {
			return embedded
		}
		name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		return name
	})
	return v
}()

func withinLimit(field validator.FieldLevel) bool {
	limit, _ := parseNumber(field.Param())
	switch value := field.Field(); {
	case value.CanInt():
		return float64(value.Int()) <= limit
	case value.CanFloat():
		return value.Float() <= limit
	default:
		return float64(value.Len()) <= limit
	}
}

// Choices returns the values that the parameter of a oneof rule allows.
func Choices(parameter string) []string {
	return strings.Fields(strings.ReplaceAll(parameter, "0x2C", ","))
}

func check(pointer string, target any) error {
	err := validate.Struct(target)
	failures, ok := errors.AsType[validator.ValidationErrors](err)
	if !ok {
		return err
	}
	var faults problem.List
	for _, failure := range failures {
		place := pointer
		for _, name := range strings.FieldsFunc(failure.Namespace(), func(r rune) bool { return strings.ContainsRune(".[]", r) })[1:] {
			if name != embedded {
				place = pointerTo(place, name)
			}
		}
		if failure.Tag() == LimitRule {
			return problem.TooMuchWork(place, "%s Ask for less, or split the request.", explain(failure))
		}
		faults.Option(place, "%s", explain(failure))
	}
	return faults.Err()
}

var comparisons = map[string]string{
	"gt": "above", "gte": "at least", "min": "at least", "lt": "below", "lte": "at most", "max": "at most",
	"len": "exactly", LimitRule: "at most",
}

func explain(failure validator.FieldError) string {
	value := reflect.Indirect(reflect.ValueOf(failure.Value()))
	comparison, compares := comparisons[failure.Tag()]
	switch kind := value.Kind(); {
	case failure.Tag() == "oneof":
		given := fmt.Sprint(value)
		return fmt.Sprintf("%s is not one of the choices. %s", problem.Quote(given), problem.Suggest(given, Choices(failure.Param())))
	case failure.Tag() == "unique":
		return "This list names something twice. Remove the repeat."
	case compares && (kind == reflect.Slice || kind == reflect.Map):
		return fmt.Sprintf("The number of items here must be %s %s; it is %d.", comparison, failure.Param(), value.Len())
	case compares && kind == reflect.String:
		return fmt.Sprintf("The length of this text must be %s %s; it is %d.", comparison, failure.Param(), value.Len())
	case compares:
		return fmt.Sprintf("This must be %s %s; it is %v.", comparison, failure.Param(), value)
	default:
		return fmt.Sprintf("This breaks the rule %s %s. See /docs for the values allowed.", failure.Tag(), failure.Param())
	}
}
