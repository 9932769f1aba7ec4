package chains

import "progeny/internal/table"

const offspringLayout, chainsLayout, pairsLayout = "offspring", "chains", "pairs"

var layouts = []table.Layout{{
	Name: offspringLayout, About: "One row for each case, or a tally of cases.", Of: "secondary cases", Series: "offspring",
	Roles: []table.Role{
		{
			Name: "offspring", About: "The cases that this case caused.", Kind: table.Count, Required: true, Guess: table.Never,
			Synonyms: []string{
				"secondary_cases", "secondary_infections", "n_secondary", "n_secondary_cases", "n_offspring", "n_infected",
				"number_of_secondary_cases", "no_of_secondary_cases", "cas_secondaires", "casos_secundarios",
			},
		},
		countRole("cases"),
	},
	Concerns: []table.Concern{
		{Sign: table.RepeatedIndividuals, Effect: "Each row would be counted as another case."},
		{Sign: table.TimeFollowed, Effect: "Offspring counted over part of a life would be taken as all of a case's."},
		{Sign: table.SplitsTally("offspring", "count"), Effect: "The parts would be pooled, as cases with one R."},
		{Sign: table.Unfinished, Effect: "Offspring so far would be taken as all of a case's.", Remedy: "keep the finished cases with where"},
		{Sign: table.WholeClusters("offspring"), Effect: "Later generations would count as one case's offspring.", Remedy: "send each cluster's size"},
		table.Untallied("offspring", "count"),
	},
}, {
	Name: chainsLayout, About: "One row for each chain or cluster, or a tally of them.", Of: "chain sizes",
	Roles: []table.Role{
		{
			Name: "size", About: "The cases in the chain, with its index cases.", Kind: table.Count, Required: true, Guess: table.Never,
			Synonyms: []string{"cluster_size", "chain_size", "outbreak_size", "final_size"},
		},
		countRole("chains", "clusters", "outbreaks"),
		{
			Name: "index_cases", About: "The cases that started the chain; 1 if absent.", Kind: table.Count,
			Synonyms: []string{"primary_cases", "introductions", "n_index"},
			Hints:    []string{"primary", "primaries", "imported", "imports", "importations", "seeds"},
		},
		{
			Name: "ongoing", About: "Whether the chain may still grow, so that its size is a lower bound.", Kind: table.Flag,
			Synonyms: []string{"censored", "active"},
		},
	},
	Concerns: []table.Concern{
		{Sign: table.Unfinished, Role: "ongoing", Effect: "Every chain would be taken as finished; ongoing must hold yes for those that are not."},
		{Sign: table.RepeatedIndividuals, Effect: "Each row would be counted as another chain."},
		{Sign: table.RepeatedClusters, Effect: "Each row would be counted as another chain.", Remedy: "send one row for each, with its final size"},
		table.Untallied("size", "count"),
	},
}, {
	Name: pairsLayout, About: "One row for each case, with its infector if that is known.", Of: "who infected whom",
	Roles: []table.Role{
		{
			Name: "infector", About: "The source of the infection; empty if none is known.", Kind: table.Label, Required: true,
			Guess: table.Never, Exact: true, Synonyms: []string{"infector_id", "infected_by", "source_case", "source_id", "from"},
		},
		{
			Name: "infectee", About: "The case.", Kind: table.Label, Required: true,
			Guess: table.Never, Exact: true, Synonyms: []string{"infectee_id", "to", "case_id", "case", "id"},
		},
		{
			Name: "infector_onset", About: "The day on which the infector fell ill; if absent, that in its own row.", Kind: table.Time,
			Synonyms: []string{"infector_onset_date", "onset_infector", "from_onset", "source_onset", "primary_onset"},
		},
		{
			Name: "infectee_onset", About: "The day on which the infectee fell ill.", Kind: table.Time,
			Synonyms: []string{
				"infectee_onset_date", "onset_infectee", "to_onset", "secondary_onset",
				"onset", "onset_date", "date_onset", "date_of_onset", "symptom_onset",
			},
		},
	},
	Concerns: []table.Concern{
		{Sign: table.Uninfected, Effect: "Every contact would be counted as a case."},
		{Sign: table.NamedWithinClusters("infectee"), Effect: "Cases with one name would be merged.", Remedy: "give each a name of its own"},
	},
}}

func countRole(things ...string) table.Role {
	synonyms := []string{"frequency", "freq", "n", "frecuencia", "fréquence"}
	for _, thing := range things {
		synonyms = append(synonyms, thing, "n_"+thing, "number_of_"+thing, "no_of_"+thing)
	}
	return table.Role{Name: "count", About: "How many such rows there are; 1 if absent.", Kind: table.Count, Tally: true, Synonyms: synonyms}
}
