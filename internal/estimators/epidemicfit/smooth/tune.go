package smooth

func tune(_ string, value float64) float64 { return value }

var (
	priorDuration = tune("pd", 5)
	priorSpread   = tune("ps", 2)
	gp = tune("gp", 1)
	kp = tune("kp", 0)
	k0 = tune("k0", 100)
	forget        = tune("forget", 2)
	budget        = tune("budget", 45)
	a0            = tune("a0", 0.15)
	a1            = tune("a1", 0.4)
	a2            = tune("a2", 1)
	g0            = tune("g0", 0.15)
	g1            = tune("g1", 0.5)
)
