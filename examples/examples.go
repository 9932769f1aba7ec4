// Package examples embeds the ready requests that the service offers.
package examples

import (
	"embed"
	"path"
)

//go:embed */*.json
var files embed.FS

// Request returns the JSON text of one of a family's examples.
func Request(family, name string) ([]byte, error) {
	return files.ReadFile(path.Join(family, name+".json"))
}
