package main

import (
	"encoding/json"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"progeny/api"
	"progeny/internal/work/progress"
)

const (
	flu     = "../../examples/epidemic/school-flu.csv"
	fitFlu  = "fit epidemic " + flu + " serial_interval.mean=2.6 serial_interval.sd=1.5"
	bySite  = "fit epidemic - by=site serial_interval.pmf=0,1"
	request = `{"family":"epidemic","parameters":{"theta":1,"a":[1]},"design":{"initial":[50],"steps":5},"replicates":30,"plots":false}`
)

type outcome struct {
	out, err string
	failed   bool
}

// run runs a command line with a terminal for its output.
func run(t *testing.T, standardInput, line string, more ...string) outcome {
	t.Helper()
	parser := newParser()
	parsed, err := parser.Parse(flagsFirst(parser, append(strings.Fields(line), more...)))
	if err != nil {
		return outcome{err: err.Error(), failed: true}
	}
	var out, messages strings.Builder
	err = parsed.Run(&console{in: strings.NewReader(standardInput), out: &out, err: &messages, outIsTerminal: true})
	if err != nil && !errors.Is(err, errReported) {
		t.Fatal(err)
	}
	return outcome{out.String(), messages.String(), err != nil}
}

func contains(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is not in:\n%s", part, text)
		}
	}
}

// sites returns a table of four days at each site.
func sites(names ...string) string {
	table := "site,day,cases\n"
	for _, name := range names {
		table += strings.ReplaceAll("@,1,10\n@,2,20\n@,3,40\n@,4,80\n", "@", `"`+name+`"`)
	}
	return table
}

func TestTheTextHoldsWhatTheJSONDoes(t *testing.T) {
	var result api.Result
	if err := json.Unmarshal([]byte(run(t, "", fitFlu+" --json").out), &result); err != nil || len(result.Warnings) == 0 {
		t.Fatal(err, result.Warnings)
	}
	text, table := run(t, "", fitFlu), run(t, "", fitFlu+" --table estimates")
	contains(t, text.out, result.Summary, result.Meta.Input.Reading)
	for _, warning := range result.Warnings {
		line := string(warning.Severity) + " (" + warning.Code + "): " + warning.Message
		contains(t, text.out, line)
		contains(t, table.err, line)
	}
	for _, estimate := range result.Estimates {
		contains(t, text.out, estimate.Term)
	}
	contains(t, text.out, numberText(float64(result.Estimates[0].Lower)))
	if !strings.HasPrefix(table.out, "term,estimate,") || text.err != "" {
		t.Errorf("%+v\n%+v", table, text)
	}
}

func TestEachCommandAnswers(t *testing.T) {
	for _, c := range [][3]string{
		{"", "inspect " + flu, "Options to give: serial_interval"},
		{"", "inspect --json -- " + flu, `"candidates":[{"family":"epidemic"`},
		{request, "simulate -", "--table data prints them all"},
		{request, "simulate - output=summary --table summary seed=2", "time,series,mean"},
		{request, "study -", "coverage"},
		{request, "study --table=replicates - keep_replicates=true", "\n30,"},
	} {
		got := run(t, c[0], c[1])
		contains(t, got.out, c[2])
		if got.failed {
			t.Errorf("%s: %s", c[1], got.err)
		}
	}
}

func TestRefusalsLeaveTheOutputEmpty(t *testing.T) {
	for line, want := range map[string]string{
		"fit epidemc " + flu:           `Did you mean "epidemic"?`,
		"fit epidemic absent.csv":      "absent.csv",
		"fit epidemic level=0.9":       "Name the file before the options",
		fitFlu + " levl=1 window=x":    "\n  window: ",
		fitFlu + " levl=1 --json":      `"pointer":"/levl"`,
		fitFlu + " level 0.9":          "name=value",
		fitFlu + " table=fitted":       "--table",
		fitFlu + " --table fited":      `"fitted"`,
		fitFlu + " --table":            "--table",
		fitFlu + " --table fit --json": "together",
		fitFlu + " --max-body 100":     "--max-body raises",
		fitFlu + " --figures " + flu:   "--figures",
		"study " + flu:                 "JSON object",
	} {
		got := run(t, "", line)
		contains(t, got.err, want)
		if !got.failed || got.out != "" {
			t.Errorf("%s: %+v", line, got)
		}
	}
}

