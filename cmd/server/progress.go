package main

import (
	"errors"
	"fmt"
	"io"
	"sync"
	"sync/atomic"
	"time"

	"progeny/internal/work/progress"
)

// watchedReader notes the end of the input. Until then the user may be typing it.
type watchedReader struct {
	io.Reader
	ended atomic.Bool
}

func (r *watchedReader) Read(buffer []byte) (int, error) {
	n, err := r.Reader.Read(buffer)
	r.ended.Store(errors.Is(err, io.EOF))
	return n, err
}

// showProgress keeps one line of a terminal up to date, once begun is true. Stopping erases it.
func showProgress(terminal io.Writer, watcher *progress.Watcher, begun *atomic.Bool) (stop func()) {
	const interval = 250 * time.Millisecond
	stopped, started := make(chan struct{}), time.Now()
	var showing sync.WaitGroup
	showing.Go(func() {
		ticker := time.NewTicker(interval)
		defer ticker.Stop()
		for width := 0; ; {
			select {
			case <-stopped:
				if width > 0 {
					fmt.Fprintf(terminal, "\r%*s\r", width, "")
				}
				return
			case <-ticker.C:
				if begun.Load() {
					line := fmt.Sprintf("%s, %s", stageText(watcher), time.Since(started).Round(time.Second))
					width = max(width, len(line))
					fmt.Fprintf(terminal, "\r%-*s", width, line)
				}
			}
		}
	})
	return func() {
		close(stopped)
		showing.Wait()
	}
}

func stageText(watcher *progress.Watcher) string {
	name, done, total := watcher.Read()
	if name == "" || total == 0 {
		return "computing"
	}
	return fmt.Sprintf("%s: %d of %d (%d%%)", name, done, total, 100*done/total)
}
