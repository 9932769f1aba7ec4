package handlers

import (
	"crypto/sha256"
	"crypto/subtle"
	"net/http"
	"net/netip"
	"slices"
	"strings"

	"github.com/go-chi/cors"

	"progeny/api"
	"progeny/internal/problem"
)

func unchanged(next http.Handler) http.Handler { return next }

// requireKey admits only requests with one of the keys, if there are any.
func requireKey(keys []string) func(http.Handler) http.Handler {
	if len(keys) == 0 {
		return unchanged
	}
	// Digests have one length, so comparing them tells nothing of a key's.
	digests := make([][sha256.Size]byte, len(keys))
	for i, key := range keys {
		digests[i] = sha256.Sum256([]byte(key))
	}
	return func(next http.Handler) http.Handler {
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			scheme, key, _ := strings.Cut(r.Header.Get("Authorization"), " ")
			given, matches := sha256.Sum256([]byte(strings.TrimSpace(key))), 0
			for i := range digests {
				matches |= subtle.ConstantTimeCompare(given[:], digests[i][:])
			}
			if matches == 0 || !strings.EqualFold(scheme, "Bearer") {
				w.Header().Set("WWW-Authenticate", `Bearer realm="progeny"`)
				writeProblem(w, r, problem.New(api.CodeUnauthorized,
					"This server needs an API key, and the request has none that it knows. Send the header Authorization: Bearer, followed by your key."))
				return
			}
			next.ServeHTTP(w, r)
		})
	}
}

// allowOrigins lets pages on the listed origins call the service.
func allowOrigins(origins []string) func(http.Handler) http.Handler {
	if len(origins) == 0 {
		return unchanged // the library reads an empty list as every origin
	}
	return cors.Handler(cors.Options{
		AllowedOrigins: origins,
		AllowedMethods: []string{http.MethodGet, http.MethodHead, http.MethodPost},
		AllowedHeaders: []string{
			"Accept", "Authorization", "Content-Type", "Content-Encoding", "X-Request-Id", "Traceparent", "Tracestate",
		},
		ExposedHeaders: []string{"X-Request-Id", "Retry-After", warningsHeader, severitiesHeader, readingHeader},
		MaxAge:         600,
	})
}

// clientAddress is the nearest address that is not a trusted proxy. It reads
// X-Forwarded-For from the right, since a caller can write anything on the left.
func clientAddress(r *http.Request, proxies []netip.Prefix) string {
	peer, err := netip.ParseAddrPort(r.RemoteAddr)
	if err != nil {
		return "unknown"
	}
	client := peer.Addr().Unmap()
	if len(proxies) == 0 {
		return client.String()
	}
	hops := strings.Split(strings.Join(r.Header.Values("X-Forwarded-For"), ","), ",")
	for _, hop := range slices.Backward(hops) {
		trusted := slices.ContainsFunc(proxies, func(proxy netip.Prefix) bool { return proxy.Contains(client) })
		earlier, err := netip.ParseAddr(strings.TrimSpace(hop))
		if !trusted || err != nil {
			break
		}
		client = earlier.WithZone("").Unmap()
	}
	return client.String()
}
