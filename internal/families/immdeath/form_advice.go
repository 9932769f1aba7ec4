package immdeath

import "progeny/api"

var formAdvice = api.Form{
	Usual: []string{"initial", "detection", "forecast_times"},
}
