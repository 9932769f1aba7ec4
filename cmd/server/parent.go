package main

import (
	"io"
	"os"
	"time"
)

// parentGone receives once the program that started this one has ended, however it ended. Neither sign suffices alone:
// Windows never gives an orphan a new parent, and on Unix the parent's forks keep its pipe open.
func parentGone() <-chan struct{} {
	gone := make(chan struct{}, 2)
	if input, err := os.Stdin.Stat(); err == nil && input.Mode()&(os.ModeNamedPipe|os.ModeSocket) != 0 {
		go func() {
			_, _ = io.Copy(io.Discard, os.Stdin) // a broken pipe means the same as a closed one
			gone <- struct{}{}
		}()
	}
	parent := os.Getppid()
	go func() {
		for os.Getppid() == parent {
			time.Sleep(time.Second)
		}
		gone <- struct{}{}
	}()
	return gone
}
