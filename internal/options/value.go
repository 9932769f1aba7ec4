// Package options reads a request's options into the types of package api. It
// accepts the habits of R and Python, and refuses what it does not know.
package options

import (
	"bytes"
	"encoding/json"
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"progeny/internal/problem"
)

// Value is a JSON value that is not yet decoded. The zero Value is absent.
type Value struct {
	raw []byte
	// members holds an object that was built rather than parsed.
	members []member
	// fromQuery marks text in which commas separate the items of a list.
	fromQuery bool
}

// MaxMembers is the most names in one object of options.
const MaxMembers = 10_000

type member struct {
	name  string
	value Value
}

// JSON wraps text that is known to be valid JSON.
func JSON(text []byte) Value { return Value{raw: bytes.TrimSpace(text)} }

// Of returns the JSON form of a Go value. It panics if there is none.
func Of(value any) Value {
	text, err := json.Marshal(value)
	if err != nil {
		panic(err)
	}
	return Value{raw: text}
}

// Bytes returns the JSON text of a value that came from JSON.
func (v Value) Bytes() []byte { return v.raw }

// Absent reports a value that stands for no value: none, null or R's {}.
func (v Value) Absent() bool {
	switch v.kind() {
	case 0, 'n':
		return true
	case '{':
		return v.members == nil && len(bytes.TrimSpace(v.raw[1:])) == 1
	default:
		return false
	}
}

// IsObject reports whether v is a JSON object.
func (v Value) IsObject() bool { return v.kind() == '{' }

// IsList reports whether v is a JSON array.
func (v Value) IsList() bool { return v.kind() == '[' }

// Parsed returns an object with its members found, so that a large one is scanned only once.
func (v Value) Parsed() Value { return Value{}.Joined(v) }

// Joined returns an object with the members of both. Decoding refuses a name that they share.
func (v Value) Joined(other Value) Value {
	return Value{members: append(append([]member{}, v.object()...), other.object()...)}
}

// Names lists an object's members.
func (v Value) Names() []string {
	var names []string
	for _, m := range v.object() {
		names = append(names, m.name)
	}
	return names
}

// Take splits an object into its named member, which may be absent, and the rest.
func (v Value) Take(name string) (taken, rest Value) {
	rest.members = []member{}
	found := false
	for _, m := range v.object() {
		// A repeated member stays behind, where decoding refuses it.
		if m.name == name && !found {
			taken, found = m.value, true
		} else {
			rest.members = append(rest.members, m)
		}
	}
	return taken, rest
}

// WithQuery returns the object v with a URL's parameters added. A dotted name
// such as serial_interval.mean is a path, and a repeated name makes a list.
func (v Value) WithQuery(query map[string][]string) (Value, error) {
	const deepest = 8
	names := make([]string, 0, len(query))
	for name := range query {
		names = append(names, name)
	}
	slices.Sort(names)
	for _, name := range names {
		leaf := Of(query[name])
		if len(query[name]) == 1 {
			leaf = Of(query[name][0])
		}
		leaf.fromQuery = true
		path := strings.SplitN(strings.TrimSuffix(name, "[]"), ".", deepest)
		var placed bool
		v, placed = v.with(path, leaf)
		if !placed {
			return v, problem.Option(pointerTo("", path...), "This option is given both as name=value and elsewhere in the request. Give it once.")
		}
	}
	return v, nil
}

func (v Value) with(path []string, leaf Value) (Value, bool) {
	if len(path) == 0 {
		return leaf, v.Absent()
	}
	if !v.Absent() && !v.IsObject() {
		return v, false
	}
	members := slices.Clone(v.object())
	at := slices.IndexFunc(members, func(m member) bool { return m.name == path[0] })
	if at < 0 {
		at, members = len(members), append(members, member{name: path[0]})
	}
	var placed bool
	members[at].value, placed = members[at].value.with(path[1:], leaf)
	return Value{members: members}, placed
}

// kind is the first byte of the JSON text, with '0' for every number.
func (v Value) kind() byte {
	switch {
	case v.members != nil:
		return '{'
	case len(v.raw) == 0:
		return 0
	case v.raw[0] == '-' || (v.raw[0] >= '0' && v.raw[0] <= '9'):
		return '0'
	default:
		return v.raw[0]
	}
}

// text returns a string's content, or the literal of a number or boolean.
func (v Value) text() string {
	if v.kind() != '"' {
		return string(v.raw)
	}
	unquoted, _ := jsontext.AppendUnquote(nil, v.raw) // bad UTF-8 becomes U+FFFD
	return string(unquoted)
}

func (v Value) object() []member {
	if v.members != nil || v.kind() != '{' {
		return v.members
	}
	var members []member
	named := false
	for part := range v.parts {
		switch {
		case named:
			members[len(members)-1].value = part
		case len(members) > MaxMembers:
			return members // enough to be refused
		default:
			members = append(members, member{name: part.text()})
		}
		named = !named
	}
	return members
}

// parts yields an array's items, or an object's names and values in turn.
func (v Value) parts(yield func(Value) bool) {
	decoder := jsontext.NewDecoder(bytes.NewBuffer(v.raw), jsontext.AllowDuplicateNames(true), jsontext.AllowInvalidUTF8(true))
	if _, err := decoder.ReadToken(); err != nil {
		return
	}
	for kind := decoder.PeekKind(); kind != ']' && kind != '}'; kind = decoder.PeekKind() {
		part, err := decoder.ReadValue()
		if err != nil {
			return
		}
		end := int(decoder.InputOffset())
		if !yield(Value{raw: v.raw[end-len(part) : end]}) {
			return
		}
	}
}

func pointerTo(parent string, names ...string) string {
	const longest = 100
	for _, name := range names {
		if len(name) > longest {
			name = strings.ToValidUTF8(name[:longest], "") + "…"
		}
		parent = problem.Pointer(parent, name)
	}
	return parent
}
