// Package deploy_test runs real processes on loopback: the server, and Debian's
// nginx and Prometheus with the configuration in this folder.
package deploy_test

import (
	"bufio"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"progeny/internal/launch"
)

const (
	quickFit = `{"data":[2,3,0,4,6,5],"serial_interval":{"pmf":[0,0.5,0.3,0.2]}}`
	// simulation takes a number of replicates, each of some tens of microseconds.
	simulation = `{"family":"epidemic","parameters":{"theta":1,"a":[1]},
		"design":{"initial":[100000],"steps":200},"output":"summary","replicates":%d}`
)

var (
	scratch string
	binary  = sync.OnceValues(func() (string, error) { return launch.Binary(scratch) })
	client  = &http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: 16}, Timeout: 2 * time.Minute}
)

func TestMain(m *testing.M) {
	var err error
	scratch, err = os.MkdirTemp("", "progeny")
	if err != nil {
		panic(err)
	}
	defer os.RemoveAll(scratch)
	m.Run()
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// tool finds a program. `make test` installs them all, and sets PROGENY_TEST_ALL.
func tool(t *testing.T, name string) string {
	for _, candidate := range []string{name, "/usr/sbin/" + name} {
		if path, err := exec.LookPath(candidate); err == nil {
			return path
		}
	}
	if os.Getenv("PROGENY_TEST_ALL") != "" {
		t.Fatalf("%s is not installed", name)
	}
	t.Skipf("%s is not installed", name)
	return ""
}

func start(t *testing.T, log io.Writer, flags ...string) *launch.Server {
	server := must(launch.Start(must(binary()), log, flags...))
	t.Cleanup(server.Kill)
	return server
}

// background runs a program until the test ends, and shows its output if the test fails.
func background(t *testing.T, program string, arguments ...string) {
	log := must(os.Create(filepath.Join(t.TempDir(), "log")))
	command := exec.Command(program, arguments...)
	command.Stdout, command.Stderr = log, log
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		_ = command.Process.Signal(syscall.SIGTERM)
		_ = command.Wait()
		_ = log.Close()
		if t.Failed() {
			t.Logf("%s said:\n%.3000s", program, must(os.ReadFile(log.Name())))
		}
	})
}

func newRequest(url, body string, headers ...string) *http.Request {
	method := http.MethodPost
	if body == "" {
		method = http.MethodGet
	}
	request := must(http.NewRequest(method, url, strings.NewReader(body)))
	for i := 0; i < len(headers); i += 2 {
		request.Header.Set(headers[i], headers[i+1])
	}
	return request
}

// fetch posts a body, or gets if there is none. A failure to get an answer is status 0.
func fetch(url, body string, headers ...string) (status int, answer string) {
	response, err := client.Do(newRequest(url, body, headers...))
	if err != nil {
		return 0, err.Error()
	}
	defer response.Body.Close()
	content, err := io.ReadAll(response.Body)
	if err != nil {
		return 0, err.Error()
	}
	return response.StatusCode, string(content)
}

func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !holds(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("waited in vain for %s", what)
		}
	}
}

func awaitStatus(t *testing.T, url string, want int) {
	t.Helper()
	eventually(t, fmt.Sprint(want, " from ", url), func() bool {
		status, _ := fetch(url, "")
		return status == want
	})
}

// startJob begins a simulation as an event stream, and returns once it is running.
func startJob(t *testing.T, base string, replicates int) (events *bufio.Reader, leave func()) {
	t.Helper()
	response, err := client.Do(newRequest(base+"/v1/simulate", fmt.Sprintf(simulation, replicates), "Accept", "text/event-stream"))
	if err != nil {
		t.Fatal(err)
	}
	leave = func() { _ = response.Body.Close() }
	t.Cleanup(leave)
	events = bufio.NewReader(response.Body)
	if line, _ := events.ReadString('\n'); line != "event: progress\n" {
		t.Fatalf("the stream began with %q", line)
	}
	return events, leave
}
