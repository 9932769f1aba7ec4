package manifestcheck_test

import (
	"os"
	"strings"
	"testing"

	"github.com/compose-spec/compose-go/v2/loader"
	"github.com/compose-spec/compose-go/v2/types"
)

func TestComposeMatchesTheGatewayAndPrometheus(t *testing.T) {
	files := []types.ConfigFile{{Filename: "../compose.yaml"}}
	project, err := loader.LoadWithContext(t.Context(), types.ConfigDetails{WorkingDir: "..", ConfigFiles: files})
	if err != nil {
		t.Fatal(err)
	}
	has := func(path, text string) bool {
		content, _ := os.ReadFile(path)
		return strings.Contains(string(content), text)
	}
	for _, name := range []string{"progeny-1", "progeny-2"} {
		replica, proxy := project.Services[name], project.Services["gateway"]
		expect(t, map[string]bool{
			"the gateway waits as long as " + name: proxy.StopSignal == "SIGQUIT" && *proxy.StopGracePeriod >= *replica.StopGracePeriod,
			"nginx knows " + name:                  has("../nginx/replicas.conf", name+":8080"),
			"Prometheus knows " + name:             has("../prometheus/replicas.yml", name+*replica.Environment["PROGENY_ADMIN_LISTEN"]),
			name + " has nginx's base path":        has("../nginx/nginx.conf", "location "+*replica.Environment["PROGENY_BASE_PATH"]+"/ "),
			name + " trusts the gateway":           *replica.Environment["PROGENY_TRUSTED_PROXIES"] == proxy.Networks["default"].Ipv4Address,
			name + " has the Dockerfile":           has(replica.Build.Context+"/Dockerfile", "FROM scratch"),
		})
	}
}
