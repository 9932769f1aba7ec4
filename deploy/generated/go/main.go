// Command go calls the server at the URL given, through a client that oapi-codegen makes from the spec.
// deploy/generated_test.go runs it, and checks what it prints.
package main

//go:generate go tool oapi-codegen -package main -generate types,client -o client.gen.go ../openapi.yaml

import (
	"context"
	"encoding/json"
	"os"

	// The generated file needs these, and go mod tidy does not see that file.
	_ "github.com/oapi-codegen/runtime"
	_ "go.yaml.in/yaml/v3"
)

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

func main() {
	ctx, client := context.Background(), must(NewClientWithResponses(os.Args[1]))
	var data Data
	check(data.FromData4("cases\n10\n20\n40\n81\n"))
	request := EpidemicRequest{Data: &data, A: &[]float64{1}, Level: new(0.9000000001), Seed: new(int64(1<<53 - 1))}
	fit := must(must(client.EstimateEpidemicWithResponse(ctx, nil, request)).JSON200.AsEpidemicResult())

	var simulation SimulateRequest
	check(simulation.FromEpidemicSimulateRequest(EpidemicSimulateRequest{
		Family: "epidemic", Parameters: *fit.Parameters, Design: EpidemicDesign{Initial: []int64{10}, Steps: 3},
	}))
	drawn := must(client.SimulateWithResponse(ctx, nil, simulation)).JSON200

	request.Level = new(2.0)
	refusal := must(client.EstimateEpidemicWithResponse(ctx, nil, request)).ApplicationproblemJSON422

	check(json.NewEncoder(os.Stdout).Encode(map[string]any{
		"theta": fit.Estimates[0].Estimate, "level": fit.Meta.Level, "seed": fit.Meta.Seed, "rows": len(*drawn.Data),
		"refused": refusal.Errors[0].Pointer, "families": len(must(client.FamiliesWithResponse(ctx)).JSON200.Families),
	}))
}
