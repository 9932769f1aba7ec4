package main

import (
	"errors"
	"fmt"
	"net/netip"
	"net/url"
	"os"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"time"

	"github.com/rs/zerolog"

	"progeny/internal/families"
	"progeny/internal/server/handlers"
)

type listenFlag struct {
	Listen string `default:"127.0.0.1:8080" help:"The address to serve on."`
}

type serveCommand struct {
	listenFlag
	AdminListen    string        `help:"Move /metrics to this address."`
	Workers        int           `help:"Long jobs that compute at once; quick ones have as many again. Default: the number of cores."`
	Queue          int           `default:"256" help:"Jobs that may wait, in each lane."`
	Timeout        time.Duration `default:"120s" help:"The time limit of a request, queueing included."`
	StallTimeout   time.Duration `default:"10s" help:"How long a caller may keep a transfer waiting."`
	MaxBody        byteSize      `default:"32MiB" help:"The size limit of a request, after decompression."`
	MemoryBudget   byteSize      `default:"320MiB" help:"The memory that bodies and answers may hold in all."`
	APIKeysFile    string        `name:"api-keys-file" help:"A file with one bearer key a line. Without it, no key is needed."`
	CORSOrigins    []string      `name:"cors-origins" help:"Origins whose pages may call the service."`
	BasePath       string        `help:"Serve under this path, such as /progeny."`
	TrustedProxies []string      `help:"Addresses or networks whose X-Forwarded-For is believed."`
	DrainDelay     time.Duration `default:"0s" help:"How long to keep serving after readiness fails at shutdown."`
	EndWithParent  bool          `help:"Exit at once when the parent process ends, or closes the pipe on standard input."`
	LogLevel       string        `default:"info" enum:"debug,info,warn,error" help:"One of ${enum}."`
	LogFormat      string        `default:"json" enum:"json,text,console" help:"json, or text (also called console) for people."`
}

var basePathForm = regexp.MustCompile(`^(/[A-Za-z0-9_~-][A-Za-z0-9._~-]*)*$`)

// config checks the flags, and reads the files that they name.
func (c *serveCommand) config() (config handlers.Config, err error) {
	switch {
	case c.Workers < 0 || c.Queue < 0:
		return config, errors.New("--workers and --queue cannot be negative")
	case c.Timeout <= 0 || c.StallTimeout <= 0 || c.DrainDelay < 0:
		return config, errors.New("--timeout and --stall-timeout must be above 0, and --drain-delay at least 0")
	}
	config = handlers.Config{
		Families: families.All(), Workers: c.Workers, Queue: c.Queue, Timeout: c.Timeout, StallTimeout: c.StallTimeout,
		MaxBody: int64(c.MaxBody), MemoryBudget: int64(c.MemoryBudget), SeparateMetrics: c.AdminListen != "",
		BasePath: strings.TrimSuffix("/"+strings.Trim(c.BasePath, "/"), "/"), Log: c.logger(),
	}
	if config.Workers == 0 {
		config.Workers = runtime.GOMAXPROCS(0)
	}
	if !basePathForm.MatchString(config.BasePath) {
		return config, fmt.Errorf("--base-path %q: use letters, digits and . _ ~ - between slashes, as in /progeny", c.BasePath)
	}
	var originsErr, proxiesErr, keysErr error
	config.CORSOrigins, originsErr = parseOrigins(c.CORSOrigins)
	config.TrustedProxies, proxiesErr = parseNetworks(c.TrustedProxies)
	config.APIKeys, keysErr = readKeys(c.APIKeysFile)
	return config, errors.Join(originsErr, proxiesErr, keysErr)
}

func (c *serveCommand) logger() zerolog.Logger {
	level, _ := zerolog.ParseLevel(c.LogLevel) // the flag's enum has checked it
	log := zerolog.New(os.Stderr)
	if c.LogFormat != "json" {
		log = zerolog.New(zerolog.ConsoleWriter{Out: os.Stderr, NoColor: true, TimeFormat: time.RFC3339})
	}
	return log.Level(level).With().Timestamp().Logger()
}

func readKeys(path string) ([]string, error) {
	if path == "" {
		return nil, nil
	}
	content, err := os.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("--api-keys-file: %w", err)
	}
	var keys []string
	for line := range strings.Lines(strings.TrimPrefix(string(content), "\ufeff")) {
		if key := strings.TrimSpace(line); key != "" && !strings.HasPrefix(key, "#") {
			keys = append(keys, key)
		}
	}
	if len(keys) == 0 {
		// Serving without keys by mistake would be worse than not starting.
		return nil, fmt.Errorf("--api-keys-file: %s holds no key; put one on each line", path)
	}
	return keys, nil
}

func parseOrigins(texts []string) ([]string, error) {
	var origins []string
	for _, text := range texts {
		origin := strings.TrimSuffix(strings.TrimSpace(text), "/")
		if parsed, err := url.Parse(origin); origin != "*" && (err != nil || parsed.Host == "" || parsed.Path != "") {
			return nil, fmt.Errorf("--cors-origins %q: give a scheme and host with no path, as in https://dashboard.example", text)
		}
		origins = append(origins, origin)
	}
	return origins, nil
}

func parseNetworks(texts []string) ([]netip.Prefix, error) {
	var networks []netip.Prefix
	for _, text := range texts {
		text = strings.TrimSpace(text)
		if address, err := netip.ParseAddr(text); err == nil {
			text += "/" + strconv.Itoa(address.BitLen())
		}
		network, err := netip.ParsePrefix(text)
		if err != nil {
			return nil, fmt.Errorf("--trusted-proxies %q: give an address or a network, as in 192.0.2.0/24", text)
		}
		networks = append(networks, network)
	}
	return networks, nil
}
