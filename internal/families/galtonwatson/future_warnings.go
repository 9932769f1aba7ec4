package galtonwatson

import (
	"slices"

	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/models/galtonwatson"
)

// planOptions are those that act on a population ahead.
var planOptions = []string{"horizon", "threshold", "counted", "ceiling", "catastrophes", "releases", "harvest", "changes"}

// fewYears is the number of years below which the worst of them says little of the worst to come.
const fewYears = 5

// warnOfFuture says where the plans, or the years, may mislead.
func (a *reporter) warnOfFuture() {
	if a.today.Counts == nil {
		const reason = "there is no population to follow. Give the option population, or a census with a time column"
		a.WarnIgnored(reason, "step_years", "generation_years")
		if len(a.scenarios) == 0 {
			a.WarnIgnored(reason, planOptions...)
		}
	} else {
		a.criterion().Warn(a.Report)
		a.warnOfStart()
	}
	if len(a.scenarios) > 0 && !a.request.Wants(scenariosTable) {
		a.WarnIgnored("tables leaves out scenarios. Add it there", "scenarios")
	}
	if !a.future.Plain() {
		a.Warn(warnNotPlain, "Good and bad years, a ceiling, catastrophes, releases, harvest and changes all leave the plain branching process, so the chance "+
			"and time of ever dying out and founders_needed are null: go by risk_at_horizon. growth_factor and the other matrix terms are those of the rates alone.")
	}
	a.warnOfYears()
	a.warnOfSchedules()
}

func (a *reporter) warnOfStart() {
	size := a.future.Count(a.today.Counts)
	switch {
	case a.nobodyToday():
		a.Warn(warnUndefined, "There is no population today, so the risks and the time of extinction are null. Give population, or releases.")
	case size == 0 && slices.ContainsFunc(a.future.Releases, func(release galtonwatson.Transfer) bool { return release.Start == 1 }):
	case size <= a.future.Threshold:
		a.Warn(warnAtThreshold, "Today's count of %s is already at or under the threshold of %s. The risk is that of being so after a later step, from step 1.",
			family.Round(size), family.Round(a.future.Threshold))
	case a.future.Ceiling > 0 && a.future.Ceiling <= a.future.Threshold:
		a.Warn(warnAtThreshold, "The ceiling is at or under the threshold, so the population is lost at the first step. Raise ceiling, or lower threshold.")
	}
}

func (a *reporter) warnOfYears() {
	switch {
	case !a.future.Years && a.model.YearsDiffer():
		a.Warn(warnYearsDiffer, `The rates differ between years, but their mean was used, so the risk may be too low. Set environment to "years".`)
	case !a.future.Years && a.timeFit.Overdispersed():
		a.Warn(api.WarnOverdispersed, "Survival or breeding varies between times more than chance explains, so the intervals are too narrow and the risk may be too low. "+
			`The variance is %s times that of chance among individuals. Set environment to "years".`, family.Round(a.timeFit.Dispersion()))
	case a.future.Years && a.timeFit.Overdispersed():
		a.Warn(api.WarnOverdispersed, "The years differ, so viability_probability and the intervals of R₀ and the generation times hold only for the years seen. "+
			"Those of growth_factor and stochastic_growth_factor allow for others.")
	}
	if a.future.Years && !api.Number(a.stochastic.SD.Value).Defined() {
		a.Warn(warnUndefined, "yearly_sd is null: some year has no growth at all, or the mean matrix has no one stable structure.")
	}
	if a.future.Years && a.given == nil && len(a.years.Times) < fewYears {
		a.Warn(warnFewYears, "The futures repeat only %d years, and meet none worse. More years would help; or add catastrophes.", len(a.years.Times))
	}
}

// warnOfSchedules finds releases and harvests that happen less often than they seem meant to.
func (a *reporter) warnOfSchedules() {
	plans := []api.GaltonWatsonPlan{a.options.GaltonWatsonPlan}
	for _, scenario := range a.options.Scenarios {
		plans = append(plans, scenario.GaltonWatsonPlan)
	}
	var schedules []api.GaltonWatsonSchedule
	once := false
	for _, plan := range plans {
		for _, release := range plan.Releases {
			schedules, once = append(schedules, release.GaltonWatsonSchedule), once || (release.End == nil && release.Every > 1)
		}
		for _, harvest := range plan.Harvest {
			schedules, once = append(schedules, harvest.GaltonWatsonSchedule), once || harvest.End == nil
		}
	}
	if once {
		a.Warn(warnSchedule, "A release or harvest without end happens once, at start. Give end to repeat it.")
	}
	if slices.ContainsFunc(schedules, func(when api.GaltonWatsonSchedule) bool { return when.Start > a.options.Horizon }) {
		a.WarnAs(api.Caution, warnSchedule, "A release or harvest starts after the horizon, and so does not change risk_at_horizon. start counts steps from 1, not calendar years.")
	}
}
