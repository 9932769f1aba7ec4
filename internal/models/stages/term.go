package stages

// Term is a quantity that a survey may tell about.
type Term int

// The terms, in the order in which they are reported.
const (
	GrowthFactor        Term = iota
	OldSeedSurvival          // a
	BankRatio                // a′b/b′
	RosettesPerPlant         // b′m
	ImmigrantRosettes        // b′u
	InitialOldRosettes       // bσ
	InitialNewRosettes       // b′τ
	Baseline0                // c₀
	Baseline1                // c₁
	Baseline2                // c₂
	NewSeedBurial            // a′
	OldSeedGermination       // b
	NewSeedGermination       // b′
	Fecundity                // m
	Immigration              // u
	FecundityVariance        // δ²
	ImmigrationVariance      // ρ²
	InitialOldSeeds          // σ
	InitialNewSeeds          // τ
	WinterSurvival           // c
	Maturation               // d
	RosetteToMature          // c·d
	TermCount
)

// HiddenTerms are all that counts of plants can tell about seeds (Theorem 4.2).
var HiddenTerms = [...]Term{
	OldSeedSurvival, BankRatio, RosettesPerPlant, ImmigrantRosettes, InitialOldRosettes, InitialNewRosettes,
}

// SeedTerms are the rates and means of the seeds themselves.
var SeedTerms = [...]Term{
	OldSeedSurvival, NewSeedBurial, OldSeedGermination, NewSeedGermination,
	Fecundity, Immigration, InitialOldSeeds, InitialNewSeeds,
}

// Fates pairs the chances of staying in the bank and of germinating, for old seeds and for new.
var Fates = [...][2]Term{{OldSeedSurvival, OldSeedGermination}, {NewSeedBurial, NewSeedGermination}}

// NeedsSeeds reports that counts of plants alone can never determine the term.
func (t Term) NeedsSeeds() bool { return t >= NewSeedBurial && t <= InitialNewSeeds }

// IsProbability reports that the term lies between 0 and 1.
func (t Term) IsProbability() bool {
	return t == OldSeedSurvival || (t >= NewSeedBurial && t <= NewSeedGermination) || t >= WinterSurvival
}

// YearsNeeded returns how many years of plant counts determine the term, when
// no other term is known: the n + 1 of Theorem 4.2.
func (t Term) YearsNeeded() int {
	switch t {
	case Baseline0, WinterSurvival, Maturation, RosetteToMature:
		return 1
	case RosettesPerPlant, Baseline1, Fecundity, NewSeedGermination:
		return 2
	case BankRatio, Baseline2, NewSeedBurial:
		return 3
	default:
		return 4
	}
}
