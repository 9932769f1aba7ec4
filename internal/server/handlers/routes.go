package handlers

import (
	"net/http"
	"strings"

	"github.com/go-chi/chi/v5"
	"github.com/go-chi/chi/v5/middleware"

	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/problem"
	"progeny/internal/server/dashboard"
)

func (s *Service) routes() http.Handler {
	router := s.newRouter()
	base := s.config.BasePath
	// A kubelet or Prometheus comes past the gateway, so these ignore the base path too.
	s.operatorRoutes(router, "", !s.config.SeparateMetrics)
	if base != "" {
		s.operatorRoutes(router, base, !s.config.SeparateMetrics)
		router.Get(base, http.RedirectHandler(base+"/", http.StatusPermanentRedirect).ServeHTTP)
	}
	router.Get(base+"/openapi.yaml", serveSpec)
	router.Get(base+"/docs", serveDocs)
	router.Get(base+"/docs/{file}", serveDocsFile)

	page := http.StripPrefix(base, dashboard.Handler())
	router.Get(base+"/", page.ServeHTTP)
	router.Get(base+"/assets/*", page.ServeHTTP)

	keyed := router.With(requireKey(s.config.APIKeys))
	keyed.Get(base+"/v1/families", s.serveCatalogue)
	keyed.Post(base+"/v1/inspect", s.computing("", s.inspect))
	keyed.Post(base+"/v1/simulate", s.computing("", s.simulationPreparer()))
	keyed.Post(base+"/v1/study", s.computing("", s.studyPreparer()))
	for _, model := range s.config.Families {
		description := model.Describe()
		keyed.Post(base+description.Path(family.EstimateRoute), s.computing(description.Name, s.estimatePreparer(model)))
	}
	return router
}

// AdminHandler serves the metrics and probes, for a port of their own.
func (s *Service) AdminHandler() http.Handler {
	router := s.newRouter()
	s.operatorRoutes(router, "", true)
	return router
}

func (s *Service) newRouter() chi.Router {
	router := chi.NewRouter()
	router.Use(s.observe, allowOrigins(s.config.CORSOrigins), middleware.GetHead)
	router.NotFound(s.notFound)
	router.MethodNotAllowed(func(w http.ResponseWriter, r *http.Request) {
		allowed := "GET, HEAD"
		if router.Match(chi.NewRouteContext(), http.MethodPost, r.URL.Path) {
			allowed = http.MethodPost
		}
		w.Header().Set("Allow", allowed)
		writeProblem(w, r, problem.New(api.CodeMethodNotAllowed, "This route takes only %s.", allowed))
	})
	return router
}

func (s *Service) operatorRoutes(router chi.Router, base string, metrics bool) {
	router.Get(base+"/healthz", serveHealth)
	router.Get(base+"/readyz", s.serveReadiness)
	if metrics {
		router.Get(base+"/metrics", s.metrics.Handler().ServeHTTP)
	}
}

func (s *Service) notFound(w http.ResponseWriter, r *http.Request) {
	base := s.config.BasePath
	name, isEstimate := strings.CutPrefix(r.URL.Path, base+"/v1/estimate/")
	if !isEstimate {
		writeProblem(w, r, problem.New(api.CodeNotFound, "There is no such route. %s/docs lists them.", base))
		return
	}
	writeProblem(w, r, s.noSuchFamily(name))
}

func (s *Service) noSuchFamily(name string) error {
	var names []string
	for _, model := range s.config.Families {
		names = append(names, model.Describe().Name)
	}
	return problem.New(api.CodeNotFound, "There is no family %s. %s", problem.Quote(name), problem.Suggest(name, names))
}
