package compatibility_test

import (
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
)

// goNames lists what package api exports, with types.
func goNames(checkout string) (names []string) {
	positions := token.NewFileSet()
	var files []*ast.File
	for _, path := range must(filepath.Glob(filepath.Join(checkout, "api", "*.go"))) {
		if !strings.HasSuffix(path, "_test.go") {
			files = append(files, must(parser.ParseFile(positions, path, nil, 0)))
		}
	}
	config := types.Config{Importer: importer.ForCompiler(positions, "gc", compiledPackage)}
	scope := must(config.Check("api", positions, files, nil)).Scope()
	for _, name := range scope.Names() {
		if object := scope.Lookup(name); object.Exported() {
			names = append(names, objectNames("go "+name, object)...)
		}
	}
	return names
}

// compiledPackage asks the go command, since a test built with -trimpath does not know where the standard library is.
func compiledPackage(path string) (io.ReadCloser, error) {
	return os.Open(strings.TrimSpace(string(must(exec.Command("go", "list", "-export", "-f", "{{.Export}}", path).Output()))))
}

func objectNames(at string, object types.Object) (names []string) {
	if constant, ok := object.(*types.Const); ok {
		return []string{at + " " + typeText(object.Type()) + " = " + constant.Val().ExactString()}
	}
	named, isNamed := object.Type().(*types.Named)
	if _, isType := object.(*types.TypeName); !isType || !isNamed {
		return []string{at + " " + typeText(object.Type())}
	}
	for method := range named.Methods() {
		if method.Exported() {
			names = append(names, at+"."+method.Name()+" on "+typeText(method.Signature().Recv().Type())+" "+typeText(method.Type()))
		}
	}
	structure, isStruct := named.Underlying().(*types.Struct)
	if !isStruct {
		return append(names, at+" "+typeText(named.Underlying()))
	}
	for field := range structure.Fields() {
		if field.Exported() {
			names = append(names, at+"."+field.Name()+" "+typeText(field.Type()))
		}
	}
	return append(names, at+" struct")
}

var parameterName = regexp.MustCompile(`(\(|, )\w+ `)

// typeText leaves out the names of parameters, which no caller depends on.
func typeText(t types.Type) string { return parameterName.ReplaceAllString(t.String(), "$1") }

// pythonNames lists the exported classes, with their public methods and attributes, inherited ones included.
func pythonNames(checkout string) (names []string) {
	folder := filepath.Join(checkout, "clients/python/src/progeny")
	classes := map[string]string{}
	for _, path := range must(filepath.Glob(filepath.Join(folder, "*.py"))) {
		for _, class := range captures("", `(?m)^class (.*\n(?: .*\n|\n)*)`, string(must(os.ReadFile(path)))) {
			classes[class[:strings.IndexAny(class, "(:")]] = class
		}
	}
	for _, name := range captures("", `(?m)^    "(\w+)",`, string(must(os.ReadFile(filepath.Join(folder, "__init__.py"))))) {
		names = append(append(names, "python "+name), pythonMembers("python "+name+".", classes[name], classes)...)
	}
	return names
}

func pythonMembers(prefix, class string, classes map[string]string) []string {
	names := captures(prefix, `(?m)^(?:    (?:def )?|        self\.)([a-z]\w*)(?:\(| =|: )`, class)
	for _, bases := range captures("", `^\w+\((.*)\):`, class) {
		for base := range strings.SplitSeq(bases, ", ") {
			names = append(names, pythonMembers(prefix, classes[base], classes)...)
		}
	}
	return names
}

func rNames(checkout string) []string {
	return captures("r ", `(?m)^((?:export|S3method)\(.*\))`, string(must(os.ReadFile(filepath.Join(checkout, "clients/r/NAMESPACE")))))
}
