// Package progeny holds the service's OpenAPI document. The wire types are in
// package api, and the program is cmd/server.
package progeny

import _ "embed" // for the document

// OpenAPI is the text of openapi.yaml.
//
//go:embed openapi.yaml
var OpenAPI string
