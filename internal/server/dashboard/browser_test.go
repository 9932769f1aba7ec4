package dashboard_test

import (
	"bytes"
	"context"
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/rs/zerolog"

	"progeny/internal/families"
	"progeny/internal/server/handlers"
)

var closeBrowser = func() {}

func TestMain(m *testing.M) {
	defer func() { closeBrowser() }()
	m.Run()
}

// sharedBrowser starts one Chromium for all the tests.
var sharedBrowser = sync.OnceValues(func() (context.Context, error) {
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(findBrowser()), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0), chromedp.WindowSize(1400, 1000), chromedp.StartTimeout(time.Minute))
	allocator, stop := chromedp.NewExecAllocator(context.Background(), options...)
	closeBrowser = stop
	ctx, _ := chromedp.NewContext(allocator)
	return ctx, chromedp.Do(ctx)
})

func findBrowser() string {
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	return ""
}

// lacking skips a test whose tool is missing, except under `make test`.
func lacking(t *testing.T, tool string) {
	t.Helper()
	if os.Getenv("PROGENY_TEST_ALL") != "" {
		t.Fatalf("%s is not installed", tool)
	}
	t.Skipf("%s is not installed", tool)
}

// page is a browser tab on a real server of its own.
type page struct {
	t   *testing.T
	ctx context.Context
	url string
	// working counts the POST requests that the server has not finished.
	working *sync.WaitGroup
}

func open(t *testing.T, adjust ...func(*handlers.Config)) page {
	t.Helper()
	if findBrowser() == "" {
		lacking(t, "Chromium")
	}
	shared, err := sharedBrowser()
	if err != nil {
		t.Fatal(err)
	}
	config := handlers.Config{
		Families: families.All(), Workers: 2, Queue: 256, Timeout: time.Hour, StallTimeout: 10 * time.Second,
		MaxBody: 32 << 20, MemoryBudget: 320 << 20, Log: zerolog.Nop(),
	}
	for _, change := range adjust {
		change(&config)
	}
	service, working := handlers.New(config), &sync.WaitGroup{}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.Method == http.MethodPost {
			working.Add(1)
			defer working.Done()
		}
		service.ServeHTTP(w, r)
	}))
	t.Cleanup(server.Close)

	tab, closeTab := chromedp.NewContext(shared)
	p := page{t, tab, server.URL + config.BasePath, working}
	p.do()
	watched := make(chan struct{})
	messages := chromedp.Console(tab)
	go func() {
		defer close(watched)
		for message, err := range messages {
			// The browser logs every refusal; all else, breaches of the policy included, is a fault.
			refusal := message.Source == "network" && strings.Contains(message.URL, "/v1/")
			if err == nil && !refusal && (message.IsException() || message.Type == "error") {
				t.Errorf("console: %s", message)
			}
		}
	}()
	t.Cleanup(func() {
		closeTab()
		<-watched
	})
	p.do(chromedp.Navigate(p.url))
	return p
}

func (p page) within(t *testing.T) page {
	p.t = t
	return p
}

func (p page) do(steps ...chromedp.Action[chromedp.Void]) {
	p.t.Helper()
	if err := chromedp.Do(p.ctx, steps...); err != nil {
		p.t.Fatal(err)
	}
}

// script fills the %s of a script with values as JSON.
func script(format string, values ...any) string {
	parts := strings.SplitN(format, "%s", len(values)+1)
	for i, value := range values {
		literal, _ := json.Marshal(value)
		parts[i] += string(literal)
	}
	return strings.Join(parts, "")
}

func evaluate[T any](p page, format string, values ...any) T {
	p.t.Helper()
	value, err := chromedp.Run(p.ctx, chromedp.Evaluate[T](script(format, values...), chromedp.EvalAwaitPromise))
	if err != nil {
		p.t.Fatal(err)
	}
	return value
}

func (p page) until(format string, values ...any) {
	p.t.Helper()
	condition := "Boolean(" + script(format, values...) + ")"
	for deadline := time.Now().Add(time.Minute); !evaluate[bool](p, condition); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			p.t.Fatalf("never %s beside this answer: %.600s", condition, evaluate[string](p, `(document.querySelector(".answer") ?? document.body).innerText`))
		}
	}
}

func (p page) text(selector string) string {
	p.t.Helper()
	p.until("document.querySelector(%s)", selector)
	return evaluate[string](p, "document.querySelector(%s).textContent", selector)
}

func (p page) count(selector string) int {
	p.t.Helper()
	return evaluate[int](p, "document.querySelectorAll(%s).length", selector)
}

func (p page) shows(selector, fragment string) {
	p.t.Helper()
	if text := p.text(selector); !strings.Contains(text, fragment) {
		p.t.Errorf("%s lacks %q: %s", selector, fragment, text)
	}
}

// click presses the first element of a kind whose text starts with a label.
func (p page) click(selector, label string) {
	p.t.Helper()
	const find = "[...document.querySelectorAll(%s)].find((e) => e.textContent.startsWith(%s))"
	p.until(find, selector, label)
	evaluate[bool](p, find+".click() ?? true", selector, label)
}

// enter sets the outermost input that has a label.
func (p page) enter(label, value string) {
	p.t.Helper()
	p.enterIn("body", label, value)
}

// enterIn does so within the last element of a kind.
func (p page) enterIn(selector, label, value string) {
	p.t.Helper()
	const find = `[...[...document.querySelectorAll(%s)].at(-1).querySelectorAll("input, select, textarea")]
		.sort((a, b) => a.matches("fieldset *") - b.matches("fieldset *"))
		.find((e) => (e.labels[0]?.firstChild.textContent ?? e.ariaLabel) === %s && (!e.options || [...e.options].some((o) => o.value === %s)))`
	p.until(find, selector, label, value)
	evaluate[bool](p, `{
		const input = `+find+`;
		input.value = %s;
		for (const type of ["input", "change"]) input.dispatchEvent(new Event(type, { bubbles: true }));
		true;
	}`, selector, label, value, value)
}

// call asks the API directly, for an answer to hold the page against.
func (p page) call(method, route, accept string, body []byte) []byte {
	p.t.Helper()
	request, err := http.NewRequestWithContext(p.t.Context(), method, p.url+route, bytes.NewReader(body))
	if err != nil {
		p.t.Fatal(err)
	}
	request.Header.Set("Accept", accept)
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		p.t.Fatal(err)
	}
	defer response.Body.Close()
	content, err := io.ReadAll(response.Body)
	if err != nil || response.StatusCode != http.StatusOK {
		p.t.Fatalf("%s: %v %.500s", route, err, content)
	}
	return content
}

func decode[T any](t *testing.T, text []byte) (value T) {
	t.Helper()
	if err := json.Unmarshal(text, &value); err != nil {
		t.Fatalf("%v: %.500s", err, text)
	}
	return value
}
