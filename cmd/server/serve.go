package main

import (
	"context"
	"errors"
	"fmt"
	"log"
	"net"
	"net/http"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/rs/zerolog"

	"progeny/internal/server/handlers"
	"progeny/internal/version"
)

// Run serves until a signal comes, and then drains.
func (c *serveCommand) Run() error {
	config, err := c.config()
	if err != nil {
		return err
	}
	signals := make(chan os.Signal, 2)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	var orphaned <-chan struct{}
	if c.EndWithParent {
		orphaned = parentGone()
	}

	setMemory(config.MemoryBudget)
	keepSpareThreads(config.Workers)
	service, failed := handlers.New(config), make(chan error, 2)
	started := config.Log.Info().Str("version", version.Number).Int("workers", config.Workers)
	server, address, err := start(c.Listen, service, config, failed)
	if err != nil {
		return fmt.Errorf("--listen: %w", err)
	}
	if c.AdminListen != "" {
		admin, adminAddress, err := start(c.AdminListen, service.AdminHandler(), config, failed)
		if err != nil {
			return fmt.Errorf("--admin-listen: %w", err)
		}
		defer admin.Close()
		started.Stringer("admin_address", adminAddress)
	}
	started.Stringer("address", address).Msg("serving")
	fmt.Printf("Progeny is serving at http://%s%s\n", address, config.BasePath)

	select {
	case err := <-failed:
		return err
	case <-orphaned:
		return nil
	case <-signals:
	}
	go func() { failed <- c.drain(service, server, config.Log) }()
	select {
	case err := <-failed:
		return err
	case <-orphaned:
		return nil
	case <-signals:
		return errors.New("stopped at once by a second signal")
	}
}

// drain fails readiness, gives the gateway time to notice, and lets admitted jobs finish.
func (c *serveCommand) drain(service *handlers.Service, server *http.Server, events zerolog.Logger) error {
	service.FailReadiness()
	events.Info().Msg("draining")
	time.Sleep(c.DrainDelay)
	service.RefuseWork()
	ctx, cancel := context.WithTimeout(context.Background(), c.Timeout+c.StallTimeout)
	defer cancel()
	if server.Shutdown(ctx) != nil {
		return errors.New("stopped with transfers still open after the time limit")
	}
	events.Info().Msg("stopped")
	return nil
}

func start(address string, handler http.Handler, config handlers.Config, failed chan<- error) (*http.Server, net.Addr, error) {
	listener, err := net.Listen("tcp", address)
	if err != nil {
		return nil, nil, err
	}
	server := &http.Server{
		Handler: handler, ReadHeaderTimeout: config.StallTimeout, MaxHeaderBytes: 64 << 10,
		// Longer than a gateway keeps its idle connections, so that it closes them first.
		IdleTimeout: 120 * time.Second,
		ErrorLog:    log.New(config.Log, "", 0),
	}
	go func() {
		if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
			failed <- err
		}
	}()
	return server, listener.Addr(), nil
}
