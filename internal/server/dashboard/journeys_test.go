package dashboard_test

import (
	"encoding/json"
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/xuri/excelize/v2"

	"progeny/internal/server/handlers"
)

const (
	cells  = "Cells of your table"
	markup = `<img src=x onerror="alert(1)">`
)

// outbreak opens the epidemic form with a = 1, so that R is the cases after
// the first row over those before the last.
func outbreak(t *testing.T) page {
	p := open(t)
	p.visit("epidemic", "estimate")
	p.enter("a", "1")
	p.enter("Method", "")
	return p
}

func (p page) estimates(want string) {
	p.t.Helper()
	if got := p.text(".result tbody strong"); got != want {
		p.t.Errorf("the first estimate is %s, not %s", got, want)
	}
}

func TestUploadShowsHowColumnsWereReadAndTakesACorrection(t *testing.T) {
	p := outbreak(t)
	p.upload("ward.csv", []byte("Ward 3\r\n\r\nDate;Cases;D\xe9c\xe8s\r\n13/03/2024;10;4\r\n14/03/2024;20;2\r\n15/03/2024;40;1\r\n"))
	p.settled("answered")
	p.estimates("2")
	p.shows(".understood", "Read 3 rows. Not used: Décès.")
	p.shows("select[name=time] :checked", "Date")

	p.enter("Cases", "Décès")
	p.until(`!document.querySelector(".answer > .note").hidden`)
	p.run("answered")
	p.estimates("0.5")
}

func TestColumnsOfAWorkbookCanBeChosenWhenNoneMatch(t *testing.T) {
	book := excelize.NewFile()
	for i, row := range [][]any{{"day", "ill", `in "bed"`}, {1, 10, 9}, {2, 20, 3}, {3, 40, 1}} {
		if err := book.SetSheetRow("Sheet1", fmt.Sprint("A", i+1), &row); err != nil {
			t.Fatal(err)
		}
	}
	content, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	p := outbreak(t)
	p.upload("ward.xlsx", content.Bytes())
	p.settled("refused")
	p.shows("select[name=cases][aria-invalid]", `in "bed"`)
	p.enter("Cases", `in "bed"`)
	p.run("answered")
	p.estimates("0.3333")
}

func TestADroppedFileDoesNotInheritAnExamplesOptions(t *testing.T) {
	p := open(t)
	p.visit("epidemic", "estimate")
	p.click("[data-example]", "")
	p.settled("answered")
	p.drop("mine.csv", "cases\n1\n2\n")
	p.settled("refused")
	p.shows(".invalid", "Serial interval")
}

func TestAnErrorPointsAtItsRow(t *testing.T) {
	p := outbreak(t)
	p.enter(cells, "day\tcases\n1\t10\n2\t-20\n3\t40")
	p.run("refused")
	p.shows(".problem pre", "2\t-20")
	p.click(".problem button", "Row 2")
	selected := evaluate[string](p, "(({ value, selectionStart, selectionEnd }) => value.slice(selectionStart, selectionEnd))(document.activeElement)")
	if selected != "2\t-20" {
		t.Errorf("%q is selected", selected)
	}
}

func TestAnErrorPointsAtItsField(t *testing.T) {
	p := outbreak(t)
	p.enter(cells, "cases\n10\n20\n40")
	for _, wrong := range [][3]string{{"Level", "95", ""}, {"a", "0,5 0,5", "1"}, {"a", "0,5", "1"}} {
		p.enter(wrong[0], wrong[1])
		p.run("refused")
		p.click(".problem button", "")
		if got := evaluate[string](p, "document.activeElement.ariaInvalid && document.activeElement.value"); got != wrong[1] {
			t.Errorf("the focus is on %q, not %q", got, wrong[1])
		}
		p.enter(wrong[0], wrong[2])
	}
	p.run("answered")
	if n := p.count(".fault, [aria-invalid]"); n > 0 {
		t.Errorf("%d marks are left", n)
	}
}

