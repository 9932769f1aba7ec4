package api_test

import (
	"encoding/json"
	"math"
	"testing"

	"pgregory.net/rapid"

	"progeny/api"
)

func TestNumbersKeepEveryBit(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		sent := api.Number(rapid.Float64().Draw(t, "value"))
		var read api.Number
		if err := json.Unmarshal(sent.AppendJSON(nil), &read); err != nil || read != sent {
			t.Fatalf("%v came back as %v (%v)", sent, read, err)
		}
	})
}

func TestNullIsNeverZero(t *testing.T) {
	text, _ := json.Marshal([]api.Number{api.Undefined(), api.Number(math.Inf(-1)), 0})
	if string(text) != "[null,null,0]" {
		t.Fatalf("wrote %s", text)
	}
	var read []api.Number
	if err := json.Unmarshal(text, &read); err != nil || read[0].Defined() || read[2] != 0 {
		t.Fatalf("read %v (%v)", read, err)
	}
}

func TestTableRoundTrip(t *testing.T) {
	rows := api.NewTable("z", `a"<`, "flag")
	rows.Append(1, nil, true)
	rows.Append(math.NaN(), "é\n<b>", false)
	const want = `[{"z":1,"a\"\u003c":null,"flag":true},{"z":null,"a\"\u003c":"é\n\u003cb\u003e","flag":false}]`
	text, _ := json.Marshal(rows)
	var read api.Table
	if err := json.Unmarshal(text, &read); err != nil {
		t.Fatal(err)
	}
	if again, _ := json.Marshal(&read); string(text) != want || string(again) != want {
		t.Fatalf("wrote %s, then %s", text, again)
	}
	for _, uneven := range []string{`[{"a":1},{"b":1}]`, `[{"a":1},{}]`, `[{"a":[1]}]`} {
		if json.Unmarshal([]byte(uneven), &read) == nil {
			t.Errorf("%s was read as a table", uneven)
		}
	}
}

func TestAppendRowsPutsLeadingCellsFirst(t *testing.T) {
	part, whole := api.NewTable("x"), api.NewTable("group", "x")
	part.Append(1.5)
	part.Append("two")
	whole.AppendRows(part, 7)
	if text, _ := json.Marshal(whole); string(text) != `[{"group":7,"x":1.5},{"group":7,"x":"two"}]` {
		t.Fatalf("got %s", text)
	}
}

func TestFitKeepsTheFamilysFields(t *testing.T) {
	const text = `{"n":3,"log_likelihood":null,"aic":2.5,"converged":true,"phases":4,"criticality":"critical"}`
	var fit api.Fit
	if err := json.Unmarshal([]byte(text), &fit); err != nil {
		t.Fatal(err)
	}
	if again, _ := json.Marshal(fit); string(again) != text {
		t.Fatalf("got %s", again)
	}
}
