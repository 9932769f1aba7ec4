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
	{"internal/handlers"},
	{"internal/dashboard"},
	{"internal/openapi", "internal/catalogue", "internal/schema"},
	{"internal/telemetry", "internal/admission"},
	{"internal/estimate", "internal/simulate", "internal/study"},
	{"internal/families"},
	{"internal/families/family"},
	{"internal/estimators"},
	{"internal/models"},
	{"internal/table", "internal/options"},
	{"internal/charts"},
	{"internal/problem"},
	{"internal/pool", "internal/progress"},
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

func checkImports(t *testing.T, path string, imports []string) {
	for _, imported := range imports {
		if within(path, "api") && strings.Contains(imported, ".") {
			t.Errorf("api imports %s", imported)
		}
		if !within(imported, "progeny") {
			continue
		}
		imported = filepath.Clean("." + strings.TrimPrefix(imported, "progeny"))
		mathematics := within(path, "internal/models", "internal/estimators", "internal/numeric")
		if layerOf(t, imported) < layerOf(t, path) ||
			(mathematics && within(imported, "api", "internal/table", "internal/options", "internal/problem", "internal/charts")) {
			t.Errorf("%s imports %s", path, imported)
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
