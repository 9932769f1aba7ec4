package options

import (
	"bytes"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"progeny/api"
	"progeny/internal/problem"
)

// MaxItems is the most list items and map entries in one request's options.
const MaxItems = 5_000_000

// Decode fills the struct that target points to, applies its defaults and
// checks its validate tags. pointer is where v stands in the request. A field
// of type any receives the Value itself.
func (v Value) Decode(pointer string, target any) error {
	_, err := v.DecodeGiven(pointer, target)
	return err
}

// Given holds the options that a request gave, by names such as "draws" and
// "prior.mean". An empty list gives nothing, and what lists and maps hold is left out.
type Given map[string]bool

// DecodeGiven is Decode, and also says which options were given and not left to their defaults.
func (v Value) DecodeGiven(pointer string, target any) (Given, error) {
	d := decoder{given: Given{}}
	d.object(v.unboxed(), reflect.ValueOf(target).Elem(), &location{name: pointer})
	if d.items > MaxItems {
		return nil, problem.TooMuchWork(pointer, "The options hold more than %d list items. Split the request.", MaxItems)
	}
	if err := d.faults.Err(); err != nil {
		return nil, err
	}
	return d.given, check(pointer, target)
}

type decoder struct {
	faults problem.List
	items  int
	given  Given
}

// location builds a JSON pointer only when a fault needs it.
type location struct {
	parent *location
	name   string
	index  int
	// option is the dotted name of a place that is reached through objects of fixed fields alone.
	option string
}

func (l *location) String() string {
	switch {
	case l.parent == nil:
		return l.name
	case l.name == "":
		return pointerTo(l.parent.String(), strconv.Itoa(l.index))
	default:
		return pointerTo(l.parent.String(), l.name)
	}
}

func (d *decoder) refuse(at *location, format string, args ...any) {
	d.faults.Option(at.String(), format, args...)
}

func (d *decoder) stopped() bool { return d.faults.Full() || d.items > MaxItems }

func (d *decoder) value(v Value, target reflect.Value, at *location) {
	kind := target.Kind()
	switch {
	case kind == reflect.Interface:
		target.Set(reflect.ValueOf(v))
	case kind == reflect.Pointer:
		target.Set(reflect.New(target.Type().Elem()))
		d.value(v, target.Elem(), at)
	case kind == reflect.Slice:
		d.list(v.expanded(), target, at)
	case kind == reflect.Map:
		d.entries(v.expanded().unboxed(), target, at)
	case kind == reflect.Struct && target.Type() != reflect.TypeFor[api.Time]():
		d.object(v.expanded().unboxed(), target, at)
	default:
		if reason := setScalar(v.unboxed(), target); reason != "" {
			d.refuse(at, "%s", reason)
		}
	}
}

func (d *decoder) object(v Value, target reflect.Value, at *location) {
	fields := Fields(target.Type())
	if !v.IsObject() && !v.missing() && !v.emptyList() {
		d.refuse(at, "This must be an object with the fields %s; it is %s.", strings.Join(Names(target.Type()), ", "), v.describe())
		return
	}
	seen, given := make([]bool, len(fields)), make([]bool, len(fields))
	for _, m := range v.object() {
		place := &location{parent: at, name: m.name}
		i := slices.IndexFunc(fields, func(field Field) bool { return field.Name == m.name })
		switch {
		case d.stopped():
			return
		case i < 0:
			d.refuse(place, "There is no option %s. %s", problem.Quote(m.name), problem.Suggest(m.name, Names(target.Type())))
		case seen[i]:
			d.refuse(place, "This option is given twice. Give it once.")
		default:
			seen[i], given[i] = true, !m.value.absentFor(fields[i].Type)
			if given[i] {
				d.record(place, m.value)
				d.value(m.value, target.FieldByIndex(fields[i].index), place)
			}
		}
	}
	for i, field := range fields {
		switch {
		case given[i]:
		case field.Required:
			d.refuse(&location{parent: at, name: field.Name}, "This is required: add it. %s", field.Help)
		case field.Default != "":
			d.value(defaultValue(field), target.FieldByIndex(field.index), &location{parent: at, name: field.Name})
		}
	}
}

func (d *decoder) record(at *location, value Value) {
	switch {
	case value.emptyList():
		return
	case at.parent.parent == nil:
		at.option = at.name
	case at.parent.option != "":
		at.option = at.parent.option + "." + at.name
	default:
		return
	}
	d.given[at.option] = true
}

func (d *decoder) entries(v Value, target reflect.Value, at *location) {
	if !v.IsObject() {
		d.refuse(at, `This must be an object such as {"name": value}; it is %s. In R, send a named list, not a named vector.`, v.describe())
		return
	}
	target.Set(reflect.MakeMap(target.Type()))
	members := v.object()
	if len(members) > MaxMembers {
		d.refuse(at, "This has more than %d entries. Give fewer.", MaxMembers)
		return
	}
	for _, m := range members {
		if d.items++; d.stopped() {
			return
		}
		place, key := &location{parent: at, name: m.name}, reflect.ValueOf(m.name)
		if target.MapIndex(key).IsValid() {
			d.refuse(place, "This name is given twice. Give it once.")
		}
		entry := reflect.New(target.Type().Elem()).Elem()
		d.value(m.value, entry, place)
		target.SetMapIndex(key, entry)
	}
}

func (d *decoder) list(v Value, target reflect.Value, at *location) {
	target.Set(reflect.MakeSlice(target.Type(), 0, 0))
	place := &location{parent: at}
	add := func(item Value) bool {
		place.index = target.Len()
		target.Grow(1)
		target.SetLen(place.index + 1)
		if target.Type().Elem().Kind() != reflect.Pointer || !item.missing() {
			d.value(item, target.Index(place.index), place)
		}
		d.items++
		return !d.stopped()
	}
	switch {
	case v.kind() == '[':
		v.parts(add)
	case v.fromQuery && v.kind() == '"':
		for item := range strings.SplitSeq(v.text(), ",") {
			if !add(Of(strings.TrimSpace(item))) {
				return
			}
		}
	default:
		add(v) // R writes a list of one as its item
	}
}

func defaultValue(field Field) Value {
	value := Of(field.Default)
	value.fromQuery = true
	return value
}

// unboxed returns the item of a list of one, as R writes every scalar.
func (v Value) unboxed() Value {
	if v.kind() != '[' {
		return v
	}
	only, count := v, 0
	for item := range v.parts {
		if count++; count > 1 {
			return v
		}
		only = item
	}
	return only
}

// expanded parses a query parameter that holds JSON, as nested lists need.
func (v Value) expanded() Value {
	if v.fromQuery && v.kind() == '"' {
		text := jsontext.Value(strings.TrimSpace(v.text()))
		if kind := text.Kind(); (kind == '[' || kind == '{') && text.IsValid() {
			return JSON(text)
		}
	}
	return v
}

func (v Value) emptyList() bool {
	return v.kind() == '[' && len(bytes.TrimSpace(v.raw[1:])) == 1
}

// missing reports an absent value, or one of R's and pandas' spellings of one.
func (v Value) missing() bool {
	if v.kind() != '"' || len(v.raw) > 8 {
		return v.Absent()
	}
	text := v.text()
	return text == "" || text == "NA" || text == "<NA>" || text == "NaN"
}

func (v Value) absentFor(target reflect.Type) bool {
	if target.Kind() == reflect.Slice {
		// An empty list is a list, and one missing item is a fault of that item.
		return v.missing()
	}
	return v.emptyList() || v.unboxed().missing()
}
