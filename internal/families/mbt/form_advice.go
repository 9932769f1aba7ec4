package mbt

import "progeny/api"

var formAdvice = api.Form{
	Usual:    []string{"method", "births", "fertility_scale", "class_length"},
	Advanced: []string{"life_vectors", "criterion", "folds", "msil", "starts", "d0", "d1"},
}
