package deploy_test

import (
	"bytes"
	"encoding/json"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"progeny/internal/families"
)

// runIn runs a program in a folder, and returns its standard output.
func runIn(t *testing.T, folder, program string, arguments ...string) []byte {
	t.Helper()
	var messages bytes.Buffer
	command := exec.CommandContext(t.Context(), program, arguments...)
	command.Dir, command.Stderr = folder, &messages
	output, err := command.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%.3000s\n%.3000s", command, err, output, &messages)
	}
	return output
}

// checkReport checks what a program in the folder generated saw through its client.
func checkReport(t *testing.T, text []byte) {
	var got struct {
		Theta, Level   float64
		Seed           int64
		Rows, Families int
		Refused        string
	}
	if err := json.Unmarshal(text, &got); err != nil {
		t.Fatal(err)
	}
	// With a lag of one step, theta is the offspring over their parents. None of these numbers would survive 32 bits.
	if math.Abs(got.Theta-(20+40+81)/(10+20+40.0)) > 1e-12 || got.Level != 0.9000000001 || got.Seed != 1<<53-1 {
		t.Errorf("digits were lost: %s", text)
	}
	if got.Rows != 4 || got.Refused != "/level" || got.Families != len(families.All()) {
		t.Errorf("got %s", text)
	}
}

func TestGeneratedClients(t *testing.T) {
	if os.Getenv("PROGENY_TEST_ALL") == "" {
		t.Skip("this downloads the generators; `make test` runs it")
	}
	server, folder := start(t, nil), copyWith(t, "generated", nil)
	if err := os.WriteFile(filepath.Join(folder, "openapi.yaml"), must(os.ReadFile("../openapi.yaml")), 0o600); err != nil {
		t.Fatal(err)
	}
	t.Run("Go", func(t *testing.T) {
		t.Parallel()
		module := filepath.Join(folder, "go")
		runIn(t, module, "go", "generate")
		if bytes.Contains(must(os.ReadFile(filepath.Join(module, "client.gen.go"))), []byte("float32")) {
			t.Error("a number in the spec lacks format: double")
		}
		checkReport(t, runIn(t, module, "go", "run", ".", server.URL))
	})
	t.Run("TypeScript", func(t *testing.T) {
		t.Parallel()
		project, npm := filepath.Join(folder, "typescript"), tool(t, "npm")
		runIn(t, project, npm, "ci", "--no-audit", "--no-fund", "--ignore-scripts")
		runIn(t, project, npm, "run", "build")
		checkReport(t, runIn(t, project, "node", "main.js", server.URL))
	})
}
