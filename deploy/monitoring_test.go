package deploy_test

import (
	"encoding/json"
	"os"
	"os/exec"
	"regexp"
	"testing"
)

func dashboardQueries(t *testing.T) (queries []string) {
	var dashboard struct {
		Panels []struct{ Targets []struct{ Expr string } }
	}
	if err := json.Unmarshal(must(os.ReadFile("grafana/progeny.json")), &dashboard); err != nil || len(dashboard.Panels) == 0 {
		t.Fatalf("the dashboard has no panels: %v", err)
	}
	for _, panel := range dashboard.Panels {
		for _, target := range panel.Targets {
			queries = append(queries, target.Expr)
		}
	}
	return queries
}

func TestAlertRules(t *testing.T) {
	for _, arguments := range [][]string{
		{"check", "config", "prometheus/prometheus.yml"}, {"test", "rules", "prometheus/alerts_test.yml"},
	} {
		if output, err := exec.Command(tool(t, "promtool"), arguments...).CombinedOutput(); err != nil {
			t.Errorf("%v: %s", err, output)
		}
	}
}

func TestAlertsDashboardAndDocsNameRealMetrics(t *testing.T) {
	server := start(t, nil)
	fetch(server.URL+"/v1/estimate/epidemic", quickFit)
	_, metrics := fetch(server.URL+"/metrics", "")
	for _, path := range []string{"prometheus/alerts.yml", "grafana/progeny.json", "../docs/operations.md"} {
		names := regexp.MustCompile(`\b(progeny_|process_(cpu|resident))[a-z_]+`).FindAllString(string(must(os.ReadFile(path))), -1)
		for _, name := range names {
			if !regexp.MustCompile(`(?m)^(# TYPE )?` + name + `[{ ]`).MatchString(metrics) {
				t.Errorf("%s names %s, which the server lacks", path, name)
			}
		}
		if len(names) == 0 {
			t.Errorf("%s names no metric", path)
		}
	}
}
