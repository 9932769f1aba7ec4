package deploy_test

import (
	"errors"
	"os"
	"os/exec"
	"strings"
	"testing"
)

func TestARefusedCommandExitsWithOne(t *testing.T) {
	command := exec.Command(must(binary()), "fit", "epidemic", "-", "levl=0.9")
	command.Stdin = strings.NewReader(quickFit)
	output, err := command.Output()
	exit, ok := errors.AsType[*exec.ExitError](err)
	if !ok || exit.ExitCode() != 1 || len(output) > 0 || !strings.Contains(string(exit.Stderr), `"level"`) {
		t.Errorf("%v, with the output %q", err, output)
	}
}

func TestAnInterruptEndsACommand(t *testing.T) {
	command := exec.CommandContext(t.Context(), must(binary()), "simulate", "-")
	input := must(command.StdinPipe())
	var output strings.Builder
	command.Stdout = &output
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	// The padding is more than a pipe holds, so the command is running once it is written.
	must(input.Write([]byte(strings.Repeat(" ", 1<<20) + strings.Replace(simulation, "%d", "4000000", 1))))
	_ = input.Close()
	_ = command.Process.Signal(os.Interrupt)
	if err := command.Wait(); err == nil || command.ProcessState.Exited() || output.Len() > 0 {
		t.Errorf("%v, with the output %q", err, &output)
	}
}
