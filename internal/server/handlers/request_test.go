package handlers_test

import (
	"bytes"
	"compress/gzip"
	"context"
	"fmt"
	"mime/multipart"
	"strings"
	"testing"

	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/families/familytest"
	"progeny/internal/server/handlers"
)

const toyRoute = "/v1/estimate/toy"

func serveToy(t testing.TB, hook func(context.Context) error, adjust ...func(*handlers.Config)) *server {
	return serve(t, []family.Family{familytest.Toy(hook)}, adjust...)
}

func zipped(text string) string {
	var out bytes.Buffer
	writer := gzip.NewWriter(&out)
	_, _ = writer.Write([]byte(text))
	_ = writer.Close()
	return out.String()
}

// form writes alternating names and contents. A name such as "data=a.csv" is a file.
func form(parts ...string) (body, contentType string) {
	var out bytes.Buffer
	writer := multipart.NewWriter(&out)
	for i := 0; i < len(parts); i += 2 {
		if name, file, isFile := strings.Cut(parts[i], "="); isFile {
			part, _ := writer.CreateFormFile(name, file)
			_, _ = part.Write([]byte(parts[i+1]))
		} else {
			_ = writer.WriteField(name, parts[i+1])
		}
	}
	_ = writer.Close()
	return out.String(), writer.FormDataContentType()
}

func TestEveryWayOfSendingGivesTheSameAnswer(t *testing.T) {
	const csv, request = "count\n4\n9\n", `{"data":{"count":[4,9]},"level":0.8}`
	s := serveToy(t, nil)
	want := string(s.post(toyRoute, request).ok().body)
	sendForm := func(parts ...string) reply {
		body, contentType := form(parts...)
		return s.post(toyRoute, body, "Content-Type", contentType)
	}
	for name, got := range map[string]reply{
		"mislabelled JSON":   s.post(toyRoute, request, "Content-Type", "application/x-www-form-urlencoded"),
		"JSON and a query":   s.post(toyRoute+"?level=0.8", `{"data":{"count":[4,9]}}`),
		"gzip":               s.post(toyRoute, zipped(request), "Content-Encoding", "gzip"),
		"unlabelled gzip":    s.post(toyRoute+"?level=0.8", zipped(csv)),
		"mislabelled CSV":    s.post(toyRoute+"?level=0.8", csv, "Content-Type", "application/json"),
		"bare rows":          s.post(toyRoute+"?level=0.8", `[{"count":4},{"count":9}]`),
		"bare columns":       s.post(toyRoute+"?level=0.8", `{"count":{"0":4,"1":9}}`),
		"bare split form":    s.post(toyRoute+"?level=0.8", `{"columns":["count"],"index":[0,1],"data":[[4],[9]]}`),
		"bare split series":  s.post(toyRoute+"?level=0.8", `{"name":"count","index":[0,1],"data":[4,9]}`),
		"form":               sendForm("options", `{"level":0.8}`, "data=a.csv", csv),
		"form of fields":     sendForm("file=a.csv.gz", zipped(csv), "level", "0.8"),
		"form, saved":        sendForm("data=a.json", request),
		"form, options only": sendForm("options=o.json", request),
	} {
		if string(got.body) != want {
			t.Errorf("%s: got %s", name, got.body)
		}
	}
}

func TestUnreadableRequests(t *testing.T) {
	s := serveToy(t, nil, func(c *handlers.Config) { c.MaxBody = 1000 })
	big := "count\n" + strings.Repeat("1\n", 1<<20)
	s.post(toyRoute, "").refused(400, api.CodeUnreadable, "empty")
	s.post(toyRoute, zipped("count\n1\n")[:20]).refused(400, api.CodeUnreadable, "gzip")
	s.post(toyRoute+"?a=%zz", "count\n1\n").refused(400, api.CodeUnreadable, "query")
	s.post("/v1/simulate", "count\n1\n").refused(400, api.CodeUnreadable, "JSON object")
	s.post(toyRoute, big).refused(413, api.CodeTooLarge, "1000 bytes")
	s.post(toyRoute, zipped(big[:100_000])).refused(413, api.CodeTooLarge)
	s.post(toyRoute, "x", "Content-Encoding", "br").refused(415, api.CodeUnsupportedMediaType, "gzip")
	s.post("/v1/estimate/toys", "{}").refused(404, api.CodeNotFound, `"toy"`)
	s.post(toyRoute, `{"data":[1],"data":[2]}`).refused(422, api.CodeInvalid, "twice")
	s.post(toyRoute, `{"data":[1],"seconds":1e9}`).refused(422, api.CodeTooMuchWork, "seconds of computing")

	body, contentType := form("data=a.csv", "count\n1\n2\n")
	s.post(toyRoute, body[:len(body)-70], "Content-Type", contentType).refused(400, api.CodeUnreadable, "cut short")
	body, contentType = form("a=a.csv", "count\n1\n", "b=b.csv", "count\n1\n")
	s.post(toyRoute, body, "Content-Type", contentType).refused(422, api.CodeInvalid, "two parts")

	wrong := s.get(toyRoute)
	if wrong.refused(405, api.CodeMethodNotAllowed); wrong.header.Get("Allow") != "POST" {
		t.Errorf("Allow is %q", wrong.header.Get("Allow"))
	}
}

