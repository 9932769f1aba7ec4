// Command server runs the Progeny service, or answers one request without it. It builds as progeny.
package main

import (
	"errors"
	"os"
	"slices"
	"strings"

	"github.com/alecthomas/kong"

	"progeny/internal/families"
	"progeny/internal/version"
)

type commandLine struct {
	Fit         fitCommand         `cmd:"" help:"Fit a family to a table."`
	Inspect     inspectCommand     `cmd:"" help:"Say what a table holds, and which families would take it."`
	Simulate    simulateCommand    `cmd:"" help:"Draw data, from a JSON request."`
	Study       studyCommand       `cmd:"" help:"Simulate and refit a design many times, from a JSON request."`
	Serve       serveCommand       `cmd:"" default:"withargs" help:"Serve HTTP. This is the default command."`
	Healthcheck healthcheckCommand `cmd:"" help:"Exit with 0 if the server at --listen is ready, for a container's health check."`
	Version     kong.VersionFlag   `help:"Print the version." env:"-"`
}

func newParser() *kong.Kong {
	var names []string
	for _, model := range families.All() {
		names = append(names, model.Describe().Name)
	}
	return kong.Must(&commandLine{},
		kong.Name("progeny"),
		kong.Description("Fits and simulates branching and population processes, from a file or over HTTP. `progeny serve --help` lists the server's flags."),
		kong.DefaultEnvars("PROGENY"),
		kong.Vars{"version": version.Number, "families": strings.Join(names, ", ")})
}

// flagsFirst moves a command's flags ahead of its arguments, since kong ends a list of options at the first flag.
func flagsFirst(parser *kong.Kong, words []string) []string {
	at := slices.IndexFunc(parser.Model.Children, func(command *kong.Node) bool {
		return len(words) > 0 && command.Name == words[0] && len(command.Positional) > 0
	})
	if at < 0 {
		return words
	}
	flags, arguments := []string{words[0]}, []string{"--"}
	for i := 1; i < len(words); i++ {
		takesValue := func(flag *kong.Flag) bool { return words[i] == "--"+flag.Name && !flag.IsBool() }
		switch word := words[i]; {
		case word == "--":
			return slices.Concat(flags, arguments, words[i+1:])
		case word == "-" || !strings.HasPrefix(word, "-"):
			arguments = append(arguments, word)
		case i+1 < len(words) && slices.ContainsFunc(parser.Model.Children[at].Flags, takesValue):
			flags = append(flags, word, words[i+1])
			i++
		default:
			flags = append(flags, word)
		}
	}
	return append(flags, arguments...)
}

func main() {
	parser := newParser()
	parsed, err := parser.Parse(flagsFirst(parser, os.Args[1:]))
	parser.FatalIfErrorf(err)
	err = parsed.Run(standardConsole())
	if errors.Is(err, errReported) {
		parsed.Exit(1)
	}
	parsed.FatalIfErrorf(err)
}
