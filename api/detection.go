package api

import (
	"encoding/json"
	"strconv"
)

// Detection is the chance that a visit counts an individual, such as "0.6", or DetectionEstimated.
// In JSON a chance is a number.
type Detection string

// DetectionEstimated asks for the detection to be fitted.
const DetectionEstimated Detection = "estimated"

// Known returns the chance, if d is a number.
func (d Detection) Known() (chance float64, ok bool) {
	chance, err := strconv.ParseFloat(string(d), 64)
	return chance, err == nil && Number(chance).Defined()
}

// MarshalJSON implements json.Marshaler.
func (d Detection) MarshalJSON() ([]byte, error) {
	if chance, ok := d.Known(); ok {
		return json.Marshal(chance)
	}
	return json.Marshal(string(d))
}

// UnmarshalJSON implements json.Unmarshaler.
func (d *Detection) UnmarshalJSON(text []byte) error {
	var number json.Number
	if json.Unmarshal(text, &number) == nil {
		*d = Detection(number)
		return nil
	}
	return json.Unmarshal(text, (*string)(d))
}
