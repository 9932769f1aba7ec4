// Package progress carries a long job's progress to whoever watches it.
package progress

import (
	"context"
	"sync/atomic"
)

// Stage counts the finished steps of one part of a job. A nil Stage counts nothing.
type Stage struct {
	name  string
	total int64
	done  atomic.Int64
}

// Watcher reads the stage that a job began last.
type Watcher struct {
	current atomic.Pointer[Stage]
}

type watcherKey struct{}

// Watch returns a context whose stages the watcher sees.
func Watch(ctx context.Context) (context.Context, *Watcher) {
	watcher := &Watcher{}
	return context.WithValue(ctx, watcherKey{}, watcher), watcher
}

// Mute hides the stages of inner work, such as each refit of a study.
func Mute(ctx context.Context) context.Context {
	return context.WithValue(ctx, watcherKey{}, (*Watcher)(nil))
}

// Begin starts a stage of so many steps. It returns nil if nobody watches.
func Begin(ctx context.Context, name string, total int) *Stage {
	watcher, _ := ctx.Value(watcherKey{}).(*Watcher)
	if watcher == nil {
		return nil
	}
	stage := &Stage{name: name, total: int64(total)}
	watcher.current.Store(stage)
	return stage
}

// Add records finished steps. It is safe for concurrent use.
func (s *Stage) Add(steps int) {
	if s != nil {
		s.done.Add(int64(steps))
	}
}

// Read returns the current stage. Its name is empty before the first begins.
func (w *Watcher) Read() (name string, done, total int64) {
	stage := w.current.Load()
	if stage == nil {
		return "", 0, 0
	}
	return stage.name, min(stage.done.Load(), stage.total), stage.total
}
