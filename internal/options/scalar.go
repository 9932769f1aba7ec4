package options

import (
	"fmt"
	"math"
	"reflect"
	"strconv"
	"strings"

	"progeny/api"
	"progeny/internal/problem"
)

// setScalar stores v in target, or returns the reason why it cannot.
func setScalar(v Value, target reflect.Value) (reason string) {
	if v.missing() && (target.Kind() != reflect.String || v.kind() != '"') {
		return "This value is missing, and a missing value is never read as zero. Give it."
	}
	text := ""
	if v.kind() != '[' && v.kind() != '{' {
		text = v.text()
	}
	switch target.Kind() {
	case reflect.String:
		if v.kind() == '[' || v.kind() == '{' {
			return fmt.Sprintf("This must be one piece of text; it is %s.", v.describe())
		}
		target.SetString(text)
	case reflect.Bool:
		switch strings.ToLower(strings.TrimSpace(text)) {
		case "true", "t", "yes", "1":
			target.SetBool(true)
		case "false", "f", "no", "0":
			target.SetBool(false)
		default:
			return fmt.Sprintf("This must be true or false; it is %s.", v.describe())
		}
	case reflect.Float64:
		number, ok := parseNumber(text)
		if !ok {
			return fmt.Sprintf("This must be one finite number, written with a decimal point; it is %s.", v.describe())
		}
		target.SetFloat(number)
	case reflect.Int, reflect.Int64:
		return setInteger(v, text, target)
	default:
		return setTime(v, text, target)
	}
	return ""
}

func setInteger(v Value, text string, target reflect.Value) string {
	const largest = 1 << 53
	number, ok := parseNumber(text)
	if !ok || number != math.Trunc(number) {
		return fmt.Sprintf("This must be one whole number; it is %s.", v.describe())
	}
	// 2^53 + 1 rounds to 2^53 as a float, so look at the digits too.
	exact, err := strconv.ParseInt(strings.TrimSpace(text), 10, 64)
	if math.Abs(number) > largest || (err == nil && exact != int64(number)) {
		return fmt.Sprintf("This must be at most 2^53 (%d) in size; it is %s.", int64(largest), v.describe())
	}
	target.SetInt(int64(number))
	return ""
}

func setTime(v Value, text string, target reflect.Value) string {
	number, ok := parseNumber(text)
	switch {
	case ok:
		target.Set(reflect.ValueOf(api.Time{Number: number}))
	case v.kind() == '"':
		target.Set(reflect.ValueOf(api.Time{Date: strings.TrimSpace(text)}))
	default:
		return fmt.Sprintf("This must be a number, or a date such as 2024-03-01; it is %s.", v.describe())
	}
	return ""
}

func parseNumber(text string) (float64, bool) {
	// An unescaped + in a query, as in 1e+05, arrives as a space.
	text = strings.Replace(strings.TrimSpace(text), "e ", "e+", 1)
	number, err := strconv.ParseFloat(text, 64)
	return number, err == nil && api.Number(number).Defined() && !strings.ContainsAny(text, "xX_")
}

func (v Value) describe() string {
	switch v.kind() {
	case '{':
		return "an object"
	case '[':
		return "a list"
	case 0:
		return "missing"
	default:
		return problem.Quote(v.text())
	}
}
