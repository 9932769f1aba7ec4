package manifestcheck_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"k8s.io/kube-openapi/pkg/validation/spec"
	"k8s.io/kube-openapi/pkg/validation/strfmt"
	"k8s.io/kube-openapi/pkg/validation/validate"
	gateway "sigs.k8s.io/gateway-api/apis/v1"
	"sigs.k8s.io/yaml"
)

func TestTheRouteReachesTheService(t *testing.T) {
	b := render(t)
	rule := b.route.Spec.Rules[0]
	backend := rule.BackendRefs[0]
	timeout, _ := time.ParseDuration(string(*rule.Timeouts.Request))
	admitted := b.network.Spec.Ingress[0].From[0].NamespaceSelector.MatchLabels["kubernetes.io/metadata.name"]
	expect(t, map[string]bool{
		"it names the service's port":         string(backend.Name) == b.service.Name && *backend.Port == b.service.Spec.Ports[0].Port,
		"it outwaits the time limit":          timeout >= 130*time.Second,
		"its gateway's namespace is admitted": string(*b.route.Spec.ParentRefs[0].Namespace) == admitted,
		"it needs no experimental field":      rule.Retry == nil && rule.SessionPersistence == nil,
	})
}

// routeSchema reads the standard channel's definition, which has the patterns and bounds that the Go types lack.
func routeSchema(t *testing.T) *spec.Schema {
	folder, err := exec.Command("go", "list", "-m", "-f", "{{.Dir}}", "sigs.k8s.io/gateway-api").Output()
	if err != nil {
		t.Fatal(err)
	}
	text, err := os.ReadFile(filepath.Join(strings.TrimSpace(string(folder)), "config/crd/standard/gateway.networking.k8s.io_httproutes.yaml"))
	if err != nil {
		t.Fatal(err)
	}
	var definition struct {
		Spec struct {
			Versions []struct {
				Name   string
				Schema struct{ OpenAPIV3Schema spec.Schema }
			}
		}
	}
	if err := yaml.Unmarshal(text, &definition); err != nil || definition.Spec.Versions[0].Name != "v1" {
		t.Fatalf("the definition does not start with v1: %v", err)
	}
	return new(definition.Spec.Versions[0].Schema.OpenAPIV3Schema.Properties["spec"])
}

func TestTheRouteMeetsItsSchema(t *testing.T) {
	schema, route := routeSchema(t), render(t).route.Spec
	check := func() error {
		var plain any
		text, _ := yaml.Marshal(route)
		_ = yaml.Unmarshal(text, &plain)
		return validate.AgainstSchema(schema, plain, strfmt.Default)
	}
	if err := check(); err != nil {
		t.Error(err)
	}
	route.Rules[0].Timeouts.Request = new(gateway.Duration("five minutes"))
	if check() == nil {
		t.Error("the schema takes a malformed duration")
	}
}

func TestTheIngressComponentReplacesTheRoute(t *testing.T) {
	var b base
	b.build(t, "testdata/ingress", "networking.k8s.io/v1 Ingress", &b.ingress)
	backend := b.ingress.Spec.Rules[0].HTTP.Paths[0].Backend.Service
	expect(t, map[string]bool{
		"it reaches the service":   backend.Name == b.service.Name && backend.Port.Name == b.service.Spec.Ports[0].Name,
		"it has the base's labels": b.ingress.Labels["app.kubernetes.io/name"] == b.service.Labels["app.kubernetes.io/name"],
	})
}
