// Command studies posts study requests to a server and prints their tables as Markdown.
package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/alecthomas/kong"

	"progeny/api"
	"progeny/internal/launch"
)

type command struct {
	URL    string   `help:"A running server. Without it, one is started on loopback."`
	APIKey string   `env:"PROGENY_API_KEY" help:"The server's key, if it needs one."`
	Files  []string `arg:"" help:"Request files."`
}

var measures = []string{
	"true", "mean", "bias", "sd", "mse", "skewness", "kurtosis", "mean_std_error", "mean_lower", "mean_upper",
	"coverage", "coverage_mc_error", "failed",
}

var shown = []struct {
	table   string
	columns []string
}{
	{"summary", append([]string{"term"}, measures...)},
	{"curves", append([]string{"curve", "at"}, measures...)},
	{"choices", []string{"term", "value", "count", "share"}},
	{"warnings", []string{"code", "count", "share"}},
}

func main() {
	parsed := kong.Parse(&command{}, kong.Name("studies"))
	parsed.FatalIfErrorf(parsed.Run())
}

// Run runs each file in turn.
func (c *command) Run() error {
	if c.URL == "" {
		server, err := launch.Fresh("--timeout=30m")
		if err != nil {
			return err
		}
		defer server.Kill()
		c.URL = server.URL
	}
	for _, path := range c.Files {
		started := time.Now()
		result, err := c.post(path)
		if err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
		fmt.Printf("## %s (%.1f s)\n\n%s\n\n", path, time.Since(started).Seconds(), result.Summary)
		for _, part := range shown {
			printTable(result.Tables[part.table], part.columns)
		}
	}
	return nil
}

func (c *command) post(path string) (*api.StudyResult, error) {
	body, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	request, err := http.NewRequest(http.MethodPost, strings.TrimSuffix(c.URL, "/")+"/v1/study", bytes.NewReader(body))
	if err != nil {
		return nil, err
	}
	if c.APIKey != "" {
		request.Header.Set("Authorization", "Bearer "+c.APIKey)
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		refusal, _ := io.ReadAll(response.Body)
		return nil, fmt.Errorf("%s: %s", response.Status, refusal)
	}
	result := &api.StudyResult{}
	return result, json.NewDecoder(response.Body).Decode(result)
}

func printTable(rows *api.Table, columns []string) {
	if rows.Len() == 0 {
		return
	}
	fmt.Printf("| %s |\n|%s\n", strings.Join(columns, " | "), strings.Repeat("---|", len(columns)))
	for row := range rows.Len() {
		cells := make([]string, len(columns))
		for i, name := range columns {
			if number := rows.Numbers(name)[row]; api.Number(number).Defined() {
				cells[i] = strconv.FormatFloat(number, 'g', 5, 64)
			} else if texts := rows.Texts(name); texts != nil {
				cells[i] = texts[row]
			}
		}
		fmt.Printf("| %s |\n", strings.Join(cells, " | "))
	}
	fmt.Println()
}
