package deploy_test

import (
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func TestShutdownFailsReadinessThenFinishesJobs(t *testing.T) {
	server := start(t, nil, "--drain-delay=2s")
	healthcheck := func() error {
		return exec.Command(must(binary()), "healthcheck", "--listen", strings.TrimPrefix(server.URL, "http://")).Run()
	}
	if err := healthcheck(); err != nil {
		t.Errorf("a ready server is unhealthy: %v", err)
	}
	events, _ := startJob(t, server.URL, 300_000)
	_ = server.Process.Signal(syscall.SIGTERM)
	awaitStatus(t, server.URL+"/readyz", http.StatusServiceUnavailable)
	if status, answer := fetch(server.URL+"/v1/estimate/epidemic", quickFit); status != http.StatusOK {
		t.Errorf("during the drain delay: %d %s", status, answer)
	}
	if healthcheck() == nil {
		t.Error("a draining server is healthy")
	}
	if rest := must(io.ReadAll(events)); !strings.Contains(string(rest), "event: result\n") {
		t.Errorf("the job ended with %.300s", rest[max(0, len(rest)-300):])
	}
	if err := server.Wait(); err != nil {
		t.Errorf("the server ended with %v", err)
	}
}

func TestASecondSignalExitsAtOnce(t *testing.T) {
	server := start(t, nil, "--drain-delay=1h")
	_ = server.Process.Signal(syscall.SIGINT)
	awaitStatus(t, server.URL+"/readyz", http.StatusServiceUnavailable)
	_ = server.Process.Signal(syscall.SIGINT)
	_ = server.Wait()
	if server.ProcessState.ExitCode() != 1 {
		t.Errorf("the server ended with %v", server.ProcessState)
	}
}

func TestFlagsComeFromTheEnvironment(t *testing.T) {
	keys := filepath.Join(t.TempDir(), "keys")
	if err := os.WriteFile(keys, []byte("# the field team\r\n first \r\n\r\nsecond"), 0o600); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PROGENY_API_KEYS_FILE", keys)
	t.Setenv("PROGENY_MAX_BODY", "1KiB")
	t.Setenv("PROGENY_BASE_PATH", "lab/")
	server := start(t, nil)
	for key, want := range map[string]int{"first": 200, "second": 200, "# the field team": 401} {
		status, answer := fetch(server.URL+"/v1/families", "", "Authorization", "Bearer "+key)
		if status != want || (want == 200 && !strings.Contains(answer, `"body_bytes","value":1024`)) ||
			!strings.HasSuffix(server.URL, "/lab") {
			t.Errorf("%q at %s: %d %.100s", key, server.URL, status, answer)
		}
	}
}

func TestWrongFlagsStopTheStart(t *testing.T) {
	for _, flag := range []string{
		"--workers=-1", "--timeout=0s", "--max-body=lots", "--base-path=/a/{b}", "--cors-origins=maps.example",
		"--trusted-proxies=gateway", "--api-keys-file=" + os.DevNull, "--log-level=loud",
	} {
		output, err := exec.CommandContext(t.Context(), must(binary()), "--listen=127.0.0.1:0", flag).CombinedOutput()
		if name, _, _ := strings.Cut(flag, "="); err == nil || !strings.Contains(string(output), name) {
			t.Errorf("%s: %v, %s", flag, err, output)
		}
	}
}
