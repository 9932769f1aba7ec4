package handlers_test

import (
	"context"
	"net/http"
	"net/http/httptest"
	"net/netip"
	"strings"
	"testing"

	"github.com/rs/zerolog"

	"progeny/api"
	"progeny/internal/server/handlers"
)

// logLines passes each line on, since a line is written after its answer.
type logLines chan string

func (l logLines) Write(line []byte) (int, error) {
	l <- string(line)
	return len(line), nil
}

func logged(adjust func(*handlers.Config)) (logLines, func(*handlers.Config)) {
	lines := make(logLines, 100)
	return lines, func(c *handlers.Config) {
		c.Log = zerolog.New(lines)
		adjust(c)
	}
}

func TestOneLogLineWithoutUserData(t *testing.T) {
	const trace = "00-0af7651916cd43dd8448eb211c80319c-b7ad6b7169203331-01"
	lines, adjust := logged(func(c *handlers.Config) { c.APIKeys = []string{"secret-key"} })
	s := serveToy(t, func(context.Context) error { panic("secret-cell") }, adjust)
	key := []string{"Authorization", "Bearer secret-key"}
	s.post(toyRoute+"?by=secret-query", `{"data":{"secret-column":[1]}}`, append(key, "X-Request-Id", "abc-1", "Traceparent", trace)...)
	s.post(toyRoute, longJob, key...).refused(500, api.CodeInternal)
	s.post(toyRoute, `{"data":[4]}`, append(key, "X-Request-Id", `secret" id`, "Traceparent", "secret")...).ok()
	s.do("SECRET", "/secret-path", "")
	for _, want := range [][]string{
		{`"request_id":"abc-1"`, `"route":"/v1/estimate/toy"`, `"family":"toy"`, `"status":422`, `"code":"invalid"`, trace},
		{`"level":"error"`, `"status":500`, `"stack":`},
		{`"status":200`},
		{`"route":"unmatched"`},
	} {
		line := <-lines
		reply{t: t, body: []byte(line)}.contains(want...)
		if strings.Contains(strings.ToLower(line), "secret") {
			t.Errorf("the log has the user's text: %s", line)
		}
	}
	if metrics := string(s.get("/metrics").ok().body); strings.Contains(strings.ToLower(metrics), "secret") {
		t.Error("the metrics have the user's text")
	}
}

func TestKeysGuardOnlyTheAPI(t *testing.T) {
	s := serveToy(t, nil, func(c *handlers.Config) { c.APIKeys = []string{"one", "two"} })
	for _, header := range []string{"", "Bearer", "Bearer on", "Bearer onetwo", "Basic one", "one"} {
		s.get("/v1/families", "Authorization", header).refused(401, api.CodeUnauthorized)
		s.post(toyRoute, `{"data":[4]}`, "Authorization", header).refused(401, api.CodeUnauthorized)
	}
	s.post(toyRoute, `{"data":[4]}`, "Authorization", "bearer two").ok()
	for _, open := range []string{"/", "/healthz", "/readyz", "/docs", "/openapi.yaml"} {
		s.get(open).ok()
	}
}

func TestOnlyListedOriginsAreAllowed(t *testing.T) {
	const origin = "https://maps.example"
	listed := serveToy(t, nil, func(c *handlers.Config) { c.CORSOrigins, c.APIKeys = []string{origin}, []string{"key"} })
	for _, c := range []struct {
		s            *server
		origin, want string
	}{{listed, origin, origin}, {listed, "https://other.example", ""}, {serveToy(t, nil), origin, ""}} {
		preflight := c.s.do(http.MethodOptions, toyRoute, "", "Origin", c.origin,
			"Access-Control-Request-Method", "POST", "Access-Control-Request-Headers", "authorization,content-type")
		for _, answer := range []reply{preflight, c.s.post(toyRoute, "{}", "Origin", c.origin)} {
			if got := answer.header.Get("Access-Control-Allow-Origin"); got != c.want {
				t.Errorf("%s was allowed as %q", c.origin, got)
			}
		}
	}
}

func TestForwardedAddressesNeedATrustedProxy(t *testing.T) {
	for trusted, want := range map[string]string{"198.51.100.0/24": "127.0.0.1", "127.0.0.0/8": "192.0.2.7"} {
		lines, adjust := logged(func(c *handlers.Config) { c.TrustedProxies = []netip.Prefix{netip.MustParsePrefix(trusted)} })
		serveToy(t, nil, adjust).get("/healthz", "X-Forwarded-For", "203.0.113.1, 192.0.2.7, 127.0.0.9")
		reply{t: t, body: []byte(<-lines)}.contains(`"client":"` + want + `"`)
	}
}

func TestBasePathAndAdminPort(t *testing.T) {
	s := serveToy(t, nil, func(c *handlers.Config) { c.BasePath, c.SeparateMetrics = "/tools/progeny", true })
	s.post("/tools/progeny"+toyRoute, `{"data":[4]}`).ok()
	s.post(toyRoute, `{"data":[4]}`).refused(404, api.CodeNotFound, "/tools/progeny/docs")
	for _, path := range []string{"", "/", "/docs", "/docs/start.js", "/docs/swagger-ui.css", "/openapi.yaml", "/readyz"} {
		s.get("/tools/progeny" + path).ok()
	}
	s.get("/tools/progeny/docs/swagger-ui-bundle.js", "Accept-Encoding", "identity").ok().contains("SwaggerUIBundle")
	s.get("/readyz").ok()
	s.get("/metrics").refused(404, api.CodeNotFound)
	admin := httptest.NewRecorder()
	s.service.AdminHandler().ServeHTTP(admin, httptest.NewRequest(http.MethodGet, "/metrics", nil))
	reply{t: t, body: admin.Body.Bytes()}.contains(`route="/v1/estimate/toy",status="200"} 1`)
}
