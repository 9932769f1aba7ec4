package deploy_test

import (
	"bufio"
	"io"
	"net/http"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"
)

func TestTheServerEndsWithItsParent(t *testing.T) {
	for _, sign := range []string{"closed pipe", "killed parent"} {
		t.Run(sign, func(t *testing.T) {
			// The shell is the parent, and the last command keeps it from handing its process over.
			parent := exec.CommandContext(t.Context(), "sh", "-c", `"$0" --listen=127.0.0.1:0 --end-with-parent; exit`, must(binary()))
			input := must(parent.StdinPipe())
			defer func() { _ = parent.Wait() }()
			defer input.Close()
			output := must(parent.StdoutPipe()).(*os.File)
			if err := parent.Start(); err != nil {
				t.Fatal(err)
			}
			words := strings.Fields(must(bufio.NewReader(output).ReadString('\n')))
			awaitStatus(t, words[len(words)-1]+"/readyz", http.StatusOK)
			if sign == "closed pipe" {
				_ = input.Close()
			} else {
				_ = parent.Process.Kill()
			}
			_ = output.SetReadDeadline(time.Now().Add(time.Minute))
			if _, err := io.ReadAll(output); err != nil {
				t.Errorf("the server lives on: %v", err)
			}
		})
	}
}
