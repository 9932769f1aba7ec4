package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/url"
	"os"
	"strings"

	"progeny/internal/families"
	"progeny/internal/problem"
	"progeny/internal/server/handlers"
)

// input is the part of the command line that every computing command has.
type input struct {
	File    string   `arg:"" help:"A table or a JSON request, or - for standard input."`
	Options []string `arg:"" optional:"" name:"option=value" help:"Options as in a query string, such as serial_interval.mean=2.6 or by=site,year."`
	JSON    bool     `name:"json" env:"-" xor:"form" help:"Print the whole answer as JSON."`
	MaxBody byteSize `default:"256MiB" env:"-" help:"The size limit of the file, after decompression."`
}

// extras are the outputs that an inspection lacks.
type extras struct {
	Table   string `env:"-" xor:"form" placeholder:"NAME" help:"Print this table as CSV."`
	Figures string `env:"-" placeholder:"DIR" help:"Write the figures to this folder, as SVG."`
}

type fitCommand struct {
	Family string `arg:"" help:"One of ${families}."`
	input
	extras
}

type inspectCommand struct{ input }

type simulateCommand struct {
	input
	extras
}

type studyCommand struct {
	input
	extras
}

// route is a method of handlers.Local.
type route func(context.Context, handlers.Call) (*handlers.Reply, error)

func (c *fitCommand) Run(streams *console) error {
	return streams.answer(c.input, c.extras, func(ctx context.Context, call handlers.Call) (*handlers.Reply, error) {
		return c.local().Estimate(ctx, c.Family, call)
	})
}

func (c *inspectCommand) Run(streams *console) error {
	return streams.answer(c.input, extras{}, c.local().Inspect)
}

func (c *simulateCommand) Run(streams *console) error {
	return streams.answer(c.input, c.extras, c.local().Simulate)
}

func (c *studyCommand) Run(streams *console) error {
	return streams.answer(c.input, c.extras, c.local().Study)
}

func (in input) local() handlers.Local { return handlers.NewLocal(families.All(), int64(in.MaxBody)) }

// query reads the options. The shell has split them already, so nothing in them is percent-encoded.
func (in input) query() (url.Values, error) {
	query := url.Values{}
	for _, option := range in.Options {
		name, value, found := strings.Cut(option, "=")
		switch {
		case !found || name == "":
			return nil, fmt.Errorf("%s is not an option. Give one file, then each option as name=value, with no space around the =",
				problem.Quote(option))
		case name == "table":
			return nil, errors.New("table is not an option here. Use --table NAME")
		}
		query.Add(name, value)
	}
	return query, nil
}

func (in input) open(standardInput io.Reader) (io.ReadCloser, error) {
	if in.File == "-" {
		return io.NopCloser(standardInput), nil
	}
	file, err := os.Open(in.File)
	if errors.Is(err, fs.ErrNotExist) && strings.Contains(in.File, "=") {
		return nil, fmt.Errorf("%w. Name the file before the options", err)
	}
	return file, err
}
