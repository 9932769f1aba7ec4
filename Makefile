.PHONY: run build install dist test test-tools node test-go test-manifests test-clients test-dist test-tutorials tutorials lint lint-go lint-web lint-scripts openapi record-release studies bench overload fuzz

GOLANGCI_VERSION := v2.15.0
GOLANGCI := $(CURDIR)/.tools/$(GOLANGCI_VERSION)/golangci-lint
export PROGENY_BINARY := $(CURDIR)/progeny
export CGO_ENABLED := 0

run:
	go run ./cmd/server

build:
	go build -ldflags='-s -w' -o progeny ./cmd/server

# Into GOBIN, or Go's usual folder for programs. PREFIX=/usr/local installs into /usr/local/bin.
BINDIR = $(if $(PREFIX),$(PREFIX)/bin,$(or $(shell go env GOBIN),$(firstword $(subst :, ,$(shell go env GOPATH)))/bin))
install: build
	install -d '$(DESTDIR)$(BINDIR)'
	install -m 755 progeny '$(DESTDIR)$(BINDIR)/progeny'

# PLATFORMS narrows the six, as in PLATFORMS=linux/amd64.
dist:
	scripts/install-packages clients/debian-packages.txt
	scripts/dist $(PLATFORMS)

# Everything, with the tools that it needs. `go test ./...` needs only Go, and skips what lacks a tool.
test: test-go test-manifests test-clients test-dist test-tutorials

test-tools:
	scripts/install-packages scripts/debian-packages.txt clients/debian-packages.txt

node: test-tools
	command -v npm >/dev/null || echo npm | scripts/install-packages -

test-go: build node
	PROGENY_TEST_ALL=1 go test ./...

test-manifests:
	cd deploy/manifestcheck && go test ./...

test-clients: build test-tools
	clients/test

test-dist: test-tools
	scripts/test-dist

test-tutorials: build test-tools
	$(or $(PYTHON),/usr/bin/python3) docs/tutorials/run.py

# Redraws the tutorials' figures, and rewrites the output that they quote.
tutorials: build test-tools
	$(or $(PYTHON),/usr/bin/python3) docs/tutorials/run.py --update

lint: lint-go lint-web lint-scripts

lint-go: $(GOLANGCI)
	go vet ./...
	$(GOLANGCI) run
	cd deploy/manifestcheck && $(GOLANGCI) run

lint-web: node
	npm ci --no-audit --no-fund
	npm run lint
	npm run typecheck

lint-scripts: test-tools
	clients/lint
	bench/lint
	$(or $(PYTHON),/usr/bin/python3) -m flake8 --config bench/.flake8 docs/tutorials
	$(or $(PYTHON),/usr/bin/python3) -m mypy --strict docs/tutorials

$(GOLANGCI):
	GOBIN=$(@D) go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_VERSION)

openapi:
	go run ./cmd/openapi > openapi.yaml.new
	mv openapi.yaml.new openapi.yaml

# Saves a release's answers and names in testdata/releases. BINARY is built from CHECKOUT unless it is given.
CHECKOUT ?= .
record-release:
	go test ./internal/compatibility -count=1 -v -run '^TestRecord$$' -args -checkout '$(abspath $(CHECKOUT))' -binary '$(abspath $(BINARY))'

# URL names a running server; without it, one is started. STUDIES narrows the files.
STUDIES ?= studies/papers/*.json studies/coverage/*.json
studies: build
	go run ./cmd/studies --url '$(URL)' $(STUDIES)

# BENCH names the parts to run; by default, all. One BLAS thread is the fastest for the baselines' small matrices.
bench: build
	scripts/install-packages bench/debian-packages.txt
	OPENBLAS_NUM_THREADS=1 $(or $(PYTHON),/usr/bin/python3) -m bench $(BENCH)

# Each target runs for FUZZTIME. What fails is saved under its package's testdata/fuzz, where it stays as a test.
FUZZTIME ?= 1m
fuzz:
	set -e; for package in $$(grep -rl --include='*_test.go' '^func Fuzz' internal | xargs -n1 dirname | sort -u); do \
		for target in $$(go test -list '^Fuzz' ./$$package | grep '^Fuzz'); do \
			go test -run '^$$' -fuzz "^$$target\$$" -fuzztime $(FUZZTIME) -fuzzminimizetime 5s ./$$package; \
		done; \
	done

overload: build
	go run ./bench/overload