const grouped = `{"by":"term","data":{"term":["=1+1","bad","=1+1","a;@b"],"count":[4,-1,6,1]}}`

func TestAFailedGroupLeavesTheOthers(t *testing.T) {
	answer := serveToy(t, nil).post(toyRoute, grouped).ok()
	groups := decode[api.GroupedResult](answer).Groups
	if len(groups) != 3 || groups[0].Result.Estimates[0].Estimate != 5 || groups[2].Result == nil {
		t.Fatalf("got %s", answer.body)
	}
	if failure := groups[1].Error; failure.Status != 422 || failure.Errors[0].Row != 2 || failure.RequestID == "" {
		t.Errorf("got %+v", failure)
	}
}

func TestAnswersFitTheWireTypes(t *testing.T) {
	s := serveToy(t, nil)
	const simulation = `{"family":"toy","parameters":{"mean":3},"design":{"steps":2},"replicates":3,"plots":true}`
	sameThroughWireTypes[api.Result](t, s.post(toyRoute, `{"data":[1,0]}`).ok())
	sameThroughWireTypes[api.GroupedResult](t, s.post(toyRoute, grouped).ok())
	sameThroughWireTypes[api.SimulateResult](t, s.post("/v1/simulate", simulation).ok())
	sameThroughWireTypes[api.SimulateResult](t, s.post("/v1/simulate?output=summary", simulation).ok())
	sameThroughWireTypes[api.StudyResult](t, s.post("/v1/study", simulation).ok())
}

func TestTablesKeepTheirPlacesInALongAnswer(t *testing.T) {
	const groups = 600
	var data strings.Builder
	data.WriteString("site,count\n")
	for i := range groups * 40 {
		fmt.Fprintf(&data, "%d,%d\n", i%groups, i)
	}
	answer := decode[api.GroupedResult](serveToy(t, nil).post(toyRoute+"?by=site", data.String()).ok())
	if len(answer.Groups) != groups {
		t.Fatalf("got %d groups", len(answer.Groups))
	}
	for i, group := range answer.Groups {
		if counts := group.Result.Tables["fitted"].Numbers("count"); len(counts) != 40 || counts[0] != float64(i) {
			t.Fatalf("group %d has the counts %v", i, counts)
		}
	}
}

func TestCSVAnswers(t *testing.T) {
	s := serveToy(t, nil)
	csv := func(path, body string) reply { return s.post(path, body, "Accept", "application/json;q=0.5, text/csv") }
	if got := csv(toyRoute+"?table=fitted", `{"data":[4,9]}`).ok().body; string(got) != "count,residual\n4,-2.5\n9,2.5\n" {
		t.Errorf("got %q", got)
	}
	answer := csv(toyRoute, grouped).ok()
	answer.contains("group_term,term,estimate,std_error,lower,upper,interval,error\n'=1+1,mean,5,",
		"\nbad,,,,,,,\"row 2", "\na;'@b,mean,1,")
	if got := answer.header.Get("Progeny-Warnings"); got != "group_failed, weakly_identified" {
		t.Errorf("the warnings are %q", got)
	}
	csv(toyRoute+"?table=fit", `{"data":[4]}`).ok().contains("n,log_likelihood,aic,converged\n0,,,TRUE\n")
	const simulation = `{"family":"toy","parameters":{"mean":0},"design":{"steps":1}}`
	csv("/v1/simulate", simulation).ok().contains("replicate,count\n1,0\n")
	csv("/v1/study", simulation).ok().contains("term,true,mean,")
	csv("/v1/simulate?table=summary", simulation).refused(422, api.CodeInvalid, "does not give")
	csv(toyRoute+"?table=fited", `{"data":[4]}`).refused(422, api.CodeInvalid, `"fitted"`)
	s.post(toyRoute+"?table=fitted", `{"data":[4]}`).refused(422, api.CodeInvalid, "text/csv")
}