func TestCancelStopsTheServersWork(t *testing.T) {
	p := open(t)
	p.visit("epidemic", "simulate")
	p.enter("R", "1")
	p.enter("a", "1")
	p.enter("Initial", "1000000")
	p.enter("Steps", "600")
	p.enter("Replicates", "3000000")
	p.enter("Output", "summary")
	p.click(".run button", "Run")
	p.until(`document.querySelector("progress")?.value > 0 || document.querySelector(".problem")`)
	p.click(".working button", "Cancel")
	p.settled("cancelled")

	stopped := make(chan struct{})
	go func() {
		p.working.Wait()
		close(stopped)
	}()
	select {
	case <-stopped:
	case <-time.After(20 * time.Second):
		t.Error("the server is still working")
	}
}

func TestGroupsAreComparedAndTheirLabelsStayText(t *testing.T) {
	quoted := `"` + strings.ReplaceAll(markup, `"`, `""`) + `"`
	data := "<b>site,day,cases\n" + quoted + ",1,10\n" + quoted + ",2,30\n=1+1,1,8\n=1+1,2,2\n"
	p := outbreak(t)
	p.enter(cells, data+"lone,1,-5\n")
	p.run("refused")
	p.click(".groups label", "<b>site")
	p.run("answered")
	p.shows(".sentence", "3 groups by <b>site; 1 could not be fitted")
	p.shows(".group h3", markup)
	p.estimates("3")
	p.click("tbody button", "=1+1")
	p.estimates("0.25")
	if n := p.count("main b, main img:not(figure img)"); n > 0 {
		t.Errorf("labels became %d elements", n)
	}

	request, err := json.Marshal(map[string]any{"data": data + "lone,1,-5\n", "a": 1, "by": "<b>site"})
	if err != nil {
		t.Fatal(err)
	}
	if got, want := p.download("CSV"), p.call(http.MethodPost, "/v1/estimate/epidemic", "text/csv", request); string(got) != string(want) {
		t.Errorf("the page saves\n%s\nand the service gives\n%s", got, want)
	}
}

func TestLabelsStayTextInAFigure(t *testing.T) {
	p := open(t)
	p.visit("galton-watson", "estimate")
	p.enter(cells, "from\tto\toffspring\tcount\n<b>&\t<b>&\t0\t5\n<b>&\t<b>&\t2\t9\n")
	p.run("answered")
	sources := evaluate[string](p, `[...document.querySelectorAll("figure img")].map((image) => decodeURIComponent(image.src)).join()`)
	if !strings.Contains(sources, "&lt;b&gt;&amp;") || strings.Contains(sources, "<b>") || p.count("main b") > 0 {
		t.Errorf("the label is not text in %s", sources)
	}
	if saved := p.download("SVG"); !strings.Contains(sources, string(saved)) {
		t.Errorf("the saved figure is not the one shown: %s", saved)
	}
}

func TestKeyboardAloneUnderABasePathWithAKey(t *testing.T) {
	const key = "a-key-for-this-test"
	p := open(t, func(config *handlers.Config) { config.BasePath, config.APIKeys = "/lab/progeny", []string{key} })
	for _, attempt := range []string{"wrong", key} {
		p.until(`document.activeElement.type === "password" && document.activeElement.value === ""`)
		p.do(chromedp.KeyEvent(attempt + kb.Enter))
		if attempt != key {
			p.shows(".fault", "not accepted")
		}
	}
	p.tabTo(`.subject a[href="#epidemic"]`)
	p.do(chromedp.KeyEvent(kb.Enter))
	p.tabTo("[data-example]")
	p.do(chromedp.KeyEvent(kb.Enter))
	p.settled("answered")
	if p.count(".sentence:focus") == 0 {
		t.Error("the focus has not moved to the answer")
	}
	p.click("button", "Copy as curl")
	if code := p.text(".export pre"); !strings.Contains(code, p.url+"/v1/estimate/") || !strings.Contains(code, "$PROGENY_API_KEY") || strings.Contains(code, key) {
		t.Errorf("the code is %s", code)
	}
}
