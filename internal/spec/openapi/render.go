package openapi

import (
	"bytes"
	"encoding/json"

	"go.yaml.in/yaml/v3"

	"progeny/internal/spec/schema"
)

const header = "# Generated from package api and the families' descriptions by `make openapi`. Do not edit.\n"

func render(document schema.Schema) ([]byte, error) {
	text, err := json.Marshal(document)
	if err != nil {
		return nil, err
	}
	// JSON is YAML, and a node tree keeps its order.
	var root yaml.Node
	if err := yaml.Unmarshal(text, &root); err != nil {
		return nil, err
	}
	restyle(&root)
	out := bytes.NewBufferString(header)
	encoder := yaml.NewEncoder(out)
	encoder.SetIndent(2)
	if err := encoder.Encode(&root); err != nil {
		return nil, err
	}
	return out.Bytes(), encoder.Close()
}

// restyle uses block style, but keeps a short or flat collection on one line.
func restyle(node *yaml.Node) {
	const longestFlowMapping = 70
	flat, length := true, 0
	for _, child := range node.Content {
		restyle(child)
		flat = flat && child.Kind == yaml.ScalarNode
		length += len(child.Value)
	}
	node.Style = 0
	switch {
	case node.Kind == yaml.ScalarNode && node.Tag == "!!str" && len(node.Value) == 1:
		node.Style = yaml.DoubleQuotedStyle // YAML 1.1 reads a bare y or n as a boolean
	case flat && (node.Kind == yaml.SequenceNode || (node.Kind == yaml.MappingNode && length <= longestFlowMapping)):
		node.Style = yaml.FlowStyle
	}
}
