package main

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"strings"
	"time"

	"progeny/internal/launch"
)

// heavyFits are fits that take seconds. Each family's data are simulated from the first text.
var heavyFits = []struct{ family, simulation, options string }{
	{
		"epidemic", `"parameters":{"theta":1,"a":[0.5,0.3,0.2]},"design":{"initial":[100000,100000,100000],"steps":3000}`,
		"a=0.5,0.3,0.2&method=perron&resamples=100000",
	},
	{"immigration-death", `"parameters":{"arrival_rate":1e7,"death_rate":0.1},"design":{"steps":15000,"initial_count":100000000}`, ""},
	{
		"galton-watson", `"parameters":{"types":["all"],"laws":[{"from":"all","to":"all","probabilities":[0.3,0.4,0.3]}]},
		"design":{"population":{"all":100},"steps":5}`,
		"draws=1000000&horizon=500",
	},
	{
		"markovian-binary-tree", `"parameters":{"transition_rates":[0.25,0.25],"death_rates":[0.2,0.4,0.9],"birth_rates":[6,3,2]},
		"design":{"individuals":2000,"classes":15}`,
		"phases=12,13,14,15&criterion=cv",
	},
	{
		"stage-structured", `"parameters":{"old_seed_survival":0.5,"new_seed_burial":0.3,"old_seed_germination":0.2,
		"new_seed_germination":0.3,"winter_survival":0.5,"maturation":0.3,"fecundity":10,"immigration":200,
		"initial_old_seeds":800,"initial_new_seeds":300},"design":{"populations":30000,"years":20}`, "",
	},
}

// stopping measures how long work goes on after its deadline, and after its caller leaves.
func stopping() error {
	const deadline = 600 * time.Millisecond
	server, err := launch.Fresh("--timeout", deadline.String())
	if err != nil {
		return err
	}
	defer server.Kill()
	patient, err := launch.Fresh()
	if err != nil {
		return err
	}
	defer patient.Kill()
	fmt.Println("Time to stop: after the deadline; the worst of nine callers who leave")
	for _, heavy := range heavyFits {
		var data bytes.Buffer
		simulation := request{"/v1/simulate", []byte(`{"family":"` + heavy.family + `",` + heavy.simulation + `}`)}
		if outcome := simulation.send(context.Background(), patient.URL, &data, "text/csv"); outcome != "200" {
			return fmt.Errorf("simulating %s: %s %s", heavy.family, outcome, &data)
		}
		fit := request{"/v1/estimate/" + heavy.family + "?" + heavy.options, data.Bytes()}
		outcome, took := fit.timedFromUpload(server.URL)
		if outcome != "504" {
			return fmt.Errorf("the %s fit gave %s after %v, and was meant to run out of time", heavy.family, outcome, took)
		}
		fmt.Printf("  %s: %v; %v\n", heavy.family, (took - deadline).Round(time.Millisecond), worstAfterLeaving(server.URL, fit, deadline))
	}
	large := largeRequests()
	fmt.Printf("  a million rows of CSV: %v\n  a million rows of JSON: %v\n",
		worstAfterLeaving(server.URL, large[0], deadline), worstAfterLeaving(server.URL, large[1], deadline))
	return nil
}

func worstAfterLeaving(base string, fit request, deadline time.Duration) (worst time.Duration) {
	for tenths := range 9 {
		worst = max(worst, afterLeaving(base, fit, time.Duration(tenths+1)*deadline/10))
	}
	return worst.Round(time.Millisecond)
}

func afterLeaving(base string, fit request, patience time.Duration) time.Duration {
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	fit.send(ctx, base, io.Discard, "application/json")
	left := time.Now()
	for time.Since(left) < 10*time.Second && !idle(base) {
		time.Sleep(time.Millisecond)
	}
	return time.Since(left)
}

func idle(base string) bool {
	response, err := client.Get(base + "/metrics")
	if err != nil {
		return false
	}
	defer response.Body.Close()
	metrics, _ := io.ReadAll(response.Body)
	return strings.Contains(string(metrics), `progeny_pool_busy_workers{lane="long"} 0`)
}
