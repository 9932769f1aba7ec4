package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"progeny/api"
)

// writeFigures saves a result's figures in a folder, and names each file on the page.
func writeFigures(folder string, result any, p page) error {
	figures := figuresOf(result)
	if len(figures) == 0 {
		p.line("This answer has no figures.")
	}
	taken := map[string]bool{}
	for _, figure := range figures {
		name := figure.Name
		// Some file systems ignore case.
		for n := 2; taken[strings.ToLower(name)]; n++ {
			name = figure.Name + "-" + strconv.Itoa(n)
		}
		taken[strings.ToLower(name)] = true
		path := filepath.Join(folder, name+".svg")
		if err := os.WriteFile(path, []byte(figure.SVG), 0o666); err != nil {
			return fmt.Errorf("--figures: %w", err)
		}
		p.line("Wrote %s", path)
	}
	return nil
}

// figuresOf returns the figures under names that are safe for files. A group's number keeps like names apart.
func figuresOf(result any) (figures []api.Plot) {
	add := func(prefix string, plots []api.Plot) {
		for _, plot := range plots {
			figures = append(figures, api.Plot{Name: prefix + fileWord(plot.Name), SVG: plot.SVG})
		}
	}
	switch r := result.(type) {
	case *api.Result:
		add("", r.Plots)
	case *api.SimulateResult:
		add("", r.Plots)
	case *api.StudyResult:
		add("", r.Plots)
	case *api.GroupedResult:
		digits := len(strconv.Itoa(len(r.Groups)))
		for i, group := range r.Groups {
			var values []string
			for _, field := range group.Group {
				values = append(values, keyText(field.Value))
			}
			if group.Result != nil {
				add(fmt.Sprintf("%0*d-%s-", digits, i+1, fileWord(strings.Join(values, " "))), group.Result.Plots)
			}
		}
	}
	return figures
}

var notInFileWords = regexp.MustCompile(`[^\pL\pM\pN]+`)

// fileWord keeps only letters and digits, so that users' text cannot name a path, a flag or a hidden file.
func fileWord(text string) string {
	const mostBytes = 80
	word := notInFileWords.ReplaceAllString(text, "_")
	return strings.Trim(strings.ToValidUTF8(word[:min(len(word), mostBytes)], ""), "_")
}
