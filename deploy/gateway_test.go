package deploy_test

import (
	"fmt"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"
	"testing"

	"progeny/internal/launch"
)

// site is what compose.yaml describes, on loopback. Only the files that hold addresses differ.
type site struct {
	url, prometheus string
	replicas        [2]*replica
}

type replica struct {
	*launch.Server
	address, admin string
	log            *os.File
}

func (r *replica) start(t *testing.T) {
	r.Server = start(t, r.log, "--listen", r.address, "--admin-listen", r.admin,
		"--base-path=/progeny", "--drain-delay=100ms", "--trusted-proxies=127.0.0.1")
}

// copyWith copies a configuration folder, with texts replaced in the named files.
func copyWith(t *testing.T, folder string, edits map[string]*strings.Replacer) string {
	copied := t.TempDir()
	if err := os.CopyFS(copied, os.DirFS(folder)); err != nil {
		t.Fatal(err)
	}
	for name, replacer := range edits {
		path := filepath.Join(copied, name)
		if err := os.WriteFile(path, []byte(replacer.Replace(string(must(os.ReadFile(path))))), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return copied
}

// startGateway runs nginx before two replicas, and returns its URL. Edits are pairs of old and new text in nginx.conf.
func startGateway(t *testing.T, first, second string, edits ...string) string {
	address := must(launch.FreeAddress())
	folder := copyWith(t, "nginx", map[string]*strings.Replacer{
		"replicas.conf": strings.NewReplacer("progeny-1:8080", first, "progeny-2:8080", second),
		"listen.conf":   strings.NewReplacer("8080", address),
		"nginx.conf":    strings.NewReplacer(edits...),
	})
	// Started by root, nginx's workers run as nobody, who must reach the folder.
	_ = os.Chmod(filepath.Dir(folder), 0o755)
	background(t, tool(t, "nginx"), "-p", folder, "-e", "stderr", "-c", filepath.Join(folder, "nginx.conf"), "-g", "daemon off;")
	awaitStatus(t, "http://"+address+"/absent", http.StatusNotFound)
	return "http://" + address + "/progeny"
}

func startSite(t *testing.T) *site {
	prometheus := tool(t, "prometheus")
	s, addresses := &site{}, []string{}
	for i := range s.replicas {
		log := must(os.Create(filepath.Join(t.TempDir(), "log")))
		r := &replica{address: must(launch.FreeAddress()), admin: must(launch.FreeAddress()), log: log}
		r.start(t)
		s.replicas[i] = r
		addresses = append(addresses, fmt.Sprintf("progeny-%d:9090", i+1), r.admin)
	}
	monitor := must(launch.FreeAddress())
	s.url, s.prometheus = startGateway(t, s.replicas[0].address, s.replicas[1].address), "http://"+monitor
	folder := copyWith(t, "prometheus", map[string]*strings.Replacer{"replicas.yml": strings.NewReplacer(addresses...)})
	background(t, prometheus, "--config.file", filepath.Join(folder, "prometheus.yml"),
		"--storage.tsdb.path", t.TempDir(), "--web.listen-address", monitor)
	awaitStatus(t, s.url+"/readyz", http.StatusOK)
	return s
}

func (s *site) query(expression string) (status int, answer string) {
	return fetch(s.prometheus+"/api/v1/query?query="+url.QueryEscape(expression), "")
}

func (s *site) logs() string {
	return string(must(os.ReadFile(s.replicas[0].log.Name()))) + string(must(os.ReadFile(s.replicas[1].log.Name())))
}

func (s *site) busyWorkers() (busy bool) {
	for _, r := range s.replicas {
		_, metrics := fetch("http://"+r.admin+"/metrics", "")
		busy = busy || !strings.Contains(metrics, `progeny_pool_busy_workers{lane="long"} 0`)
	}
	return busy
}

// underLoad sends short and long requests while disturb runs, and fails unless
// each gets the right answer. settle waits until every sender has made a
// whole new request, so that none is hit by the loss of both replicas in turn.
func (s *site) underLoad(t *testing.T, disturb func(settle func())) {
	const mostEach = 100_000
	var answered, lost atomic.Int64
	var bySender [6]atomic.Int64
	var done atomic.Bool
	var senders sync.WaitGroup
	// Both answers are small enough to leave a replica in one write, so a kill cannot cut them short.
	short := [2]string{"/v1/estimate/epidemic", quickFit}
	long := [2]string{"/v1/simulate", strings.Replace(fmt.Sprintf(simulation, 100_000), ":200", ":5", 1)}
	for i, request := range [len(bySender)][2]string{short, short, short, long, long, long} {
		_, want := fetch(s.url+request[0], request[1])
		senders.Go(func() {
			for sent := 0; sent < mostEach && !done.Load(); sent++ {
				if status, answer := fetch(s.url+request[0], request[1]); (status != http.StatusOK || answer != want) && lost.Add(1) == 1 {
					t.Errorf("lost a request: %d %.300s", status, answer)
				}
				answered.Add(1)
				bySender[i].Add(1)
			}
		})
	}
	defer func() {
		done.Store(true)
		senders.Wait()
		t.Logf("%d requests, %d lost", answered.Load(), lost.Load())
	}()
	disturb(func() {
		var from [len(bySender)]int64
		for i := range bySender {
			from[i] = bySender[i].Load()
		}
		for i := range bySender {
			eventually(t, "more answers", func() bool { return bySender[i].Load() >= from[i]+2 })
		}
	})
}

func TestBehindTheGateway(t *testing.T) {
	s := startSite(t)

	t.Run("ids and addresses reach the log", func(t *testing.T) {
		large := quickFit + strings.Repeat(" ", 2<<20)
		status, answer := fetch(s.url+"/v1/estimate/epidemic", large, "X-Request-Id", "survey-7", "X-Forwarded-For", "192.0.2.7")
		if status != http.StatusOK {
			t.Fatalf("%d %s", status, answer)
		}
		eventually(t, "the log line", func() bool {
			logs := s.logs()
			return strings.Contains(logs, `"request_id":"survey-7"`) && strings.Contains(logs, `"client":"192.0.2.7"`)
		})
		awaitStatus(t, s.url+"/", http.StatusOK)
		awaitStatus(t, s.url+"/metrics", http.StatusNotFound)
	})

	t.Run("a compressed answer varies by encoding", func(t *testing.T) {
		response, err := client.Get(s.url + "/v1/families")
		if err != nil {
			t.Fatal(err)
		}
		defer response.Body.Close()
		if !response.Uncompressed || !slices.Contains(response.Header.Values("Vary"), "Accept-Encoding") {
			t.Errorf("the headers are %v", response.Header)
		}
	})

	t.Run("events are not buffered, and leaving stops the job", func(t *testing.T) {
		events, leave := startJob(t, s.url, 4_000_000)
		// A buffering gateway would have passed on a full buffer, not the first event alone.
		if events.Buffered() > 2000 || !s.busyWorkers() {
			t.Errorf("%d bytes came at once", events.Buffered())
		}
		leave()
		eventually(t, "the job to be recorded as abandoned", func() bool {
			logs := s.logs()
			return strings.Contains(logs, `"status":499`) && !s.busyWorkers()
		})
	})

	t.Run("a rolling restart loses nothing", func(inner *testing.T) {
		s.underLoad(inner, func(settle func()) {
			for _, r := range s.replicas {
				settle()
				_ = r.Process.Signal(syscall.SIGTERM)
				if err := r.Wait(); err != nil {
					inner.Errorf("a replica ended with %v", err)
				}
				settle()
				r.start(t)
			}
			settle()
		})
	})

	t.Run("killing a replica loses nothing", func(inner *testing.T) {
		s.underLoad(inner, func(settle func()) {
			for _, r := range s.replicas {
				settle()
				r.Kill()
				settle()
				r.start(t)
			}
			settle()
		})
	})

	t.Run("Prometheus scrapes both latency histograms", func(t *testing.T) {
		eventually(t, "a scrape of each replica", func() bool {
			fetch(s.url+"/v1/estimate/epidemic", quickFit)
			_, answer := s.query(`count(progeny_http_request_duration_seconds_bucket` +
				`{family="epidemic",route="/v1/estimate/epidemic",status="200",le="+Inf"} > 0) == 2`)
			return strings.Contains(answer, `"value"`)
		})
	})

	t.Run("dashboard queries run", func(t *testing.T) {
		for _, expression := range dashboardQueries(t) {
			eventually(t, "data for "+expression, func() bool {
				status, answer := s.query(strings.ReplaceAll(expression, "$__rate_interval", "1m"))
				if status != http.StatusOK {
					t.Fatalf("%s: %s", expression, answer)
				}
				return strings.Contains(answer, `"value"`)
			})
		}
	})
}
