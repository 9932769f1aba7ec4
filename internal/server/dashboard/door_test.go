package dashboard_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

const yearlyTotals = "year,count\n2010,120\n2011,104\n2012,111\n2013,85\n2014,79\n2015,61\n2016,66\n2017,48\n2018,41\n2019,37\n"

// dailyCases returns three weeks of a growing outbreak, each row after a prefix.
func dailyCases(prefix string) string {
	var rows strings.Builder
	for day, cases := range []int{2, 1, 3, 4, 3, 6, 8, 7, 11, 10, 15, 14, 21, 19, 26, 30, 33, 41, 44, 55, 60} {
		fmt.Fprintf(&rows, "%s2024-03-%02d,%d\n", prefix, day+1, cases)
	}
	return rows.String()
}

func (p page) avoids(pattern string) {
	p.t.Helper()
	if found := regexp.MustCompile(`.*(` + pattern + `).*`).FindString(evaluate[string](p, "document.body.innerText")); found != "" {
		p.t.Errorf("the page says %q", found)
	}
}

func TestADroppedFileLeadsToRByKeyboardOnAPhone(t *testing.T) {
	p := open(t)
	p.do(chromedp.EmulateViewport(360, 740))
	p.drop("ward.csv", "date,cases\n"+dailyCases(""))
	p.shows(".offers > li", "Is the outbreak shrinking?")
	p.shows(".offers > li", "You will be asked for: Serial interval")
	p.shows(".findings h3", "21 rows and 2 columns")
	p.fitsAPhone()

	p.tabTo(".offers > li > .primary")
	p.do(chromedp.KeyEvent(kb.Enter))
	p.until(`document.activeElement.labels?.[0].textContent === "Mean"`)
	p.do(chromedp.KeyEvent("3.5" + kb.Tab + "1.5" + kb.Enter))
	p.settled("answered")
	p.shows(".reading", "21 days")
	p.shows(".result tbody th", "Reproduction number")
	p.fitsAPhone()
	p.avoids(`(?i)theta`)
	if sent := p.sent(); !strings.Contains(sent, `"method":"smooth"`) || !strings.Contains(sent, `{"mean":3.5,"sd":1.5}`) {
		t.Errorf("the options were %s", sent)
	}
}

func TestATableFromTheFrontDoorDoesNotRunWithTheLastOnesOptions(t *testing.T) {
	p := open(t)
	p.visit("epidemic", "estimate")
	p.enter("Mean", "15")
	p.enter("SD", "9")
	p.enter("Counts", "cumulative")
	p.click(".questions a", "← All")
	p.text(".door")
	p.drop("ward.csv", "date,cases\n"+dailyCases(""))
	p.click(".offers button", "Is the outbreak")
	p.until(`document.activeElement.value === "15"`)
	p.shows(".answer", "Give or check, then run: Serial interval")
	p.run("answered")
	if sent := p.sent(); strings.Contains(sent, "cumulative") {
		t.Errorf("the options were %s", sent)
	}
}

func TestAPastedTableIsAnsweredInOneClick(t *testing.T) {
	p := open(t)
	p.paste(strings.ReplaceAll(yearlyTotals, ",", "\t"))
	p.click(`.offers > [data-family="population-counts"]:first-child button`, "")
	p.text(".answer")
	p.settled("answered")
	p.shows(".reading", "count")
}

func TestATableOfUnknownColumnsGoesWithTheChosenQuestion(t *testing.T) {
	p := open(t)
	p.drop("odd.csv", "<b>kind,colour\n<b>x,red\ny,blue\n")
	p.shows(".findings tbody", "<b>kind")
	p.click(`.subject a[href="#epidemic"]`, "")
	p.until(`document.querySelector(".answer")?.dataset.state === "refused"`)
	p.until(`document.querySelector("select[name=cases]")?.textContent.includes("<b>kind")`)
	if n := p.count("main b"); n > 0 {
		t.Errorf("labels became %d elements", n)
	}
}

func TestARefusalOffersTheRightQuestion(t *testing.T) {
	p := open(t)
	p.visit("galton-watson", "estimate")
	p.drop("bears.csv", yearlyTotals)
	p.settled("refused")
	p.click(".suggestion button", "Is the population declining")
	p.until(`location.hash === "#population-counts/estimate"`)
	p.settled("answered")
	p.shows(".file-name", "bears.csv")
}

func TestRowsAndColumnsCanBeLeftOut(t *testing.T) {
	p := outbreak(t)
	p.enter(cells, "place,day,cases,note\n\"Korea, South\",1,10,x\n\"Korea, South\",2,30,y\nPeru,1,8,z\nPeru,2,2,w\n")
	p.click(".selection label", "note")
	p.click(".selection button", "Add")
	p.enter("Column", "place")
	p.enter("Equals", "Korea, South")
	p.run("answered")
	p.estimates("3")
	if sent := p.sent(); !strings.Contains(sent, `"where":{"place":["Korea, South"]},"ignore":["note"]`) {
		t.Errorf("the options were %s", sent)
	}
	p.enter("Equals", "Chile")
	p.run("refused")
	p.shows(".selection .invalid", "Peru")
}

func TestSeriousWarningsComeFirstAndAreNamed(t *testing.T) {
	data, total := "site,date,cases\n"+strings.ReplaceAll(dailyCases("plain,"), ",60", ",50"), 0
	for day := range 30 {
		total += 5 + day%3
		data += fmt.Sprintf("summed,2024-03-%02d,%d\n", day+1, total)
	}
	p := outbreak(t)
	p.enter(cells, data)
	p.click(".groups label", "site")
	p.enter("Resamples", "100") // Of no use to this method, which gives a note.
	p.run("answered")
	p.shows(".sentence", "A serious warning concerns 1 group")
	p.shows("tbody th", "summed")
	p.shows(".cautions", "Serious Cumulative counts")
	p.click("tbody button", "summed")
	shown := evaluate[[]string](p, `[...document.querySelectorAll(".warnings .severity")].map((e) => e.textContent)`)
	rank := func(severity string) int { return slices.Index([]string{"Serious", "Caution", "Note"}, severity) }
	if len(slices.Compact(slices.Clone(shown))) < 2 || rank(shown[0]) != 0 || !slices.IsSortedFunc(shown, func(a, b string) int { return rank(a) - rank(b) }) {
		t.Errorf("the severities are %v", shown)
	}
}

func TestFormsUseTheFieldsWords(t *testing.T) {
	p := open(t)
	p.text(".door")
	p.avoids(`(?i)theta|\blaws?\b`)
	for _, family := range p.catalogue().Families {
		for _, task := range []string{"estimate", "simulate", "study"} {
			p.visit(family.Name, task)
			evaluate[bool](p, `{
				for (const add of document.querySelectorAll(".rows > button")) add.click();
				for (const fold of document.querySelectorAll("details")) fold.open = !fold.firstChild.textContent.startsWith("Advanced");
				true;
			}`)
			p.avoids(`(?i:theta|\blaws?\b)|(?m:^[ab]$)`)
			if n := p.count(`[placeholder="JSON"]`); n > 0 {
				t.Errorf("%s/%s has %d fields that take only JSON", family.Name, task, n)
			}
		}
	}
	p.visit("epidemic", "simulate")
	p.click(".step > .fields > details > summary", "Advanced")
	p.until(`document.querySelector(".step label").textContent.startsWith("Theta")`)
}
