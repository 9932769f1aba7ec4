package dashboard_test

import (
	"encoding/csv"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// interpreter runs the code that the page writes for one language.
type interpreter struct {
	language string
	command  []string
	env      string
	// epilogue prints the answer's sentence.
	epilogue string
}

func interpreters(t *testing.T) map[string]func(*testing.T) interpreter {
	clients, err := filepath.Abs("../../../clients")
	if err != nil {
		t.Fatal(err)
	}
	return map[string]func(*testing.T) interpreter{
		"curl": func(t *testing.T) interpreter {
			if _, err := exec.LookPath("curl"); err != nil {
				lacking(t, "curl")
			}
			return interpreter{language: "curl", command: []string{"sh"}, env: "no_proxy=127.0.0.1"}
		},
		"Python": func(t *testing.T) interpreter {
			for _, python := range []string{"python3", "/usr/bin/python3"} {
				if exec.Command(python, "-c", "import pandas, httpx").Run() == nil {
					return interpreter{"Python", []string{python, "-B"}, "PYTHONPATH=" + filepath.Join(clients, "python", "src"), "\nprint(result.summary)\n"}
				}
			}
			lacking(t, "Python with pandas and httpx")
			return interpreter{}
		},
		"R": func(t *testing.T) interpreter {
			if exec.Command("Rscript", "-e", "library(httr2)").Run() != nil {
				lacking(t, "R with httr2")
			}
			library := t.TempDir()
			install := exec.Command("R", "CMD", "INSTALL", "--no-docs", "--no-byte-compile", "--no-test-load", "-l", library, filepath.Join(clients, "r"))
			if output, err := install.CombinedOutput(); err != nil {
				t.Fatalf("%v: %s", err, output)
			}
			return interpreter{"R", []string{"Rscript"}, "R_LIBS=" + library, "\ncat(result$summary)\n"}
		},
	}
}

// repeats runs the copied code in a folder, and requires the page's own sentence of it.
func (p page) repeats(with interpreter, folder string) {
	p.t.Helper()
	p.click("button", "Copy as "+with.language)
	code, path := p.text(".export pre"), filepath.Join(folder, "copied")
	if err := os.WriteFile(path, []byte(code+with.epilogue), 0o600); err != nil {
		p.t.Fatal(err)
	}
	command := exec.CommandContext(p.t.Context(), with.command[0], append(with.command[1:], path)...)
	command.Dir, command.Env = folder, append(os.Environ(), with.env, "LC_ALL=C.UTF-8")
	output, err := command.Output()
	got := string(output)
	if err == nil && with.epilogue == "" {
		got = decode[findings](p.t, output).Summary
	}
	if want := p.text(".sentence"); err != nil || !strings.Contains(got, want) {
		p.t.Errorf("%s\ngives %v %.600s\nand not %s", code, err, got, want)
	}
}

func TestCopiedCodeRepeatsTheRequest(t *testing.T) {
	const awkward = "it's \"é\" \\n $HOME `a`; @b, {c}"
	var table strings.Builder
	if err := csv.NewWriter(&table).WriteAll([][]string{{"day", "cases", awkward}, {"1", "1", "10"}, {"2", "1", "20"}, {"3", "1", "40"}}); err != nil {
		t.Fatal(err)
	}
	for language, prepare := range interpreters(t) {
		t.Run(language, func(t *testing.T) {
			with, p := prepare(t), outbreak(t)
			folder := filepath.Dir(p.upload("Ann's \"ward\"; 1,2 $HOME.csv", []byte(table.String())))
			p.settled("answered")
			p.enter("Cases", awkward)
			p.run("answered")
			p.estimates("2")
			p.repeats(with, folder)

			// Models with lists of objects and maps.
			for _, task := range []string{"simulate", "study"} {
				p.visit("galton-watson", task)
				p.click("[data-example]", "")
				p.enter("Replicates", "3")
				p.run("answered")
				p.repeats(with, folder)
			}

			// Lists within lists, an empty one among them.
			p = open(t)
			p.comparePlans()
			if err := os.WriteFile(filepath.Join(folder, "data.csv"), []byte(matrix), 0o600); err != nil {
				t.Fatal(err)
			}
			p.repeats(with, folder)
		})
	}
}
