package deploy_test

import (
	"encoding/json"
	"fmt"
	"net"
	"net/http"
	"strings"
	"testing"

	"progeny/api"
	"progeny/internal/launch"
)

// refusal sends a request whose answer must be a problem.
func refusal(t *testing.T, url, body, id string) (answer api.Problem, retryAfter string) {
	t.Helper()
	response, err := client.Do(newRequest(url, body, "X-Request-Id", id))
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	kind := response.Header.Get("Content-Type")
	if err := json.NewDecoder(response.Body).Decode(&answer); err != nil || kind != "application/problem+json" {
		t.Fatalf("%s, as %s: %v", response.Status, kind, err)
	}
	if answer.Status != response.StatusCode || answer.RequestID == "" || answer.RequestID != response.Header.Get("X-Request-Id") {
		t.Errorf("%s, with %v and %+v", response.Status, response.Header, answer)
	}
	return answer, response.Header.Get("Retry-After")
}

func TestOneReplicaDownAndTheOtherFull(t *testing.T) {
	address := must(launch.FreeAddress())
	full := start(t, nil, "--listen", address, "--base-path=/progeny", "--workers=1", "--queue=0")
	gateway := startGateway(t, address, must(launch.FreeAddress()))
	awaitStatus(t, gateway+"/readyz", http.StatusOK)
	startJob(t, full.URL, 4_000_000)

	// The answer is that of whichever replica nginx tries last.
	seen := map[int]int{}
	for range 20 {
		answer, retryAfter := refusal(t, gateway+"/v1/simulate", fmt.Sprintf(simulation, 100_000), "survey-7")
		if retryAfter == "" || answer.Code != api.CodeOverloaded || answer.RequestID != "survey-7" {
			t.Fatalf("%+v, with Retry-After %q", answer, retryAfter)
		}
		seen[answer.Status]++
	}
	if seen[http.StatusServiceUnavailable] == 0 || seen[http.StatusServiceUnavailable]+seen[http.StatusTooManyRequests] != 20 {
		t.Errorf("the statuses were %v", seen)
	}
}

func TestTheGatewaysOwnRefusalsAreProblems(t *testing.T) {
	// A replica that is gone may time out, rather than refuse the connection.
	silent := must(net.Listen("tcp", "127.0.0.1:0"))
	defer silent.Close()
	gateway := startGateway(t, silent.Addr().String(), silent.Addr().String(), "proxy_read_timeout 130s", "proxy_read_timeout 50ms")

	for _, path := range []string{"/v1/estimate/epidemic", "/index.html"} {
		answer, retryAfter := refusal(t, gateway+path, quickFit, `a "quoted" id`)
		if answer.Status != http.StatusServiceUnavailable || retryAfter == "" || strings.Contains(answer.RequestID, "quoted") {
			t.Errorf("%+v, with Retry-After %q", answer, retryAfter)
		}
	}
	if answer, _ := refusal(t, gateway+"/v1/inspect", strings.Repeat(" ", 34<<20), ""); answer.Code != api.CodeTooLarge {
		t.Errorf("%+v", answer)
	}
}
