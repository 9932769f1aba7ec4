package main

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/mattn/go-isatty"

	"progeny/api"
	"progeny/internal/problem"
	"progeny/internal/server/handlers"
	"progeny/internal/work/progress"
)

// console is where a computing command reads and writes.
type console struct {
	in                           io.Reader
	out, err                     io.Writer
	outIsTerminal, errIsTerminal bool
}

func standardConsole() *console {
	isTerminal := func(file *os.File) bool { return isatty.IsTerminal(file.Fd()) || isatty.IsCygwinTerminal(file.Fd()) }
	return &console{os.Stdin, os.Stdout, os.Stderr, isTerminal(os.Stdout), isTerminal(os.Stderr)}
}

// errReported is a failure that the user has already been told of.
var errReported = errors.New("reported")

// answer runs a command. It catches no signal: there is nothing to undo, and a
// shell leaves a loop at Ctrl-C only if the signal itself ended the program.
func (c *console) answer(in input, extra extras, ask route) error {
	reply, err := c.compute(in, extra, ask)
	if err != nil {
		return c.refuse(err, in.JSON)
	}
	// Figures come first, since a reader such as head may end the program early. Their failure does not lose the answer.
	var figuresErr error
	if extra.Figures != "" {
		figuresErr = writeFigures(extra.Figures, reply.Result, page{c.err})
	}
	for _, err := range []error{c.print(reply, in.JSON, extra.Table), figuresErr, checkGroups(reply.Result)} {
		if err != nil {
			return c.refuse(err, in.JSON)
		}
	}
	return nil
}

func (c *console) compute(in input, extra extras, ask route) (*handlers.Reply, error) {
	query, err := in.query()
	if err != nil {
		return nil, err
	}
	file, err := in.open(c.in)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	if extra.Figures != "" {
		if err := os.MkdirAll(extra.Figures, 0o777); err != nil {
			return nil, fmt.Errorf("--figures: %w", err)
		}
	}
	ctx, body := context.Background(), &watchedReader{Reader: file}
	if c.errIsTerminal {
		var watcher *progress.Watcher
		ctx, watcher = progress.Watch(ctx)
		defer showProgress(c.err, watcher, &body.ended)()
	}
	return ask(ctx, handlers.Call{Body: body, Query: query, Table: extra.Table, Plots: extra.Figures != ""})
}

func (c *console) print(reply *handlers.Reply, asJSON bool, table string) error {
	if table != "" {
		page{c.err}.caveats(reply.Result)
	}
	out := bufio.NewWriter(c.out) // it keeps the first error for Flush
	var err error
	switch {
	case !asJSON && table == "":
		page{out}.answer(reply.Result)
	case c.outIsTerminal:
		var text strings.Builder
		err = reply.Write(&text)
		for line := range strings.Lines(text.String()) {
			page{out}.line("%s", strings.TrimSuffix(line, "\n"))
		}
	default:
		err = reply.Write(out)
	}
	if err != nil {
		return err
	}
	return out.Flush()
}

// checkGroups fails an answer in which nothing was fitted.
func checkGroups(result any) error {
	grouped, ok := result.(*api.GroupedResult)
	if ok && !slices.ContainsFunc(grouped.Groups, func(group api.Group) bool { return group.Error == nil }) {
		return errors.New("no group could be fitted. The answer gives the reason for each")
	}
	return nil
}

func (c *console) refuse(err error, asJSON bool) error {
	p := page{c.err}
	refusal, ok := errors.AsType[*api.Problem](err)
	switch {
	case !ok:
		p.line("progeny: %s", err)
	case asJSON:
		text, _ := json.Marshal(refusal) // strings and integers always encode
		p.line("%s", text)
	default:
		p.refusal("progeny: ", refusal)
	}
	return errReported
}

func (p page) refusal(prefix string, refusal *api.Problem) {
	p.line("%s%s", prefix, refusal.Detail)
	if len(refusal.Errors) > 1 {
		p.line("errors:")
		for _, fault := range refusal.Errors {
			p.line("  %s", problem.At(refusal.Code, fault))
		}
	}
	if len(refusal.Columns) > 0 {
		p.line("The table's columns: %s", strings.Join(refusal.Columns, ", "))
	}
	if refusal.Code == api.CodeTooLarge {
		p.line("--max-body raises the limit.")
	}
}
