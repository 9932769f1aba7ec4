package api

import (
	"bytes"
	"encoding/json"
	"errors"
)

// Fields is a JSON object that keeps its order.
type Fields []Field

// Field is one member of Fields. A float64 that is not finite is written as null.
type Field struct {
	Name  string
	Value any
}

// Set gives name this value, adding it at the end if it is new.
func (f *Fields) Set(name string, value any) {
	for i := range *f {
		if (*f)[i].Name == name {
			(*f)[i].Value = value
			return
		}
	}
	*f = append(*f, Field{name, value})
}

// Lookup returns the value of name and whether there is one.
func (f Fields) Lookup(name string) (any, bool) {
	for _, field := range f {
		if field.Name == name {
			return field.Value, true
		}
	}
	return nil, false
}

// Names returns the names in order.
func (f Fields) Names() []string {
	names := make([]string, len(f))
	for i, field := range f {
		names[i] = field.Name
	}
	return names
}

// MarshalJSON implements json.Marshaler.
func (f Fields) MarshalJSON() ([]byte, error) {
	buffer := append(make([]byte, 0, 32*len(f)+2), '{')
	for i, field := range f {
		if i > 0 {
			buffer = append(buffer, ',')
		}
		buffer = append(appendString(buffer, field.Name), ':')
		if number, ok := field.Value.(float64); ok {
			buffer = Number(number).AppendJSON(buffer)
			continue
		}
		value, err := json.Marshal(field.Value)
		if err != nil {
			return nil, err
		}
		buffer = append(buffer, value...)
	}
	return append(buffer, '}'), nil
}

// UnmarshalJSON implements json.Unmarshaler.
func (f *Fields) UnmarshalJSON(text []byte) error {
	*f = nil
	decoder := json.NewDecoder(bytes.NewReader(text))
	opening, err := decoder.Token()
	if err != nil || opening == nil {
		return err
	}
	if opening != json.Delim('{') {
		return errors.New("api: expected an object")
	}
	for decoder.More() {
		key, err := decoder.Token()
		if err != nil {
			return err
		}
		name, _ := key.(string) // keys of valid JSON are strings
		field := Field{Name: name}
		if err := decoder.Decode(&field.Value); err != nil {
			return err
		}
		*f = append(*f, field)
	}
	return nil
}
