package api

import (
	"encoding/json"
	"math"
	"strconv"
)

// Number is a float that may be undefined. NaN and the infinities are written
// as null, and null is read as NaN, never as zero.
type Number float64

// Undefined returns the Number that is written as null.
func Undefined() Number { return Number(math.NaN()) }

// Defined reports whether n is finite.
func (n Number) Defined() bool { return !math.IsNaN(float64(n)) && !math.IsInf(float64(n), 0) }

// AppendJSON appends the shortest text that reads back as n, or null.
func (n Number) AppendJSON(buffer []byte) []byte {
	value, size := float64(n), math.Abs(float64(n))
	switch {
	case !n.Defined():
		return append(buffer, "null"...)
	case size <= 1<<53 && value == math.Trunc(value):
		return strconv.AppendInt(buffer, int64(value), 10)
	case size < 1e-6 || size > 1<<53:
		return strconv.AppendFloat(buffer, value, 'e', -1, 64)
	default:
		return strconv.AppendFloat(buffer, value, 'f', -1, 64)
	}
}

// MarshalJSON implements json.Marshaler.
func (n Number) MarshalJSON() ([]byte, error) { return n.AppendJSON(make([]byte, 0, 24)), nil }

// UnmarshalJSON implements json.Unmarshaler.
func (n *Number) UnmarshalJSON(text []byte) error {
	*n = Undefined()
	return json.Unmarshal(text, (*float64)(n))
}
