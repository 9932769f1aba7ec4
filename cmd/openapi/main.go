// Command openapi prints the service's OpenAPI document.
package main

import (
	"fmt"
	"os"

	"progeny/internal/families"
	"progeny/internal/spec/openapi"
)

func main() {
	document, err := openapi.YAML(families.All())
	if err == nil {
		_, err = os.Stdout.Write(document)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}