func TestGroupsAreShownEachByItself(t *testing.T) {
	const bad = "south,1,-3\n"
	got := run(t, sites("north")+bad, bySite)
	contains(t, got.out, "Reading: ", "== site = north ==\nThe reproduction", "theta", "== site = south ==\nNot fitted: ", "1 of 2")
	if got.failed || !run(t, sites()+bad, bySite).failed {
		t.Error("the command must fail when no group is fitted, and only then")
	}
}

func TestUsersTextStaysText(t *testing.T) {
	table := sites("a\x1b[2J\u009b\u202eb", "../../up", "UP", "up", "x\nserious: no", strings.Repeat("é", 200))
	folder := filepath.Join(t.TempDir(), "new", "figures")
	for _, line := range []string{bySite, bySite + " --json", bySite + " --table estimates", "inspect -"} {
		got := run(t, table, line)
		if got.failed || strings.ContainsAny(got.out+got.err, "\x1b\u009b\u202e") || (line == bySite && strings.Contains(got.out, "\nserious: no")) {
			t.Errorf("%s: %+v", line, got)
		}
	}
	got := run(t, table, bySite+" --figures", folder)
	files, _ := filepath.Glob(filepath.Join(folder, "*-cases.svg"))
	contains(t, strings.Join(files, " "), "1-a_2J_b-cases.svg", "2-up-cases.svg", "3-UP-cases.svg", "4-up-cases.svg", "6-éé")
	if got.failed || len(files) != 6 {
		t.Errorf("%v: %s", files, got.err)
	}
}

func TestFiguresOverrideTheRequest(t *testing.T) {
	folder := t.TempDir()
	got := run(t, request, "simulate - --figures", folder)
	figure, _ := os.ReadFile(filepath.Join(folder, "paths.svg"))
	contains(t, string(figure), "<svg")
	contains(t, got.err, "paths.svg")
}

func TestNumbersKeepWhatMatters(t *testing.T) {
	for value, want := range map[float64]string{1: "1", 0.99999996: "0.99999996", 12345678: "12345678", 1.0 / 3: "0.333333", 2e-9: "2e-09"} {
		if got := numberText(value); got != want {
			t.Errorf("%v is written %s", value, got)
		}
	}
}

func TestProgressIsShownAndErased(t *testing.T) {
	ctx, watcher := progress.Watch(t.Context())
	progress.Begin(ctx, "replicates", 200).Add(50)
	var begun atomic.Bool
	begun.Store(true)
	screen, terminal := io.Pipe()
	stop := showProgress(terminal, watcher, &begun)
	first := make([]byte, 100)
	n, _ := screen.Read(first)
	contains(t, string(first[:n]), "\rreplicates: 50 of 200 (25%)")
	go func() {
		stop()
		_ = terminal.Close()
	}()
	if rest, _ := io.ReadAll(screen); !strings.HasSuffix(string(rest), strings.Repeat(" ", n-1)+"\r") {
		t.Errorf("the line is left as %q", rest)
	}
}

func TestServingIsTheDefault(t *testing.T) {
	for _, line := range []string{"", "--listen 127.0.0.1:0 --max-body 1MiB", "--base-path fit", "serve --timeout=5s"} {
		parser := newParser()
		if parsed, err := parser.Parse(flagsFirst(parser, strings.Fields(line))); err != nil || parsed.Command() != "serve" {
			t.Errorf("%q: %v", line, err)
		}
	}
}
