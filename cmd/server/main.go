// Command server runs the Progeny service. It builds as progeny.
package main

import (
	"github.com/alecthomas/kong"

	"progeny/internal/version"
)

type commandLine struct {
	Serve       serveCommand       `cmd:"" default:"withargs" help:"Serve HTTP. This is the default command."`
	Healthcheck healthcheckCommand `cmd:"" help:"Exit with 0 if the server at --listen is ready, for a container's health check."`
	Version     kong.VersionFlag   `help:"Print the version." env:"-"`
}

func main() {
	parsed := kong.Parse(&commandLine{},
		kong.Name("progeny"),
		kong.Description("Fits and simulates branching and population processes over HTTP. `progeny serve --help` lists the server's flags."),
		kong.DefaultEnvars("PROGENY"),
		kong.Vars{"version": version.Number})
	parsed.FatalIfErrorf(parsed.Run())
}
