package problem

import "progeny/api"

// Ignored returns the warning that some options had no effect. reason follows "because".
func Ignored(options, reason string) api.Warning {
	return api.Warning{Code: api.WarnOptionIgnored, Message: options + " had no effect, because " + reason + "."}
}
