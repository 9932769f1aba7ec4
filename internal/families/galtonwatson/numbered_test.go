package galtonwatson

import (
	"math"
	"testing"
)

func TestAMatrixMayBeNumberedAsRWritesIt(t *testing.T) {
	for _, header := range []string{`"","A1","A2"`, `"","V1","V2"`} {
		result := estimate(t, object{"data": header + "\n\"1\",0,2\n\"2\",0.3,0.5"})
		near(t, header, value(t, result, termGrowth), (0.5+math.Sqrt(0.25+4*0.6))/2, 1e-9)
	}
}
