package meaning

import "strings"

// The lists are in English, French, German, Spanish, Portuguese, Italian and Dutch, without accents.
const (
	yearWords  = "year years yr yrs annee annees an jahr ano anio anno jaar yyyy"
	monthWords = "month months mon mo mois monat mes mese maand"
	weekWords  = "week weeks wk epiweek semaine woche kw kalenderwoche meldewoche semana settimana"
	dayWords   = "day days jour dia giorno dag"
)

var vocabulary = index(map[Set]string{
	Age:        "age ages aged alter altersgruppe altersklasse edad idade eta leeftijd",
	Identifier: "id ids uid uuid identifier identifiant index idx row rownum key serial code codigo codice fips zip postcode iso nummer",
	Individual: `individual indiv ind animal tree stem plant bird patient subject person mother dam sire parent tag ring
		infector infectee individu individuo individuum arbre baum arbol`,
	Place: `plot site quadrat quadrant subplot transect patch colony stand block station location locality region state province
		cluster chain county country district city town ward island parcelle parcela sitio pays land pais regione provincia departement ort`,
	Calendar: yearWords + " " + monthWords + " " + weekWords + " " + dayWords + ` date dates time timestamp season quarter period
		hour doy julian census generation step onset cohort datum fecha zeit temps tiempo saison`,
	Coordinate: "lat lon long lng latitude longitude latitud longitud easting northing utm gx gy elevation elev altitude coord breite",
	Measurement: `size mass weight wt length height ht width depth diameter diam dbh girth area cover biomass volume distance
		temp temperature rain rainfall precip precipitation humidity wind ph cm mm kg km ha score duration lifespan delay bmi ex
		poids taille hauteur gewicht lange hohe grosse peso altura talla altezza lengte
		snow snowfall ndvi nao pluie lluvia niederschlag superficie flache`,
	Rate: `rate rates ratio pct percent percentage perc proportion prop share fraction probability prob density mean avg average
		median smoothed sd se stderr variance lower upper ci positivity prevalence mx nmx rt taux tasa taxa tasso inzidenz anteil moyenne
		lambda rolling`,
	Total: "total totals tot sum cum cumul cumsum cumulative accumulated totale totali totaal gesamt summe suma acumulado acumulados acum ytd",
	Survival: `survival surv survivorship surviving survivors lx nlx px npx sx phi survie uberleben supervivencia sobrevivencia
		sopravvivenza overleving`,
	Deaths: `deaths mortality fatalities qx nqx dx ndx deces mortalite todesfalle sterblichkeit muertes fallecidos defunciones
		mortalidad obitos mortes deceduti decessi sterfte deceased verstorbene tote overleden doden`,
	Offspring: `offspring births fertility fecundity asfr fx young recruits recruitment daughters sons children kids progeny eggs egg
		clutch brood litter chicks nestlings fledglings fledged pups cubs calves lambs fawns seeds seed seedlings seedling fruits
		ramets clones clonal naissances fecondite jeunes graines geburten nachkommen junge samen nacimientos crias hijos semillas
		fecundidad filhotes nascimentos nascite figli jongen`,
	Cases: `cases case incidence incident confirmed confirm positives infections infected notifications cas falle fallzahl
		neuinfektionen casos confirmados casi positivi contagi gevallen`,
	Abundance: `abundance individuals stems trees plants animals birds pairs nests effectif effectifs abondance bestand abundancia
		individuos individus individuen abbondanza`,
	Population: "population pop popsize exposure inhabitants residents einwohner bevolkerung poblacion populacao popolazione bevolking",
	Sex:        "sex gender sexe sexo sesso geschlecht geslacht female male",
	Status: `status alive dead died death survived living live fate vital censored outcome statut vivant mort lebend estado
		vivo muerto morto stato`,
	Stage: "stage instar stade stadium estadio stadio",
	Visit: "visit replicate rep occasion pass round repeat visite besuch visita",
	Other: `tests test tested tamponi doses vaccinated vaccination vaccine recovered discharged beds effort observer observers notes
		comment comments quality qc flag social marital breeding repro reproductive conservation iucn species spp version
		testes pruebas negatives vaccinations impfungen recoveries genesene guariti recuperados gueris quarantined traced
		surveys surveyed transects nights log ln`,
	Counting: "n nb no nr num number numbers count counts nombre anzahl numero aantal",
	// These mean nothing, and are known so that words joined to them can be told.
	0: "name band birth new group grp class cd df next last first daily weekly obs epi mmwr",
})

// stems give their meaning to any word that holds them.
var stems = map[string]Set{
	"status": Status, "surviv": Survival, "cumul": Total, "kumul": Total, "percent": Rate, "prozent": Rate, "temperat": Measurement,
	"年齢": Age, "年龄": Age, "возраст": Age, "性別": Sex, "性别": Sex, "累計": Total, "累计": Total, "率": Rate,
}

func index[T comparable](lists map[T]string) map[string]T {
	words := map[string]T{}
	for value, list := range lists {
		for word := range strings.FieldsSeq(list) {
			words[word] = value
		}
	}
	return words
}

// Unit is a part of a date.
type Unit int

// The parts of a date.
const (
	Year Unit = iota + 1
	Month
	Week
	Day
)

var units = index(map[Unit]string{Year: yearWords + " epiyear", Month: monthWords, Week: weekWords, Day: dayWords})

// fillers may stand beside a unit, as in MMWR_YEAR, and leave it that unit.
var fillers = index(map[bool]string{true: `epi epidemiological epidemiologica epidemiologique mmwr cdc iso calendar report reporting
	notification onset survey census sample of the no nr num number`})

// UnitOf returns the part of a date that a column's name says it holds, or 0.
func UnitOf(name string) Unit {
	var found Unit
	for _, word := range Words(name) {
		for _, calendar := range []string{"mmwr", "iso"} {
			word = strings.TrimPrefix(word, calendar)
		}
		switch {
		case word == "" || fillers[word]:
		case units[word] == 0 || found != 0:
			return 0
		default:
			found = units[word]
		}
	}
	return found
}
