package progeny_test

import (
	"go/build"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// layers is the table in docs/architecture.md. The longest matching prefix places a package.
var layers = [][]string{
	{"cmd", "bench", "internal/families/familytest"},
	{"internal/server/handlers"},
	{"internal/server/dashboard"},
	{"internal/spec"},
	{"internal/server/telemetry", "internal/server/admission"},
	{"internal/jobs"},
	{"internal/families"},
	{"internal/families/family"},
	{"internal/estimators"},
	{"internal/models"},
	{"internal/table", "internal/options"},
	{"internal/charts"},
	{"internal/problem"},
	{"internal/work"},
	{"internal/numeric"},
	{"api", "examples", "internal/version", "internal/launch", "."},
}

func within(path string, prefixes ...string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(path+"/", prefix+"/") })
}

func layerOf(t *testing.T, path string) int {
	layer, longest := -1, 0
	for i, prefixes := range layers {
		for _, prefix := range prefixes {
			if within(path, prefix) && len(prefix) > longest {
				layer, longest = i, len(prefix)
			}
		}
	}
	if layer < 0 {
		t.Errorf("%s has no layer", path)
	}
	return layer
}

// familyOf names the family that a package belongs to, or returns nothing.
func familyOf(path string) string {
	parts := strings.Split(path, "/")
	if len(parts) < 3 || !within(path, "internal/families", "internal/estimators", "internal/models") ||
		within(path, "internal/families/family", "internal/families/familytest", "internal/families/viability", "internal/estimators/inference") {
		return ""
	}
	return strings.TrimSuffix(parts[2], "fit")
}

func forbidden(t *testing.T, path, imported string) bool {
	mathematics := within(path, "internal/models", "internal/estimators", "internal/numeric")
	if !within(imported, "progeny") {
		return (within(path, "api") && strings.Contains(imported, ".")) || (mathematics && within(imported, "net/http", "encoding/json"))
	}
	imported = filepath.Clean("." + strings.TrimPrefix(imported, "progeny"))
	own, other := familyOf(path), familyOf(imported)
	return layerOf(t, imported) < layerOf(t, path) || (own != "" && other != "" && own != other) ||
		(mathematics && within(imported, "api", "internal/table", "internal/options", "internal/problem", "internal/charts"))
}

func checkImports(t *testing.T, path string, imports []string) {
	for _, imported := range imports {
		if forbidden(t, path, imported) {
			t.Errorf("%s imports %s", path, imported)
		}
	}
}

func TestWrongImportsAreCaught(t *testing.T) {
	for _, c := range [][2]string{
		{"internal/families/mbt", "progeny/internal/families/stages"},
		{"internal/families/mbt", "progeny/internal/models/stages"},
		{"internal/estimators/mbtfit", "progeny/internal/estimators/stagesfit"},
		{"internal/models/mbt", "progeny/internal/models/galtonwatson/perron"},
		{"internal/models/mbt", "encoding/json"},
		{"internal/estimators/mbtfit", "net/http"},
	} {
		if !forbidden(t, c[0], c[1]) {
			t.Errorf("%s may import %s", c[0], c[1])
		}
	}
}

func TestImportsPointDown(t *testing.T) {
	for _, root := range []string{"api", "cmd", "internal"} {
		err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
			if err == nil && entry.IsDir() {
				if found, notGo := build.ImportDir(path, 0); notGo == nil {
					checkImports(t, filepath.ToSlash(path), found.Imports)
				}
			}
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
	}
}
