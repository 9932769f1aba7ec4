package dashboard_test

import (
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func (p page) visit(family, task string) {
	p.t.Helper()
	evaluate[string](p, "location.hash = %s", family+"/"+task)
	p.until(`document.querySelector(".tasks [aria-current=true]")?.hash === %s`, "#"+family+"/"+task)
}

// settled waits for a run to end, and requires that it ends in a state.
func (p page) settled(want string) {
	p.t.Helper()
	const state = `document.querySelector(".answer").dataset.state`
	p.until(`!["waiting", "running"].includes(` + state + ")")
	if got := evaluate[string](p, state); got != want {
		p.t.Fatalf("the run was %s, not %s: %.800s", got, want, p.text(".answer"))
	}
}

func (p page) run(want string) {
	p.t.Helper()
	p.click(".run button", "Run")
	p.settled(want)
}

// upload chooses a file, which the page runs at once.
func (p page) upload(name string, content []byte) (path string) {
	p.t.Helper()
	path = filepath.Join(p.t.TempDir(), name)
	if err := os.WriteFile(path, content, 0o600); err != nil {
		p.t.Fatal(err)
	}
	p.do(chromedp.SetUploadFiles(chromedp.CSS("input[type=file]"), []string{path}))
	p.until(`document.querySelector(".file-name").textContent === %s`, name)
	return path
}

func (p page) download(label string) []byte {
	p.t.Helper()
	folder := p.t.TempDir()
	allow := browser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: folder}
	if _, err := chromedp.CallBrowser(p.ctx, browser.SetDownloadBehavior, allow); err != nil {
		p.t.Fatal(err)
	}
	p.click("button.download", label)
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(20 * time.Millisecond) {
		saved, _ := filepath.Glob(filepath.Join(folder, "*."+strings.ToLower(label)))
		if len(saved) == 1 {
			if content, _ := os.ReadFile(saved[0]); len(content) > 0 {
				return content
			}
		}
	}
	p.t.Fatalf("no %s was saved", label)
	return nil
}

func (p page) drop(name, content string) {
	p.t.Helper()
	p.text(".file-name")
	evaluate[bool](p, `{
		const dataTransfer = new DataTransfer();
		dataTransfer.items.add(new File([%s], %s));
		document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
	}`, content, name)
	p.until(`document.querySelector(".file-name").textContent === %s`, name)
}

// paste pastes with the focus in no field.
func (p page) paste(content string) {
	p.t.Helper()
	p.text(".file-name")
	evaluate[bool](p, `{
		const clipboardData = new DataTransfer();
		clipboardData.setData("text/plain", %s);
		document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
	}`, content)
	p.until(`document.querySelector(".cells").value === %s`, content)
}

func (p page) tabTo(selector string) {
	p.t.Helper()
	p.text(selector)
	for presses := 0; p.count(selector+":focus") == 0; presses++ {
		if presses > 40 {
			p.t.Fatalf("Tab does not reach %s", selector)
		}
		p.do(chromedp.KeyEvent(kb.Tab))
	}
}

// fitsAPhone requires a page no wider than 360 pixels, whose inputs all have labels.
func (p page) fitsAPhone() {
	p.t.Helper()
	if width := evaluate[int](p, "document.documentElement.scrollWidth"); width > 360 {
		p.t.Errorf("the page is %d pixels wide", width)
	}
	const inputs = `[...document.querySelectorAll("input:not([hidden]), select, textarea")]`
	if n := evaluate[int](p, inputs+".filter((e) => !e.labels.length && !e.ariaLabel).length"); n > 0 {
		p.t.Errorf("%d inputs have no label", n)
	}
}

// sent returns the options of the request behind the answer, as the copied curl has them.
func (p page) sent() string {
	p.t.Helper()
	p.click("button", "Copy as curl")
	_, options, _ := strings.Cut(p.text(".export pre"), "options=")
	return options
}
