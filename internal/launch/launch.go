// Package launch builds the server and runs it as a real process on loopback,
// for tests and benchmarks.
package launch

import (
	"bufio"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
)

// Binary returns the program named by PROGENY_BINARY, or else builds it into folder.
func Binary(folder string) (string, error) {
	if path := os.Getenv("PROGENY_BINARY"); path != "" {
		return path, nil
	}
	path := filepath.Join(folder, "progeny")
	if output, err := exec.Command("go", "build", "-o", path, "progeny/cmd/server").CombinedOutput(); err != nil {
		return "", fmt.Errorf("go build: %w\n%s", err, output)
	}
	return path, nil
}

// Server is a running server.
type Server struct {
	*exec.Cmd
	// URL includes the base path.
	URL string
}

// Start runs the program and waits until it serves. It takes a free port unless
// the flags have --listen. Its log goes to log, which may be nil.
func Start(binary string, log io.Writer, flags ...string) (*Server, error) {
	command := exec.Command(binary, flags...)
	command.Env, command.Stderr = append(os.Environ(), "PROGENY_LISTEN=127.0.0.1:0"), log
	output, err := command.StdoutPipe()
	if err == nil {
		err = command.Start()
	}
	if err != nil {
		return nil, err
	}
	line, _ := bufio.NewReader(output).ReadString('\n')
	at := strings.Index(line, "http://")
	if at < 0 {
		return nil, fmt.Errorf("the server did not start: %w", command.Wait())
	}
	return &Server{command, strings.TrimSpace(line[at:])}, nil
}

// Kill ends the server at once, if it still runs.
func (s *Server) Kill() {
	_ = s.Process.Kill()
	_ = s.Wait()
}

// PeakMiB returns the most resident memory that a Linux process has had.
func PeakMiB(pid int) (float64, error) {
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
	if err != nil {
		return 0, err
	}
	_, rest, _ := strings.Cut(string(status), "VmHWM:")
	kibibytes, _, _ := strings.Cut(strings.TrimSpace(rest), " ")
	size, err := strconv.ParseFloat(kibibytes, 64)
	return size / 1024, err
}

// FreeAddress returns a loopback address that nothing listens on just now.
func FreeAddress() (string, error) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		return "", err
	}
	return listener.Addr().String(), listener.Close()
}

// Fresh starts the program from Binary with these flags, and discards its log.
func Fresh(flags ...string) (*Server, error) {
	folder, err := os.MkdirTemp("", "progeny")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(folder) // a running program outlives its file
	binary, err := Binary(folder)
	if err != nil {
		return nil, err
	}
	return Start(binary, nil, flags...)
}
