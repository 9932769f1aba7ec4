// Package manifestcheck_test renders the deployment files and checks them against the real API types.
package manifestcheck_test

import (
	"slices"
	"testing"
	"time"

	apps "k8s.io/api/apps/v1"
	autoscaling "k8s.io/api/autoscaling/v2"
	core "k8s.io/api/core/v1"
	networking "k8s.io/api/networking/v1"
	policy "k8s.io/api/policy/v1"
	"k8s.io/apimachinery/pkg/labels"
	gateway "sigs.k8s.io/gateway-api/apis/v1"
	"sigs.k8s.io/json"
	"sigs.k8s.io/kustomize/api/krusty"
	"sigs.k8s.io/kustomize/kyaml/filesys"
)

type base struct {
	deployment apps.Deployment
	service    core.Service
	autoscaler autoscaling.HorizontalPodAutoscaler
	budget     policy.PodDisruptionBudget
	network    networking.NetworkPolicy
	route      gateway.HTTPRoute
	ingress    networking.Ingress
}

// render builds the Kustomize base.
func render(t *testing.T) (b base) {
	b.build(t, "../kubernetes", "gateway.networking.k8s.io/v1 HTTPRoute", &b.route)
	return b
}

// build renders a folder that has one way in, of the given kind. It refuses any field that the API types lack.
func (b *base) build(t *testing.T, folder, entryKind string, entry any) {
	resources, err := krusty.MakeKustomizer(krusty.MakeDefaultOptions()).Run(filesys.MakeFsOnDisk(), folder)
	if err != nil {
		t.Fatal(err)
	}
	targets := map[string]any{
		"apps/v1 Deployment": &b.deployment, "v1 Service": &b.service, "autoscaling/v2 HorizontalPodAutoscaler": &b.autoscaler,
		"policy/v1 PodDisruptionBudget": &b.budget, "networking.k8s.io/v1 NetworkPolicy": &b.network,
		entryKind: entry,
	}
	for _, resource := range resources.Resources() {
		kind := resource.GetApiVersion() + " " + resource.GetKind()
		text, _ := resource.MarshalJSON()
		if faults, err := json.UnmarshalStrict(text, targets[kind]); err != nil || len(faults) > 0 {
			t.Fatalf("%s: %v %v", kind, err, faults)
		}
		delete(targets, kind)
	}
	if len(targets) > 0 {
		t.Fatalf("missing: %v", targets)
	}
}

func expect(t *testing.T, facts map[string]bool) {
	t.Helper()
	for fact, holds := range facts {
		if !holds {
			t.Errorf("it is not so that %s", fact)
		}
	}
}

func TestThePodIsRestricted(t *testing.T) {
	pod := render(t).deployment.Spec.Template.Spec
	container := pod.Containers[0]
	security := container.SecurityContext
	expect(t, map[string]bool{
		"it is not root":       *pod.SecurityContext.RunAsNonRoot && !*security.AllowPrivilegeEscalation,
		"seccomp is on":        pod.SecurityContext.SeccompProfile.Type == core.SeccompProfileTypeRuntimeDefault,
		"it has no capability": slices.Equal(security.Capabilities.Drop, []core.Capability{"ALL"}),
		"it cannot write":      *security.ReadOnlyRootFilesystem,
		"it has no token":      !*pod.AutomountServiceAccountToken,
		"memory is 512 MiB":    container.Resources.Limits.Memory().Value() == 512<<20,
	})
}

func TestThePartsFitTogether(t *testing.T) {
	b := render(t)
	pod := b.deployment.Spec.Template
	container, env, ports := pod.Spec.Containers[0], map[string]string{}, map[string]int32{}
	for _, variable := range container.Env {
		env[variable.Name] = variable.Value
	}
	for _, port := range container.Ports {
		ports[port.Name] = port.ContainerPort
	}
	selects := func(selector map[string]string) bool {
		return len(selector) > 0 && labels.SelectorFromSet(selector).Matches(labels.Set(pod.Labels))
	}
	drain, _ := time.ParseDuration(env["PROGENY_DRAIN_DELAY"])
	ready := container.ReadinessProbe
	expect(t, map[string]bool{
		"every selector finds the pod": selects(b.deployment.Spec.Selector.MatchLabels) && selects(b.service.Spec.Selector) &&
			selects(b.budget.Spec.Selector.MatchLabels) && selects(b.network.Spec.PodSelector.MatchLabels),
		"the ports are those served": env["PROGENY_LISTEN"] == ":8080" && ports["http"] == 8080 &&
			env["PROGENY_ADMIN_LISTEN"] == ":9090" && ports["metrics"] == 9090,
		"the service reaches the port":   ports[b.service.Spec.Ports[0].TargetPort.StrVal] == 8080,
		"the gateway may reach the port": ports[b.network.Spec.Ingress[0].Ports[0].Port.StrVal] == 8080,
		"no egress is allowed": slices.Contains(b.network.Spec.PolicyTypes, networking.PolicyTypeEgress) &&
			len(b.network.Spec.Egress) == 0,
		"the autoscaler owns the count": b.autoscaler.Spec.ScaleTargetRef.Name == b.deployment.Name &&
			b.deployment.Spec.Replicas == nil,
		"a pod can always be spared":             int(*b.autoscaler.Spec.MinReplicas) > b.budget.Spec.MaxUnavailable.IntValue(),
		"the probes use the right routes":        ready.HTTPGet.Path == "/readyz" && container.LivenessProbe.HTTPGet.Path == "/healthz",
		"readiness fails within the drain delay": drain.Seconds() > float64(ready.PeriodSeconds*ready.FailureThreshold),
		"the longest job can finish":             float64(*pod.Spec.TerminationGracePeriodSeconds) > drain.Seconds()+130,
	})
}
