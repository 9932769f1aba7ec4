// Package families lists the model families. Each has a package below this
// one, which turns a request into typed data and a fit into a result.
package families

import (
	"progeny/internal/families/chains"
	"progeny/internal/families/epidemic"
	"progeny/internal/families/family"
	"progeny/internal/families/galtonwatson"
	"progeny/internal/families/immdeath"
	"progeny/internal/families/mbt"
	"progeny/internal/families/popcounts"
	"progeny/internal/families/stages"
)

// All returns every family, in the order in which users see them.
func All() []family.Family {
	return []family.Family{
		epidemic.New(),
		immdeath.New(),
		popcounts.New(),
		galtonwatson.New(),
		mbt.New(),
		stages.New(),
		chains.New(),
	}
}
