# Generated from package api and the families' descriptions by `make openapi`. Do not edit.
openapi: 3.1.0
info:
  title: Progeny
  version: 0.2.0
  description: |-
    Fits and simulates branching and population processes. The service stores nothing, and the same request always gives the same answer.

    The schemas show each option in its plain form. The service also takes the habits of R and Python: [7] for 7 and 7 for [7], "7" for 7, and {} or null for an absent option. An infinite or undefined number in an answer is null. Later releases may add fields, terms, tables and warnings.
  license: {name: MIT}
servers:
  - {url: ".", description: The server that serves this document.}
security:
  - {}
  - bearer: []
paths:
  /v1/estimate/epidemic:
    post:
      operationId: estimateEpidemic
      tags: [Estimate]
      summary: Is the outbreak shrinking?
      description: |-
        Counts of cases at equal steps of time, or a line list, with the serial interval. Gives the reproduction number over time, a nowcast, a forecast and the chance that the outbreak ends.

        Layout `incidence`. One row for each step of time.

        - `time` (optional): Numbers or dates, at equal steps; 1, 2, … if absent.
        - `cases` (required): New cases infected locally, or their running totals.
        - `imported` (optional): New cases infected elsewhere, which are not among cases.
        - `local_part` (optional): The local cases, where cases is their total with the imported ones. It is then used in place of cases.

        Layout `line_list`. One row for each case.

        - `onset` (required): The date on which the case fell ill, or the day's number.
        - `reported` (optional): The date on which it was reported, from which the delay is learnt.
        - `imported` (optional): Whether the case was infected elsewhere.
        - `count` (optional): The cases that the row stands for; 1 if absent.
      parameters:
        - {$ref: '#/components/parameters/Table'}
        - {$ref: '#/components/parameters/Options'}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/EpidemicRequest'}
            examples:
              epidemic-daily-reports:
                summary: 'Daily reports: R day by day, and the next two weeks'
                description: Simulated counts, with weekday effects and a fall in R.
                value:
                  data:
                    date: ["2024-01-01", "2024-01-02", "2024-01-03", "2024-01-04", "2024-01-05", "2024-01-06", "2024-01-07", "2024-01-08", "2024-01-09", "2024-01-10", "2024-01-11", "2024-01-12", "2024-01-13", "2024-01-14", "2024-01-15", "2024-01-16", "2024-01-17", "2024-01-18", "2024-01-19", "2024-01-20", "2024-01-21", "2024-01-22", "2024-01-23", "2024-01-24", "2024-01-25", "2024-01-26", "2024-01-27", "2024-01-28", "2024-01-29", "2024-01-30", "2024-01-31", "2024-02-01", "2024-02-02", "2024-02-03", "2024-02-04", "2024-02-05", "2024-02-06", "2024-02-07", "2024-02-08", "2024-02-09", "2024-02-10", "2024-02-11", "2024-02-12", "2024-02-13", "2024-02-14", "2024-02-15", "2024-02-16", "2024-02-17", "2024-02-18", "2024-02-19", "2024-02-20", "2024-02-21", "2024-02-22", "2024-02-23", "2024-02-24", "2024-02-25", "2024-02-26", "2024-02-27", "2024-02-28", "2024-02-29", "2024-03-01", "2024-03-02", "2024-03-03", "2024-03-04", "2024-03-05", "2024-03-06", "2024-03-07", "2024-03-08", "2024-03-09", "2024-03-10", "2024-03-11", "2024-03-12", "2024-03-13", "2024-03-14", "2024-03-15", "2024-03-16", "2024-03-17", "2024-03-18", "2024-03-19", "2024-03-20", "2024-03-21", "2024-03-22", "2024-03-23", "2024-03-24"]
                    cases: [40, 34, 40, 43, 23, 25, 21, 36, 47, 52, 68, 37, 63, 38, 89, 97, 84, 95, 98, 101, 80, 143, 152, 174, 190, 167, 159, 125, 330, 330, 273, 319, 381, 279, 234, 544, 574, 583, 577, 650, 485, 451, 808, 928, 969, 953, 815, 766, 513, 1255, 969, 1148, 882, 992, 696, 499, 953, 905, 824, 637, 634, 519, 354, 685, 647, 505, 544, 528, 323, 226, 465, 415, 355, 297, 298, 237, 198, 280, 286, 299, 212, 219, 148, 102]
                  serial_interval: {mean: 3.3, sd: 1.3}
                  method: smooth
                  horizon: 14
                  quantiles: [0.025, 0.25, 0.5, 0.75, 0.975]
              epidemic-weekly-totals:
                summary: Weekly running totals, with a correction
                description: Simulated totals, with an uncertain serial interval of a few days.
                value:
                  data:
                    date: ["2024-01-01", "2024-01-08", "2024-01-15", "2024-01-22", "2024-01-29", "2024-02-05", "2024-02-12", "2024-02-19", "2024-02-26", "2024-03-04", "2024-03-11", "2024-03-18", "2024-03-25", "2024-04-01", "2024-04-08", "2024-04-15"]
                    total_cases: [28, 78, 173, 473, 461, 778, 1284, 2130, 3372, 5376, 8380, 11931, 15295, 17936, 19527, 20595]
                  counts: cumulative
                  serial_interval: {mean: 3.3, sd: 1.3, unit: days, mean_std_error: 0.4}
                  method: smooth
                  horizon: 3
              epidemic-weekend-batches:
                summary: Local and imported cases, with weekends reported on Mondays
                description: Simulated counts, with R = 0.7.
                value:
                  data:
                    date: ["2024-01-01", "2024-01-02", "2024-01-03", "2024-01-04", "2024-01-05", "2024-01-06", "2024-01-07", "2024-01-08", "2024-01-09", "2024-01-10", "2024-01-11", "2024-01-12", "2024-01-13", "2024-01-14", "2024-01-15", "2024-01-16", "2024-01-17", "2024-01-18", "2024-01-19", "2024-01-20", "2024-01-21", "2024-01-22", "2024-01-23", "2024-01-24", "2024-01-25", "2024-01-26", "2024-01-27", "2024-01-28", "2024-01-29", "2024-01-30", "2024-01-31", "2024-02-01", "2024-02-02", "2024-02-03", "2024-02-04", "2024-02-05"]
                    local: [0, 0, 2, 4, 3, null, null, 25, 8, 14, 18, 21, null, null, 50, 18, 17, 18, 17, null, null, 58, 19, 27, 21, 26, null, null, 62, 37, 16, 22, 26, null, null, 69]
                    imported: [8, 9, 6, 11, 4, null, null, 36, 10, 10, 7, 15, null, null, 26, 9, 3, 12, 11, null, null, 26, 9, 8, 10, 9, null, null, 35, 12, 4, 12, 3, null, null, 28]
                  serial_interval: {mean: 3.3, sd: 1.3}
                  missing: accumulate
              epidemic-school-flu:
                summary: 'Influenza in a school: R week by week'
                description: Daily onsets of pandemic influenza at a school in 2009 (Lessler et al. 2009), as EpiEstim distributes them.
                value:
                  data:
                    date: ["2009-04-27", "2009-04-28", "2009-04-29", "2009-04-30", "2009-05-01", "2009-05-02", "2009-05-03", "2009-05-04", "2009-05-05", "2009-05-06", "2009-05-07", "2009-05-08", "2009-05-09", "2009-05-10", "2009-05-11", "2009-05-12", "2009-05-13", "2009-05-14", "2009-05-15", "2009-05-16", "2009-05-17", "2009-05-18", "2009-05-19", "2009-05-20", "2009-05-21", "2009-05-22", "2009-05-23", "2009-05-24", "2009-05-25", "2009-05-26", "2009-05-27", "2009-05-28"]
                    cases: [1, 1, 0, 2, 5, 3, 3, 3, 6, 2, 5, 9, 13, 12, 13, 11, 12, 6, 6, 6, 3, 1, 0, 2, 0, 0, 0, 0, 2, 0, 2, 0]
                  serial_interval: {mean: 2.6, sd: 1.5}
                  method: bayes
                  window: 7
              epidemic-school-flu-forecast:
                summary: 'Influenza in a school: what comes next?'
                description: The first 21 days of the same outbreak (Lessler et al. 2009), in two phases, with a forecast.
                value:
                  data:
                    date: ["2009-04-27", "2009-04-28", "2009-04-29", "2009-04-30", "2009-05-01", "2009-05-02", "2009-05-03", "2009-05-04", "2009-05-05", "2009-05-06", "2009-05-07", "2009-05-08", "2009-05-09", "2009-05-10", "2009-05-11", "2009-05-12", "2009-05-13", "2009-05-14", "2009-05-15", "2009-05-16", "2009-05-17"]
                    cases: [1, 1, 0, 2, 5, 3, 3, 3, 6, 2, 5, 9, 13, 12, 13, 11, 12, 6, 6, 6, 3]
                  serial_interval: {mean: 2.6, sd: 1.5}
                  phase_starts: ["2009-05-12"]
                  horizon: 10
              epidemic-control-measures:
                summary: Three control measures
                description: Simulated counts, with the parameters and changes of Figure 5 of Pénisson (2014).
                value:
                  data:
                    time: [-1, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 44, 45, 46, 47, 48, 49, 50, 51, 52, 53, 54, 55, 56, 57, 58, 59, 60, 61, 62, 63, 64, 65, 66, 67, 68, 69, 70, 71, 72, 73, 74, 75, 76, 77, 78, 79, 80, 81, 82, 83, 84, 85, 86, 87, 88, 89, 90, 91, 92, 93, 94, 95, 96, 97, 98, 99, 100, 101, 102, 103, 104, 105, 106, 107, 108, 109, 110, 111, 112, 113, 114, 115, 116, 117, 118, 119, 120]
                    cases: [4, 4, 3, 3, 3, 6, 5, 7, 13, 9, 19, 9, 17, 8, 25, 13, 31, 28, 40, 32, 50, 40, 69, 51, 94, 71, 91, 90, 105, 110, 127, 174, 158, 230, 199, 295, 291, 380, 371, 474, 511, 612, 660, 794, 867, 990, 1102, 1295, 1406, 1707, 1806, 2167, 1952, 2340, 2216, 2491, 2444, 2671, 2689, 2938, 2907, 3227, 2910, 3112, 2757, 2957, 2626, 2733, 2561, 2615, 2452, 2435, 1770, 1695, 1317, 1176, 966, 904, 667, 638, 466, 441, 302, 298, 202, 211, 139, 143, 121, 106, 105, 67, 62, 44, 42, 30, 33, 19, 17, 10, 10, 5, 5, 4, 4, 2, 2, 0, 2, 0, 4, 1, 3, 1, 2, 3, 1, 0, 0, 0, 0, 0]
                  "a": [0.01, 0.08]
                  "b": [0.05, 0.05]
                  method: clse
                  phase_starts: [51, 61, 71]
              epidemic-imported-cases:
                summary: Weekly counts with imported cases and a missing report
                description: Simulated counts, with R = 0.8 and three times the Poisson variance.
                value:
                  data:
                    date: ["2024-01-01", "2024-01-08", "2024-01-15", "2024-01-22", "2024-01-29", "2024-02-05", "2024-02-12", "2024-02-19", "2024-02-26", "2024-03-04", "2024-03-11", "2024-03-18", "2024-03-25", "2024-04-01", "2024-04-08", "2024-04-15", "2024-04-22", "2024-04-29", "2024-05-06", "2024-05-13", "2024-05-20", "2024-05-27", "2024-06-03", "2024-06-10", "2024-06-17", "2024-06-24"]
                    local: [0, 16, 33, 46, 54, 65, 57, 69, 98, 88, 98, 111, 132, 120, 142, null, 145, 88, 71, 103, 77, 83, 64, 83, 59, 64]
                    imported: [53, 62, 42, 46, 48, 50, 39, 33, 43, 40, 37, 40, 16, 8, 10, 10, 7, 9, 14, 12, 15, 13, 9, 15, 8, 5]
                  serial_interval:
                    pmf: [0, 0.5, 0.35, 0.15]
                    unit: steps
                  window: 8
                  missing: expected
                  dispersion: estimated
                  horizon: 4
          text/csv:
            schema: {type: string}
          application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
            schema: {type: string, format: binary}
          multipart/form-data:
            schema:
              type: object
              properties:
                data: {type: string, format: binary}
                options: {$ref: '#/components/schemas/EpidemicOptions'}
            encoding:
              options: {contentType: application/json}
      responses:
        "200":
          description: The answer, in the form that Accept asks for. CSV holds one table. An event stream has progress events (the schema Progress), then one result or error event.
          headers:
            Progeny-Warnings:
              description: With CSV, the codes of the answer's warnings.
              schema: {type: string}
            Progeny-Severities:
              description: With CSV, each code with its severity, such as overdispersed=caution.
              schema: {type: string}
            Progeny-Reading:
              description: With CSV, what the table was taken to be, percent-encoded.
              schema: {type: string}
          content:
            application/json:
              schema:
                oneOf:
                  - {$ref: '#/components/schemas/EpidemicResult'}
                  - {$ref: '#/components/schemas/EpidemicGroups'}
              examples:
                epidemic-daily-reports:
                  summary: 'Daily reports: R day by day, and the next two weeks'
                  description: Numbers are rounded, and long lists cut short.
                  value:
                    family: epidemic
                    method: smooth
                    summary: The reproduction number at 2024-03-24 is 0.806 (95% interval 0.72 to 0.902), so the outbreak is shrinking. At that rate cases halve every 10.8 days (7.15 days to 22.4 days).
                    estimates:
                      - term: theta
                        estimate: 0.806
                        std_error: 0.0464
                        lower: 0.72
                        upper: 0.902
                        interval: credible
                      - term: reproduction_number
                        estimate: 0.806
                        std_error: 0.0464
                        lower: 0.72
                        upper: 0.902
                        interval: credible
                    fit:
                      "n": 83
                      log_likelihood: -423
                      aic: null
                      converged: true
                      dispersion: null
                      dispersion_k: 112
                      criticality: subcritical
                      critical_theta: 1
                      recommended_method: null
                      step: 1 day
                    tables:
                      fitted:
                        - {time: "2024-01-01", cases: 40, expected: null, pearson_residual: null}
                        - {time: "2024-01-02", cases: 34, expected: 35.4, pearson_residual: -0.208}
                      forecast:
                        - time: "2024-03-25"
                          mean: 199
                          lower: 147
                          median: 197
                          upper: 257
                          predictive_mean: 199
                          mc_error: 0
                        - time: "2024-03-26"
                          mean: 183
                          lower: 130
                          median: 181
                          upper: 244
                          predictive_mean: 183
                          mc_error: 0
                      forecast_quantiles:
                        - {time: "2024-03-25", quantile: 0.025, value: 147}
                        - {time: "2024-03-25", quantile: 0.25, value: 179}
                      trend:
                        - time: "2024-01-01"
                          reproduction_number: 1.03
                          lower: 0.596
                          upper: 1.79
                          growth_rate: 0.00994
                          expected: 27.8
                        - time: "2024-01-02"
                          reproduction_number: 1.14
                          lower: 0.903
                          upper: 1.44
                          growth_rate: 0.0405
                          expected: 35.4
                      weekdays:
                        - {weekday: Monday, effect: 1.17, lower: 1.04, upper: 1.3}
                        - {weekday: Tuesday, effect: 1.16, lower: 1.04, upper: 1.3}
                    parameters:
                      theta: 0.806
                      "a": [0.0406, 0.265, 0.321, 0.206, 0.1, 0.0423, 0.0162, 0.00583, 0.002, 0.000663, 0.000214, 6.75e-05, 2.09e-05, 6.37e-06, 1.92e-06, 0, 0, 0, 0, 0, 0, 0, 0]
                      "b": [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]
                      history: 1
                    warnings: []
                    meta:
                      version: 0.2.0
                      seed: 1
                      level: 0.95
                      input:
                        rows: 84
                        layout: incidence
                        columns: {cases: cases, time: date}
                        ignored: []
                        reading: 84 days of new cases, from `cases`, with `date` as time.
            text/csv:
              schema: {type: string}
            text/event-stream:
              schema: {type: string}
        "400": {$ref: '#/components/responses/Unreadable'}
        "401": {$ref: '#/components/responses/Unauthorized'}
        "408": {$ref: '#/components/responses/RequestTimeout'}
        "413": {$ref: '#/components/responses/TooLarge'}
        "415": {$ref: '#/components/responses/UnsupportedMediaType'}
        "422": {$ref: '#/components/responses/Refused'}
        "429": {$ref: '#/components/responses/Overloaded'}
        "503": {$ref: '#/components/responses/ShuttingDown'}
        "504": {$ref: '#/components/responses/DeadlineExceeded'}
  /v1/estimate/immigration-death:
    post:
      operationId: estimateImmigrationDeath
      tags: [Estimate]
      summary: How fast do individuals arrive and leave?
      description: |-
        Repeated counts of a population that is kept up by arrivals, or the individuals found at each census, perhaps with a map. Gives the arrival and death rates, the level at which the count settles, and a forecast. Repeat visits, or a known detection, allow for missed individuals.

        Layout `counts`. One row for each census.

        - `time` (optional): Numbers, or dates in days, at any spacing; 0, 1, … if absent.
        - `count` (required): The number found. An empty count just makes a longer gap.
        - `series` (optional): Tells apart populations, such as plots, that share their rates.

        Layout `individuals`. One row for each individual at each census.

        - `time` (required): The time of the census, the same for all its rows: numbers, or dates in days.
        - `individual` (required): Its name or tag. A row without one records a census that found nobody.
        - `status` (optional): Alive, dead, gone, prior or missing. Only the living count.
        - `x` (optional): Its location, in the region's units.
        - `y` (optional): Its location, in the region's units.
        - `series` (optional): Tells apart populations, such as plots, that share their rates.

        Layout `visits`. One row for each of several visits at each census, which may miss individuals.

        - `time` (optional): The time of the census, or beside census that of the visit: numbers, or dates in days.
        - `count` (required): The number found. An empty count just makes a longer gap.
        - `visit` (required): Tells apart the repeat counts of one census, between which nobody arrives or dies.
        - `census` (optional): Says which visits belong together, when each has its own date. Its time is the mean of theirs.
        - `series` (optional): Tells apart populations, such as plots, that share their rates.

        Layout `campaigns`. One row for each individual at each census, with the date on which it was itself seen.

        - `census` (required): Says which rows belong together. Its time is the mean of theirs.
        - `time` (required): When this row was recorded: numbers, or dates in days. It may be empty.
        - `individual` (required): Its name or tag. A row without one records a census that found nobody.
        - `status` (optional): Alive, dead, gone, prior or missing. Only the living count.
        - `x` (optional): Its location, in the region's units.
        - `y` (optional): Its location, in the region's units.
        - `series` (optional): Tells apart populations, such as plots, that share their rates.
      parameters:
        - {$ref: '#/components/parameters/Table'}
        - {$ref: '#/components/parameters/Options'}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/ImmigrationDeathRequest'}
            examples:
              immigration-death-pines-plot-3:
                summary: 'Scots pines: three censuses of one plot'
                description: Plot 3 of Cronie and Yu (2015, Table 3), from the Swedish National Forest Inventory. Times are the stand's age.
                value:
                  data:
                    time: [23, 28, 34]
                    count: [40, 51, 53]
                  initial: empty
                  region:
                    disc: [0, 0, 10]
                  forecast_times: [43]
              immigration-death-weekly-counts:
                summary: Two years of weekly counts, with a forecast
                description: Simulated counts, with 0.5 arrivals a day and a mean stay of 40 days.
                value:
                  data:
                    date: ["2023-01-02", "2023-01-09", "2023-01-16", "2023-01-23", "2023-01-30", "2023-02-06", "2023-02-13", "2023-02-20", "2023-02-27", "2023-03-06", "2023-03-13", "2023-03-20", "2023-03-27", "2023-04-03", "2023-04-10", "2023-04-17", "2023-04-24", "2023-05-01", "2023-05-08", "2023-05-15", "2023-05-22", "2023-05-29", "2023-06-05", "2023-06-12", "2023-06-19", "2023-06-26", "2023-07-03", "2023-07-10", "2023-07-17", "2023-07-24", "2023-07-31", "2023-08-07", "2023-08-14", "2023-08-21", "2023-08-28", "2023-09-04", "2023-09-11", "2023-09-18", "2023-09-25", "2023-10-02", "2023-10-09", "2023-10-16", "2023-10-23", "2023-10-30", "2023-11-06", "2023-11-13", "2023-11-20", "2023-11-27", "2023-12-04", "2023-12-11", "2023-12-18", "2023-12-25", "2024-01-01", "2024-01-08", "2024-01-15", "2024-01-22", "2024-01-29", "2024-02-05", "2024-02-12", "2024-02-19", "2024-02-26", "2024-03-04", "2024-03-11", "2024-03-18", "2024-03-25", "2024-04-01", "2024-04-08", "2024-04-15", "2024-04-22", "2024-04-29", "2024-05-06", "2024-05-13", "2024-05-20", "2024-05-27", "2024-06-03", "2024-06-10", "2024-06-17", "2024-06-24", "2024-07-01", "2024-07-08", "2024-07-15", "2024-07-22", "2024-07-29", "2024-08-05", "2024-08-12", "2024-08-19", "2024-08-26", "2024-09-02", "2024-09-09", "2024-09-16", "2024-09-23", "2024-09-30", "2024-10-07", "2024-10-14", "2024-10-21", "2024-10-28", "2024-11-04", "2024-11-11", "2024-11-18", "2024-11-25", "2024-12-02", "2024-12-09", "2024-12-16", "2024-12-23"]
                    count: [4, 6, 9, 10, 12, 12, 12, 14, 13, 13, 12, 12, 14, 13, 14, 19, 20, 17, 14, 17, 17, 16, 17, 18, 16, 16, 17, 15, 17, 17, 19, 18, 14, 17, 18, 19, 21, 18, 17, 17, 13, 11, 12, 18, 22, 23, 28, 25, 28, 28, 27, 23, 25, 28, 30, 26, 25, 23, 23, 26, 24, 24, 22, 20, 20, 21, 22, 23, 25, 27, 23, 20, 20, 22, 22, 28, 24, 25, 21, 17, 18, 22, 26, 28, 23, 20, 19, 20, 17, 18, 17, 20, 21, 20, 18, 22, 20, 17, 15, 19, 20, 22, 23, 25]
                  forecast_times: ["2025-01-06", "2025-02-03", "2025-04-07"]
              immigration-death-mapped-trees:
                summary: Tagged trees on a slope
                description: Simulated trees, whose density rises along x.
                value:
                  data:
                    time: [2005, 2005, 2005, 2005, 2005, 2005, 2005, 2005, 2005, 2005, 2005, 2005, 2005, 2005, 2005, 2005, 2005, 2005, 2005, 2005, 2005, 2005, 2005, 2005, 2005, 2005, 2005, 2005, 2005, 2005, 2005, 2005, 2005, 2005, 2005, 2005, 2005, 2005, 2005, 2005, 2005, 2005, 2005, 2005, 2005, 2005, 2005, 2005, 2005, 2005, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2010, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2016, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021]
                    individual: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 44, 45, 46, 47, 48, 49, 50, 1, 2, 3, 4, 5, 6, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 23, 24, 25, 26, 27, 28, 30, 32, 33, 34, 35, 36, 37, 38, 40, 41, 42, 43, 44, 45, 46, 47, 48, 49, 50, 51, 52, 53, 54, 55, 56, 57, 58, 59, 60, 61, 62, 63, 64, 65, 1, 2, 3, 4, 5, 6, 8, 9, 10, 11, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24, 26, 27, 28, 30, 34, 35, 37, 38, 40, 42, 43, 44, 45, 46, 47, 48, 49, 50, 51, 53, 54, 56, 57, 58, 59, 61, 62, 63, 65, 66, 67, 68, 69, 70, 71, 72, 73, 74, 75, 76, 77, 78, 79, 1, 2, 3, 4, 6, 8, 9, 10, 11, 13, 14, 15, 17, 19, 20, 21, 23, 24, 26, 27, 28, 34, 35, 37, 38, 40, 42, 43, 44, 45, 46, 47, 49, 50, 51, 53, 56, 57, 58, 59, 61, 62, 63, 65, 66, 67, 68, 70, 71, 73, 75, 76, 78, 79, 80, 81, 82, 83, 84, 85, 86, 87, 88, 89, 90, 91, 92]
                    "x": [35.7, 54.3, 54.5, 56.5, 32.4, 57.7, 42.1, 47.7, 47.8, 48.0, 52.0, 55.2, 44.4, 33.0, 52.0, 23.1, 21.0, 58.6, 43.0, 42.8, 57.4, 11.6, 39.5, 26.8, 6.6, 49.6, 51.1, 54.8, 47.3, 21.4, 26.3, 56.5, 18.9, 21.5, 43.1, 27.1, 41.5, 33.5, 59.5, 53.4, 30.6, 35.5, 59.6, 42.0, 15.9, 35.3, 50.3, 28.0, 27.4, 17.7, 35.7, 54.3, 54.5, 56.5, 32.4, 57.7, 47.7, 47.8, 48.0, 52.0, 55.2, 44.4, 33.0, 52.0, 23.1, 21.0, 58.6, 43.0, 42.8, 57.4, 39.5, 26.8, 6.6, 49.6, 51.1, 54.8, 21.4, 56.5, 18.9, 21.5, 43.1, 27.1, 41.5, 33.5, 53.4, 30.6, 35.5, 59.6, 42.0, 15.9, 35.3, 50.3, 28.0, 27.4, 17.7, 52.6, 32.3, 17.1, 32.6, 53.9, 16.9, 5.9, 57.8, 41.0, 37.5, 39.0, 59.6, 37.8, 57.8, 55.4, 35.7, 54.3, 54.5, 56.5, 32.4, 57.7, 47.7, 47.8, 48.0, 52.0, 44.4, 33.0, 52.0, 21.0, 58.6, 43.0, 42.8, 57.4, 39.5, 26.8, 49.6, 51.1, 54.8, 21.4, 21.5, 43.1, 41.5, 33.5, 53.4, 35.5, 59.6, 42.0, 15.9, 35.3, 50.3, 28.0, 27.4, 17.7, 52.6, 17.1, 32.6, 16.9, 5.9, 57.8, 41.0, 39.0, 59.6, 37.8, 55.4, 52.8, 17.1, 14.0, 13.7, 7.5, 35.7, 42.5, 42.3, 11.5, 6.2, 44.3, 45.7, 51.6, 53.3, 35.7, 54.3, 54.5, 56.5, 57.7, 47.7, 47.8, 48.0, 52.0, 44.4, 33.0, 52.0, 21.0, 43.0, 42.8, 57.4, 39.5, 26.8, 49.6, 51.1, 54.8, 21.5, 43.1, 41.5, 33.5, 53.4, 35.5, 59.6, 42.0, 15.9, 35.3, 50.3, 27.4, 17.7, 52.6, 17.1, 16.9, 5.9, 57.8, 41.0, 39.0, 59.6, 37.8, 55.4, 52.8, 17.1, 14.0, 7.5, 35.7, 42.3, 6.2, 44.3, 51.6, 53.3, 32.4, 48.3, 57.9, 55.6, 58.2, 55.8, 19.5, 18.9, 59.9, 40.9, 47.3, 41.0, 18.2]
                    "y": [7.1, 21.9, 10.5, 24.3, 4.3, 3.3, 2.2, 1.1, 31.5, 25.0, 22.5, 0.1, 23.2, 13.1, 0.5, 4.3, 31.4, 21.3, 19.7, 10.0, 20.3, 16.0, 10.1, 22.1, 30.0, 22.3, 27.9, 24.9, 30.7, 36.3, 11.5, 6.0, 37.7, 7.4, 27.6, 18.4, 17.7, 25.2, 15.8, 6.8, 13.0, 39.5, 21.5, 26.4, 36.4, 8.3, 17.8, 36.2, 32.0, 32.4, 7.1, 21.9, 10.5, 24.3, 4.3, 3.3, 1.1, 31.5, 25.0, 22.5, 0.1, 23.2, 13.1, 0.5, 4.3, 31.4, 21.3, 19.7, 10.0, 20.3, 10.1, 22.1, 30.0, 22.3, 27.9, 24.9, 36.3, 6.0, 37.7, 7.4, 27.6, 18.4, 17.7, 25.2, 6.8, 13.0, 39.5, 21.5, 26.4, 36.4, 8.3, 17.8, 36.2, 32.0, 32.4, 7.5, 30.6, 39.0, 29.7, 11.2, 2.9, 21.4, 19.7, 20.1, 13.5, 9.4, 17.9, 12.2, 7.7, 11.4, 7.1, 21.9, 10.5, 24.3, 4.3, 3.3, 1.1, 31.5, 25.0, 22.5, 23.2, 13.1, 0.5, 31.4, 21.3, 19.7, 10.0, 20.3, 10.1, 22.1, 22.3, 27.9, 24.9, 36.3, 7.4, 27.6, 17.7, 25.2, 6.8, 39.5, 21.5, 26.4, 36.4, 8.3, 17.8, 36.2, 32.0, 32.4, 7.5, 39.0, 29.7, 2.9, 21.4, 19.7, 20.1, 9.4, 17.9, 12.2, 11.4, 16.6, 4.1, 3.4, 26.1, 5.2, 2.1, 24.9, 7.6, 25.9, 37.0, 25.9, 6.8, 8.5, 16.0, 7.1, 21.9, 10.5, 24.3, 3.3, 1.1, 31.5, 25.0, 22.5, 23.2, 13.1, 0.5, 31.4, 19.7, 10.0, 20.3, 10.1, 22.1, 22.3, 27.9, 24.9, 7.4, 27.6, 17.7, 25.2, 6.8, 39.5, 21.5, 26.4, 36.4, 8.3, 17.8, 32.0, 32.4, 7.5, 39.0, 2.9, 21.4, 19.7, 20.1, 9.4, 17.9, 12.2, 11.4, 16.6, 4.1, 3.4, 5.2, 2.1, 7.6, 37.0, 25.9, 8.5, 16.0, 10.2, 16.2, 19.6, 3.9, 2.2, 18.0, 6.2, 33.6, 17.4, 29.1, 5.6, 8.8, 1.9]
                  region:
                    polygon:
                      - [0, 0]
                      - [60, 0]
                      - [60, 25]
                      - [35, 40]
                      - [0, 40]
                  density: log-linear
                  forecast_times: [2026, 2031]
              immigration-death-nest-colony:
                summary: Nests around a centre, in two plots
                description: Simulated nests, with a Gaussian density in a disc.
                value:
                  data:
                    series: ["A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "A", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B", "B"]
                    time: [2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2022, 2022, 2022, 2022, 2022, 2022, 2022, 2022, 2022, 2022, 2022, 2022, 2022, 2022, 2022, 2022, 2022, 2022, 2022, 2022, 2022, 2022, 2022, 2022, 2022, 2023, 2023, 2023, 2023, 2023, 2023, 2023, 2023, 2023, 2023, 2023, 2023, 2023, 2023, 2023, 2023, 2023, 2023, 2023, 2023, 2023, 2024, 2024, 2024, 2024, 2024, 2024, 2024, 2024, 2024, 2024, 2024, 2024, 2024, 2024, 2024, 2024, 2024, 2024, 2024, 2024, 2024, 2024, 2024, 2024, 2024, 2024, 2024, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2021, 2022, 2022, 2022, 2022, 2022, 2022, 2022, 2022, 2022, 2022, 2022, 2022, 2022, 2022, 2022, 2022, 2022, 2023, 2023, 2023, 2023, 2023, 2023, 2023, 2023, 2023, 2023, 2023, 2023, 2023, 2023, 2023, 2023, 2023, 2023, 2024, 2024, 2024, 2024, 2024, 2024, 2024, 2024, 2024, 2024, 2024, 2024, 2024, 2024, 2024, 2024, 2024, 2024]
                    individual: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 1, 3, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 1, 3, 5, 8, 9, 10, 11, 13, 16, 18, 19, 22, 23, 25, 26, 27, 29, 30, 31, 32, 33, 1, 3, 5, 9, 10, 13, 16, 19, 22, 23, 25, 26, 27, 29, 30, 31, 32, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 44, 45, 46, 47, 48, 49, 50, 51, 52, 53, 54, 55, 56, 57, 58, 59, 60, 61, 62, 63, 45, 46, 47, 48, 50, 51, 52, 53, 54, 56, 57, 63, 64, 65, 66, 67, 68, 45, 46, 47, 48, 50, 51, 52, 53, 54, 56, 57, 65, 68, 69, 70, 71, 72, 73, 45, 46, 47, 48, 51, 52, 54, 56, 57, 68, 71, 73, 74, 75, 76, 77, 78, 79]
                    "x": [0.7, 19.3, 19.5, -1.8, -12.2, 15.5, 25.1, 21.6, -4.2, 39.8, 10.8, 18.9, 6.5, 17.0, 35.1, 37.1, 3.2, 29.4, -4.9, 10.0, 0.7, 19.5, -12.2, 15.5, 25.1, 21.6, -4.2, 39.8, 10.8, 18.9, 6.5, 17.0, 35.1, 37.1, 29.4, -4.9, 10.0, 35.6, 30.6, 7.2, 26.9, 36.8, -15.9, 25.5, 18.0, 0.7, 19.5, -12.2, 21.6, -4.2, 39.8, 10.8, 6.5, 37.1, 29.4, -4.9, 30.6, 7.2, 36.8, -15.9, 25.5, 22.0, 37.8, 5.2, 3.5, 23.9, 0.7, 19.5, -12.2, -4.2, 39.8, 6.5, 37.1, -4.9, 30.6, 7.2, 36.8, -15.9, 25.5, 22.0, 37.8, 5.2, 3.5, 20.3, 9.5, 7.4, 33.3, 30.5, 8.4, 26.9, 20.8, -5.7, 14.6, 11.7, 21.1, 13.2, 25.7, 28.2, 33.9, 12.3, 20.4, 2.4, 34.4, 10.8, 18.6, 47.3, 45.3, 7.1, -22.1, 21.6, 23.7, -19.1, 26.9, 21.1, 13.2, 25.7, 28.2, 12.3, 20.4, 2.4, 34.4, 10.8, 47.3, 45.3, 26.9, 38.0, 9.9, 5.8, 14.0, 26.7, 21.1, 13.2, 25.7, 28.2, 12.3, 20.4, 2.4, 34.4, 10.8, 47.3, 45.3, 9.9, 26.7, -8.8, 7.3, -8.4, -10.3, 2.6, 21.1, 13.2, 25.7, 28.2, 20.4, 2.4, 10.8, 47.3, 45.3, 26.7, -8.4, 2.6, 9.6, 5.7, 31.0, -4.6, 2.9, 23.9]
                    "y": [1.1, 15.9, 1.6, 7.6, -4.6, -15.1, -10.0, -13.1, 3.6, -7.2, -6.2, -2.7, -4.7, 9.8, -1.7, -4.0, -14.6, -30.0, -27.1, -15.8, 1.1, 1.6, -4.6, -15.1, -10.0, -13.1, 3.6, -7.2, -6.2, -2.7, -4.7, 9.8, -1.7, -4.0, -30.0, -27.1, -15.8, -5.2, 4.1, 4.1, 8.0, -2.9, -16.9, 13.4, -1.5, 1.1, 1.6, -4.6, -13.1, 3.6, -7.2, -6.2, -4.7, -4.0, -30.0, -27.1, 4.1, 4.1, -2.9, -16.9, 13.4, 7.3, -17.8, -9.4, -4.2, -2.0, 1.1, 1.6, -4.6, 3.6, -7.2, -4.7, -4.0, -27.1, 4.1, 4.1, -2.9, -16.9, 13.4, 7.3, -17.8, -9.4, -4.2, 7.0, 7.0, -2.2, 12.9, 10.8, 5.3, 0.8, 13.0, -9.1, 0.5, 3.4, 17.2, -16.5, -2.9, 7.1, 1.2, 17.4, 2.9, -17.7, 8.7, -15.9, -5.5, 6.3, -12.7, 12.1, -14.3, -18.1, -14.8, -21.0, 1.1, 17.2, -16.5, -2.9, 7.1, 17.4, 2.9, -17.7, 8.7, -15.9, 6.3, -12.7, 1.1, -8.5, -3.6, -16.3, 7.4, -9.8, 17.2, -16.5, -2.9, 7.1, 17.4, 2.9, -17.7, 8.7, -15.9, 6.3, -12.7, -3.6, -9.8, 7.8, 7.4, -4.4, -13.4, -8.1, 17.2, -16.5, -2.9, 7.1, 2.9, -17.7, -15.9, 6.3, -12.7, -9.8, -4.4, -8.1, -10.5, 5.4, -23.9, -15.9, -20.2, 8.9]
                  region:
                    disc: [0, 0, 50]
                  density: gaussian
                  forecast_times: [2026]
              immigration-death-repeat-visits:
                summary: Birds counted three times a year, with some missed
                description: Simulated counts at 20 sites, with a detection of 0.6, 3 arrivals a year and a death rate of 0.3.
                value:
                  data:
                    series: [S01, S01, S01, S01, S01, S01, S01, S01, S01, S01, S01, S01, S01, S01, S01, S02, S02, S02, S02, S02, S02, S02, S02, S02, S02, S02, S02, S02, S02, S02, S03, S03, S03, S03, S03, S03, S03, S03, S03, S03, S03, S03, S03, S03, S03, S04, S04, S04, S04, S04, S04, S04, S04, S04, S04, S04, S04, S04, S04, S04, S05, S05, S05, S05, S05, S05, S05, S05, S05, S05, S05, S05, S05, S05, S05, S06, S06, S06, S06, S06, S06, S06, S06, S06, S06, S06, S06, S06, S06, S06, S07, S07, S07, S07, S07, S07, S07, S07, S07, S07, S07, S07, S07, S07, S07, S08, S08, S08, S08, S08, S08, S08, S08, S08, S08, S08, S08, S08, S08, S08, S09, S09, S09, S09, S09, S09, S09, S09, S09, S09, S09, S09, S09, S09, S09, S10, S10, S10, S10, S10, S10, S10, S10, S10, S10, S10, S10, S10, S10, S10, S11, S11, S11, S11, S11, S11, S11, S11, S11, S11, S11, S11, S11, S11, S11, S12, S12, S12, S12, S12, S12, S12, S12, S12, S12, S12, S12, S12, S12, S12, S13, S13, S13, S13, S13, S13, S13, S13, S13, S13, S13, S13, S13, S13, S13, S14, S14, S14, S14, S14, S14, S14, S14, S14, S14, S14, S14, S14, S14, S14, S15, S15, S15, S15, S15, S15, S15, S15, S15, S15, S15, S15, S15, S15, S15, S16, S16, S16, S16, S16, S16, S16, S16, S16, S16, S16, S16, S16, S16, S16, S17, S17, S17, S17, S17, S17, S17, S17, S17, S17, S17, S17, S17, S17, S17, S18, S18, S18, S18, S18, S18, S18, S18, S18, S18, S18, S18, S18, S18, S18, S19, S19, S19, S19, S19, S19, S19, S19, S19, S19, S19, S19, S19, S19, S19, S20, S20, S20, S20, S20, S20, S20, S20, S20, S20, S20, S20, S20, S20, S20]
                    year: [2019, 2019, 2019, 2020, 2020, 2020, 2021, 2021, 2021, 2022, 2022, 2022, 2023, 2023, 2023, 2019, 2019, 2019, 2020, 2020, 2020, 2021, 2021, 2021, 2022, 2022, 2022, 2023, 2023, 2023, 2019, 2019, 2019, 2020, 2020, 2020, 2021, 2021, 2021, 2022, 2022, 2022, 2023, 2023, 2023, 2019, 2019, 2019, 2020, 2020, 2020, 2021, 2021, 2021, 2022, 2022, 2022, 2023, 2023, 2023, 2019, 2019, 2019, 2020, 2020, 2020, 2021, 2021, 2021, 2022, 2022, 2022, 2023, 2023, 2023, 2019, 2019, 2019, 2020, 2020, 2020, 2021, 2021, 2021, 2022, 2022, 2022, 2023, 2023, 2023, 2019, 2019, 2019, 2020, 2020, 2020, 2021, 2021, 2021, 2022, 2022, 2022, 2023, 2023, 2023, 2019, 2019, 2019, 2020, 2020, 2020, 2021, 2021, 2021, 2022, 2022, 2022, 2023, 2023, 2023, 2019, 2019, 2019, 2020, 2020, 2020, 2021, 2021, 2021, 2022, 2022, 2022, 2023, 2023, 2023, 2019, 2019, 2019, 2020, 2020, 2020, 2021, 2021, 2021, 2022, 2022, 2022, 2023, 2023, 2023, 2019, 2019, 2019, 2020, 2020, 2020, 2021, 2021, 2021, 2022, 2022, 2022, 2023, 2023, 2023, 2019, 2019, 2019, 2020, 2020, 2020, 2021, 2021, 2021, 2022, 2022, 2022, 2023, 2023, 2023, 2019, 2019, 2019, 2020, 2020, 2020, 2021, 2021, 2021, 2022, 2022, 2022, 2023, 2023, 2023, 2019, 2019, 2019, 2020, 2020, 2020, 2021, 2021, 2021, 2022, 2022, 2022, 2023, 2023, 2023, 2019, 2019, 2019, 2020, 2020, 2020, 2021, 2021, 2021, 2022, 2022, 2022, 2023, 2023, 2023, 2019, 2019, 2019, 2020, 2020, 2020, 2021, 2021, 2021, 2022, 2022, 2022, 2023, 2023, 2023, 2019, 2019, 2019, 2020, 2020, 2020, 2021, 2021, 2021, 2022, 2022, 2022, 2023, 2023, 2023, 2019, 2019, 2019, 2020, 2020, 2020, 2021, 2021, 2021, 2022, 2022, 2022, 2023, 2023, 2023, 2019, 2019, 2019, 2020, 2020, 2020, 2021, 2021, 2021, 2022, 2022, 2022, 2023, 2023, 2023, 2019, 2019, 2019, 2020, 2020, 2020, 2021, 2021, 2021, 2022, 2022, 2022, 2023, 2023, 2023]
                    visit: [1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3]
                    count: [2, 2, 4, 4, 2, 1, 6, 6, 4, 5, 3, 5, 3, 3, 5, 1, 2, 1, 0, 1, 1, 2, 2, 1, 1, 0, 3, 2, 1, 0, 13, 10, 12, 12, 8, 10, 6, 8, 5, 7, 5, 7, 8, 9, 4, 5, 8, 10, 8, 13, 5, 10, 8, 11, 6, 8, 6, 3, 5, 5, 5, 7, 4, 3, 8, 5, 9, 8, 8, 3, 10, 5, 9, 9, 7, 7, 3, 6, 6, 3, 7, 7, 7, 7, 9, 9, 8, 9, 5, 9, 6, 7, 4, 8, 5, 10, 9, 7, 9, 10, 10, 9, 4, 6, 6, 8, 6, 5, 8, 8, 6, 12, 9, 6, 6, 5, 6, 12, 9, 13, 9, 9, 7, 9, 9, 6, 5, 9, 7, 6, 7, 5, 5, 4, 6, 4, 5, 5, 3, 4, 4, 6, 5, 7, 4, 2, 5, 3, 3, 2, 6, 10, 10, 10, 7, 5, 7, 6, 8, 6, 11, 9, 6, 5, 3, 4, 3, 7, 2, 4, 3, 9, 6, 4, 8, 7, 5, 5, 6, 8, 5, 6, 4, 9, 11, 8, 8, 12, 11, 7, 5, 6, 7, 7, 6, 5, 5, 3, 3, 1, 2, 2, 3, 3, 4, 2, 4, 6, 4, 4, 6, 3, 7, 5, 3, 4, 4, 0, 4, 5, 4, 3, 6, 4, 4, 5, 5, 7, 3, 8, 6, 4, 5, 6, 10, 9, 7, 7, 9, 6, 8, 6, 6, 7, 6, 9, 10, 5, 8, 6, 5, 5, 4, 8, 10, 5, 3, 1, 6, 6, 5, 3, 4, 4, 6, 4, 4, 1, 4, 3, 3, 4, 3, 2, 3, 2, 6, 4, 3, 1, 1, 1, 2, 4, 4, 2, 3, 4, 8, 5, 5, 6, 4, 4, 6, 5, 8, 2, 4, 2]
                  forecast_times: [2024, 2026]
          text/csv:
            schema: {type: string}
          application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
            schema: {type: string, format: binary}
          multipart/form-data:
            schema:
              type: object
              properties:
                data: {type: string, format: binary}
                options: {$ref: '#/components/schemas/ImmigrationDeathOptions'}
            encoding:
              options: {contentType: application/json}
      responses:
        "200":
          description: The answer, in the form that Accept asks for. CSV holds one table. An event stream has progress events (the schema Progress), then one result or error event.
          headers:
            Progeny-Warnings:
              description: With CSV, the codes of the answer's warnings.
              schema: {type: string}
            Progeny-Severities:
              description: With CSV, each code with its severity, such as overdispersed=caution.
              schema: {type: string}
            Progeny-Reading:
              description: With CSV, what the table was taken to be, percent-encoded.
              schema: {type: string}
          content:
            application/json:
              schema:
                oneOf:
                  - {$ref: '#/components/schemas/ImmigrationDeathResult'}
                  - {$ref: '#/components/schemas/ImmigrationDeathGroups'}
              examples:
                immigration-death-pines-plot-3:
                  summary: 'Scots pines: three censuses of one plot'
                  description: Numbers are rounded, and long lists cut short.
                  value:
                    family: immigration-death
                    method: counts
                    summary: 'Arrivals per unit of time are 2.48 (95% interval 1.46 or more) and the mean lifetime in units of time is 33.7 (95% interval 0 to 523), so the count settles near 83.5 (95% interval 41.8 to 859). Caution: Complete turnover between censuses fits nearly as well, so the death rate has no upper bound. See also 3 more cautions.'
                    estimates:
                      - term: arrival_rate
                        estimate: 2.48
                        std_error: 0.899
                        lower: 1.46
                        upper: null
                        interval: profile
                      - term: death_rate
                        estimate: 0.0297
                        std_error: 0.0265
                        lower: 0.00191
                        upper: null
                        interval: profile
                    fit:
                      "n": 3
                      log_likelihood: -8.58
                      aic: 21.2
                      converged: true
                      dispersion: 2.11
                      residual_autocorrelation: null
                    tables:
                      fitted:
                        - {time: 23, count: 40, expected: 41.3, sd: 6.43, residual: -1.35, pearson_residual: -0.21}
                        - {time: 28, count: 51, expected: 46, sd: 4.04, residual: 4.99, pearson_residual: 1.24}
                      forecast:
                        - {time: 43, mean: 60.2, sd: 5.4, lower: 50, upper: 71, mean_std_error: 5.86}
                      profile:
                        - {death_rate: 0, arrival_rate: 1.56, log_likelihood: -11.3}
                        - {death_rate: 0.0002, arrival_rate: 1.57, log_likelihood: -11.2}
                    parameters: {arrival_rate: 2.48, death_rate: 0.0297}
                    warnings:
                      - code: unbounded_interval
                        message: Complete turnover between censuses fits nearly as well, so the death rate has no upper bound. More censuses or series would help, and tracking individuals would help most.
                        severity: caution
                      - code: weakly_identified
                        message: The standard error of death_rate is above half the estimate, so go by the interval. More censuses or series would help, and tracking individuals would help most.
                        severity: caution
                    meta:
                      version: 0.2.0
                      seed: 1
                      level: 0.95
                      input:
                        rows: 3
                        layout: counts
                        columns: {count: count, time: time}
                        ignored: []
                        reading: 3 rows of counts, from `count`, with `time`.
            text/csv:
              schema: {type: string}
            text/event-stream:
              schema: {type: string}
        "400": {$ref: '#/components/responses/Unreadable'}
        "401": {$ref: '#/components/responses/Unauthorized'}
        "408": {$ref: '#/components/responses/RequestTimeout'}
        "413": {$ref: '#/components/responses/TooLarge'}
        "415": {$ref: '#/components/responses/UnsupportedMediaType'}
        "422": {$ref: '#/components/responses/Refused'}
        "429": {$ref: '#/components/responses/Overloaded'}
        "503": {$ref: '#/components/responses/ShuttingDown'}
        "504": {$ref: '#/components/responses/DeadlineExceeded'}
  /v1/estimate/population-counts:
    post:
      operationId: estimatePopulationCounts
      tags: [Estimate]
      summary: Is the population declining, and how likely is it to be lost?
      description: |-
        Yearly totals of one population, or an index of them. Gives the trend, a forecast, the risk of falling to a threshold by each year, and IUCN's criterion E.

        Layout `totals`. One row for each time that the population was counted.

        - `time` (optional): Years, other numbers or dates, with any gaps; 1, 2, … if absent.
        - `count` (required): The total, or an index in proportion to it. Empty if there was no survey.
      parameters:
        - {$ref: '#/components/parameters/Table'}
        - {$ref: '#/components/parameters/Options'}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/PopulationCountsRequest'}
            examples:
              population-counts-declining-warbler:
                summary: 'A declining bird: its risk and its Red List category'
                description: Simulated counts of breeding pairs, falling by 4% a year, counted with error and with three years missed.
                value:
                  data:
                    year: [1995, 1996, 1997, 1998, 1999, 2000, 2001, 2002, 2003, 2004, 2005, 2006, 2007, 2008, 2009, 2010, 2011, 2012, 2013, 2014, 2015, 2016, 2017, 2018, 2019, 2020, 2021, 2022, 2023, 2024]
                    count: [425, 399, 450, 548, 422, 495, 445, null, null, 239, 269, 259, 220, 238, 186, 150, 108, 104, 144, 137, 147, 114, 100, 98, 90, null, 101, 62, 72, 55]
                  threshold: 25
                  horizon: 30
                  step_years: 1
                  generation_years: 4
                  quantiles: [0.1, 0.5, 0.9]
              population-counts-textbook-diffusion:
                summary: The textbook count-based PVA
                description: Simulated counts of a slowly growing population, fitted as in Morris and Doak (2002).
                value:
                  data:
                    year: [1990, 1991, 1992, 1993, 1994, 1995, 1996, 1997, 1998, 1999, 2000, 2001, 2002, 2003, 2004, 2005, 2006, 2007, 2008, 2009, 2010, 2011, 2012, 2013, 2014, 2015, 2016, 2017, 2018, 2019]
                    count: [60, 55, 47, 50, 35, 41, 43, 56, 54, 53, 47, 36, 36, 38, 38, 44, 42, 46, 66, 61, 64, 55, 52, 49, 55, 63, 62, 62, 69, 72]
                  method: diffusion
                  threshold: 20
                  horizon: 50
              population-counts-regulated-moth:
                summary: A noisy population that returns to its level
                description: Simulated trap catches from the Gompertz model, with a carrying capacity of 400.
                value:
                  data:
                    year: [1990, 1991, 1992, 1993, 1994, 1995, 1996, 1997, 1998, 1999, 2000, 2001, 2002, 2003, 2004, 2005, 2006, 2007, 2008, 2009, 2010, 2011, 2012, 2013, 2014, 2015, 2016, 2017, 2018, 2019]
                    abundance: [356, 284, 242, 195, 233, 149, 322, 294, 392, 572, 680, 384, 331, 485, 360, 509, 369, 570, 350, 275, 612, 365, 412, 451, 227, 411, 256, 252, 388, 271]
                  method: gompertz
                  threshold: 100
              population-counts-reintroduced-herd:
                summary: A small herd, counted exactly
                description: Simulated counts of a birth-death process, with rates of 0.25 and 0.18 a year.
                value:
                  data:
                    year: [2005, 2006, 2007, 2008, 2009, 2010, 2011, 2012, 2013, 2014, 2015, 2016, 2017, 2018, 2019, 2020, 2021, 2022, 2023, 2024]
                    count: [14, 13, 9, 11, 11, 9, 7, 13, 17, 16, 15, 17, 13, 17, 15, 14, 12, 12, 14, 15]
                  method: birth-death
                  threshold: 5
          text/csv:
            schema: {type: string}
          application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
            schema: {type: string, format: binary}
          multipart/form-data:
            schema:
              type: object
              properties:
                data: {type: string, format: binary}
                options: {$ref: '#/components/schemas/PopulationCountsOptions'}
            encoding:
              options: {contentType: application/json}
      responses:
        "200":
          description: The answer, in the form that Accept asks for. CSV holds one table. An event stream has progress events (the schema Progress), then one result or error event.
          headers:
            Progeny-Warnings:
              description: With CSV, the codes of the answer's warnings.
              schema: {type: string}
            Progeny-Severities:
              description: With CSV, each code with its severity, such as overdispersed=caution.
              schema: {type: string}
            Progeny-Reading:
              description: With CSV, what the table was taken to be, percent-encoded.
              schema: {type: string}
          content:
            application/json:
              schema:
                oneOf:
                  - {$ref: '#/components/schemas/PopulationCountsResult'}
                  - {$ref: '#/components/schemas/PopulationCountsGroups'}
              examples:
                population-counts-declining-warbler:
                  summary: 'A declining bird: its risk and its Red List category'
                  description: Numbers are rounded, and long lists cut short.
                  value:
                    family: population-counts
                    method: average
                    summary: 'The population is probably declining, with a chance of 93.7%. The trend is -4.6% (95% interval -10.4% to +1.1%) each year. The chance of falling to 25 or fewer within 30 years is 76.6%. Caution: The counts changed by -6.8% each year from first to last, but are so noisy that the average takes much of that for chance. See also 1 more caution.'
                    estimates:
                      - term: growth_rate
                        estimate: -0.0476
                        std_error: 0.0314
                        lower: -0.11
                        upper: 0.0108
                        interval: credible
                        mc_error: null
                      - term: growth_factor
                        estimate: 0.954
                        std_error: 0.03
                        lower: 0.896
                        upper: 1.01
                        interval: credible
                        mc_error: null
                    fit: {"n": 26, log_likelihood: null, aic: null, converged: true, threshold: 25, time_unit: year}
                    tables:
                      criterion_e:
                        - {category: CR, years: 12, limit: 0.5, risk: 0.423, met: false}
                        - {category: EN, years: 20, limit: 0.2, risk: 0.648, met: true}
                      fitted:
                        - {time: 1995, count: 425, fitted: 432, lower: 375, upper: 496, expected: null, residual: null}
                        - {time: 1996, count: 399, fitted: 412, lower: 358, upper: 473, expected: 403, residual: -0.05}
                      forecast:
                        - {time: 2025, median: 54, lower: 35.8, upper: 81.8}
                        - {time: 2026, median: 51.7, lower: 29.5, upper: 89.6}
                      forecast_quantiles:
                        - {time: 2025, quantile: 0.1, value: 41.5}
                        - {time: 2025, quantile: 0.5, value: 54}
                      models:
                        - {model: diffusion, weight: 0.483, prior: 0.25, log_bayes_factor: 0}
                        - {model: observation-error, weight: 0.506, prior: 0.25, log_bayes_factor: 0.0472}
                      risk:
                        - {time: 2025, probability: 0.0002, mc_error: 0.0002}
                        - {time: 2026, probability: 0.0048, mc_error: 0.000977}
                    parameters:
                      count: 56.6
                      growth_rate: -0.0528
                      process_variance: 0.0197
                      observation_variance: 0.0114
                    warnings:
                      - code: prior_dominated
                        message: The counts changed by -6.8% each year from first to last, but are so noisy that the average takes much of that for chance. If the decline has a known cause, the method "observation-error" gives the trend and the risk without shrinking them.
                        severity: caution
                      - code: long_horizon
                        message: Criterion E's 100 years are far beyond the 29 years that the counts cover. Its risks assume that nothing changes in that time.
                        severity: caution
                    meta:
                      version: 0.2.0
                      seed: 1
                      level: 0.95
                      input:
                        rows: 30
                        layout: totals
                        columns: {count: count, time: year}
                        ignored: []
                        reading: 30 rows of population totals, from `count`, with `year` as time.
            text/csv:
              schema: {type: string}
            text/event-stream:
              schema: {type: string}
        "400": {$ref: '#/components/responses/Unreadable'}
        "401": {$ref: '#/components/responses/Unauthorized'}
        "408": {$ref: '#/components/responses/RequestTimeout'}
        "413": {$ref: '#/components/responses/TooLarge'}
        "415": {$ref: '#/components/responses/UnsupportedMediaType'}
        "422": {$ref: '#/components/responses/Refused'}
        "429": {$ref: '#/components/responses/Overloaded'}
        "503": {$ref: '#/components/responses/ShuttingDown'}
        "504": {$ref: '#/components/responses/DeadlineExceeded'}
  /v1/estimate/galton-watson:
    post:
      operationId: estimateGaltonWatson
      tags: [Estimate]
      summary: Will this population survive?
      description: |-
        Give a census of individuals' stages, fates and offspring, a life table, or a projection matrix. The answer is the growth factor, and the risk of extinction or of falling to a threshold, with good and bad years and under each plan.

        Layout `life_table`. So many individuals of one type left that many of another, a step later.

        - `from` (optional): The parent's type. Without from and to there is one type.
        - `to` (optional): The offspring's type. A parent that lives on counts as one offspring.
        - `offspring` (required): How many each individual left.
        - `count` (optional): How many individuals the row stands for. Without it, one.
        - `component` (optional): Tells apart several distributions of one pair, such as survival and births.
        - `time` (optional): When the step began. It gives today's population, the backtest, and good and bad years.

        Layout `census`. A row for each individual and step, with its stage, its fate and its offspring.

        - `stage` (required): The individual's stage at the start of the step.
        - `fate` (required): Its stage a step later, or dead. Empty if unknown.
        - `offspring` (optional): Its newborn that are alive a step later. Fractions may share recruits among parents.
        - `count` (optional): How many individuals the row stands for. Without it, one.
        - `time` (optional): When the step began. It gives today's population, the backtest, and good and bad years.

        Layout `histories`. A row for each individual and census, with its stage. Its fate is its stage at the next census.

        - `individual` (optional): The individual's name or tag, which histories must have.
        - `time` (required): The census.
        - `stage` (required): Its stage then, or dead.
        - `offspring` (optional): Its newborn that are alive a step later. Fractions may share recruits among parents.

        Layout `matrix`. A projection matrix: square, with names down the side and across the top and columns as sources; or a row for each entry.

        - `from` (required): The type now: the matrix's column.
        - `to` (required): The type a step later: the matrix's row.
        - `value` (required): The mean number of to from one of from.
        - `kind` (optional): Whether the entry is survival or births.
        - `time` (optional): The year, where there is a matrix for each.
      parameters:
        - {$ref: '#/components/parameters/Table'}
        - {$ref: '#/components/parameters/Options'}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/GaltonWatsonRequest'}
            examples:
              galton-watson-bears:
                summary: Pyrenean brown bears
                description: Females of the central Pyrenees, 2005 to 2016, from Table 2 of Cloez et al. (2019); monitored by Camarra et al. (2016).
                value:
                  data:
                    from: [cub, cub, age1, age1, age2, age2, age3, age3, adult, adult, adult, adult, adult, adult]
                    to: [age1, age1, age2, age2, age3, age3, adult, adult, adult, adult, cub, cub, cub, cub]
                    offspring: [0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 2, 3]
                    count: [3, 17, 0, 16, 2, 12, 0, 12, 3, 72, 70, 8, 6, 0]
                  population: {adult: 2}
                  scenarios:
                    - name: each with a cub
                      population: {adult: 2, cub: 2}
                    - name: three more adults
                      population: {adult: 5}
              galton-watson-decline:
                summary: A declining population
                description: Simulated data, from Table 1 of Cloez et al. (2019).
                value:
                  data:
                    time: [0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 3, 3, 3, 3, 3, 4, 4, 4, 4, 4]
                    offspring: [0, 1, 2, 3, 4, 0, 1, 2, 3, 4, 0, 1, 2, 3, 4, 0, 1, 2, 3, 4, 0, 1, 2, 3, 4]
                    count: [47, 39, 8, 4, 2, 30, 37, 4, 2, 2, 29, 23, 2, 4, 1, 20, 17, 3, 2, 1, 18, 11, 2, 1, 1]
                  level: 0.9
              galton-watson-census:
                summary: A census of a perennial plant
                description: Simulated data.
                value:
                  data:
                    columns: [year, stage, fate, offspring, count]
                    data:
                      - [2021, seedling, dead, 0, 15]
                      - [2021, seedling, small, 0, 10]
                      - [2021, small, dead, 0, 11]
                      - [2021, small, small, 0, 10]
                      - [2021, small, large, 0, 9]
                      - [2021, large, dead, 0, 2]
                      - [2021, large, dead, 1, 2]
                      - [2021, large, small, 0, 2]
                      - [2021, large, small, 1, 1]
                      - [2021, large, small, 2, 2]
                      - [2021, large, large, 0, 14]
                      - [2021, large, large, 1, 4]
                      - [2021, large, large, 2, 8]
                      - [2022, seedling, dead, 0, 13]
                      - [2022, seedling, small, 0, 14]
                      - [2022, small, dead, 0, 5]
                      - [2022, small, small, 0, 12]
                      - [2022, small, large, 0, 8]
                      - [2022, large, dead, 0, 4]
                      - [2022, large, dead, 1, 3]
                      - [2022, large, small, 1, 1]
                      - [2022, large, small, 2, 2]
                      - [2022, large, large, 0, 14]
                      - [2022, large, large, 1, 9]
                      - [2022, large, large, 2, 2]
                      - [2023, seedling, dead, 0, 11]
                      - [2023, seedling, small, 0, 10]
                      - [2023, small, dead, 0, 6]
                      - [2023, small, small, 0, 16]
                      - [2023, small, large, 0, 7]
                      - [2023, large, dead, 0, 1]
                      - [2023, large, dead, 1, 1]
                      - [2023, large, small, 0, 1]
                      - [2023, large, small, 1, 1]
                      - [2023, large, small, 2, 2]
                      - [2023, large, large, 0, 11]
                      - [2023, large, large, 1, 9]
                      - [2023, large, large, 2, 7]
                      - [2024, seedling, dead, 0, 17]
                      - [2024, seedling, small, 0, 12]
                      - [2024, small, dead, 0, 6]
                      - [2024, small, small, 0, 18]
                      - [2024, small, large, 0, 6]
                      - [2024, large, dead, 0, 4]
                      - [2024, large, dead, 2, 1]
                      - [2024, large, small, 0, 2]
                      - [2024, large, small, 1, 2]
                      - [2024, large, large, 0, 12]
                      - [2024, large, large, 1, 8]
                      - [2024, large, large, 2, 5]
                  newborn: seedling
                  scenarios:
                    - name: a new site with 40 large plants
                      population: {large: 40}
              galton-watson-matrix:
                summary: Two plans for a projection matrix
                description: Invented rates.
                value:
                  data:
                    columns: [stage, chick, immature, adult]
                    data:
                      - [chick, 0, 0, 0.45]
                      - [immature, 0.5, 0.45, 0]
                      - [adult, 0, 0.27, 0.87]
                  birth_entries:
                    - {from: adult, to: chick}
                  population: {chick: 10, immature: 10, adult: 25}
                  counted: [immature, adult]
                  threshold: 10
                  horizon: 40
                  step_years: 1
                  scenarios:
                    - name: nest boxes
                      changes:
                        - {kind: births, factor: 1.2}
                    - name: releases
                      releases:
                        - {type: immature, count: 4, start: 1, end: 10}
              galton-watson-years:
                summary: Good and bad years, from a matrix for each
                description: Invented rates.
                value:
                  data:
                    columns: [year, from, to, kind, value]
                    data:
                      - [2018, seedling, small, survival, 0.3]
                      - [2018, small, small, survival, 0.5]
                      - [2018, small, large, survival, 0.25]
                      - [2018, large, large, survival, 0.85]
                      - [2018, large, seedling, births, 1.4]
                      - [2019, seedling, small, survival, 0.12]
                      - [2019, small, small, survival, 0.45]
                      - [2019, small, large, survival, 0.1]
                      - [2019, large, large, survival, 0.7]
                      - [2019, large, seedling, births, 0.3]
                      - [2020, seedling, small, survival, 0.35]
                      - [2020, small, small, survival, 0.55]
                      - [2020, small, large, survival, 0.25]
                      - [2020, large, large, survival, 0.9]
                      - [2020, large, seedling, births, 1.9]
                      - [2021, seedling, small, survival, 0.25]
                      - [2021, small, small, survival, 0.5]
                      - [2021, small, large, survival, 0.2]
                      - [2021, large, large, survival, 0.85]
                      - [2021, large, seedling, births, 1.1]
                      - [2022, seedling, small, survival, 0.08]
                      - [2022, small, small, survival, 0.4]
                      - [2022, small, large, survival, 0.08]
                      - [2022, large, large, survival, 0.65]
                      - [2022, large, seedling, births, 0.2]
                      - [2023, seedling, small, survival, 0.4]
                      - [2023, small, small, survival, 0.5]
                      - [2023, small, large, survival, 0.3]
                      - [2023, large, large, survival, 0.9]
                      - [2023, large, seedling, births, 2.2]
                  environment: years
                  population: {seedling: 100, small: 60, large: 80}
                  threshold: 20
                  ceiling: 1000
                  catastrophes:
                    - {probability: 0.02, survival: 0.5, births: 0}
              galton-watson-histories:
                summary: Tagged plants through six censuses
                description: Simulated data.
                value:
                  data:
                    columns: [plant, year, stage, offspring]
                    data:
                      - [p1, 2019, small, 0]
                      - [p2, 2019, large, 0]
                      - [p3, 2019, small, 0]
                      - [p4, 2019, large, 0]
                      - [p5, 2019, small, 0]
                      - [p6, 2019, large, 1]
                      - [p7, 2019, small, 0]
                      - [p8, 2019, large, 0]
                      - [p9, 2019, small, 0]
                      - [p10, 2019, large, 0]
                      - [p11, 2019, small, 0]
                      - [p12, 2019, large, 1]
                      - [p13, 2019, small, 0]
                      - [p14, 2019, large, 0]
                      - [p15, 2019, small, 0]
                      - [p16, 2019, large, 1]
                      - [p17, 2019, small, 0]
                      - [p18, 2019, large, 0]
                      - [p19, 2019, small, 0]
                      - [p20, 2019, large, 0]
                      - [p21, 2019, small, 0]
                      - [p22, 2019, large, 0]
                      - [p23, 2019, small, 0]
                      - [p24, 2019, large, 0]
                      - [p1, 2020, small, 0]
                      - [p2, 2020, large, 1]
                      - [p3, 2020, small, 0]
                      - [p4, 2020, large, 0]
                      - [p25, 2020, small, 0]
                      - [p7, 2020, small, 0]
                      - [p8, 2020, large, 0]
                      - [p9, 2020, small, 0]
                      - [p10, 2020, large, 0]
                      - [p26, 2020, small, 0]
                      - [p14, 2020, large, 0]
                      - [p15, 2020, large, 0]
                      - [p27, 2020, small, 0]
                      - [p18, 2020, large, 0]
                      - [p20, 2020, large, 0]
                      - [p21, 2020, large, 0]
                      - [p24, 2020, large, 1]
                      - [p28, 2021, small, 0]
                      - [p4, 2021, large, 2]
                      - [p25, 2021, large, 0]
                      - [p7, 2021, large, 1]
                      - [p8, 2021, large, 0]
                      - [p10, 2021, large, 0]
                      - [p26, 2021, large, 0]
                      - [p14, 2021, large, 2]
                      - [p15, 2021, large, 1]
                      - [p18, 2021, large, 0]
                      - [p20, 2021, large, 2]
                      - [p21, 2021, large, 0]
                      - [p24, 2021, large, 1]
                      - [p29, 2021, small, 0]
                      - [p28, 2022, large, 0]
                      - [p4, 2022, large, 0]
                      - [p30, 2022, small, 0]
                      - [p31, 2022, small, 0]
                      - [p25, 2022, large, 0]
                      - [p7, 2022, large, 0]
                      - [p32, 2022, small, 0]
                      - [p8, 2022, large, 0]
                      - [p10, 2022, large, 2]
                      - [p26, 2022, large, 0]
                      - [p33, 2022, small, 0]
                      - [p34, 2022, small, 0]
                      - [p35, 2022, small, 0]
                      - [p18, 2022, large, 0]
                      - [p36, 2022, small, 0]
                      - [p37, 2022, small, 0]
                      - [p38, 2022, small, 0]
                      - [p29, 2022, small, 0]
                      - [p28, 2023, large, 0]
                      - [p4, 2023, large, 0]
                      - [p31, 2023, small, 0]
                      - [p25, 2023, large, 0]
                      - [p32, 2023, large, 0]
                      - [p8, 2023, large, 0]
                      - [p10, 2023, large, 1]
                      - [p39, 2023, small, 0]
                      - [p40, 2023, small, 0]
                      - [p26, 2023, large, 0]
                      - [p33, 2023, small, 0]
                      - [p34, 2023, small, 0]
                      - [p18, 2023, large, 0]
                      - [p36, 2023, large, 2]
                      - [p37, 2023, small, 0]
                      - [p29, 2023, small, 0]
                      - [p31, 2024, large, null]
                      - [p25, 2024, large, null]
                      - [p32, 2024, large, null]
                      - [p10, 2024, large, null]
                      - [p41, 2024, small, null]
                      - [p39, 2024, small, null]
                      - [p40, 2024, small, null]
                      - [p26, 2024, large, null]
                      - [p33, 2024, small, null]
                      - [p18, 2024, large, null]
                      - [p36, 2024, large, null]
                      - [p42, 2024, small, null]
                      - [p43, 2024, small, null]
                      - [p29, 2024, large, null]
                  threshold: 5
                  horizon: 20
              galton-watson-biennial:
                summary: A strict biennial, at given rates
                description: Invented rates, with no data.
                value:
                  parameters:
                    types: [rosette, flowering]
                    laws:
                      - from: rosette
                        to: flowering
                        probabilities: [0.7, 0.3]
                      - {from: flowering, to: rosette, poisson_mean: 4}
                  population: {rosette: 10}
                  horizon: 20
          text/csv:
            schema: {type: string}
          application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
            schema: {type: string, format: binary}
          multipart/form-data:
            schema:
              type: object
              properties:
                data: {type: string, format: binary}
                options: {$ref: '#/components/schemas/GaltonWatsonOptions'}
            encoding:
              options: {contentType: application/json}
      responses:
        "200":
          description: The answer, in the form that Accept asks for. CSV holds one table. An event stream has progress events (the schema Progress), then one result or error event.
          headers:
            Progeny-Warnings:
              description: With CSV, the codes of the answer's warnings.
              schema: {type: string}
            Progeny-Severities:
              description: With CSV, each code with its severity, such as overdispersed=caution.
              schema: {type: string}
            Progeny-Reading:
              description: With CSV, what the table was taken to be, percent-encoded.
              schema: {type: string}
          content:
            application/json:
              schema:
                oneOf:
                  - {$ref: '#/components/schemas/GaltonWatsonResult'}
                  - {$ref: '#/components/schemas/GaltonWatsonGroups'}
              examples:
                galton-watson-bears:
                  summary: Pyrenean brown bears
                  description: Numbers are rounded, and long lists cut short.
                  value:
                    family: galton-watson
                    method: bayes
                    summary: 'The growth factor for one step is 1.07 (95% interval 1.01 to 1.13), and the probability that the population can grow is 98.8%. From 2 individuals today, the risk that it ever dies out is 15.6% (95% interval 0.7% to 75%); a start with 5 individuals of the type "adult" would keep the risk of extinction under 5%. Caution: The prior moves the mean of "age1" → "age2", "age3" → "adult" and "adult" → "cub" by over half a posterior SD.'
                    estimates:
                      - term: growth_factor
                        estimate: 1.07
                        std_error: 0.031
                        lower: 1.01
                        upper: 1.13
                        interval: credible
                        mc_error: 0.00031
                      - term: viability_probability
                        estimate: 0.988
                        std_error: null
                        lower: null
                        upper: null
                        interval: none
                        mc_error: 0.00108
                    fit:
                      "n": 146
                      log_likelihood: -77.3
                      aic: null
                      converged: true
                      draws: 10000
                      population: 2
                      observed_growth_factor: 1.09
                      dispersion: null
                    tables:
                      laws:
                        - from: cub
                          to: age1
                          component: null
                          offspring: 0
                          alpha: 4
                          mean: 0.182
                          lower: 0.0545
                          upper: 0.363
                          count: 3
                          distribution: categorical
                          kind: survival
                        - from: cub
                          to: age1
                          component: null
                          offspring: 1
                          alpha: 18
                          mean: 0.818
                          lower: 0.637
                          upper: 0.946
                          count: 17
                          distribution: categorical
                          kind: survival
                      mean_matrix:
                        - {from: cub, to: cub, mean: 0, lower: 0, upper: 0, sensitivity: 0.0807, elasticity: 0, possible: false}
                        - from: cub
                          to: age1
                          mean: 0.818
                          lower: 0.637
                          upper: 0.946
                          sensitivity: 0.106
                          elasticity: 0.0807
                          possible: true
                      outlooks:
                        - outlook: pessimistic
                          quantile: 0.025
                          growth_factor: 1.01
                          extinction_probability: 0.75
                        - {outlook: central, quantile: 0.5, growth_factor: 1.07, extinction_probability: 0.0934}
                      population:
                        - {type: cub, count: 0}
                        - {type: age1, count: 0}
                      projection:
                        - {time: 0, type: cub, mean: 0, lower: 0, median: 0, upper: 0, mc_error: 0}
                        - {time: 0, type: age1, mean: 0, lower: 0, median: 0, upper: 0, mc_error: 0}
                      risk:
                        - {time: 1, probability: 0.00218, mc_error: 2.2e-05}
                        - {time: 2, probability: 0.00704, mc_error: 6.84e-05}
                      scenarios:
                        - name: each with a cub
                          extinction_probability: 0.0918
                          lower: 0.00111
                          upper: 0.654
                          mc_error: 0.00164
                          risk_at_horizon: 0.0727
                          risk_mc_error: 0.00108
                          median_size: 116
                          growth_factor: 1.08
                        - name: three more adults
                          extinction_probability: 0.0429
                          lower: 4.28e-06
                          upper: 0.488
                          mc_error: 0.00142
                          risk_at_horizon: 0.0241
                          risk_mc_error: 0.000666
                          median_size: 213
                          growth_factor: 1.08
                      survival:
                        - time: 0
                          probability: 1
                          mc_error: 0
                          probability_if_declining: 1
                          lower_bound: 1
                          upper_bound: 1
                        - time: 1
                          probability: 0.998
                          mc_error: 2.2e-05
                          probability_if_declining: 0.991
                          lower_bound: 0.87
                          upper_bound: 1
                      types:
                        - type: cub
                          stable_share: 0.152
                          reproductive_value: 1
                          extinction_probability: 0.612
                          lower: 0.349
                          upper: 0.936
                          mc_error: 0.00144
                          founders_needed: 11
                        - type: age1
                          stable_share: 0.116
                          reproductive_value: 1.32
                          extinction_probability: 0.528
                          lower: 0.252
                          upper: 0.916
                          mc_error: 0.00165
                          founders_needed: 8
                    parameters:
                      types: [cub, age1, age2, age3, adult]
                      laws:
                        - from: cub
                          to: age1
                          kind: survival
                          probabilities: [0.182, 0.818]
                        - from: age1
                          to: age2
                          kind: survival
                          probabilities: [0.0556, 0.944]
                    warnings:
                      - code: prior_dominated
                        message: The prior moves the mean of "age1" → "age2", "age3" → "adult" and "adult" → "cub" by over half a posterior SD. At the mean matrix the growth factor is 1.08 with the prior, and 1.09 without. More individuals would help, or a prior of your own in laws; for a long tail of rare broods, a lighter prior or a Poisson distribution.
                        severity: caution
                    meta:
                      version: 0.2.0
                      seed: 1
                      level: 0.95
                      input:
                        rows: 14
                        layout: life_table
                        columns: {count: count, from: from, offspring: offspring, to: to}
                        ignored: []
                        reading: 14 rows of a life table of how many offspring individuals left, from `offspring`, with `from`, `to` and `count`.
            text/csv:
              schema: {type: string}
            text/event-stream:
              schema: {type: string}
        "400": {$ref: '#/components/responses/Unreadable'}
        "401": {$ref: '#/components/responses/Unauthorized'}
        "408": {$ref: '#/components/responses/RequestTimeout'}
        "413": {$ref: '#/components/responses/TooLarge'}
        "415": {$ref: '#/components/responses/UnsupportedMediaType'}
        "422": {$ref: '#/components/responses/Refused'}
        "429": {$ref: '#/components/responses/Overloaded'}
        "503": {$ref: '#/components/responses/ShuttingDown'}
        "504": {$ref: '#/components/responses/DeadlineExceeded'}
  /v1/estimate/markovian-binary-tree:
    post:
      operationId: estimateMarkovianBinaryTree
      tags: [Estimate]
      summary: How do survival and breeding change with age, and will a family last?
      description: |-
        The offspring and death of marked individuals in each age class, a published life table, or a row for each life. Gives life expectancy, curves by age, the growth rate, and the chance that a founder's family dies out.

        Layout `life_histories`. One row for each individual and age class.

        - `individual` (required): Who the row is about.
        - `age` (required): The age at the start of the class.
        - `offspring` (optional): Its offspring in the class; empty if unknown.
        - `died` (optional): On its last row: 1 if it died in the class, 0 if it survived it, empty if unknown.
        - `survived` (optional): In place of died, its opposite.

        Layout `rates`. A life table: one row for each age class, with at least one measure of mortality.

        - `age` (required): The age at the start of the class.
        - `mortality` (optional): The chance of dying within a year, or one unit of age.
        - `qx` (optional): The chance of dying in the whole class.
        - `px` (optional): The chance of surviving the whole class.
        - `lx` (optional): The survivors to the start of the class, out of any number.
        - `survival` (optional): Either px or lx, where the numbers tell which.
        - `death_rate` (optional): Deaths for each year lived.
        - `mx` (optional): Either a death rate or the offspring in the class, where the numbers tell which.
        - `deaths` (optional): The deaths in the class, beside exposure.
        - `exposure` (optional): The years lived in the class, or its mid-year population.
        - `fertility` (optional): Offspring a year.
        - `births` (optional): The births to mothers in the class, beside exposure.
        - `years_lived` (optional): Lx, the years lived in the class by the survivors in lx.
        - `ex` (optional): The life left at the start of the class. Only that of the last class is used.
        - `weight` (optional): The class's weight in a fit; by default the share that live to it.

        Layout `lives`. One row for each life, with ages.

        - `exit` (required): The age at death, or when last seen alive.
        - `entry` (optional): The age from which it was watched; 0 by default.
        - `died` (optional): 1 if the life ended in death, 0 if it was last seen alive; 1 by default.
        - `survived` (optional): In place of died, its opposite.
        - `offspring` (optional): All its offspring, from birth to exit; empty if unknown.
        - `individual` (optional): Who the row is about.
        - `count` (optional): How many lives the row stands for; 1 by default.

        Layout `dated_lives`. One row for each life, with dates or years.

        - `birth` (required): When it was born.
        - `entry` (optional): From when it was watched; its birth by default.
        - `exit` (optional): When it died, or was last seen alive.
        - `death` (optional): When it died; empty for one that has only an exit.
        - `died` (optional): 1 if the life ended in death, 0 if it was last seen alive; 1 by default.
        - `survived` (optional): In place of died, its opposite.
        - `offspring` (optional): All its offspring, from birth to exit; empty if unknown.
        - `individual` (optional): Who the row is about.
        - `count` (optional): How many lives the row stands for; 1 by default.
      parameters:
        - {$ref: '#/components/parameters/Table'}
        - {$ref: '#/components/parameters/Options'}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/MarkovianBinaryTreeRequest'}
            examples:
              markovian-binary-tree-life-vectors:
                summary: Choosing the phases by cross-validation
                description: Simulated lives from Example 1 of Hautphenne, Massaro and Turner (2018), as life vectors.
                value:
                  life_vectors:
                    - [2, -1]
                    - [4, 10, 8, -1]
                    - [2, -1]
                    - [1, -1]
                    - [7, -1]
                    - [5, 1, -1]
                    - [5, 3, 4, 4, -1]
                    - [10, 1, -1]
                    - [8, 3, 0, -1]
                    - [6, 0, -1]
                    - [6, 7, -1]
                    - [7, 3, 2, 3, 2, 0, -1]
                    - [6, 8, 2, -1]
                    - [3, 1, -1]
                    - [5, 10, 4, 0, -1]
                    - [0, 4, 0, -1]
                    - [5, 1, -1]
                    - [5, 5, 4, 3, 1, -1]
                    - [8, 3, 1, -1]
                    - [9, 12, 2, 5, 5, 2, 1, -1]
                    - [7, 9, 4, 6, 4, 4, 0, 4, 4, 7, 4, 1, 1, -1]
                    - [3, -1]
                    - [6, 6, 4, -1]
                    - [5, 7, -1]
                    - [7, 4, -1]
                    - [1, -1]
                    - [0, -1]
                    - [2, -1]
                    - [6, -1]
                    - [4, 1, 1, -1]
                    - [7, 0, -1]
                    - [5, 4, 0, -1]
                    - [6, 1, -1]
                    - [1, 5, 3, 4, 2, 0, -1]
                    - [0, -1]
                    - [3, -1]
                    - [4, 5, 10, 2, 5, 7, 4, -1]
                    - [4, 0, -1]
                    - [2, 0, -1]
                    - [0, -1]
                    - [10, 3, -1]
                    - [5, 1, -1]
                    - [8, 7, 4, 0, -1]
                    - [5, 3, 3, 6, 4, 3, 1, -1]
                    - [10, 4, 3, 2, -1]
                    - [3, -1]
                    - [6, 4, 2, 3, -1]
                    - [1, -1]
                    - [2, 9, 2, 2, -1]
                    - [5, 2, 5, 0, -1]
                    - [8, 5, 5, 4, 2, -1]
                    - [8, 2, -1]
                    - [7, -1]
                    - [4, 5, 0, -1]
                    - [7, 3, -1]
                    - [4, 1, 1, 2, 2, 6, 3, 2, -1]
                    - [0, -1]
                    - [4, 5, 8, 3, 5, 2, 1, -1]
                    - [11, 4, 8, 5, 1, -1]
                    - [6, 3, -1]
                    - [2, 3, 5, 7, 0, -1]
                    - [1, -1]
                    - [9, 3, 13, 2, -1]
                    - [8, 7, 2, -1]
                    - [0, -1]
                    - [5, 2, -1]
                    - [5, 0, -1]
                    - [3, 5, 3, 1, -1]
                    - [7, 4, 6, 0, -1]
                    - [6, 2, 3, -1]
                    - [6, 8, 3, 6, 3, 7, 4, 4, -1]
                    - [5, 6, 5, 2, 3, -1]
                    - [6, 6, -1]
                    - [6, 5, 5, 6, 5, 6, 5, 9, 4, 6, 4, 7, 6, 4, 6, -2]
                    - [9, 9, 3, 0, -1]
                    - [2, -1]
                    - [13, 13, 5, 5, 2, -1]
                    - [9, 8, 5, 5, 5, 3, 0, -1]
                    - [7, 4, 3, 4, -1]
                    - [6, 7, 6, 5, 4, 0, -1]
                    - [1, -1]
                    - [3, 0, -1]
                    - [4, 2, -1]
                    - [9, 5, 5, 6, 2, 4, -1]
                    - [3, 9, 9, 8, 2, 1, 0, -1]
                    - [10, 5, -1]
                    - [3, -1]
                    - [5, 8, 6, 1, 2, -1]
                    - [7, 8, 8, 4, 5, 0, 0, -1]
                    - [7, 12, 3, -1]
                    - [7, 4, -1]
                    - [3, 4, 1, -1]
                    - [2, 2, 2, 1, -1]
                    - [7, 6, 1, 0, -1]
                    - [5, -1]
                    - [8, 6, 5, 4, 3, -1]
                    - [8, 2, -1]
                    - [0, -1]
                    - [9, 7, 3, 1, 0, -1]
                    - [6, 9, 0, -1]
                    - [3, 3, 6, 6, 6, 3, -1]
                    - [4, 5, 6, 9, 5, 1, -1]
                    - [9, 8, 3, 4, 0, -1]
                    - [5, 6, 1, 4, 4, 0, -1]
                    - [4, 6, 7, 5, 5, 4, 1, -1]
                    - [5, 0, -1]
                    - [0, -1]
                    - [5, 6, 6, 3, 4, 0, -1]
                    - [7, 1, 0, -1]
                    - [8, 5, 3, 6, 1, -1]
                    - [3, 3, 5, 4, 1, -1]
                    - [3, -1]
                    - [7, 8, 3, 5, 0, -1]
                    - [2, 5, 4, 4, 1, -1]
                    - [5, 4, 0, -1]
                    - [6, 6, 6, 1, -1]
                    - [5, 3, 0, -1]
                    - [8, 0, -1]
                    - [2, 2, 3, -1]
                    - [6, 1, -1]
                    - [6, 5, 9, 6, 7, 6, 4, 5, 6, 5, 6, 0, 4, 8, 0, -1]
                    - [8, 6, 4, -1]
                    - [9, 3, 3, 7, 0, -1]
                    - [5, 10, 8, 5, 6, 9, -1]
                    - [2, -1]
                    - [0, -1]
                    - [10, 1, 4, -1]
                    - [4, 4, 2, -1]
                    - [5, 2, 2, -1]
                    - [4, 6, 7, 1, 5, 1, -1]
                    - [4, 6, 6, 5, 9, 3, 7, 0, -1]
                    - [3, -1]
                    - [1, 2, -1]
                    - [4, -1]
                    - [5, 6, 1, -1]
                    - [1, 2, 2, 0, -1]
                    - [4, 1, 3, 2, 3, -1]
                    - [1, 5, 5, 2, -1]
                    - [9, 8, 5, 3, 5, -1]
                    - [4, -1]
                    - [2, -1]
                    - [3, 0, -1]
                    - [4, 2, -1]
                    - [3, -1]
                    - [2, -1]
                    - [6, 10, 3, 2, 0, -1]
                    - [5, 8, 5, 0, -1]
                    - [7, 1, 2, 4, -1]
                    - [2, 5, -1]
                    - [1, -1]
                    - [3, 3, -1]
                    - [4, 1, -1]
                    - [2, 3, 4, 1, -1]
                    - [3, 4, 0, -1]
                    - [5, 1, -1]
                    - [4, 3, 6, 6, 7, 2, -1]
                    - [4, 2, 3, 0, 0, 0, -1]
                    - [5, 6, 2, -1]
                    - [3, 7, 2, 0, -1]
                    - [0, -1]
                    - [9, 5, 3, 4, 1, -1]
                    - [5, 6, 4, 1, -1]
                    - [4, 4, 0, -1]
                    - [1, -1]
                    - [1, -1]
                    - [4, 2, 8, 2, -1]
                    - [3, -1]
                    - [7, -1]
                    - [2, 0, -1]
                    - [6, 1, -1]
                    - [6, 3, -1]
                    - [10, 6, 5, -1]
                    - [8, 5, 2, -1]
                    - [6, 6, 9, 3, -1]
                    - [10, 5, 2, -1]
                    - [0, -1]
                    - [4, 7, 2, -1]
                    - [7, 1, -1]
                    - [9, 3, 5, 9, 3, 2, -1]
                    - [9, 1, -1]
                    - [3, 4, -1]
                    - [8, 3, -1]
                    - [1, -1]
                    - [3, 4, -1]
                    - [1, -1]
                    - [6, 7, 4, 5, -1]
                    - [9, 2, 5, 0, -1]
                    - [7, 8, 4, 3, 5, 1, 1, -1]
                    - [7, 4, 3, 4, 0, -1]
                    - [5, 7, 6, 8, 11, 7, 5, 5, 6, 3, 3, 5, 8, 10, 7, -2]
                    - [4, 12, 5, 10, 0, -1]
                    - [8, 7, 7, -1]
                    - [1, 8, -1]
                    - [1, -1]
                    - [6, 3, -1]
                    - [7, 7, 4, 0, 2, -1]
                    - [5, 2, 3, 1, 5, 3, 2, -1]
                    - [4, -1]
                    - [5, 2, -1]
                    - [6, 5, -1]
                  phases: [1, 2, 3, 4]
                  criterion: cv
              markovian-binary-tree-life-table:
                summary: A life table with uneven age classes
                description: Simulated rates of a long-lived mammal.
                value:
                  data:
                    age: [0, 1, 2, 4, 6, 8, 10, 15, 20, 25, 30]
                    mortality: [0.192, 0.097, 0.053, 0.036, 0.043, 0.056, 0.082, 0.113, 0.161, 0.169, 0.167]
                    fertility: [0.001, 0.008, 0.044, 0.101, 0.172, 0.15, 0.18, 0.154, 0.14, 0.108, 0.106]
                  phases: [4, 6, 8]
              markovian-binary-tree-abridged-table:
                summary: An abridged life table, as statistics offices print it
                description: A simulated human table, with births per thousand women scaled to daughters.
                value:
                  data:
                    age: [<1, 1-4, 5-9, 10-14, 15-19, 20-24, 25-29, 30-34, 35-39, 40-44, 45-49, 50-54, 55-59, 60-64, 65-69, 70-74, 75-79, 80-84, 85+]
                    mx: [0.027, 0.00198, 0.001, 0.00106, 0.00115, 0.0013, 0.00153, 0.0019, 0.00249, 0.00342, 0.00488, 0.00721, 0.01088, 0.0167, 0.02588, 0.04036, 0.06313, 0.0988, 0.19119]
                    qx: [0.02653, 0.00789, 0.00499, 0.00528, 0.00575, 0.00648, 0.00764, 0.00947, 0.01237, 0.01694, 0.02414, 0.03544, 0.05306, 0.08033, 0.12193, 0.184, 0.27347, 0.39556, 1.0]
                    lx: [100000, 97347, 96578, 96096, 95589, 95039, 94424, 93703, 92815, 91667, 90115, 87939, 84823, 80322, 73870, 64863, 52928, 38454, 23243]
                    asfr: [0, 0, 0, 0, 44.2, 107.3, 149.6, 119.9, 55.2, 14.6, 2.2, 0, 0, 0, 0, 0, 0, 0, 0]
                  fertility_scale: 0.000488
              markovian-binary-tree-cohort-table:
                summary: An ecologist's table of lx and mx
                description: A simulated cohort of yearly breeders.
                value:
                  data:
                    age: [0, 1, 2, 3, 4, 5, 6, 7]
                    lx: [1, 0.42, 0.27, 0.18, 0.11, 0.06, 0.02, 0]
                    mx: [0, 0.6, 1.5, 1.8, 1.7, 1.4, 0.9, 0]
              markovian-binary-tree-whole-lives:
                summary: A row for each life, with late entries and survivors
                description: Simulated ages at entry and exit, with each life's offspring.
                value:
                  data:
                    entry: [0, 3.1, 3.2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2.9, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1.3, 0, 0, 0, 0, 0.5, 0, 0, 0, 0, 0, 0, 0, 0.7, 0, 0, 0, 3.9, 0, 3.1, 0, 1.5, 0, 0, 0, 3.8, 0.5, 0, 0, 0, 0, 2.4, 0, 0, 2.8, 2.9, 0, 0, 0, 0.6, 0, 3.7, 0, 0, 0, 3.5, 0, 0, 0, 0.1, 3.0, 0, 0, 0, 1.6, 0, 0.5, 0, 2.0, 0, 0, 0.7, 0, 0, 0, 0, 0.2, 0, 0, 3.8, 0, 0, 2.1, 0.1, 0, 0, 1.0, 2.4, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2.2, 2.1, 0, 0, 3.8, 0, 0, 0, 0, 0, 0, 2.2, 0, 1.7, 0, 0, 1.7, 0, 0, 0, 0.0, 1.1, 0, 3.0, 0, 0, 0, 0, 0, 0, 3.7, 3.5, 0, 3.3, 0, 0, 1.1]
                    exit: [3.4, 11.6, 9.6, 10.6, 10.3, 10.0, 1.2, 6.0, 3.0, 3.7, 5.6, 6.8, 11.0, 8.7, 3.0, 4.2, 4.5, 5.0, 2.5, 17.8, 5.5, 4.8, 2.5, 16.5, 11.1, 6.0, 13.2, 2.7, 4.1, 0.6, 10.6, 8.7, 6.8, 6.1, 1.9, 5.8, 10.7, 2.7, 4.3, 0.4, 6.0, 4.4, 6.8, 4.0, 4.5, 2.8, 6.9, 2.8, 0.9, 9.1, 8.5, 9.6, 7.8, 11.1, 6.8, 14.5, 8.8, 13.4, 3.9, 13.0, 5.6, 3.6, 4.2, 0.8, 9.5, 18.3, 4.0, 1.1, 7.3, 10.9, 4.4, 6.6, 7.7, 0.8, 4.5, 1.1, 10.2, 2.8, 3.7, 4.1, 3.8, 2.7, 7.4, 2.7, 3.9, 1.7, 8.6, 6.7, 12.9, 9.2, 8.2, 4.3, 3.0, 9.5, 4.4, 7.0, 5.5, 6.7, 3.8, 2.8, 13.3, 2.5, 10.5, 1.5, 5.5, 10.8, 1.7, 11.5, 0.6, 5.0, 5.8, 4.2, 2.2, 2.6, 4.5, 2.8, 6.5, 7.6, 3.9, 9.1, 1.1, 7.2, 4.8, 3.9, 5.1, 0.1, 5.6, 2.3, 10.7, 9.6, 11.9, 3.4, 4.4, 2.3, 5.4, 6.3, 14.1, 8.3, 5.2, 8.7, 1.4, 7.1, 3.2, 6.4, 4.3, 4.7, 9.9, 2.1, 10.3, 6.3]
                    died: [1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0, 1, 1, 1, 1, 0, 1, 1, 1, 0, 1, 0, 1, 1, 1, 1, 1, 1, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0, 0, 1, 1, 1, 1, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1]
                    offspring: [2, 5, 3, 5, 2, 4, 0, 0, 0, 1, 1, 3, 2, 2, 0, 2, 0, 2, 0, 2, 3, 4, 0, 6, 2, 1, 3, 0, 0, 0, 3, 4, 1, 3, 0, 1, 2, 0, 0, 0, 1, 0, 1, 2, 2, 0, 0, 0, 0, 3, 2, 2, 2, 6, 3, 4, 1, 6, 0, 5, 0, 0, 1, 0, 3, 6, 0, 0, 2, 3, 1, 2, 1, 0, 2, 0, 2, 0, 0, 2, 1, 0, 2, 1, 0, 0, 3, 2, 3, 5, 4, 0, 2, 6, 1, 2, 1, 3, 0, 0, 5, 0, 3, 0, 0, 3, 0, 1, 0, 1, 4, 0, 0, 0, 1, 0, 0, 6, 1, 2, 0, 1, 0, 3, 2, 0, 5, 0, 2, 2, 3, 0, 0, 0, 2, 1, 3, 5, 0, 2, 0, 5, 1, 4, 2, 1, 2, 0, 6, 1]
              markovian-binary-tree-studbook:
                summary: Dates of birth and death
                description: A simulated studbook, in which some are still alive.
                value:
                  data:
                    id: [A001, A002, A003, A004, A005, A006, A007, A008, A009, A010, A011, A012, A013, A014, A015, A016, A017, A018, A019, A020, A021, A022, A023, A024, A025, A026, A027, A028, A029, A030, A031, A032, A033, A034, A035, A036, A037, A038, A039, A040, A041, A042, A043, A044, A045, A046, A047, A048, A049, A050, A051, A052, A053, A054, A055, A056, A057, A058, A059, A060, A061, A062, A063, A064, A065, A066, A067, A068, A069, A070, A071, A072, A073, A074, A075, A076, A077, A078, A079, A080, A081, A082, A083, A084, A085, A086, A087, A088, A089, A090, A091, A092, A093, A094, A095, A096, A097, A098, A099, A100, A101, A102, A103, A104, A105, A106, A107, A108, A109, A110, A111, A112, A113, A114, A115, A116, A117, A118, A119, A120, A121, A122, A123, A124, A125, A126, A127, A128, A129, A130, A131, A132, A133, A134, A135, A136, A137, A138, A139, A140]
                    birth_date: ["2019-12-06", "1992-04-07", "2002-07-07", "1990-10-18", "2012-07-02", "2010-03-23", "2009-04-04", "1998-09-27", "2007-09-04", "1989-03-20", "1985-04-27", "1993-10-29", "1993-06-01", "1996-06-18", "1997-02-08", "1997-03-15", "2002-11-24", "1992-04-18", "2011-12-19", "2000-05-31", "2018-07-25", "2007-01-04", "1992-05-26", "1992-07-16", "1986-06-07", "1993-06-20", "2005-11-13", "1999-06-24", "1992-09-14", "2010-12-09", "2018-05-02", "1999-09-17", "2015-12-20", "1988-07-03", "2006-09-27", "1991-11-23", "2014-06-29", "2004-09-04", "2011-08-29", "2006-12-07", "2005-07-07", "2001-10-24", "1989-06-18", "2012-05-30", "2002-03-08", "1992-11-22", "2006-08-14", "1999-05-06", "1995-11-14", "1992-07-14", "2017-01-26", "1998-07-07", "1999-12-23", "2016-03-16", "2018-01-15", "1987-06-21", "2009-10-03", "1986-07-11", "1999-12-24", "2019-10-24", "1987-07-25", "1987-04-25", "2003-01-12", "2001-09-21", "2004-08-29", "2010-11-12", "2018-02-09", "2006-02-24", "1996-04-06", "2017-03-23", "2004-12-11", "2001-06-27", "1989-08-11", "1993-02-05", "2012-12-17", "2014-09-10", "1987-10-27", "2016-10-02", "1986-09-28", "2016-12-11", "2018-05-23", "2019-05-21", "2003-04-01", "1992-06-25", "1986-04-17", "2003-04-15", "2020-06-04", "2005-04-06", "2019-10-14", "2013-06-15", "2009-04-09", "2017-02-19", "2004-09-08", "1985-12-29", "1996-05-11", "2002-05-13", "2010-08-10", "2004-03-03", "2010-04-10", "2010-10-03", "2007-03-25", "1997-06-03", "2017-09-10", "2002-06-23", "2005-12-26", "2005-02-01", "1992-05-11", "2006-05-18", "1997-10-23", "1997-06-29", "1988-02-28", "2008-03-29", "2017-09-21", "2016-04-29", "2014-11-11", "2008-11-29", "2002-04-29", "2006-01-06", "2000-01-04", "2020-03-02", "2001-10-04", "2000-07-29", "1995-06-16", "2011-11-04", "1996-07-31", "2003-11-28", "1997-12-12", "2007-08-23", "2016-12-17", "2002-07-10", "2020-06-17", "1991-03-26", "1996-06-22", "1994-08-13", "1989-07-17", "2011-07-26", "1996-06-25", "1985-10-08", "2002-11-05", "2018-08-08"]
                    death_date: ["2023-06-10", "2003-05-29", "2013-01-21", "2001-02-17", null, null, "2021-07-08", "1999-09-26", "2014-12-03", "1999-06-26", "1990-01-22", "2006-09-17", "1995-11-25", "2005-08-02", "2005-05-12", "1997-07-18", "2008-10-07", "2004-05-23", null, "2021-04-16", "2022-02-08", null, "2012-12-01", "1998-01-07", "2005-10-10", "2005-05-26", null, "2002-02-17", "2006-11-07", "2018-12-21", null, null, null, "2002-05-22", "2011-05-24", "1994-04-22", "2018-12-03", "2022-03-19", "2019-07-16", "2018-03-06", "2007-07-08", "2014-02-28", "1998-12-01", "2012-11-05", "2010-02-18", "2003-09-18", "2010-01-01", "2003-04-16", "2002-03-28", "1996-02-02", null, "2004-09-23", "2006-11-14", null, null, "2000-08-08", "2013-04-23", "1994-10-28", "2004-06-04", null, "1990-03-14", "1998-09-26", "2009-09-06", "2006-01-23", "2010-08-03", "2011-10-09", "2020-10-10", "2012-08-19", "2009-02-04", null, "2013-03-23", "2015-01-04", "2003-03-13", "1996-01-18", null, null, "1995-07-18", null, "2004-05-25", "2021-09-13", "2022-01-29", "2019-07-31", "2007-11-15", "2017-07-24", "1988-08-30", null, null, "2023-11-18", null, "2018-10-24", "2021-05-01", null, "2007-12-18", "2002-03-28", "2000-10-16", "2007-12-15", "2020-03-19", "2019-09-22", "2012-07-10", "2013-01-13", "2022-12-05", "2003-12-08", "2020-04-14", "2009-05-21", "2014-02-20", "2014-02-13", "2003-02-17", "2014-06-05", "2012-12-10", "2008-05-09", "1995-02-12", "2017-08-25", null, "2019-11-19", null, null, "2006-10-30", "2018-08-06", "2001-08-06", null, "2010-04-29", "2003-06-07", "2005-01-19", "2013-09-06", "2016-09-08", "2019-03-24", "2008-04-20", "2010-11-25", "2023-05-14", "2019-07-26", null, "2008-01-27", "2003-06-02", "1998-04-25", "1999-10-14", "2014-08-28", "2018-07-14", "1988-09-21", "2008-04-03", null]
                    last_seen: [null, null, null, null, "2024-12-31", "2024-12-31", null, null, null, null, null, null, null, null, null, null, null, null, "2024-12-31", null, null, "2024-12-31", null, null, null, null, "2024-12-31", null, null, null, "2024-12-31", "2024-12-31", "2024-12-31", null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, "2024-12-31", null, null, "2024-12-31", "2024-12-31", null, null, null, null, "2024-12-31", null, null, null, null, null, null, null, null, null, "2024-12-31", null, null, null, null, "2024-12-31", "2024-12-31", null, "2024-12-31", null, null, null, null, null, null, null, "2024-12-31", "2024-12-31", null, "2024-12-31", null, null, "2024-12-31", null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, "2024-12-31", null, "2024-12-31", "2024-12-31", null, null, null, "2024-12-31", null, null, null, null, null, null, null, null, null, null, "2024-12-31", null, null, null, null, null, null, null, null, "2024-12-31"]
              markovian-binary-tree-known-rates:
                summary: What follows from known rates
                description: Example 3 of Hautphenne, Massaro and Turner (2018), with nothing fitted.
                value:
                  parameters:
                    transition_rates: [0.3, 0.3, 0.3]
                    death_rates: [0.6, 0.1, 0.2, 0.5]
                    birth_rates: [0.2, 3, 2, 0.1]
                  ages: [0, 1, 2, 3, 5, 8, 12]
                  times: [1, 2, 5, 10]
          text/csv:
            schema: {type: string}
          application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
            schema: {type: string, format: binary}
          multipart/form-data:
            schema:
              type: object
              properties:
                data: {type: string, format: binary}
                options: {$ref: '#/components/schemas/MarkovianBinaryTreeOptions'}
            encoding:
              options: {contentType: application/json}
      responses:
        "200":
          description: The answer, in the form that Accept asks for. CSV holds one table. An event stream has progress events (the schema Progress), then one result or error event.
          headers:
            Progeny-Warnings:
              description: With CSV, the codes of the answer's warnings.
              schema: {type: string}
            Progeny-Severities:
              description: With CSV, each code with its severity, such as overdispersed=caution.
              schema: {type: string}
            Progeny-Reading:
              description: With CSV, what the table was taken to be, percent-encoded.
              schema: {type: string}
          content:
            application/json:
              schema:
                oneOf:
                  - {$ref: '#/components/schemas/MarkovianBinaryTreeResult'}
                  - {$ref: '#/components/schemas/MarkovianBinaryTreeGroups'}
              examples:
                markovian-binary-tree-songbirds:
                  summary: 'Ringed songbirds: survival, breeding and extinction by age'
                  description: Numbers are rounded, and long lists cut short.
                  value:
                    family: markovian-binary-tree
                    method: likelihood
                    summary: By a model with 4 phases, a newborn lives to age 3.15 (95% interval 2.77 to 3.58) on average and has 1.74 (95% interval 1.42 to 2.12) offspring. The population grows, and the chance that a newborn's family dies out is 72.9% (95% interval 64.5% to 82.3%).
                    estimates:
                      - term: life_expectancy
                        estimate: 3.15
                        std_error: 0.205
                        lower: 2.77
                        upper: 3.58
                        interval: delta
                        robust_std_error: 0.205
                      - term: net_reproduction
                        estimate: 1.74
                        std_error: 0.176
                        lower: 1.42
                        upper: 2.12
                        interval: delta
                        robust_std_error: 0.164
                    fit:
                      "n": 300
                      log_likelihood: -1.32e+03
                      aic: 2.65e+03
                      converged: true
                      phases: 4
                      dispersion: 0.952
                    tables:
                      curves:
                        - age: 0
                          survival: 1
                          survival_lower: 1
                          survival_upper: 1
                          mortality: 0.384
                          mortality_lower: 0.33
                          mortality_upper: 0.441
                          fertility: 0.112
                          fertility_lower: 0.0844
                          fertility_upper: 0.15
                          extinction_probability: 0.729
                          extinction_probability_lower: 0.645
                          extinction_probability_upper: 0.823
                          observed_mortality: 0.378
                          observed_fertility: 0.0954
                          class_length: 1
                          remaining_life: 3.15
                          remaining_life_lower: 2.77
                          remaining_life_upper: 3.58
                        - age: 1
                          survival: 0.616
                          survival_lower: 0.559
                          survival_upper: 0.67
                          mortality: 0.185
                          mortality_lower: 0.145
                          mortality_upper: 0.233
                          fertility: 0.515
                          fertility_lower: 0.435
                          fertility_upper: 0.611
                          extinction_probability: 0.585
                          extinction_probability_lower: 0.479
                          extinction_probability_upper: 0.716
                          observed_mortality: 0.204
                          observed_fertility: 0.517
                          class_length: 1
                          remaining_life: 3.88
                          remaining_life_lower: 3.42
                          remaining_life_upper: 4.41
                      phases:
                        - {phase: 1, transition_rate: 1, death_rate: 0.805, birth_rate: 0}
                        - {phase: 2, transition_rate: 1.59, death_rate: 0, birth_rate: 0}
                      population:
                        - {time: 0, mean_size: 1, extinct_probability: 0}
                        - {time: 1, mean_size: 0.71, extinct_probability: 0.382}
                      selection:
                        - {phases: 1, log_likelihood: -1.42e+03, aic: 2.84e+03, converged: true, chosen: false}
                        - {phases: 2, log_likelihood: -1.34e+03, aic: 2.68e+03, converged: true, chosen: false}
                    parameters:
                      transition_rates: [1, 1.59, 0.34]
                      death_rates: [0.805, 0, 0.0577, 0.558]
                      birth_rates: [0, 0, 0.996, 0.411]
                    warnings:
                      - code: hidden_phases
                        message: The phases are hidden, and quite different rates can give nearly the same curves. Read the curves and the terms; do not take the table phases for stages of life.
                        severity: note
                      - code: sparse_ages
                        message: From age 6 on, fewer than 50 individuals were followed. There the curves mostly continue the trend of younger ages, and their bands miss the truth more often than they should.
                        severity: note
                    meta:
                      version: 0.2.0
                      seed: 1
                      level: 0.95
                      input:
                        rows: 1004
                        layout: life_histories
                        columns: {age: age, died: died, individual: individual, offspring: offspring}
                        ignored: []
                        reading: 1004 rows of life histories, one for each individual and age class, with `individual`, `age`, `offspring` and `died`.
            text/csv:
              schema: {type: string}
            text/event-stream:
              schema: {type: string}
        "400": {$ref: '#/components/responses/Unreadable'}
        "401": {$ref: '#/components/responses/Unauthorized'}
        "408": {$ref: '#/components/responses/RequestTimeout'}
        "413": {$ref: '#/components/responses/TooLarge'}
        "415": {$ref: '#/components/responses/UnsupportedMediaType'}
        "422": {$ref: '#/components/responses/Refused'}
        "429": {$ref: '#/components/responses/Overloaded'}
        "503": {$ref: '#/components/responses/ShuttingDown'}
        "504": {$ref: '#/components/responses/DeadlineExceeded'}
  /v1/estimate/stage-structured:
    post:
      operationId: estimateStageStructured
      tags: [Estimate]
      summary: Does this plant persist by itself, and what is in its seed bank?
      description: |-
        Yearly counts of rosettes and mature plants in many small populations of an annual. Seeds need not be counted: four years of plants reveal the seed bank.

        Layout `survey`. One row for each population and year. A year is one life cycle, from seed to seed.

        - `population` (required): The population or plot.
        - `year` (required): The year of the life cycle, as a whole number. Of a date, the calendar year is used.
        - `rosettes` (required): Rosettes or seedlings, before winter.
        - `vernalized` (optional): Rosettes alive after winter. A two-census survey leaves this out.
        - `mature` (required): Plants that set seed.
        - `old_seeds` (optional): Seeds in the soil's bank, before germination.
        - `new_seeds` (optional): Seeds on the surface before germination: last year's crop and immigrants.
      parameters:
        - {$ref: '#/components/parameters/Table'}
        - {$ref: '#/components/parameters/Options'}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/StageStructuredRequest'}
            examples:
              stage-structured-three-years:
                summary: What three years cannot tell
                description: 'Simulated: the first three years of the same plots.'
                value:
                  data:
                    population: [1, 1, 1, 2, 2, 2, 3, 3, 3, 4, 4, 4, 5, 5, 5, 6, 6, 6, 7, 7, 7, 8, 8, 8, 9, 9, 9, 10, 10, 10, 11, 11, 11, 12, 12, 12, 13, 13, 13, 14, 14, 14, 15, 15, 15, 16, 16, 16, 17, 17, 17, 18, 18, 18, 19, 19, 19, 20, 20, 20, 21, 21, 21, 22, 22, 22, 23, 23, 23, 24, 24, 24, 25, 25, 25, 26, 26, 26, 27, 27, 27, 28, 28, 28, 29, 29, 29, 30, 30, 30, 31, 31, 31, 32, 32, 32, 33, 33, 33, 34, 34, 34, 35, 35, 35, 36, 36, 36, 37, 37, 37, 38, 38, 38, 39, 39, 39, 40, 40, 40, 41, 41, 41, 42, 42, 42, 43, 43, 43, 44, 44, 44, 45, 45, 45, 46, 46, 46, 47, 47, 47, 48, 48, 48, 49, 49, 49, 50, 50, 50, 51, 51, 51, 52, 52, 52, 53, 53, 53, 54, 54, 54, 55, 55, 55, 56, 56, 56, 57, 57, 57, 58, 58, 58, 59, 59, 59, 60, 60, 60, 61, 61, 61, 62, 62, 62, 63, 63, 63, 64, 64, 64, 65, 65, 65, 66, 66, 66, 67, 67, 67, 68, 68, 68, 69, 69, 69, 70, 70, 70, 71, 71, 71, 72, 72, 72, 73, 73, 73, 74, 74, 74, 75, 75, 75, 76, 76, 76, 77, 77, 77, 78, 78, 78, 79, 79, 79, 80, 80, 80, 81, 81, 81, 82, 82, 82, 83, 83, 83, 84, 84, 84, 85, 85, 85, 86, 86, 86, 87, 87, 87, 88, 88, 88, 89, 89, 89, 90, 90, 90, 91, 91, 91, 92, 92, 92, 93, 93, 93, 94, 94, 94, 95, 95, 95, 96, 96, 96, 97, 97, 97, 98, 98, 98, 99, 99, 99, 100, 100, 100, 101, 101, 101, 102, 102, 102, 103, 103, 103, 104, 104, 104, 105, 105, 105, 106, 106, 106, 107, 107, 107, 108, 108, 108, 109, 109, 109, 110, 110, 110, 111, 111, 111, 112, 112, 112, 113, 113, 113, 114, 114, 114, 115, 115, 115, 116, 116, 116, 117, 117, 117, 118, 118, 118, 119, 119, 119, 120, 120, 120]
                    year: [2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017, 2015, 2016, 2017]
                    rosettes: [30, 51, 40, 22, 26, 16, 28, 28, 34, 40, 28, 42, 31, 29, 30, 36, 27, 37, 38, 19, 30, 32, 22, 35, 34, 44, 18, 35, 29, 33, 22, 28, 47, 25, 25, 33, 32, 23, 36, 33, 38, 21, 39, 52, 61, 31, 21, 16, 32, 40, 54, 30, 21, 15, 32, 32, 26, 32, 28, 20, 24, 22, 17, 32, 30, 39, 24, 31, 35, 24, 30, 41, 25, 38, 40, 30, 34, 29, 20, 16, 17, 22, 24, 19, 31, 49, 50, 25, 54, 40, 22, 32, 19, 28, 26, 23, 29, 19, 25, 41, 35, 41, 27, 33, 25, 34, 58, 22, 26, 35, 34, 35, 25, 37, 29, 43, 48, 32, 37, 36, 27, 27, 45, 21, 21, 20, 31, 44, 30, 40, 44, 30, 31, 44, 40, 23, 38, 23, 34, 29, 19, 22, 26, 23, 28, 25, 23, 19, 19, 21, 31, 27, 28, 31, 45, 28, 26, 19, 14, 25, 38, 20, 20, 26, 40, 26, 33, 41, 35, 34, 34, 25, 48, 22, 33, 32, 29, 25, 34, 31, 33, 29, 43, 22, 48, 63, 35, 44, 34, 31, 38, 56, 30, 21, 31, 32, 32, 63, 20, 24, 19, 32, 41, 28, 28, 49, 68, 22, 38, 58, 31, 37, 42, 25, 18, 26, 30, 20, 25, 28, 34, 53, 27, 30, 30, 34, 55, 55, 23, 25, 32, 28, 29, 7, 32, 27, 23, 32, 38, 78, 31, 42, 36, 34, 30, 41, 26, 35, 29, 32, 28, 27, 27, 30, 42, 27, 38, 43, 34, 31, 40, 32, 40, 48, 23, 32, 22, 35, 54, 44, 36, 39, 50, 26, 23, 26, 35, 34, 48, 29, 28, 9, 29, 46, 56, 28, 27, 47, 32, 30, 24, 21, 31, 48, 29, 36, 28, 41, 40, 32, 30, 29, 41, 26, 34, 25, 24, 25, 36, 29, 33, 27, 32, 26, 24, 32, 22, 20, 23, 58, 47, 33, 48, 34, 20, 10, 8, 31, 33, 33, 22, 34, 48, 34, 27, 17, 24, 13, 34, 22, 23, 27, 41, 34, 22, 23, 21, 27, 26, 21, 38, 31, 32, 24, 31, 33, 21, 30, 35, 45]
                    vernalized: [16, 22, 22, 11, 10, 7, 12, 15, 17, 19, 16, 27, 15, 18, 14, 19, 14, 22, 20, 7, 13, 12, 14, 18, 19, 23, 5, 17, 15, 19, 12, 19, 27, 12, 11, 18, 13, 14, 15, 17, 17, 10, 21, 29, 28, 14, 12, 8, 17, 20, 26, 7, 14, 9, 19, 18, 10, 15, 14, 10, 11, 13, 8, 12, 15, 19, 11, 14, 15, 9, 20, 20, 15, 19, 19, 16, 16, 12, 9, 9, 5, 11, 13, 9, 16, 22, 30, 13, 22, 26, 13, 14, 14, 15, 8, 10, 15, 10, 8, 20, 21, 23, 16, 10, 9, 17, 20, 12, 19, 15, 18, 17, 14, 17, 11, 28, 23, 17, 20, 16, 11, 14, 21, 14, 10, 11, 17, 20, 14, 19, 17, 17, 19, 15, 22, 12, 18, 13, 14, 13, 6, 11, 17, 9, 12, 13, 12, 8, 10, 10, 14, 13, 14, 17, 20, 17, 8, 7, 7, 12, 15, 10, 10, 11, 22, 12, 15, 24, 15, 21, 16, 15, 23, 14, 20, 17, 16, 15, 14, 14, 14, 21, 26, 13, 25, 33, 24, 24, 17, 18, 21, 27, 14, 12, 15, 14, 23, 33, 9, 8, 8, 19, 21, 12, 13, 29, 35, 12, 20, 30, 14, 14, 21, 11, 9, 12, 11, 12, 13, 17, 21, 27, 15, 18, 11, 23, 28, 26, 13, 11, 14, 15, 12, 5, 12, 12, 12, 16, 23, 27, 14, 23, 15, 18, 23, 23, 15, 23, 14, 14, 13, 13, 15, 19, 28, 14, 20, 23, 21, 15, 25, 16, 29, 24, 10, 20, 14, 22, 23, 20, 17, 24, 31, 15, 10, 11, 15, 16, 27, 13, 10, 4, 20, 23, 33, 14, 15, 17, 17, 16, 15, 11, 15, 25, 11, 15, 11, 17, 18, 13, 9, 19, 27, 13, 16, 13, 10, 14, 17, 16, 17, 11, 12, 16, 15, 8, 11, 11, 10, 26, 32, 13, 27, 20, 8, 3, 5, 17, 17, 16, 12, 16, 31, 18, 12, 11, 13, 7, 16, 14, 11, 17, 16, 12, 11, 12, 10, 17, 14, 13, 19, 15, 13, 12, 18, 14, 13, 12, 18, 22]
                    mature: [8, 7, 3, 2, 1, 5, 4, 6, 4, 2, 8, 9, 6, 3, 8, 3, 5, 10, 3, 3, 4, 2, 3, 4, 6, 2, 2, 5, 5, 6, 4, 5, 8, 3, 3, 4, 2, 6, 4, 5, 3, 1, 7, 9, 9, 4, 1, 3, 8, 10, 2, 1, 2, 2, 4, 5, 4, 4, 1, 4, 1, 3, 2, 3, 4, 7, 4, 6, 4, 4, 5, 4, 8, 5, 6, 5, 5, 2, 1, 2, 3, 3, 2, 2, 7, 10, 6, 7, 5, 5, 3, 3, 4, 3, 2, 3, 2, 3, 2, 4, 5, 9, 6, 3, 3, 8, 3, 3, 5, 4, 2, 4, 5, 6, 5, 8, 2, 5, 5, 5, 3, 6, 8, 4, 2, 2, 8, 4, 0, 6, 3, 3, 7, 7, 9, 4, 4, 3, 4, 2, 2, 3, 2, 2, 3, 2, 3, 1, 5, 2, 1, 4, 3, 6, 4, 8, 1, 2, 3, 5, 4, 5, 4, 6, 7, 3, 7, 11, 4, 5, 7, 5, 4, 3, 2, 3, 2, 6, 4, 4, 4, 6, 6, 6, 10, 10, 6, 5, 4, 7, 7, 8, 3, 6, 6, 5, 11, 7, 2, 2, 3, 7, 4, 2, 7, 10, 5, 5, 10, 7, 4, 5, 7, 2, 3, 5, 4, 3, 3, 2, 13, 9, 4, 4, 4, 8, 6, 7, 2, 4, 4, 4, 0, 2, 2, 3, 4, 6, 13, 10, 6, 5, 5, 4, 6, 6, 5, 3, 4, 5, 4, 4, 4, 5, 9, 5, 6, 7, 7, 4, 4, 4, 7, 9, 4, 2, 6, 11, 7, 11, 5, 7, 7, 2, 3, 3, 6, 6, 9, 2, 1, 1, 9, 8, 9, 3, 7, 6, 3, 4, 6, 3, 7, 8, 4, 4, 3, 5, 5, 4, 2, 8, 8, 4, 3, 4, 2, 5, 5, 5, 5, 0, 3, 3, 2, 2, 4, 3, 5, 7, 5, 7, 5, 6, 0, 0, 0, 4, 5, 5, 3, 6, 11, 3, 2, 2, 1, 4, 6, 3, 4, 2, 5, 2, 3, 2, 3, 3, 3, 5, 5, 2, 5, 1, 4, 2, 4, 4, 7, 6]
              stage-structured-known-germination:
                summary: With germination rates from a sowing trial
                description: 'Simulated: 40 of the same plots, with two censuses a year.'
                value:
                  fixed: {old_seed_germination: 0.2, new_seed_germination: 0.3}
                  data:
                    population: [1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 2, 3, 3, 3, 3, 3, 3, 4, 4, 4, 4, 4, 4, 5, 5, 5, 5, 5, 5, 6, 6, 6, 6, 6, 6, 7, 7, 7, 7, 7, 7, 8, 8, 8, 8, 8, 8, 9, 9, 9, 9, 9, 9, 10, 10, 10, 10, 10, 10, 11, 11, 11, 11, 11, 11, 12, 12, 12, 12, 12, 12, 13, 13, 13, 13, 13, 13, 14, 14, 14, 14, 14, 14, 15, 15, 15, 15, 15, 15, 16, 16, 16, 16, 16, 16, 17, 17, 17, 17, 17, 17, 18, 18, 18, 18, 18, 18, 19, 19, 19, 19, 19, 19, 20, 20, 20, 20, 20, 20, 21, 21, 21, 21, 21, 21, 22, 22, 22, 22, 22, 22, 23, 23, 23, 23, 23, 23, 24, 24, 24, 24, 24, 24, 25, 25, 25, 25, 25, 25, 26, 26, 26, 26, 26, 26, 27, 27, 27, 27, 27, 27, 28, 28, 28, 28, 28, 28, 29, 29, 29, 29, 29, 29, 30, 30, 30, 30, 30, 30, 31, 31, 31, 31, 31, 31, 32, 32, 32, 32, 32, 32, 33, 33, 33, 33, 33, 33, 34, 34, 34, 34, 34, 34, 35, 35, 35, 35, 35, 35, 36, 36, 36, 36, 36, 36, 37, 37, 37, 37, 37, 37, 38, 38, 38, 38, 38, 38, 39, 39, 39, 39, 39, 39, 40, 40, 40, 40, 40, 40]
                    year: [2015, 2016, 2017, 2018, 2019, 2020, 2015, 2016, 2017, 2018, 2019, 2020, 2015, 2016, 2017, 2018, 2019, 2020, 2015, 2016, 2017, 2018, 2019, 2020, 2015, 2016, 2017, 2018, 2019, 2020, 2015, 2016, 2017, 2018, 2019, 2020, 2015, 2016, 2017, 2018, 2019, 2020, 2015, 2016, 2017, 2018, 2019, 2020, 2015, 2016, 2017, 2018, 2019, 2020, 2015, 2016, 2017, 2018, 2019, 2020, 2015, 2016, 2017, 2018, 2019, 2020, 2015, 2016, 2017, 2018, 2019, 2020, 2015, 2016, 2017, 2018, 2019, 2020, 2015, 2016, 2017, 2018, 2019, 2020, 2015, 2016, 2017, 2018, 2019, 2020, 2015, 2016, 2017, 2018, 2019, 2020, 2015, 2016, 2017, 2018, 2019, 2020, 2015, 2016, 2017, 2018, 2019, 2020, 2015, 2016, 2017, 2018, 2019, 2020, 2015, 2016, 2017, 2018, 2019, 2020, 2015, 2016, 2017, 2018, 2019, 2020, 2015, 2016, 2017, 2018, 2019, 2020, 2015, 2016, 2017, 2018, 2019, 2020, 2015, 2016, 2017, 2018, 2019, 2020, 2015, 2016, 2017, 2018, 2019, 2020, 2015, 2016, 2017, 2018, 2019, 2020, 2015, 2016, 2017, 2018, 2019, 2020, 2015, 2016, 2017, 2018, 2019, 2020, 2015, 2016, 2017, 2018, 2019, 2020, 2015, 2016, 2017, 2018, 2019, 2020, 2015, 2016, 2017, 2018, 2019, 2020, 2015, 2016, 2017, 2018, 2019, 2020, 2015, 2016, 2017, 2018, 2019, 2020, 2015, 2016, 2017, 2018, 2019, 2020, 2015, 2016, 2017, 2018, 2019, 2020, 2015, 2016, 2017, 2018, 2019, 2020, 2015, 2016, 2017, 2018, 2019, 2020, 2015, 2016, 2017, 2018, 2019, 2020, 2015, 2016, 2017, 2018, 2019, 2020, 2015, 2016, 2017, 2018, 2019, 2020]
                    rosettes: [30, 51, 40, 30, 28, 34, 22, 26, 16, 36, 34, 36, 28, 28, 34, 32, 23, 16, 40, 28, 42, 51, 55, 49, 31, 29, 30, 47, 39, 25, 36, 27, 37, 40, 33, 31, 38, 19, 30, 34, 44, 30, 32, 22, 35, 28, 33, 34, 34, 44, 18, 13, 7, 7, 35, 29, 33, 43, 30, 40, 22, 28, 47, 55, 30, 24, 25, 25, 33, 24, 16, 15, 32, 23, 36, 23, 14, 16, 33, 38, 21, 19, 15, 21, 39, 52, 61, 61, 59, 58, 31, 21, 16, 13, 29, 31, 32, 40, 54, 14, 28, 19, 30, 21, 15, 21, 24, 26, 32, 32, 26, 25, 19, 26, 32, 28, 20, 19, 19, 22, 24, 22, 17, 23, 24, 24, 32, 30, 39, 54, 34, 33, 24, 31, 35, 31, 26, 34, 24, 30, 41, 24, 17, 23, 25, 38, 40, 35, 35, 65, 30, 34, 29, 24, 23, 21, 20, 16, 17, 20, 8, 19, 22, 24, 19, 19, 18, 10, 31, 49, 50, 44, 45, 34, 25, 54, 40, 28, 43, 38, 22, 32, 19, 24, 17, 23, 28, 26, 23, 10, 23, 32, 29, 19, 25, 16, 13, 4, 41, 35, 41, 40, 34, 55, 27, 33, 25, 17, 25, 33, 34, 58, 22, 24, 25, 21, 26, 35, 34, 35, 30, 38, 35, 25, 37, 37, 25, 49, 29, 43, 48, 21, 24, 23, 32, 37, 36, 41, 39, 37]
                    mature: [8, 7, 3, 4, 4, 0, 2, 1, 5, 5, 5, 4, 4, 6, 4, 2, 2, 1, 2, 8, 9, 8, 8, 6, 6, 3, 8, 9, 3, 5, 3, 5, 10, 5, 6, 2, 3, 3, 4, 9, 5, 3, 2, 3, 4, 5, 5, 3, 6, 2, 2, 1, 1, 0, 5, 5, 6, 6, 6, 5, 4, 5, 8, 5, 4, 4, 3, 3, 4, 2, 3, 2, 2, 6, 4, 1, 1, 4, 5, 3, 1, 1, 2, 3, 7, 9, 9, 10, 8, 10, 4, 1, 3, 1, 6, 3, 8, 10, 2, 2, 2, 1, 1, 2, 2, 5, 4, 5, 4, 5, 4, 2, 4, 11, 4, 1, 4, 1, 2, 3, 1, 3, 2, 3, 3, 3, 3, 4, 7, 4, 4, 4, 4, 6, 4, 4, 5, 8, 4, 5, 4, 2, 2, 1, 8, 5, 6, 5, 8, 10, 5, 5, 2, 3, 3, 4, 1, 2, 3, 0, 2, 5, 3, 2, 2, 2, 1, 1, 7, 10, 6, 8, 6, 1, 7, 5, 5, 7, 5, 6, 3, 3, 4, 3, 3, 5, 3, 2, 3, 3, 5, 5, 2, 3, 2, 1, 1, 0, 4, 5, 9, 5, 8, 12, 6, 3, 3, 4, 4, 4, 8, 3, 3, 3, 3, 2, 5, 4, 2, 6, 4, 6, 4, 5, 6, 5, 10, 11, 5, 8, 2, 3, 3, 4, 5, 5, 5, 6, 5, 7]
          text/csv:
            schema: {type: string}
          application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
            schema: {type: string, format: binary}
          multipart/form-data:
            schema:
              type: object
              properties:
                data: {type: string, format: binary}
                options: {$ref: '#/components/schemas/StageStructuredOptions'}
            encoding:
              options: {contentType: application/json}
      responses:
        "200":
          description: The answer, in the form that Accept asks for. CSV holds one table. An event stream has progress events (the schema Progress), then one result or error event.
          headers:
            Progeny-Warnings:
              description: With CSV, the codes of the answer's warnings.
              schema: {type: string}
            Progeny-Severities:
              description: With CSV, each code with its severity, such as overdispersed=caution.
              schema: {type: string}
            Progeny-Reading:
              description: With CSV, what the table was taken to be, percent-encoded.
              schema: {type: string}
          content:
            application/json:
              schema:
                oneOf:
                  - {$ref: '#/components/schemas/StageStructuredResult'}
                  - {$ref: '#/components/schemas/StageStructuredGroups'}
              examples:
                stage-structured-hidden-seed-bank:
                  summary: A seed bank that nobody counted
                  description: Numbers are rounded, and long lists cut short.
                  value:
                    family: stage-structured
                    method: hidden-seeds
                    summary: 'Without immigration a population would change by a factor of 0.906 (95% interval 0.846 to 0.984) a year, so the plant would die out without seed from outside. Of the seed bank, 44.9% (95% interval 29.9% to 69%) is still there a year later. Caution: The counts say little about initial_new_rosettes.'
                    estimates:
                      - term: growth_factor
                        estimate: 0.906
                        std_error: 0.0326
                        lower: 0.846
                        upper: 0.984
                        interval: profile
                      - term: old_seed_survival
                        estimate: 0.449
                        std_error: 0.113
                        lower: 0.299
                        upper: 0.69
                        interval: profile
                    fit:
                      "n": 720
                      log_likelihood: -2.25e+03
                      aic: 4.5e+03
                      converged: true
                      populations: 120
                      years: 6
                      dispersion: 1.02
                      covariance: robust
                    tables:
                      fitted:
                        - year: 2015
                          populations: 120
                          observed: 29.1
                          expected: 29.1
                          seed_bank: 21.3
                          local_seed: 0
                          immigration: 0
                          unknown_origin: 7.79
                        - year: 2016
                          populations: 120
                          observed: 32.5
                          expected: 32.6
                          seed_bank: 11
                          local_seed: 18.2
                          immigration: 3.36
                          unknown_origin: 0
                    parameters:
                      old_seed_survival: 0.449
                      bank_ratio: 0.189
                      rosettes_per_plant: 4.36
                      immigrant_rosettes: 3.36
                      initial_old_rosettes: 21.3
                      initial_new_rosettes: 7.79
                      winter_survival: 0.497
                      maturation: 0.296
                    warnings:
                      - code: weakly_identified
                        message: The counts say little about initial_new_rosettes. The standard error there is above half the estimate. Report the interval, not the estimate. More populations or years would help, as would a term known from elsewhere (fixed).
                        severity: caution
                    meta:
                      version: 0.2.0
                      seed: 1
                      level: 0.95
                      input:
                        rows: 720
                        layout: survey
                        columns:
                          mature: mature
                          population: population
                          rosettes: rosettes
                          vernalized: vernalized
                          year: year
                        ignored: []
                        reading: 720 rows of yearly counts of an annual plant in 120 populations, with `population`, `year`, `rosettes`, `vernalized` and `mature`.
            text/csv:
              schema: {type: string}
            text/event-stream:
              schema: {type: string}
        "400": {$ref: '#/components/responses/Unreadable'}
        "401": {$ref: '#/components/responses/Unauthorized'}
        "408": {$ref: '#/components/responses/RequestTimeout'}
        "413": {$ref: '#/components/responses/TooLarge'}
        "415": {$ref: '#/components/responses/UnsupportedMediaType'}
        "422": {$ref: '#/components/responses/Refused'}
        "429": {$ref: '#/components/responses/Overloaded'}
        "503": {$ref: '#/components/responses/ShuttingDown'}
        "504": {$ref: '#/components/responses/DeadlineExceeded'}
  /v1/estimate/transmission-chains:
    post:
      operationId: estimateTransmissionChains
      tags: [Estimate]
      summary: How many people does a case infect, how unevenly, and will an introduction take off?
      description: |-
        Who infected whom, each case's secondary cases, or the sizes of clusters. Gives R, the dispersion k, the chance of an outbreak and the serial interval.

        Layout `offspring`. One row for each case, or a tally of cases.

        - `offspring` (required): The cases that this case caused.
        - `count` (optional): How many such rows there are; 1 if absent.

        Layout `chains`. One row for each chain or cluster, or a tally of them.

        - `size` (required): The cases in the chain, with its index cases.
        - `count` (optional): How many such rows there are; 1 if absent.
        - `index_cases` (optional): The cases that started the chain; 1 if absent.
        - `ongoing` (optional): Whether the chain may still grow, so that its size is a lower bound.

        Layout `pairs`. One row for each case, with its infector if that is known.

        - `infector` (required): The source of the infection; empty if none is known.
        - `infectee` (required): The case.
        - `infector_onset` (optional): The day on which the infector fell ill; if absent, that in its own row.
        - `infectee_onset` (optional): The day on which the infectee fell ill.
      parameters:
        - {$ref: '#/components/parameters/Table'}
        - {$ref: '#/components/parameters/Options'}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/TransmissionChainsRequest'}
            examples:
              transmission-chains-secondary-cases:
                summary: Superspreading, from secondary cases
                description: Simulated counts, with R = 1.4 and k = 0.2.
                value:
                  data:
                    secondary_cases: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 5, 0, 0, 4, 0, 4, 7, 0, 0, 7, 0, 3, 11, 2, 0, 0, 0, 0, 1, 0, 2, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 2, 0, 0, 2, 0, 1, 0, 7, 0, 0, 0, 1, 0, 0, 1, 0, 2, 0, 0, 6, 8, 0, 0, 1, 2, 21, 5, 2, 0, 0, 0, 1, 5, 0, 1, 0, 0, 3, 0, 19, 1, 2, 0, 0, 0, 0, 0, 2, 0, 8, 0, 0, 2, 0, 0, 0, 2, 0, 0, 1, 12, 23, 1, 0, 0, 0, 0, 3, 0, 0, 0, 5, 1, 1, 0, 5, 2, 3, 0, 0, 0, 1, 0, 2, 0, 7, 5, 0, 0, 5, 0, 0, 35, 0]
                  introductions: 3
              transmission-chains-cluster-sizes:
                summary: R from the sizes of clusters
                description: Simulated clusters, some ongoing, with R = 0.7 and k = 0.3.
                value:
                  data:
                    cluster_size: [1, 2, 3, 4, 5, 6, 7, 10, 11, 12, 15, 17, 19, 25]
                    count: [142, 19, 15, 7, 2, 3, 2, 1, 2, 1, 1, 1, 2, 2]
                    ongoing: [false, false, false, false, false, false, false, false, false, false, false, false, false, true]
              transmission-chains-who-infected-whom:
                summary: Who infected whom, and when
                description: Simulated pairs, with R = 0.7, k = 0.4 and a serial interval of 5 days with SD 2.5.
                value:
                  data:
                    infector: [C4, C4, C4, C5, C5, C5, C5, C6, C6, C7, C7, C7, C9, C9, C12, C13, C17, C17, C17, C17, C19, C23, C23, C24, C26, C26, C28, C29, C32, C33, C34, C36, C36, C36, C36, C36, C37, C38, C40, C40, C42, C42, C42, C42, C42, C54, C54, C54, C54, C58, C58, C60, C66, C66, C67, C67, C76, C76, C79, C79, C81, C82, C84, C90, C91, C94, C94, C95, C96, C97, C101, C101]
                    infectee: [C5, C6, C7, C8, C9, C10, C11, C12, C13, C14, C15, C16, C17, C18, C19, C20, C21, C22, C23, C24, C25, C26, C27, C28, C29, C30, C31, C32, C33, C34, C35, C37, C38, C39, C40, C41, C42, C43, C44, C45, C46, C47, C48, C49, C50, C55, C56, C57, C58, C59, C60, C61, C67, C68, C69, C70, C77, C78, C80, C81, C82, C83, C85, C91, C92, C95, C96, C97, C98, C99, C102, C103]
                    infector_onset: ["2024-02-22", "2024-02-22", "2024-02-22", "2024-02-29", "2024-02-29", "2024-02-29", "2024-02-29", "2024-02-24", "2024-02-24", "2024-02-27", "2024-02-27", "2024-02-27", "2024-03-05", "2024-03-05", "2024-03-05", "2024-02-26", "2024-03-08", "2024-03-08", "2024-03-08", "2024-03-08", "2024-03-11", "2024-03-14", "2024-03-14", "2024-03-12", "2024-03-18", "2024-03-18", "2024-03-16", "2024-03-21", "2024-03-24", "2024-03-26", "2024-03-30", "2024-02-05", "2024-02-05", "2024-02-05", "2024-02-05", "2024-02-05", "2024-02-14", "2024-02-09", "2024-02-08", "2024-02-08", "2024-02-19", "2024-02-19", "2024-02-19", "2024-02-19", "2024-02-19", "2024-02-20", "2024-02-20", "2024-02-20", "2024-02-20", "2024-02-23", "2024-02-23", "2024-02-26", "2024-02-14", "2024-02-14", "2024-02-20", "2024-02-20", "2024-02-15", "2024-02-15", "2024-02-25", "2024-02-25", "2024-03-06", "2024-03-09", "2024-02-29", "2024-02-08", "2024-02-17", "2024-02-06", "2024-02-06", "2024-02-08", "2024-02-13", "2024-02-12", "2024-02-03", "2024-02-03"]
                    infectee_onset: ["2024-02-29", "2024-02-24", "2024-02-27", "2024-03-03", "2024-03-05", "2024-03-07", "2024-03-03", "2024-03-05", "2024-02-26", "2024-03-07", "2024-03-07", "2024-03-04", "2024-03-08", "2024-03-10", "2024-03-11", "2024-03-01", "2024-03-14", "2024-03-14", "2024-03-14", "2024-03-12", "2024-03-18", "2024-03-18", "2024-03-17", "2024-03-16", "2024-03-21", "2024-03-23", "2024-03-22", "2024-03-24", "2024-03-26", "2024-03-30", "2024-04-08", "2024-02-14", "2024-02-09", "2024-02-15", "2024-02-08", "2024-02-12", "2024-02-19", "2024-02-16", "2024-02-10", "2024-02-15", "2024-02-25", "2024-02-21", "2024-02-23", "2024-02-23", "2024-02-23", "2024-02-22", "2024-02-22", "2024-02-25", "2024-02-23", "2024-02-26", "2024-02-26", "2024-03-03", "2024-02-20", "2024-02-19", "2024-02-23", "2024-03-01", "2024-02-18", "2024-02-21", "2024-03-01", "2024-03-06", "2024-03-09", "2024-03-13", "2024-03-04", "2024-02-17", "2024-02-25", "2024-02-08", "2024-02-13", "2024-02-12", "2024-02-14", "2024-02-18", "2024-02-06", "2024-02-07"]
                  unlinked_cases: 30
              transmission-chains-will-it-take-off:
                summary: Will five introductions take off?
                description: 'No data: R = 2.5 and k = 0.1, under control measures.'
                value:
                  parameters: {reproduction_number: 2.5, dispersion_k: 0.1}
                  introductions: 5
                  control: {population: 0.2, individual: 0.25}
          text/csv:
            schema: {type: string}
          application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
            schema: {type: string, format: binary}
          multipart/form-data:
            schema:
              type: object
              properties:
                data: {type: string, format: binary}
                options: {$ref: '#/components/schemas/TransmissionChainsOptions'}
            encoding:
              options: {contentType: application/json}
      responses:
        "200":
          description: The answer, in the form that Accept asks for. CSV holds one table. An event stream has progress events (the schema Progress), then one result or error event.
          headers:
            Progeny-Warnings:
              description: With CSV, the codes of the answer's warnings.
              schema: {type: string}
            Progeny-Severities:
              description: With CSV, each code with its severity, such as overdispersed=caution.
              schema: {type: string}
            Progeny-Reading:
              description: With CSV, what the table was taken to be, percent-encoded.
              schema: {type: string}
          content:
            application/json:
              schema:
                oneOf:
                  - {$ref: '#/components/schemas/TransmissionChainsResult'}
                  - {$ref: '#/components/schemas/TransmissionChainsGroups'}
              examples:
                transmission-chains-secondary-cases:
                  summary: Superspreading, from secondary cases
                  description: Numbers are rounded, and long lists cut short.
                  value:
                    family: transmission-chains
                    method: mle
                    summary: R is 1.82 (95% interval 1.29 to 2.66), and the dispersion k is 0.227 (95% interval 0.159 to 0.321). The share of cases behind 80% of transmission is 16.8% (95% interval 13.1% to 20.9%). The chance that 3 introductions take off is 46.7% (95% interval 22.6% to 65.4%).
                    estimates:
                      - term: reproduction_number
                        estimate: 1.82
                        std_error: 0.331
                        lower: 1.29
                        upper: 2.66
                        interval: profile
                      - term: dispersion_k
                        estimate: 0.227
                        std_error: 0.0405
                        lower: 0.159
                        upper: 0.321
                        interval: profile
                    fit:
                      "n": 150
                      log_likelihood: -239
                      aic: 481
                      converged: true
                      distribution: negative-binomial
                      serial_interval_distribution: null
                      dated_pairs: 0
                      serial_interval: null
                    tables:
                      chain_sizes:
                        - {size: 1, probability: 0.607, at_least: 1}
                        - {size: 2, probability: 0.0744, at_least: 0.393}
                      distributions:
                        - distribution: negative-binomial
                          reproduction_number: 1.82
                          dispersion_k: 0.227
                          log_likelihood: -239
                          aic: 481
                        - distribution: poisson
                          reproduction_number: 1.82
                          dispersion_k: null
                          log_likelihood: -493
                          aic: 989
                      fitted:
                        - {offspring: 0, or_more: false, observed: 90, expected: 91}
                        - {offspring: 1, or_more: false, observed: 21, expected: 18.4}
                      profile:
                        - {term: reproduction_number, value: 1.18, log_likelihood: -242}
                        - {term: reproduction_number, value: 1.24, log_likelihood: -241}
                    parameters: {reproduction_number: 1.82, dispersion_k: 0.227}
                    warnings: []
                    meta:
                      version: 0.2.0
                      seed: 1
                      level: 0.95
                      input:
                        rows: 150
                        layout: offspring
                        columns: {offspring: secondary_cases}
                        ignored: []
                        reading: 150 rows of secondary cases, from `secondary_cases`.
            text/csv:
              schema: {type: string}
            text/event-stream:
              schema: {type: string}
        "400": {$ref: '#/components/responses/Unreadable'}
        "401": {$ref: '#/components/responses/Unauthorized'}
        "408": {$ref: '#/components/responses/RequestTimeout'}
        "413": {$ref: '#/components/responses/TooLarge'}
        "415": {$ref: '#/components/responses/UnsupportedMediaType'}
        "422": {$ref: '#/components/responses/Refused'}
        "429": {$ref: '#/components/responses/Overloaded'}
        "503": {$ref: '#/components/responses/ShuttingDown'}
        "504": {$ref: '#/components/responses/DeadlineExceeded'}
  /v1/simulate:
    post:
      operationId: simulate
      tags: [Simulate]
      summary: Draw data from any family
      parameters:
        - {$ref: '#/components/parameters/Table'}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/SimulateRequest'}
            examples:
              epidemic-simulate-control:
                summary: An outbreak that is controlled on day 30
                description: A thousand simulated outbreaks, summarised.
                value:
                  family: epidemic
                  parameters:
                    theta: 1.6
                    serial_interval: {mean: 4.8, sd: 2.3}
                  design:
                    initial: [2, 3, 5]
                    steps: 70
                    changes:
                      - {time: 30, theta: 0.7}
                    variance_ratio: 2
                  replicates: 1000
                  output: summary
              immigration-death-simulate-recovery:
                summary: An empty plot fills up
                description: A thousand simulated paths, summarised.
                value:
                  family: immigration-death
                  parameters: {arrival_rate: 2, death_rate: 0.05}
                  design: {steps: 100, initial_count: 0}
                  replicates: 1000
                  output: summary
              population-counts-simulate-decline:
                summary: Thirty years of a slow decline
                description: A thousand simulated populations, summarised.
                value:
                  family: population-counts
                  parameters: {count: 200, growth_rate: -0.03, process_variance: 0.01, observation_variance: 0.02}
                  design: {steps: 30}
                  replicates: 1000
                  output: summary
              galton-watson-simulate:
                summary: Futures of a bear release
                description: Simulated at the bears' posterior means, rounded.
                value:
                  family: galton-watson
                  parameters:
                    types: [cub, age1, age2, age3, adult]
                    laws:
                      - from: cub
                        to: age1
                        probabilities: [0.182, 0.818]
                      - from: age1
                        to: age2
                        probabilities: [0.056, 0.944]
                      - from: age2
                        to: age3
                        probabilities: [0.187, 0.813]
                      - from: age3
                        to: adult
                        probabilities: [0.071, 0.929]
                      - from: adult
                        to: adult
                        probabilities: [0.052, 0.948]
                      - from: adult
                        to: cub
                        probabilities: [0.807, 0.102, 0.08, 0.011]
                  design:
                    population: {adult: 2}
                    steps: 25
                  replicates: 2000
                  output: summary
              markovian-binary-tree-simulate-lives:
                summary: Twenty life histories
                description: Simulated lives from Example 3 of Hautphenne, Massaro and Turner (2018).
                value:
                  family: markovian-binary-tree
                  parameters:
                    transition_rates: [0.3, 0.3, 0.3]
                    death_rates: [0.6, 0.1, 0.2, 0.5]
                    birth_rates: [0.2, 3, 2, 0.1]
                  design: {individuals: 20, classes: 15, missing: 0.1}
              markovian-binary-tree-simulate-release:
                summary: The descendants of five released young
                description: A thousand simulated families, summarised.
                value:
                  family: markovian-binary-tree
                  parameters:
                    transition_rates: [1.3, 1.3, 0.25]
                    death_rates: [0.75, 0.25, 0.12, 0.45]
                    birth_rates: [0, 0, 0.95, 0.55]
                  design:
                    founders: 5
                    times: [0, 1, 2, 3, 4, 6, 8, 10, 12, 15]
                  replicates: 1000
                  output: summary
              stage-structured-simulate:
                summary: Feral oilseed rape for five years
                description: Simulated at the rates of Larédo, David and Garnier (2009).
                value:
                  family: stage-structured
                  parameters:
                    old_seed_survival: 0.15
                    new_seed_burial: 0.006
                    old_seed_germination: 0.5
                    new_seed_germination: 0.5
                    winter_survival: 0.21
                    maturation: 0.01
                    fecundity: 13
                    immigration: 80
                    initial_old_seeds: 50
                    initial_new_seeds: 50
                  design: {populations: 30, years: 5}
              transmission-chains-simulate-clusters:
                summary: Clusters from 50 introductions
                description: Simulated sizes.
                value:
                  family: transmission-chains
                  parameters: {reproduction_number: 0.8, dispersion_k: 0.3}
                  design: {layout: chains, introductions: 50, max_size: 500}
                  replicates: 20
      responses:
        "200":
          description: The answer, in the form that Accept asks for. CSV holds one table. An event stream has progress events (the schema Progress), then one result or error event.
          headers:
            Progeny-Warnings:
              description: With CSV, the codes of the answer's warnings.
              schema: {type: string}
            Progeny-Severities:
              description: With CSV, each code with its severity, such as overdispersed=caution.
              schema: {type: string}
            Progeny-Reading:
              description: With CSV, what the table was taken to be, percent-encoded.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/SimulateResult'}
              examples:
                epidemic-simulate-control:
                  summary: An outbreak that is controlled on day 30
                  description: Numbers are rounded, and long lists cut short.
                  value:
                    family: epidemic
                    summary: Over 1000 replicates, the median of "cases" at time 70 is 1; 95% of replicates lie from 0 to 8, and 44.8% are at zero.
                    tables:
                      summary:
                        - time: -2
                          series: cases
                          mean: 2
                          sd: 0
                          lower: 2
                          median: 2
                          upper: 2
                          extinct: 0
                          mc_error: 0
                          extinct_mc_error: 0
                        - time: -1
                          series: cases
                          mean: 3
                          sd: 0
                          lower: 3
                          median: 3
                          upper: 3
                          extinct: 0
                          mc_error: 0
                          extinct_mc_error: 0
                    warnings: []
                    meta: {version: 0.2.0, seed: 1, level: 0.95}
            text/csv:
              schema: {type: string}
            text/event-stream:
              schema: {type: string}
        "400": {$ref: '#/components/responses/Unreadable'}
        "401": {$ref: '#/components/responses/Unauthorized'}
        "408": {$ref: '#/components/responses/RequestTimeout'}
        "413": {$ref: '#/components/responses/TooLarge'}
        "415": {$ref: '#/components/responses/UnsupportedMediaType'}
        "422": {$ref: '#/components/responses/Refused'}
        "429": {$ref: '#/components/responses/Overloaded'}
        "503": {$ref: '#/components/responses/ShuttingDown'}
        "504": {$ref: '#/components/responses/DeadlineExceeded'}
  /v1/study:
    post:
      operationId: study
      tags: [Simulate]
      summary: Simulate and refit a design many times
      parameters:
        - {$ref: '#/components/parameters/Table'}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/StudyRequest'}
            examples:
              epidemic-study-nowcast:
                summary: How good is a nowcast?
                description: Simulated line lists, each refitted with the delay learnt.
                value:
                  family: epidemic
                  parameters:
                    theta: 1.2
                    serial_interval: {mean: 4.8, sd: 2.3}
                  design:
                    initial: [20, 20, 20, 20, 20, 20, 20]
                    steps: 35
                    reporting_delay: {mean: 3, sd: 2}
                    line_list: true
                  estimate: {window: 7}
                  replicates: 40
              epidemic-study-two-weeks:
                summary: How well do two weeks of counts show R?
                description: Simulated outbreaks, each refitted.
                value:
                  family: epidemic
                  parameters:
                    theta: 1.3
                    serial_interval: {mean: 4.8, sd: 2.3}
                  design:
                    initial: [4, 5, 5, 6, 7, 7, 8]
                    steps: 14
                  estimate: {method: mle}
                  replicates: 1000
              immigration-death-study-ten-plots:
                summary: Are ten plots and six censuses enough?
                description: Simulated surveys, each refitted.
                value:
                  family: immigration-death
                  parameters: {arrival_rate: 2.5, death_rate: 0.05}
                  design:
                    times: [0, 5, 10, 15, 20, 25]
                    initial_count: 30
                    series: 10
                  replicates: 400
              immigration-death-study-visits:
                summary: Are two visits a year enough to measure detection?
                description: Simulated surveys that miss individuals, each refitted.
                value:
                  family: immigration-death
                  parameters: {arrival_rate: 1.5, death_rate: 0.3, initial_mean: 4}
                  design: {steps: 3, series: 15, detection: 0.6, visits: 2}
                  replicates: 50
              population-counts-study-twenty-years:
                summary: How well do twenty years of counts show a trend?
                description: Simulated series, each refitted.
                value:
                  family: population-counts
                  parameters: {count: 200, growth_rate: -0.03, process_variance: 0.01, observation_variance: 0.02}
                  design: {steps: 20}
                  estimate: {threshold: 50, draws: 1000}
                  replicates: 100
              galton-watson-study:
                summary: Are five years of a decline enough?
                description: Simulated, with the design of Cloez et al. (2019).
                value:
                  family: galton-watson
                  parameters:
                    types: [all]
                    laws:
                      - from: all
                        to: all
                        probabilities: [0.48, 0.38, 0.07, 0.05, 0.02]
                  design:
                    population: {all: 100}
                    steps: 5
                  estimate: {draws: 1000}
                  replicates: 200
              markovian-binary-tree-study-cohort:
                summary: How well do 200 lives show the curves?
                description: Simulated cohorts, each refitted.
                value:
                  family: markovian-binary-tree
                  parameters:
                    transition_rates: [1.3, 1.3, 0.25]
                    death_rates: [0.75, 0.25, 0.12, 0.45]
                    birth_rates: [0, 0, 0.95, 0.55]
                  design: {individuals: 200, classes: 10}
                  estimate:
                    phases: [2, 3, 4]
                    starts: 5
                  replicates: 40
              stage-structured-study:
                summary: Are 100 plots for 5 years enough?
                description: Simulated surveys, each fitted with the seeds hidden.
                value:
                  family: stage-structured
                  parameters:
                    old_seed_survival: 0.5
                    new_seed_burial: 0.3
                    old_seed_germination: 0.2
                    new_seed_germination: 0.3
                    winter_survival: 0.5
                    maturation: 0.3
                    fecundity: 14
                    immigration: 10
                    initial_old_seeds: 90
                    initial_new_seeds: 40
                  design: {populations: 100, years: 5}
                  replicates: 60
              transmission-chains-study-100-cases:
                summary: How well do 100 cases show k?
                description: Simulated counts, each refitted.
                value:
                  family: transmission-chains
                  parameters: {reproduction_number: 1.2, dispersion_k: 0.3}
                  design: {layout: offspring, introductions: 100}
                  replicates: 500
      responses:
        "200":
          description: The answer, in the form that Accept asks for. CSV holds one table. An event stream has progress events (the schema Progress), then one result or error event.
          headers:
            Progeny-Warnings:
              description: With CSV, the codes of the answer's warnings.
              schema: {type: string}
            Progeny-Severities:
              description: With CSV, each code with its severity, such as overdispersed=caution.
              schema: {type: string}
            Progeny-Reading:
              description: With CSV, what the table was taken to be, percent-encoded.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/StudyResult'}
              examples:
                epidemic-study-nowcast:
                  summary: How good is a nowcast?
                  description: Numbers are rounded, and long lists cut short.
                  value:
                    family: epidemic
                    summary: Over 40 replicates, theta (true value 1.2) was estimated as 1.18 on average, with a standard deviation of 0.0665; its 95% interval held the true value in 92.5% of them.
                    tables:
                      curves:
                        - curve: window_theta
                          at: 7
                          "true": 1.2
                          mean: 1.2
                          bias: 0.00359
                          sd: 0.0944
                          rmse: 0.0933
                          skewness: -0.121
                          kurtosis: 2.98
                          mean_std_error: 0.0924
                          coverage: 0.95
                          coverage_mc_error: 0.0345
                          replicates: 40
                          failed: 0
                          intervals: 40
                          mse: 0.0087
                          bias_mc_error: 0.0149
                          mean_lower: 1.03
                          mean_upper: 1.39
                        - curve: window_theta
                          at: 8
                          "true": 1.2
                          mean: 1.19
                          bias: -0.00716
                          sd: 0.0938
                          rmse: 0.0929
                          skewness: 0.408
                          kurtosis: 2.66
                          mean_std_error: 0.0902
                          coverage: 0.975
                          coverage_mc_error: 0.0247
                          replicates: 40
                          failed: 0
                          intervals: 40
                          mse: 0.00863
                          bias_mc_error: 0.0148
                          mean_lower: 1.02
                          mean_upper: 1.38
                      summary:
                        - term: theta
                          "true": 1.2
                          mean: 1.18
                          bias: -0.0178
                          sd: 0.0665
                          rmse: 0.068
                          skewness: -0.438
                          kurtosis: 3.53
                          mean_std_error: 0.0745
                          coverage: 0.925
                          coverage_mc_error: 0.0416
                          replicates: 40
                          failed: 0
                          intervals: 40
                          mse: 0.00463
                          bias_mc_error: 0.0105
                          mean_lower: 1.04
                          mean_upper: 1.33
                        - term: reproduction_number
                          "true": 1.2
                          mean: 1.18
                          bias: -0.0178
                          sd: 0.0665
                          rmse: 0.068
                          skewness: -0.438
                          kurtosis: 3.53
                          mean_std_error: 0.0745
                          coverage: 0.925
                          coverage_mc_error: 0.0416
                          replicates: 40
                          failed: 0
                          intervals: 40
                          mse: 0.00463
                          bias_mc_error: 0.0105
                          mean_lower: 1.04
                          mean_upper: 1.33
                      warnings:
                        - {code: delay_learnt, count: 40, share: 1, serious_share: 0}
                    warnings:
                      - code: few_replicates
                        message: With 40 replicates, the spread and coverage are rough. Use 1000 or more for figures to publish.
                        severity: caution
                    meta: {version: 0.2.0, seed: 1, level: 0.95}
            text/csv:
              schema: {type: string}
            text/event-stream:
              schema: {type: string}
        "400": {$ref: '#/components/responses/Unreadable'}
        "401": {$ref: '#/components/responses/Unauthorized'}
        "408": {$ref: '#/components/responses/RequestTimeout'}
        "413": {$ref: '#/components/responses/TooLarge'}
        "415": {$ref: '#/components/responses/UnsupportedMediaType'}
        "422": {$ref: '#/components/responses/Refused'}
        "429": {$ref: '#/components/responses/Overloaded'}
        "503": {$ref: '#/components/responses/ShuttingDown'}
        "504": {$ref: '#/components/responses/DeadlineExceeded'}
  /v1/inspect:
    post:
      operationId: inspect
      tags: [Estimate]
      summary: Which family takes this table?
      description: Reads a table, and says which families would take it and how. It fits nothing.
      parameters:
        - {$ref: '#/components/parameters/Options'}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/InspectRequest'}
            examples:
              cases:
                summary: Daily cases
                value: {data: "date,new_cases\n2024-03-01,4\n2024-03-02,7\n"}
          text/csv:
            schema: {type: string}
          application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
            schema: {type: string, format: binary}
          multipart/form-data:
            schema:
              type: object
              properties:
                data: {type: string, format: binary}
                options: {$ref: '#/components/schemas/InspectOptions'}
            encoding:
              options: {contentType: application/json}
      responses:
        "200":
          description: The columns, and the families that would take them.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Inspection'}
        "400": {$ref: '#/components/responses/Unreadable'}
        "401": {$ref: '#/components/responses/Unauthorized'}
        "408": {$ref: '#/components/responses/RequestTimeout'}
        "413": {$ref: '#/components/responses/TooLarge'}
        "415": {$ref: '#/components/responses/UnsupportedMediaType'}
        "422": {$ref: '#/components/responses/Refused'}
        "429": {$ref: '#/components/responses/Overloaded'}
        "503": {$ref: '#/components/responses/ShuttingDown'}
        "504": {$ref: '#/components/responses/DeadlineExceeded'}
  /v1/families:
    get:
      operationId: families
      tags: [Service]
      summary: The families, their examples and the limits in force
      responses:
        "200":
          description: The families, their examples and the limits in force.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Catalogue'}
        "401": {$ref: '#/components/responses/Unauthorized'}
  "/":
    get:
      operationId: dashboard
      tags: [Service]
      summary: The dashboard
      responses:
        "200":
          description: The dashboard.
          content:
            text/html:
              schema: {type: string}
      security: []
  /docs:
    get:
      operationId: docs
      tags: [Service]
      summary: This reference, as a page
      responses:
        "200":
          description: This reference, as a page.
          content:
            text/html:
              schema: {type: string}
      security: []
  /openapi.yaml:
    get:
      operationId: openapi
      tags: [Service]
      summary: This document
      responses:
        "200":
          description: This document.
          content:
            application/yaml:
              schema: {}
      security: []
  /healthz:
    get:
      operationId: health
      tags: [Service]
      summary: Liveness
      responses:
        "200":
          description: Liveness.
          content:
            application/json:
              schema:
                type: object
                properties:
                  status: {type: string}
                required: [status]
      security: []
  /readyz:
    get:
      operationId: readiness
      tags: [Service]
      summary: Readiness
      responses:
        "200":
          description: Readiness.
          content:
            application/json:
              schema:
                type: object
                properties:
                  status: {type: string}
                required: [status]
        "503": {$ref: '#/components/responses/ShuttingDown'}
      security: []
  /metrics:
    get:
      operationId: metrics
      tags: [Service]
      summary: Prometheus metrics, unless --admin-listen has moved them
      responses:
        "200":
          description: Prometheus metrics, unless --admin-listen has moved them.
          content:
            text/plain:
              schema: {type: string}
      security: []
components:
  securitySchemes:
    bearer: {type: http, scheme: bearer, description: Needed only when the server has keys.}
  parameters:
    Table:
      name: table
      in: query
      schema: {type: string}
      description: 'With Accept: text/csv, the table to return in place of the main one.'
    Options:
      name: options
      in: query
      style: form
      explode: true
      schema:
        type: object
        additionalProperties: {type: string}
      example: {}
      description: 'Any option, for a file sent as the body. Write a nested one with dots and a list with commas: serial_interval.mean=2.6&a=0.01,0.08.'
  responses:
    Unreadable:
      description: The body is not JSON, a table or a workbook.
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}
    Unauthorized:
      description: The server has keys, and none matches.
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}
    RequestTimeout:
      description: The body arrived too slowly.
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}
    TooLarge:
      description: The body is past the size limit, after decompression.
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}
    UnsupportedMediaType:
      description: The body is compressed with something other than gzip.
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}
      headers:
        Accept-Encoding:
          description: The encoding accepted.
          schema: {type: string}
    Refused:
      description: A wrong option or impossible data (invalid), or a request past a stated limit (too_much_work).
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}
    Overloaded:
      description: The server is full. Send the request again after Retry-After seconds.
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}
      headers:
        Retry-After:
          description: Seconds to wait.
          schema: {type: integer, format: int64}
    ShuttingDown:
      description: The server is stopping, or a gateway has no replica that can take the request. Send it again.
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}
      headers:
        Retry-After:
          description: Seconds to wait.
          schema: {type: integer, format: int64}
    DeadlineExceeded:
      description: The time limit, which includes queueing, ran out.
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}
  schemas:
    Candidate:
      type: object
      properties:
        family: {type: string}
        layout: {type: string}
        columns:
          description: The column for each role.
          type: object
          additionalProperties: {type: string}
        reading:
          description: What the table would be taken to be, in one sentence.
          type: string
        needs:
          description: The options still to give.
          type: array
          items: {type: string}
        obstacle:
          description: Why the family would refuse the table as it is, if it would.
          type: string
        warnings:
          description: What the family would say of the table's columns.
          type: array
          items: {$ref: '#/components/schemas/Warning'}
      required: [family, layout, columns, reading, needs]
    Catalogue:
      type: object
      properties:
        version: {type: string}
        families:
          type: array
          items: {$ref: '#/components/schemas/FamilyInfo'}
        limits:
          description: The limits in force for every family.
          type: array
          items: {$ref: '#/components/schemas/Limit'}
      required: [version, families, limits]
    ColumnInfo:
      type: object
      properties:
        name: {type: string}
        about: {type: string}
        kind:
          type: string
          enum: [time, count, number, label, flag]
        required: {type: boolean}
        synonyms:
          type: array
          items: {type: string}
      required: [name, about, kind, required, synonyms]
    Data:
      anyOf:
        - title: Rows
          type: array
          items:
            type: object
            additionalProperties:
              type: [number, string, boolean, "null"]
              format: double
        - title: A single series of counts
          type: array
          items:
            type: [number, string, boolean, "null"]
            format: double
        - title: Columns
          type: object
          additionalProperties:
            type: array
            items:
              type: [number, string, boolean, "null"]
              format: double
        - {title: 'A pandas frame, in its default or split form', type: object}
        - {title: CSV or JSON text, type: string}
    Entry:
      type: object
      properties:
        name: {type: string}
        about: {type: string}
        severity:
          description: Of a warning, its usual severity. Each answer says which it has there.
          type: string
          enum: [note, caution, serious]
      required: [name, about]
    EpidemicChange:
      type: object
      properties:
        time:
          description: The first step with the new theta.
          type: integer
          format: int64
          minimum: 1
        theta: {description: The new theta., type: number, format: double, minimum: 0}
        gradual:
          description: Reach it in a straight line from the change before, or from time 0.
          type: boolean
      required: [time, theta]
      additionalProperties: false
    EpidemicDelay:
      type: object
      properties:
        mean:
          description: The mean of a gamma delay.
          type: number
          format: double
          minimum: 0.001
          maximum: 1000000
        sd:
          description: Its standard deviation.
          type: number
          format: double
          minimum: 0.001
          maximum: 1000000
        pmf:
          description: 'In place of mean and sd: the probability of each delay, from 0.'
          type: array
          items: {type: number, format: double, minimum: 0}
          maxItems: 5000
        unit:
          description: The unit of the delay; by default steps. Give it when the counts are not daily.
          type: string
          enum: [days, steps]
      additionalProperties: false
    EpidemicDesign:
      type: object
      properties:
        initial:
          description: The counts up to time 0, oldest first.
          type: array
          items: {type: integer, format: int64, minimum: 0}
          minItems: 1
          maxItems: 100000
        steps:
          description: How many steps to draw, from time 1.
          type: integer
          format: int64
          minimum: 1
          maximum: 1000000
        changes:
          description: Changes of theta, such as control measures, in order of time.
          type: array
          items: {$ref: '#/components/schemas/EpidemicChange'}
          maxItems: 10000
        variance_ratio:
          description: Each count's variance over its mean. Above 1 the counts are negative binomial.
          type: number
          format: double
          minimum: 1
          maximum: 1000000000
          default: 1
        condition:
          description: With survival, only outbreaks still alive at the end; with each-step, each step is drawn given that the outbreak lives on.
          type: string
          enum: [none, each-step, survival]
          default: none
        dispersion_k:
          description: Adds mean²/k to each count's variance, as the method smooth assumes.
          type: number
          format: double
          minimum: 0.001
          maximum: 1000000000000
        weekdays:
          description: Seven factors on the cases recorded on each day in turn, from time 1. They are scaled to average 1.
          type: array
          items: {type: number, format: double, minimum: 0, maximum: 1000}
          minItems: 7
          maxItems: 7
        aggregate:
          description: Record the sums of so many steps, such as 7 for weeks. The initial counts and steps must each fill whole sums.
          type: integer
          format: int64
          minimum: 1
          maximum: 366
          default: 1
        reporting_delay:
          description: Record only the cases that are reported by the last step. The delay is in simulated steps.
          $ref: '#/components/schemas/EpidemicDelay'
        line_list:
          description: With reporting_delay, give the cases by onset and report, so that a fit can learn the delay.
          type: boolean
      required: [initial, steps]
      additionalProperties: false
    EpidemicGroups:
      type: object
      properties:
        family:
          type: string
          enum: [epidemic]
        groups:
          description: In order of first appearance.
          type: array
          items:
            type: object
            properties:
              group: {description: The value of each by column., type: object}
              result: {$ref: '#/components/schemas/EpidemicResult'}
              error: {$ref: '#/components/schemas/Problem'}
            required: [group]
        meta: {$ref: '#/components/schemas/Meta'}
      required: [family, groups, meta]
    EpidemicOptions:
      type: object
      properties:
        columns:
          description: The column to use for a role, where its name is not a usual one.
          type: object
          additionalProperties: {type: string}
        by:
          description: Columns whose groups are each fitted by themselves.
          type: array
          items: {type: string}
          maxItems: 20
        level:
          description: The level of every interval.
          type: number
          format: double
          exclusiveMinimum: 0
          exclusiveMaximum: 1
          default: 0.95
        seed: {description: The seed of all random draws., type: integer, format: int64, default: 1}
        tables:
          description: The tables wanted; by default, all that apply. An empty list asks for none.
          type: array
          items:
            type: string
            enum: [trend, windows, phases, forecast, forecast_quantiles, nowcast, weekdays, fitted, estimators]
        plots: {description: 'Also return the family''s figures, as SVG.', type: boolean}
        decimal:
          description: The decimal mark, where a number such as 1,200 could mean two things.
          type: string
          enum: [".", ","]
        date_order:
          description: The order of day, month and year, where the dates fit more than one.
          type: string
          enum: [dmy, mdy, ymd]
        encoding:
          description: The encoding of a text file that is not Unicode or Windows-1252, such as windows-1250 or shift_jis.
          type: string
        sheet:
          description: The sheet of a workbook, by name or by number from 1.
          type: string
        week_system:
          description: 'The calendar of numbered weeks: ISO''s, or the CDC''s (MMWR). By default, ISO''s unless the weeks fit only the other.'
          type: string
          enum: [iso, mmwr]
        where:
          description: Keep only the rows that have one of these values in each of these columns.
          type: object
          additionalProperties:
            type: array
            items: {type: string}
          maxProperties: 20
        ignore:
          description: 'Columns to leave out: they fill no role and raise no warning.'
          type: array
          items: {type: string}
          maxItems: 1000
        serial_interval:
          description: The time from one case's onset to that of a case it causes.
          $ref: '#/components/schemas/EpidemicSerialInterval'
        "a":
          description: 'In place of serial_interval: one case causes a×theta + b cases at each lag, from lag 1.'
          type: array
          items: {type: number, format: double, minimum: 0, maximum: 1000000000000}
          maxItems: 5000
        "b":
          description: The known part of the cases caused at each lag, from lag 1; zeros by default.
          type: array
          items: {type: number, format: double, minimum: 0, maximum: 1000000000000}
          maxItems: 5000
        method:
          description: 'The estimator: smooth for R at every step, which suits most surveillance data; maximum likelihood; the Bayesian one of EpiEstim; or one of Pénisson''s three.'
          type: string
          enum: [mle, smooth, bayes, clse, perron, conditioned-clse]
          default: mle
        window:
          description: Follow theta over time, in sliding windows of this many steps, such as 7 days.
          type: integer
          format: int64
          minimum: 1
        phase_starts:
          description: The first time of each new phase, such as the start of a control measure. Each phase has its own theta.
          type: array
          items:
            type: [number, string]
            format: double
          maxItems: 1000
        horizon:
          description: Forecast this many steps ahead.
          type: integer
          format: int64
          minimum: 0
          maximum: 1000
        quantiles:
          description: Probabilities at which to give the forecast's quantiles, such as 0.025, 0.5 and 0.975.
          type: array
          items: {type: number, format: double, exclusiveMinimum: 0, exclusiveMaximum: 1}
          maxItems: 200
        seasonal:
          description: Whether a forecast by the method smooth may draw on the same season of earlier years; by default it may.
          type: boolean
        dispersion:
          description: With estimated, intervals and forecasts widen when the counts vary more than Poisson counts do.
          type: string
          enum: [poisson, estimated]
          default: poisson
        missing:
          description: 'What a gap in the times or an empty count means: zero for no cases, expected for an unknown count, accumulate for cases that are in the next count. By default it is refused.'
          type: string
          enum: [refuse, zero, expected, accumulate]
          default: refuse
        counts:
          description: Whether the counts are new cases or running totals.
          type: string
          enum: [new, cumulative]
          default: new
        corrections:
          description: 'What a negative count, or a fall in the totals, does: spread lowers the earlier counts in proportion, and zero leaves them. By default spread for totals, and otherwise refuse.'
          type: string
          enum: [refuse, spread, zero]
        drop_last:
          description: Leave out so many last steps, such as those not yet fully reported.
          type: integer
          format: int64
          minimum: 0
          maximum: 2000000
        reporting_delay:
          description: The time from a case's onset to its report, by which the last counts are corrected. A line list with dates of report needs none.
          $ref: '#/components/schemas/EpidemicDelay'
        as_of:
          description: The time up to which reports are in; by default the last in the table.
          type: [number, string]
          format: double
        step:
          description: The length of one step, in days for dates, where gaps keep the times from showing it. A line list is counted in such steps.
          type: number
          format: double
          exclusiveMinimum: 0
        history:
          description: How many leading steps only infect others and are not explained. By default 1 with serial_interval, and the length of a with a.
          type: integer
          format: int64
          minimum: 0
          maximum: 2000000
        prior:
          description: The gamma prior of theta for the method bayes; by default mean 5 and sd 5.
          $ref: '#/components/schemas/EpidemicPrior'
        draws:
          description: The simulated futures behind the forecast's quantiles.
          type: integer
          format: int64
          minimum: 100
          maximum: 1000000
          default: 4000
        resamples:
          description: The bootstrap resamples behind each interval of the method perron.
          type: integer
          format: int64
          minimum: 20
          maximum: 1000000
          default: 1000
        parameters:
          description: Fit nothing, and report on this model.
          $ref: '#/components/schemas/EpidemicParameters'
      additionalProperties: false
    EpidemicParameters:
      type: object
      properties:
        theta:
          description: With a serial interval, the mean number of cases that one case causes.
          type: number
          format: double
          minimum: 0
        "a":
          description: The weight of theta at each lag, from lag 1. Give this or serial_interval.
          type: array
          items: {type: number, format: double, minimum: 0, maximum: 1000000000000}
          maxItems: 5000
        "b":
          description: The known part at each lag, from lag 1; zeros by default.
          type: array
          items: {type: number, format: double, minimum: 0, maximum: 1000000000000}
          maxItems: 5000
        serial_interval:
          description: The distribution of the lag between a case and those it causes.
          $ref: '#/components/schemas/EpidemicSerialInterval'
        history:
          description: How many leading steps the fit left unexplained, if not the length of a. It matters only when data are evaluated.
          type: integer
          format: int64
          minimum: 0
          maximum: 2000000
      required: [theta]
      additionalProperties: false
    EpidemicPrior:
      type: object
      properties:
        mean:
          description: The mean of theta before the data.
          type: number
          format: double
          minimum: 1e-09
          maximum: 1000000000
          default: 5
        sd:
          description: Its standard deviation.
          type: number
          format: double
          minimum: 1e-09
          maximum: 1000000000
          default: 5
      additionalProperties: false
    EpidemicRequest:
      type: object
      properties:
        data:
          description: 'The table: rows, columns, a pandas frame, CSV text, or a bare array for a single series.'
          $ref: '#/components/schemas/Data'
        columns:
          description: The column to use for a role, where its name is not a usual one.
          type: object
          additionalProperties: {type: string}
        by:
          description: Columns whose groups are each fitted by themselves.
          type: array
          items: {type: string}
          maxItems: 20
        level:
          description: The level of every interval.
          type: number
          format: double
          exclusiveMinimum: 0
          exclusiveMaximum: 1
          default: 0.95
        seed: {description: The seed of all random draws., type: integer, format: int64, default: 1}
        tables:
          description: The tables wanted; by default, all that apply. An empty list asks for none.
          type: array
          items:
            type: string
            enum: [trend, windows, phases, forecast, forecast_quantiles, nowcast, weekdays, fitted, estimators]
        plots: {description: 'Also return the family''s figures, as SVG.', type: boolean}
        decimal:
          description: The decimal mark, where a number such as 1,200 could mean two things.
          type: string
          enum: [".", ","]
        date_order:
          description: The order of day, month and year, where the dates fit more than one.
          type: string
          enum: [dmy, mdy, ymd]
        encoding:
          description: The encoding of a text file that is not Unicode or Windows-1252, such as windows-1250 or shift_jis.
          type: string
        sheet:
          description: The sheet of a workbook, by name or by number from 1.
          type: string
        week_system:
          description: 'The calendar of numbered weeks: ISO''s, or the CDC''s (MMWR). By default, ISO''s unless the weeks fit only the other.'
          type: string
          enum: [iso, mmwr]
        where:
          description: Keep only the rows that have one of these values in each of these columns.
          type: object
          additionalProperties:
            type: array
            items: {type: string}
          maxProperties: 20
        ignore:
          description: 'Columns to leave out: they fill no role and raise no warning.'
          type: array
          items: {type: string}
          maxItems: 1000
        serial_interval:
          description: The time from one case's onset to that of a case it causes.
          $ref: '#/components/schemas/EpidemicSerialInterval'
        "a":
          description: 'In place of serial_interval: one case causes a×theta + b cases at each lag, from lag 1.'
          type: array
          items: {type: number, format: double, minimum: 0, maximum: 1000000000000}
          maxItems: 5000
        "b":
          description: The known part of the cases caused at each lag, from lag 1; zeros by default.
          type: array
          items: {type: number, format: double, minimum: 0, maximum: 1000000000000}
          maxItems: 5000
        method:
          description: 'The estimator: smooth for R at every step, which suits most surveillance data; maximum likelihood; the Bayesian one of EpiEstim; or one of Pénisson''s three.'
          type: string
          enum: [mle, smooth, bayes, clse, perron, conditioned-clse]
          default: mle
        window:
          description: Follow theta over time, in sliding windows of this many steps, such as 7 days.
          type: integer
          format: int64
          minimum: 1
        phase_starts:
          description: The first time of each new phase, such as the start of a control measure. Each phase has its own theta.
          type: array
          items:
            type: [number, string]
            format: double
          maxItems: 1000
        horizon:
          description: Forecast this many steps ahead.
          type: integer
          format: int64
          minimum: 0
          maximum: 1000
        quantiles:
          description: Probabilities at which to give the forecast's quantiles, such as 0.025, 0.5 and 0.975.
          type: array
          items: {type: number, format: double, exclusiveMinimum: 0, exclusiveMaximum: 1}
          maxItems: 200
        seasonal:
          description: Whether a forecast by the method smooth may draw on the same season of earlier years; by default it may.
          type: boolean
        dispersion:
          description: With estimated, intervals and forecasts widen when the counts vary more than Poisson counts do.
          type: string
          enum: [poisson, estimated]
          default: poisson
        missing:
          description: 'What a gap in the times or an empty count means: zero for no cases, expected for an unknown count, accumulate for cases that are in the next count. By default it is refused.'
          type: string
          enum: [refuse, zero, expected, accumulate]
          default: refuse
        counts:
          description: Whether the counts are new cases or running totals.
          type: string
          enum: [new, cumulative]
          default: new
        corrections:
          description: 'What a negative count, or a fall in the totals, does: spread lowers the earlier counts in proportion, and zero leaves them. By default spread for totals, and otherwise refuse.'
          type: string
          enum: [refuse, spread, zero]
        drop_last:
          description: Leave out so many last steps, such as those not yet fully reported.
          type: integer
          format: int64
          minimum: 0
          maximum: 2000000
        reporting_delay:
          description: The time from a case's onset to its report, by which the last counts are corrected. A line list with dates of report needs none.
          $ref: '#/components/schemas/EpidemicDelay'
        as_of:
          description: The time up to which reports are in; by default the last in the table.
          type: [number, string]
          format: double
        step:
          description: The length of one step, in days for dates, where gaps keep the times from showing it. A line list is counted in such steps.
          type: number
          format: double
          exclusiveMinimum: 0
        history:
          description: How many leading steps only infect others and are not explained. By default 1 with serial_interval, and the length of a with a.
          type: integer
          format: int64
          minimum: 0
          maximum: 2000000
        prior:
          description: The gamma prior of theta for the method bayes; by default mean 5 and sd 5.
          $ref: '#/components/schemas/EpidemicPrior'
        draws:
          description: The simulated futures behind the forecast's quantiles.
          type: integer
          format: int64
          minimum: 100
          maximum: 1000000
          default: 4000
        resamples:
          description: The bootstrap resamples behind each interval of the method perron.
          type: integer
          format: int64
          minimum: 20
          maximum: 1000000
          default: 1000
        parameters:
          description: Fit nothing, and report on this model.
          $ref: '#/components/schemas/EpidemicParameters'
      additionalProperties: false
    EpidemicResult:
      type: object
      properties:
        family:
          type: string
          enum: [epidemic]
        method:
          description: The estimator used, or given when the request had parameters.
          type: string
        summary:
          description: The main finding and its uncertainty, in plain words.
          type: string
        estimates:
          type: array
          items:
            type: object
            properties:
              term:
                description: |
                  - `theta`: The infection parameter; with a serial interval, the reproduction number.
                  - `reproduction_number`: R, the mean number of cases that one case causes.
                  - `growth_factor`: The factor by which cases multiply each step, in the long run.
                  - `growth_rate`: The natural logarithm of the growth factor.
                  - `doubling_time`: Steps until cases double; negative when they halve. It has no interval when that of R holds 1.
                  - `growing_probability`: For the method smooth, the probability that R is above 1 at the last step.
                  - `no_further_cases_probability`: The chance that the cases so far infect nobody else.
                  - `extinction_probability`: The chance that the outbreak ends by itself, if R stays as it is.
                  - `remaining_cases`: The mean number of cases still to come; null unless R is below 1.
                type: string
                examples: [theta, reproduction_number, growth_factor, growth_rate, doubling_time, growing_probability, no_further_cases_probability, extinction_probability, remaining_cases]
              estimate:
                description: Null when the data cannot determine the term, or it is infinite.
                type: [number, "null"]
                format: double
              std_error:
                description: The standard error; for a posterior, its SD.
                type: [number, "null"]
                format: double
              lower:
                type: [number, "null"]
                format: double
              upper:
                type: [number, "null"]
                format: double
              interval:
                description: How lower and upper were found.
                type: string
                enum: [none, profile, wald, exact, credible, predictive, bootstrap, delta]
              mc_error:
                description: The Monte Carlo standard error of an estimate made from draws.
                type: [number, "null"]
                format: double
              robust_std_error:
                description: A sandwich standard error, which allows for overdispersion.
                type: [number, "null"]
                format: double
            required: [term, estimate, std_error, lower, upper, interval]
        fit:
          type: object
          properties:
            "n":
              description: The number of observations in the likelihood.
              type: integer
              format: int64
            log_likelihood:
              description: With every constant included.
              type: [number, "null"]
              format: double
            aic:
              type: [number, "null"]
              format: double
            converged: {type: boolean}
            dispersion:
              description: Pearson's χ² over its degrees of freedom; near 1 for Poisson counts.
              type: [number, "null"]
              format: double
            dispersion_k:
              description: 'For the method smooth, k: a count''s variance is mean + mean²/k.'
              type: [number, "null"]
              format: double
            criticality:
              description: subcritical, critical or supercritical, at the estimate.
              type: [string, "null"]
            critical_theta:
              description: The theta at which R is 1.
              type: [number, "null"]
              format: double
            recommended_method:
              description: Which of Pénisson's estimators suits the last phase or window.
              type: [string, "null"]
            step:
              description: The length of one step, which is the unit of lags, windows and doubling_time.
              type: [string, "null"]
          required: ["n", log_likelihood, aic, converged]
        tables:
          type: object
          properties:
            trend:
              description: R at every step, given all the counts. Needs the method smooth.
              type: array
              items:
                type: object
                properties:
                  time:
                    description: The step.
                    type: [number, string, "null"]
                    format: double
                  reproduction_number:
                    description: The posterior median of R.
                    type: [number, "null"]
                    format: double
                  lower:
                    description: The lower end of its credible interval.
                    type: [number, "null"]
                    format: double
                  upper:
                    description: The upper end of its credible interval.
                    type: [number, "null"]
                    format: double
                  growth_rate:
                    description: The growth rate per step at that R.
                    type: [number, "null"]
                    format: double
                  expected:
                    description: The expected local cases once all are reported, with the weekday's effect.
                    type: [number, "null"]
                    format: double
                required: [time, reproduction_number, lower, upper, growth_rate, expected]
            windows:
              description: Theta in each sliding window. Needs window.
              type: array
              items:
                type: object
                properties:
                  start:
                    description: The first step.
                    type: [number, string, "null"]
                    format: double
                  end:
                    description: The last step.
                    type: [number, string, "null"]
                    format: double
                  estimate:
                    description: Theta; for bayes, its posterior mean.
                    type: [number, "null"]
                    format: double
                  std_error:
                    description: Its standard error; for bayes, the posterior SD.
                    type: [number, "null"]
                    format: double
                  lower:
                    description: The lower end of theta's interval.
                    type: [number, "null"]
                    format: double
                  upper:
                    description: The upper end of theta's interval.
                    type: [number, "null"]
                    format: double
                  reproduction_number:
                    description: R at the estimate.
                    type: [number, "null"]
                    format: double
                  cases:
                    description: The local cases on which the estimate rests.
                    type: [number, "null"]
                    format: double
                  dispersion:
                    description: The window's Pearson dispersion, when dispersion is estimated.
                    type: [number, "null"]
                    format: double
                required: [start, end, estimate, std_error, lower, upper, reproduction_number, cases]
            phases:
              description: Theta in each phase. Needs phase_starts.
              type: array
              items:
                type: object
                properties:
                  start:
                    description: The first step.
                    type: [number, string, "null"]
                    format: double
                  end:
                    description: The last step.
                    type: [number, string, "null"]
                    format: double
                  estimate:
                    description: Theta; for bayes, its posterior mean.
                    type: [number, "null"]
                    format: double
                  std_error:
                    description: Its standard error; for bayes, the posterior SD.
                    type: [number, "null"]
                    format: double
                  lower:
                    description: The lower end of theta's interval.
                    type: [number, "null"]
                    format: double
                  upper:
                    description: The upper end of theta's interval.
                    type: [number, "null"]
                    format: double
                  reproduction_number:
                    description: R at the estimate.
                    type: [number, "null"]
                    format: double
                  cases:
                    description: The local cases on which the estimate rests.
                    type: [number, "null"]
                    format: double
                required: [start, end, estimate, std_error, lower, upper, reproduction_number, cases]
            forecast:
              description: New local cases ahead, if none are imported. Only the method smooth lets theta go on changing. Needs horizon.
              type: array
              items:
                type: object
                properties:
                  time:
                    description: The step.
                    type: [number, string, "null"]
                    format: double
                  mean:
                    description: The exact mean at the estimate of theta; for smooth, the predictive mean.
                    type: [number, "null"]
                    format: double
                  lower:
                    description: The lower end of the prediction interval, with theta's uncertainty.
                    type: [number, "null"]
                    format: double
                  median:
                    description: The median count.
                    type: [number, "null"]
                    format: double
                  upper:
                    description: The upper end of the prediction interval.
                    type: [number, "null"]
                    format: double
                  predictive_mean:
                    description: The exact mean over theta's uncertainty.
                    type: [number, "null"]
                    format: double
                  mc_error:
                    description: The largest Monte Carlo error of lower, median and upper; 0 for smooth.
                    type: [number, "null"]
                    format: double
                required: [time, mean, lower, median, upper, predictive_mean, mc_error]
            forecast_quantiles:
              description: The forecast as quantiles, as forecast hubs take it. Needs horizon and quantiles.
              type: array
              items:
                type: object
                properties:
                  time:
                    description: The step.
                    type: [number, string, "null"]
                    format: double
                  quantile:
                    description: The probability.
                    type: [number, "null"]
                    format: double
                  value:
                    description: The least count of local cases whose cumulative probability reaches it.
                    type: [number, "null"]
                    format: double
                required: [time, quantile, value]
            nowcast:
              description: The local cases of the last steps, once all are reported. Needs a reporting delay.
              type: array
              items:
                type: object
                properties:
                  time:
                    description: The step.
                    type: [number, string, "null"]
                    format: double
                  reported:
                    description: The cases reported so far.
                    type: [number, "null"]
                    format: double
                  mean:
                    description: The mean of the complete count.
                    type: [number, "null"]
                    format: double
                  lower:
                    description: The lower end of its prediction interval.
                    type: [number, "null"]
                    format: double
                  upper:
                    description: The upper end of its prediction interval.
                    type: [number, "null"]
                    format: double
                  share:
                    description: The share of the step's cases that the delay lets be reported by now.
                    type: [number, "null"]
                    format: double
                required: [time, reported, mean, lower, upper, share]
            weekdays:
              description: The latest day-of-week effects. Needs the method smooth and daily counts.
              type: array
              items:
                type: object
                properties:
                  weekday:
                    description: The day's name; for numbered days, the first in the series.
                    type: [string, "null"]
                  effect:
                    description: The factor on the day's count. The seven average 1.
                    type: [number, "null"]
                    format: double
                  lower:
                    description: The lower end of its interval.
                    type: [number, "null"]
                    format: double
                  upper:
                    description: The upper end of its interval.
                    type: [number, "null"]
                    format: double
                required: [weekday, effect, lower, upper]
            fitted:
              description: Each step's cases beside those expected from the steps before.
              type: array
              items:
                type: object
                properties:
                  time:
                    description: The step.
                    type: [number, string, "null"]
                    format: double
                  cases:
                    description: Local cases; null where unknown.
                    type: [number, "null"]
                    format: double
                  imported:
                    description: Imported cases, when the data have them.
                    type: [number, "null"]
                    format: double
                  expected:
                    description: The expected local cases as reported, at the theta of the step's phase or of the window that ends there; null in the history.
                    type: [number, "null"]
                    format: double
                  pearson_residual:
                    description: cases − expected, over its standard deviation under the model.
                    type: [number, "null"]
                    format: double
                required: [time, cases, expected, pearson_residual]
            estimators:
              description: Every method side by side, on the last phase or window.
              type: array
              items:
                type: object
                properties:
                  method:
                    description: The estimator; bayes is listed only when b is 0.
                    type: [string, "null"]
                  estimate:
                    description: Theta.
                    type: [number, "null"]
                    format: double
                  std_error:
                    description: Its standard error.
                    type: [number, "null"]
                    format: double
                  lower:
                    description: The lower end of its interval.
                    type: [number, "null"]
                    format: double
                  upper:
                    description: The upper end of its interval.
                    type: [number, "null"]
                    format: double
                  interval:
                    description: How the interval was found; perron has one only when it is the chosen method.
                    type: [string, "null"]
                  reproduction_number:
                    description: R at the estimate.
                    type: [number, "null"]
                    format: double
                required: [method, estimate, std_error, lower, upper, interval, reproduction_number]
        parameters:
          description: The fitted model, as simulate, study and the parameters option take it. Null when the data leave it undetermined.
          anyOf:
            - {$ref: '#/components/schemas/EpidemicParameters'}
            - {type: "null"}
        plots:
          type: array
          items: {$ref: '#/components/schemas/Plot'}
        warnings:
          type: array
          items:
            type: object
            properties:
              code:
                description: |
                  - `cumulative_counts`: The counts almost never fall, so they may be running totals and not new cases.
                  - `smoothed_counts`: The counts seem to be rolling sums, means or rates, and not the new cases of each step.
                  - `incomplete_tail`: The last counts look unreported: they drop suddenly, or come in batches.
                  - `not_constant`: R moved within the steps that one estimate covers. It is a caution if R stayed on one side of 1.
                  - `starts_mid_outbreak`: The data seem to begin after the outbreak did, which makes R read too high.
                  - `unit_assumed`: The steps are not days, and a serial interval or delay with no unit was taken in steps.
                  - `unsuitable_method`: The method's assumptions do not hold for these data.
                  - `unexplained_cases`: Some cases have no earlier case that could have caused them, and count as imported.
                  - `unlikely_cases`: The serial interval barely reaches some cases, so they were probably imported.
                  - `early_windows`: Some windows end within one mean serial interval of the start, and read too high.
                  - `few_founders`: The outbreak began from so few cases that it may have faded by luck, with R above its interval.
                  - `delay_doubted`: The line list shows the reporting delay poorly.
                  - `forecast_incomplete`: Part of the forecast is unknown, or too large to count.
                  - `stray_counts`: Some counts are far from the trend. It is a caution if the last is one, and serious if one decides the side of 1.
                  - `counts_corrected`: Negative counts, or falls in the totals, were corrected. It is serious if a recent one looks like a mistyped total.
                  - `first_total`: The first total holds earlier cases too, so that step's count is unknown.
                  - `delay_learnt`: The reporting delay was estimated from the dates of report.
                  - `season_used`: The forecast draws on the same season of earlier years.
                  - `missing_filled`: Missing counts were replaced by their expected values.
                  - `step_assumed`: The step was read from the times, and is not one day.
                  - `boundary`: An estimate lies on the edge of what is possible, such as a rate of 0.
                  - `not_identifiable`: The data cannot determine a term.
                  - `weakly_identified`: A term's standard error is above half its estimate.
                  - `not_converged`: The search stopped before it reached the best fit.
                  - `overdispersed`: The data vary more than the model allows: Pearson dispersion above 1.2, with p < 0.01.
                  - `prior_dominated`: The answer owes much to the prior.
                  - `small_sample`: There are too few data for the intervals to be trusted.
                  - `impossible_data`: The data have probability 0 under the given parameters.
                  - `few_draws`: Under 5 draws or resamples fall beyond each end of an interval.
                  - `option_ignored`: An option had no effect.
                  - `rows_skipped`: Some rows were left out.
                  - `column_guessed`: A column was chosen for a role that its name does not settle.
                  - `column_ignored`: A column was not used, though it may change the meaning of the table.
                  - `column_matters`: A column that fills no role changes what the rows mean, as sex or status may.
                  - `labels_merged`: Labels that differ only in case, spacing or a last stop were read as one.
                  - `calendar_assumed`: Numbered weeks were read in the CDC's (MMWR) calendar.
                  - `total_rows`: Rows labelled as totals lie among the data, and were read.
                  - `missing_code`: A number such as 999 was read as it stands, and may be a code for no value.
                  - `no_header`: The first row was read as data.
                  - `blank_lines`: A single column's blank lines were read as missing values.
                  - `time_assumed`: There is no time column, and the rows suggest gaps, or numbered columns were taken for times.
                  - `dates_shifted`: Times in UTC were read as local midnights.
                  - `sheet_guessed`: Several sheets fit, and the first was read.
                  - `merged_cells`: Cells merged across rows were read in their first row only.
                  - `encoding_guessed`: The file was read as Windows-1252, and does not look it.
                type: string
                examples: [cumulative_counts, smoothed_counts, incomplete_tail, not_constant, starts_mid_outbreak, unit_assumed, unsuitable_method, unexplained_cases, unlikely_cases, early_windows, few_founders, delay_doubted, forecast_incomplete, stray_counts, counts_corrected, first_total, delay_learnt, season_used, missing_filled, step_assumed, boundary, not_identifiable, weakly_identified, not_converged, overdispersed, prior_dominated, small_sample, impossible_data, few_draws, option_ignored, rows_skipped, column_guessed, column_ignored, column_matters, labels_merged, calendar_assumed, total_rows, missing_code, no_header, blank_lines, time_assumed, dates_shifted, sheet_guessed, merged_cells, encoding_guessed]
              message: {type: string}
              rows:
                description: The first few data rows concerned, counted from 1.
                type: array
                items: {type: integer, format: int64}
              severity:
                description: A note says how something was read or done. After a caution the intervals may be too narrow, or the estimate weak. After a serious warning the main number may be plain wrong.
                type: string
                enum: [note, caution, serious]
            required: [code, message, severity]
        meta: {$ref: '#/components/schemas/Meta'}
      required: [family, method, summary, estimates, fit, tables, parameters, warnings, meta]
    EpidemicSerialInterval:
      type: object
      properties:
        mean:
          description: The mean of a gamma serial interval. It must be above one step, or above 1 if it is in days.
          type: number
          format: double
          exclusiveMinimum: 0
          maximum: 1000000
        sd:
          description: Its standard deviation.
          type: number
          format: double
          minimum: 0.001
          maximum: 1000000
        pmf:
          description: 'In place of mean and sd: the probability of each lag from lag 0, so the first is 0.'
          type: array
          items: {type: number, format: double, minimum: 0}
          maxItems: 5001
        unit:
          description: The unit of mean and sd, or of pmf. Give it when the counts are not daily.
          type: string
          enum: [days, steps]
        mean_std_error:
          description: The standard error of mean, which is then carried into the intervals.
          type: number
          format: double
          minimum: 0
          maximum: 1000000
        sd_std_error:
          description: The standard error of sd, likewise.
          type: number
          format: double
          minimum: 0
          maximum: 1000000
      additionalProperties: false
    EpidemicSimulateRequest:
      type: object
      properties:
        family:
          description: The model family.
          type: string
          enum: [epidemic]
        parameters:
          description: The model, as a fit returns it.
          $ref: '#/components/schemas/EpidemicParameters'
        design:
          description: What is observed, and for how long.
          $ref: '#/components/schemas/EpidemicDesign'
        replicates:
          description: How many data sets to draw.
          type: integer
          format: int64
          minimum: 1
          default: 1
        first_replicate:
          description: The number of the first replicate, for splitting a job into shards.
          type: integer
          format: int64
          minimum: 1
          maximum: 1000000000000
          default: 1
        seed:
          description: Replicate i depends only on the seed and i.
          type: integer
          format: int64
          default: 1
        level:
          description: The level of every interval.
          type: number
          format: double
          exclusiveMinimum: 0
          exclusiveMaximum: 1
          default: 0.95
        plots: {description: 'Also return figures, as SVG.', type: boolean}
        output:
          description: Every replicate's rows, or their summary at each time.
          type: string
          enum: [data, summary]
          default: data
      required: [family, parameters, design]
      additionalProperties: false
    EpidemicStudyRequest:
      type: object
      properties:
        family:
          description: The model family.
          type: string
          enum: [epidemic]
        parameters:
          description: The model, as a fit returns it.
          $ref: '#/components/schemas/EpidemicParameters'
        design:
          description: What is observed, and for how long.
          $ref: '#/components/schemas/EpidemicDesign'
        replicates:
          description: How many data sets to draw.
          type: integer
          format: int64
          minimum: 1
          default: 1
        first_replicate:
          description: The number of the first replicate, for splitting a job into shards.
          type: integer
          format: int64
          minimum: 1
          maximum: 1000000000000
          default: 1
        seed:
          description: Replicate i depends only on the seed and i.
          type: integer
          format: int64
          default: 1
        level:
          description: The level of every interval.
          type: number
          format: double
          exclusiveMinimum: 0
          exclusiveMaximum: 1
          default: 0.95
        plots: {description: 'Also return figures, as SVG.', type: boolean}
        estimate:
          description: The options of the family's estimate route, for each refit.
          $ref: '#/components/schemas/EpidemicOptions'
        keep_replicates: {description: Also return each replicate's estimates., type: boolean}
      required: [family, parameters, design]
      additionalProperties: false
    Example:
      type: object
      properties:
        name: {type: string}
        title: {type: string}
        about: {description: Where the data come from., type: string}
        route: {type: string}
        request: {type: object}
      required: [name, title, about, route, request]
    FamilyInfo:
      type: object
      properties:
        name: {type: string}
        title: {type: string}
        question: {description: What a user asks of this family., type: string}
        about: {type: string}
        route: {type: string}
        methods:
          type: array
          items: {type: string}
        layouts:
          description: The sets of columns that the family reads.
          type: array
          items: {$ref: '#/components/schemas/LayoutInfo'}
        terms:
          type: array
          items: {$ref: '#/components/schemas/Entry'}
        fit:
          description: The fields that the family adds to fit.
          type: array
          items: {$ref: '#/components/schemas/Entry'}
        tables:
          type: array
          items: {$ref: '#/components/schemas/TableInfo'}
        warnings:
          type: array
          items: {$ref: '#/components/schemas/Entry'}
        limits:
          type: array
          items: {$ref: '#/components/schemas/Limit'}
        options: {description: The JSON Schema of an estimate request., type: object}
        parameters: {description: The JSON Schema of parameters., type: object}
        design: {description: The JSON Schema of a simulation's design., type: object}
        examples:
          type: array
          items: {$ref: '#/components/schemas/Example'}
        form: {$ref: '#/components/schemas/Form'}
      required: [name, title, question, about, route, methods, layouts, terms, fit, tables, warnings, limits, options, parameters, design, examples, form]
    Fault:
      type: object
      properties:
        pointer: {description: 'The option, as a JSON pointer.', type: string}
        row: {description: 'The data row, counted from 1.', type: integer, format: int64}
        line:
          description: The line of the file, or the row of the sheet.
          type: integer
          format: int64
        column: {type: string}
        message: {type: string}
      required: [message]
    Form:
      type: object
      properties:
        subject:
          description: What the family is about; by default populations.
          type: string
          enum: [outbreaks, populations]
        usual:
          description: The options that most users set, in order. A dot reaches into an object, or into a list's items.
          type: array
          items: {type: string}
        suggested: {description: The values that an empty form starts with., type: object}
        advanced:
          description: The options and parameters that only specialists set.
          type: array
          items: {type: string}
        plain:
          description: Symbols that equal a better known term while nothing in advanced is set, with that term's name.
          type: object
          additionalProperties: {type: string}
        choices:
          description: The fields, at any depth, that name one of the model's types or of the data's columns. For a map it is the keys, and name.* is its values.
          type: object
          additionalProperties:
            type: string
            enum: [types, columns]
    GaltonWatsonCatastrophe:
      type: object
      properties:
        probability:
          description: The chance that it strikes in a step.
          type: number
          format: double
          minimum: 0
          maximum: 1
        survival:
          description: The chance that each survivor of such a step is kept. By default 1.
          type: number
          format: double
          minimum: 0
          maximum: 1
        births:
          description: The chance that each newborn of such a step is kept. By default 1.
          type: number
          format: double
          minimum: 0
          maximum: 1
      required: [probability]
      additionalProperties: false
    GaltonWatsonChange:
      type: object
      properties:
        from: {description: 'The parent''s type. By default, any.', type: string}
        to: {description: 'The type reached or born. By default, any.', type: string}
        kind:
          description: Survival or births. By default, both.
          type: string
          enum: [survival, births]
        factor:
          description: The multiplier, such as 1.2 for a fifth more. A type's survival is capped at 1.
          type: number
          format: double
          minimum: 0
          maximum: 1000
      required: [factor]
      additionalProperties: false
    GaltonWatsonDesign:
      type: object
      properties:
        population:
          description: How many of each type there are at time 0.
          type: object
          additionalProperties: {type: number, format: double}
        steps:
          description: How many steps to follow them for.
          type: integer
          format: int64
          minimum: 1
          maximum: 100000
        environment:
          description: Whether each step takes one of the parameters' years at random. By default, years if there are any.
          type: string
          enum: [constant, years]
      required: [population, steps]
      additionalProperties: false
    GaltonWatsonEntry:
      type: object
      properties:
        from: {description: 'The parent''s type: the column.', type: string}
        to: {description: 'The offspring''s type: the row.', type: string}
      required: [from, to]
      additionalProperties: false
    GaltonWatsonGroups:
      type: object
      properties:
        family:
          type: string
          enum: [galton-watson]
        groups:
          description: In order of first appearance.
          type: array
          items:
            type: object
            properties:
              group: {description: The value of each by column., type: object}
              result: {$ref: '#/components/schemas/GaltonWatsonResult'}
              error: {$ref: '#/components/schemas/Problem'}
            required: [group]
        meta: {$ref: '#/components/schemas/Meta'}
      required: [family, groups, meta]
    GaltonWatsonHarvest:
      type: object
      properties:
        type: {description: The type taken., type: string}
        count:
          description: How many, each time; all if there are fewer.
          type: number
          format: double
          minimum: 0
          maximum: 1000000000000000
        share:
          description: In place of count, the chance that each is taken.
          type: number
          format: double
          minimum: 0
          maximum: 1
        start:
          description: The first step, counted from 1.
          type: integer
          format: int64
          minimum: 1
          maximum: 1000000000
          default: 1
        end:
          description: The last step. By default start, so that it happens once.
          type: integer
          format: int64
          minimum: 1
          maximum: 1000000000
        every:
          description: The steps from one time to the next.
          type: integer
          format: int64
          minimum: 1
          maximum: 1000000000
          default: 1
      required: [type]
      additionalProperties: false
    GaltonWatsonLaw:
      type: object
      properties:
        from: {description: The parent's type., type: string}
        to:
          description: The offspring's type, with probabilities or poisson_mean.
          type: string
        component:
          description: A name that tells the distribution from others of the same pair.
          type: string
        kind:
          description: Whether the distribution is the parent's own survival or births, where that is not plain.
          type: string
          enum: [survival, births]
        probabilities:
          description: The chances of 0, 1, 2, … offspring.
          type: array
          items: {type: number, format: double, minimum: 0, maximum: 1}
          maxItems: 1001
        poisson_mean:
          description: The mean of a Poisson number of offspring.
          type: number
          format: double
          minimum: 0
          maximum: 1e+16
        outcomes:
          description: Sets of offspring that exclude each other, such as a stage's fates.
          type: array
          items: {$ref: '#/components/schemas/GaltonWatsonOutcome'}
          maxItems: 200000
      required: [from]
      additionalProperties: false
    GaltonWatsonLawSettings:
      type: object
      properties:
        from: {description: 'The parent''s type. By default, any.', type: string}
        to: {description: 'The offspring''s type. By default, any.', type: string}
        component:
          description: The distribution's component; in a census fate, offspring or joint. By default, any.
          type: string
        max_offspring:
          description: The most offspring that one individual can have. By default, the most listed.
          type: integer
          format: int64
          minimum: 0
          maximum: 1000
        distribution:
          description: A probability for each number of offspring, or a Poisson distribution for large broods.
          type: string
          enum: [categorical, poisson]
        prior:
          description: What is believed before the data. By default, a weight of 1 on each outcome.
          $ref: '#/components/schemas/GaltonWatsonPrior'
        sex_ratio:
          description: 'For offspring counted in both sexes: how many sexed young were of each. Only females then count.'
          $ref: '#/components/schemas/GaltonWatsonSexRatio'
        kind:
          description: In a life table, whether the distribution is the parent's own survival or births, where that is not plain.
          type: string
          enum: [survival, births]
      additionalProperties: false
    GaltonWatsonOptions:
      type: object
      properties:
        columns:
          description: The column to use for a role, where its name is not a usual one.
          type: object
          additionalProperties: {type: string}
        by:
          description: Columns whose groups are each fitted by themselves.
          type: array
          items: {type: string}
          maxItems: 20
        level:
          description: The level of every interval.
          type: number
          format: double
          exclusiveMinimum: 0
          exclusiveMaximum: 1
          default: 0.95
        seed: {description: The seed of all random draws., type: integer, format: int64, default: 1}
        tables:
          description: The tables wanted; by default, all that apply. An empty list asks for none.
          type: array
          items:
            type: string
            enum: [laws, mean_matrix, types, population, survival, projection, scenarios, outlooks, backtest, risk, criterion_e, years]
        plots: {description: 'Also return the family''s figures, as SVG.', type: boolean}
        decimal:
          description: The decimal mark, where a number such as 1,200 could mean two things.
          type: string
          enum: [".", ","]
        date_order:
          description: The order of day, month and year, where the dates fit more than one.
          type: string
          enum: [dmy, mdy, ymd]
        encoding:
          description: The encoding of a text file that is not Unicode or Windows-1252, such as windows-1250 or shift_jis.
          type: string
        sheet:
          description: The sheet of a workbook, by name or by number from 1.
          type: string
        week_system:
          description: 'The calendar of numbered weeks: ISO''s, or the CDC''s (MMWR). By default, ISO''s unless the weeks fit only the other.'
          type: string
          enum: [iso, mmwr]
        where:
          description: Keep only the rows that have one of these values in each of these columns.
          type: object
          additionalProperties:
            type: array
            items: {type: string}
          maxProperties: 20
        ignore:
          description: 'Columns to leave out: they fill no role and raise no warning.'
          type: array
          items: {type: string}
          maxItems: 1000
        method:
          description: 'The estimator: conjugate posteriors for every distribution.'
          type: string
          enum: [bayes]
        population:
          description: How many of each type there are today. By default, what the last time in the data left.
          type: object
          additionalProperties: {type: number, format: double}
        scenarios:
          description: Other plans or populations, whose risks are compared on the same random numbers.
          type: array
          items: {$ref: '#/components/schemas/GaltonWatsonScenario'}
          maxItems: 1000
        horizon:
          description: How many steps ahead to look.
          type: integer
          format: int64
          minimum: 1
          maximum: 10000
          default: 50
        risk:
          description: The risk of extinction that founders_needed must get below.
          type: number
          format: double
          exclusiveMinimum: 0
          exclusiveMaximum: 1
          default: 0.05
        types:
          description: The types or stages, in order. By default, as they first appear.
          type: array
          items: {type: string}
          maxItems: 200
        dead:
          description: In a census, the fates that mean death. By default dead, died and death.
          type: array
          items: {type: string}
          maxItems: 20
        newborn:
          description: The type that offspring are born into. In a census, by default the one stage that no other leads to; in a matrix, the first.
          type: string
        joint:
          description: 'In a census, let breeding depend on fate: one distribution for each stage, over the pairs of fate and offspring seen.'
          type: boolean
        laws:
          description: Priors and other settings. Each entry applies to every distribution that matches its from, to and component.
          type: array
          items: {$ref: '#/components/schemas/GaltonWatsonLawSettings'}
          maxItems: 50000
        draws:
          description: How many draws to take from the posterior.
          type: integer
          format: int64
          minimum: 100
          maximum: 1000000
          default: 10000
        parameters:
          description: Fit nothing, and analyse this model.
          $ref: '#/components/schemas/GaltonWatsonParameters'
        offspring_columns:
          description: In a census with several kinds of offspring, the type that each column's offspring are born into.
          type: object
          additionalProperties: {type: string}
          maxProperties: 20
        birth_entries:
          description: In a matrix, the entries that are births; the rest are survival. By default, those above 1 and those into the first type from another.
          type: array
          items: {$ref: '#/components/schemas/GaltonWatsonEntry'}
          maxItems: 40000
          uniqueItems: true
        threshold:
          description: 'The quasi-extinction threshold: a population that is ever at or under it counts as lost. By default 0 in galton-watson, and a tenth of the last count in population-counts.'
          type: number
          format: double
          minimum: 0
          maximum: 1000000000000000
        step_years:
          description: The years in one step of time, such as 1. Adds the table of IUCN's criterion E.
          type: number
          format: double
          minimum: 0.001
          maximum: 100
        generation_years:
          description: The generation time in years, which sets the periods of criterion E.
          type: number
          format: double
          exclusiveMinimum: 0
          maximum: 10000
        environment:
          description: constant (the default) keeps the mean rates. With years, each step takes one of the data's years at random.
          type: string
          enum: [constant, years]
        counted:
          description: The types that count towards threshold and ceiling, such as all but seeds. By default, all.
          type: array
          items: {type: string}
          maxItems: 200
        ceiling:
          description: The most counted individuals that there is room for. Any more are removed at random.
          type: number
          format: double
          minimum: 1
          maximum: 1000000000000000
        catastrophes:
          description: Rare bad steps. Each kind strikes independently.
          type: array
          items: {$ref: '#/components/schemas/GaltonWatsonCatastrophe'}
          maxItems: 20
        releases:
          description: Individuals added at the end of some steps.
          type: array
          items: {$ref: '#/components/schemas/GaltonWatsonRelease'}
          maxItems: 1000
        harvest:
          description: Individuals removed at the end of some steps, before any release.
          type: array
          items: {$ref: '#/components/schemas/GaltonWatsonHarvest'}
          maxItems: 1000
        changes:
          description: Rates multiplied in every step ahead.
          type: array
          items: {$ref: '#/components/schemas/GaltonWatsonChange'}
          maxItems: 200
      additionalProperties: false
    GaltonWatsonOutcome:
      type: object
      properties:
        probability:
          description: The chance of this outcome.
          type: number
          format: double
          minimum: 0
          maximum: 1
        offspring:
          description: How many of each type it leaves, the parent included if it lives. Empty for nothing.
          type: object
          additionalProperties: {type: number, format: double}
        fate:
          description: 'Where an outcome has both a survivor and births: the type of the one that is the parent.'
          type: string
      required: [probability]
      additionalProperties: false
    GaltonWatsonParameters:
      type: object
      properties:
        types:
          description: The types or stages, in order.
          type: array
          items: {type: string}
          minItems: 1
          maxItems: 200
        laws:
          description: What an individual leaves after one step. A type's distributions are independent, and their offspring add up. With years, by default their mean.
          type: array
          items: {$ref: '#/components/schemas/GaltonWatsonLaw'}
          maxItems: 50000
        years:
          description: Good and bad years, all equally likely.
          type: array
          items: {$ref: '#/components/schemas/GaltonWatsonYear'}
          maxItems: 1000
      required: [types]
      additionalProperties: false
    GaltonWatsonPrior:
      type: object
      properties:
        alpha:
          description: The weight of each outcome, in individuals, in the order of the table of distributions. One number is the weight of every outcome.
          type: array
          items: {type: number, format: double, minimum: 0, maximum: 1000000000000000}
          maxItems: 1001
        mean:
          description: The expected probability of each outcome. One number is the chance of the second of two outcomes, or a Poisson mean.
          type: array
          items: {type: number, format: double, minimum: 0, maximum: 1000000000000000}
          maxItems: 1001
        relative_variance:
          description: 'With mean, from an earlier study: each probability''s variance over m(1 − m).'
          type: number
          format: double
          minimum: 1e-15
        weight:
          description: 'With mean, from an expert: how many individuals the opinion is worth.'
          type: number
          format: double
          minimum: 1e-15
          maximum: 1000000000000000
        shape:
          description: For a Poisson distribution, the gamma prior's shape, in offspring. By default 0.5.
          type: number
          format: double
          minimum: 1e-15
          maximum: 1000000000000000
        rate:
          description: For a Poisson distribution, the gamma prior's rate, in parents. By default 0.
          type: number
          format: double
          minimum: 0
          maximum: 1000000000000000
      additionalProperties: false
    GaltonWatsonRelease:
      type: object
      properties:
        type: {description: The type released., type: string}
        count:
          description: How many, each time.
          type: number
          format: double
          minimum: 0
          maximum: 1000000000000000
        start:
          description: The first step, counted from 1.
          type: integer
          format: int64
          minimum: 1
          maximum: 1000000000
          default: 1
        end:
          description: The last step. By default start, so that it happens once.
          type: integer
          format: int64
          minimum: 1
          maximum: 1000000000
        every:
          description: The steps from one time to the next.
          type: integer
          format: int64
          minimum: 1
          maximum: 1000000000
          default: 1
      required: [type, count]
      additionalProperties: false
    GaltonWatsonRequest:
      type: object
      properties:
        data:
          description: 'The table: rows, columns, a pandas frame, CSV text, or a bare array for a single series.'
          $ref: '#/components/schemas/Data'
        columns:
          description: The column to use for a role, where its name is not a usual one.
          type: object
          additionalProperties: {type: string}
        by:
          description: Columns whose groups are each fitted by themselves.
          type: array
          items: {type: string}
          maxItems: 20
        level:
          description: The level of every interval.
          type: number
          format: double
          exclusiveMinimum: 0
          exclusiveMaximum: 1
          default: 0.95
        seed: {description: The seed of all random draws., type: integer, format: int64, default: 1}
        tables:
          description: The tables wanted; by default, all that apply. An empty list asks for none.
          type: array
          items:
            type: string
            enum: [laws, mean_matrix, types, population, survival, projection, scenarios, outlooks, backtest, risk, criterion_e, years]
        plots: {description: 'Also return the family''s figures, as SVG.', type: boolean}
        decimal:
          description: The decimal mark, where a number such as 1,200 could mean two things.
          type: string
          enum: [".", ","]
        date_order:
          description: The order of day, month and year, where the dates fit more than one.
          type: string
          enum: [dmy, mdy, ymd]
        encoding:
          description: The encoding of a text file that is not Unicode or Windows-1252, such as windows-1250 or shift_jis.
          type: string
        sheet:
          description: The sheet of a workbook, by name or by number from 1.
          type: string
        week_system:
          description: 'The calendar of numbered weeks: ISO''s, or the CDC''s (MMWR). By default, ISO''s unless the weeks fit only the other.'
          type: string
          enum: [iso, mmwr]
        where:
          description: Keep only the rows that have one of these values in each of these columns.
          type: object
          additionalProperties:
            type: array
            items: {type: string}
          maxProperties: 20
        ignore:
          description: 'Columns to leave out: they fill no role and raise no warning.'
          type: array
          items: {type: string}
          maxItems: 1000
        method:
          description: 'The estimator: conjugate posteriors for every distribution.'
          type: string
          enum: [bayes]
        population:
          description: How many of each type there are today. By default, what the last time in the data left.
          type: object
          additionalProperties: {type: number, format: double}
        scenarios:
          description: Other plans or populations, whose risks are compared on the same random numbers.
          type: array
          items: {$ref: '#/components/schemas/GaltonWatsonScenario'}
          maxItems: 1000
        horizon:
          description: How many steps ahead to look.
          type: integer
          format: int64
          minimum: 1
          maximum: 10000
          default: 50
        risk:
          description: The risk of extinction that founders_needed must get below.
          type: number
          format: double
          exclusiveMinimum: 0
          exclusiveMaximum: 1
          default: 0.05
        types:
          description: The types or stages, in order. By default, as they first appear.
          type: array
          items: {type: string}
          maxItems: 200
        dead:
          description: In a census, the fates that mean death. By default dead, died and death.
          type: array
          items: {type: string}
          maxItems: 20
        newborn:
          description: The type that offspring are born into. In a census, by default the one stage that no other leads to; in a matrix, the first.
          type: string
        joint:
          description: 'In a census, let breeding depend on fate: one distribution for each stage, over the pairs of fate and offspring seen.'
          type: boolean
        laws:
          description: Priors and other settings. Each entry applies to every distribution that matches its from, to and component.
          type: array
          items: {$ref: '#/components/schemas/GaltonWatsonLawSettings'}
          maxItems: 50000
        draws:
          description: How many draws to take from the posterior.
          type: integer
          format: int64
          minimum: 100
          maximum: 1000000
          default: 10000
        parameters:
          description: Fit nothing, and analyse this model.
          $ref: '#/components/schemas/GaltonWatsonParameters'
        offspring_columns:
          description: In a census with several kinds of offspring, the type that each column's offspring are born into.
          type: object
          additionalProperties: {type: string}
          maxProperties: 20
        birth_entries:
          description: In a matrix, the entries that are births; the rest are survival. By default, those above 1 and those into the first type from another.
          type: array
          items: {$ref: '#/components/schemas/GaltonWatsonEntry'}
          maxItems: 40000
          uniqueItems: true
        threshold:
          description: 'The quasi-extinction threshold: a population that is ever at or under it counts as lost. By default 0 in galton-watson, and a tenth of the last count in population-counts.'
          type: number
          format: double
          minimum: 0
          maximum: 1000000000000000
        step_years:
          description: The years in one step of time, such as 1. Adds the table of IUCN's criterion E.
          type: number
          format: double
          minimum: 0.001
          maximum: 100
        generation_years:
          description: The generation time in years, which sets the periods of criterion E.
          type: number
          format: double
          exclusiveMinimum: 0
          maximum: 10000
        environment:
          description: constant (the default) keeps the mean rates. With years, each step takes one of the data's years at random.
          type: string
          enum: [constant, years]
        counted:
          description: The types that count towards threshold and ceiling, such as all but seeds. By default, all.
          type: array
          items: {type: string}
          maxItems: 200
        ceiling:
          description: The most counted individuals that there is room for. Any more are removed at random.
          type: number
          format: double
          minimum: 1
          maximum: 1000000000000000
        catastrophes:
          description: Rare bad steps. Each kind strikes independently.
          type: array
          items: {$ref: '#/components/schemas/GaltonWatsonCatastrophe'}
          maxItems: 20
        releases:
          description: Individuals added at the end of some steps.
          type: array
          items: {$ref: '#/components/schemas/GaltonWatsonRelease'}
          maxItems: 1000
        harvest:
          description: Individuals removed at the end of some steps, before any release.
          type: array
          items: {$ref: '#/components/schemas/GaltonWatsonHarvest'}
          maxItems: 1000
        changes:
          description: Rates multiplied in every step ahead.
          type: array
          items: {$ref: '#/components/schemas/GaltonWatsonChange'}
          maxItems: 200
      additionalProperties: false
    GaltonWatsonResult:
      type: object
      properties:
        family:
          type: string
          enum: [galton-watson]
        method:
          description: The estimator used, or given when the request had parameters.
          type: string
        summary:
          description: The main finding and its uncertainty, in plain words.
          type: string
        estimates:
          type: array
          items:
            type: object
            properties:
              term:
                description: |
                  - `growth_factor`: λ, the factor by which the mean population changes each step in the long run.
                  - `viability_probability`: The probability that λ is above 1.
                  - `net_reproduction`: R₀, the offspring that a newborn has in its life.
                  - `generation_time`: The steps in which the population changes by the factor R₀.
                  - `damping_ratio`: λ over the next largest modulus of an eigenvalue: how fast the structure settles.
                  - `extinction_probability`: The probability that today's population ever dies out.
                  - `extinction_time`: The median number of steps until it dies out, with a predictive interval; null past the horizon.
                  - `risk_at_horizon`: The chance of being at or under threshold at some time up to horizon, with the uncertainty of the rates.
                  - `mean_parent_age`: The mean age of the newborn's parents, in steps, at the stable structure: IUCN's generation length.
                  - `stochastic_growth_factor`: λs, the factor by which a typical population changes each step in the long run, with good and bad years.
                  - `yearly_sd`: The standard deviation of the log growth between years, without sampling noise.
                type: string
                examples: [growth_factor, viability_probability, net_reproduction, generation_time, damping_ratio, extinction_probability, extinction_time, risk_at_horizon, mean_parent_age, stochastic_growth_factor, yearly_sd]
              estimate:
                description: Null when the data cannot determine the term, or it is infinite.
                type: [number, "null"]
                format: double
              std_error:
                description: The standard error; for a posterior, its SD.
                type: [number, "null"]
                format: double
              lower:
                type: [number, "null"]
                format: double
              upper:
                type: [number, "null"]
                format: double
              interval:
                description: How lower and upper were found.
                type: string
                enum: [none, profile, wald, exact, credible, predictive, bootstrap, delta]
              mc_error:
                description: The Monte Carlo standard error of an estimate made from draws.
                type: [number, "null"]
                format: double
              robust_std_error:
                description: A sandwich standard error, which allows for overdispersion.
                type: [number, "null"]
                format: double
            required: [term, estimate, std_error, lower, upper, interval]
        fit:
          type: object
          properties:
            "n":
              description: The number of observations in the likelihood.
              type: integer
              format: int64
            log_likelihood:
              description: With every constant included.
              type: [number, "null"]
              format: double
            aic:
              type: [number, "null"]
              format: double
            converged: {type: boolean}
            draws:
              description: The draws from the posterior; 0 with parameters.
              type: [number, "null"]
              format: double
            population:
              description: The size of today's population, if it is known.
              type: [number, "null"]
              format: double
            observed_growth_factor:
              description: λ at the frequencies in the data, without the prior.
              type: [number, "null"]
              format: double
            dispersion:
              description: The variation between times over what chance among individuals explains; near 1 in a steady environment.
              type: [number, "null"]
              format: double
            observed_yearly_sd:
              description: yearly_sd at each year's own frequencies, with their sampling noise.
              type: [number, "null"]
              format: double
          required: ["n", log_likelihood, aic, converged]
        tables:
          type: object
          properties:
            laws:
              description: Each distribution's outcomes, with their exact posterior.
              type: array
              items:
                type: object
                properties:
                  from:
                    description: The parent's type.
                    type: [string, "null"]
                  to:
                    description: The offspring's type, or the fate.
                    type: [string, "null"]
                  component:
                    description: 'Which of the pair''s distributions: in a census fate, offspring or joint; sex_ratio for the female share.'
                    type: [string, "null"]
                  offspring:
                    description: The number of offspring; null for a Poisson mean or a female share.
                    type: [number, "null"]
                    format: double
                  alpha:
                    description: The posterior weight of the outcome, or the gamma shape of a Poisson mean.
                    type: [number, "null"]
                    format: double
                  mean:
                    description: The probability of the outcome, or the Poisson mean.
                    type: [number, "null"]
                    format: double
                  lower:
                    description: The lower end of the interval.
                    type: [number, "null"]
                    format: double
                  upper:
                    description: The upper end of the interval.
                    type: [number, "null"]
                    format: double
                  count:
                    description: The individuals seen with this outcome; for a Poisson mean, all the parents.
                    type: [number, "null"]
                    format: double
                  distribution:
                    description: categorical, poisson or beta.
                    type: [string, "null"]
                  kind:
                    description: survival, births or both; null where that cannot be told.
                    type: [string, "null"]
                required: [from, to, component, offspring, alpha, mean, lower, upper, count, distribution, kind]
            mean_matrix:
              description: 'The mean number of each type from one of each type: the transpose of a projection matrix.'
              type: array
              items:
                type: object
                properties:
                  from:
                    description: The parent's type.
                    type: [string, "null"]
                  to:
                    description: The offspring's type.
                    type: [string, "null"]
                  mean:
                    description: The exact posterior mean.
                    type: [number, "null"]
                    format: double
                  lower:
                    description: The lower end of the interval.
                    type: [number, "null"]
                    format: double
                  upper:
                    description: The upper end of the interval.
                    type: [number, "null"]
                    format: double
                  sensitivity:
                    description: The change in λ for a unit change in this entry, at the mean matrix.
                    type: [number, "null"]
                    format: double
                  elasticity:
                    description: The relative change in λ for a relative change in this entry.
                    type: [number, "null"]
                    format: double
                  possible:
                    description: False for a transition that the model rules out, whose sensitivity is only hypothetical.
                    type: [boolean, "null"]
                required: [from, to, mean, lower, upper, sensitivity, elasticity, possible]
            types:
              description: What one individual of each type is worth, and how many found a safe population.
              type: array
              items:
                type: object
                properties:
                  type:
                    description: The type.
                    type: [string, "null"]
                  stable_share:
                    description: Its share of the population in the long run, at the mean matrix.
                    type: [number, "null"]
                    format: double
                  reproductive_value:
                    description: Its worth to future growth, with the first type that has any at 1.
                    type: [number, "null"]
                    format: double
                  extinction_probability:
                    description: The probability that the line of one such individual dies out.
                    type: [number, "null"]
                    format: double
                  lower:
                    description: The lower end of the interval.
                    type: [number, "null"]
                    format: double
                  upper:
                    description: The upper end of the interval.
                    type: [number, "null"]
                    format: double
                  mc_error:
                    description: The Monte Carlo standard error.
                    type: [number, "null"]
                    format: double
                  founders_needed:
                    description: The fewest of this type whose risk is under the option risk; null if none suffice.
                    type: [number, "null"]
                    format: double
                required: [type, stable_share, reproductive_value, extinction_probability, lower, upper, mc_error, founders_needed]
            population:
              description: Today's population, from which the forecasts start.
              type: array
              items:
                type: object
                properties:
                  type:
                    description: The type.
                    type: [string, "null"]
                  count:
                    description: How many there are.
                    type: [number, "null"]
                    format: double
                required: [type, count]
            survival:
              description: The probability that the population is still alive.
              type: array
              items:
                type: object
                properties:
                  time:
                    description: Steps from today.
                    type: [number, "null"]
                    format: double
                  probability:
                    description: The probability of being alive.
                    type: [number, "null"]
                    format: double
                  mc_error:
                    description: The Monte Carlo standard error.
                    type: [number, "null"]
                    format: double
                  probability_if_declining:
                    description: The same, given that λ is below 1.
                    type: [number, "null"]
                    format: double
                  lower_bound:
                    description: The bound of Cloez et al. (2019) below probability_if_declining.
                    type: [number, "null"]
                    format: double
                  upper_bound:
                    description: Their bound above it.
                    type: [number, "null"]
                    format: double
                required: [time, probability, mc_error, probability_if_declining, lower_bound, upper_bound]
            projection:
              description: The population ahead, allowing for chance and for uncertain rates.
              type: array
              items:
                type: object
                properties:
                  time:
                    description: Steps from today.
                    type: [number, "null"]
                    format: double
                  type:
                    description: The type, or total.
                    type: [string, "null"]
                  mean:
                    description: The expected count.
                    type: [number, "null"]
                    format: double
                  lower:
                    description: The lower end of the interval.
                    type: [number, "null"]
                    format: double
                  median:
                    description: The predictive median.
                    type: [number, "null"]
                    format: double
                  upper:
                    description: The upper end of the interval.
                    type: [number, "null"]
                    format: double
                  mc_error:
                    description: The Monte Carlo standard error of the mean.
                    type: [number, "null"]
                    format: double
                required: [time, type, mean, lower, median, upper, mc_error]
            scenarios:
              description: The risk for each scenario, on the same random numbers.
              type: array
              items:
                type: object
                properties:
                  name:
                    description: The scenario.
                    type: [string, "null"]
                  extinction_probability:
                    description: The probability that it ever dies out; null unless it is a plain branching process.
                    type: [number, "null"]
                    format: double
                  lower:
                    description: The lower end of the interval.
                    type: [number, "null"]
                    format: double
                  upper:
                    description: The upper end of the interval.
                    type: [number, "null"]
                    format: double
                  mc_error:
                    description: The Monte Carlo standard error.
                    type: [number, "null"]
                    format: double
                  risk_at_horizon:
                    description: The chance of being at or under threshold after some step up to horizon.
                    type: [number, "null"]
                    format: double
                  risk_mc_error:
                    description: Its Monte Carlo standard error.
                    type: [number, "null"]
                    format: double
                  median_size:
                    description: The median number of counted individuals at horizon.
                    type: [number, "null"]
                    format: double
                  growth_factor:
                    description: λ at the mean matrix, after the scenario's changes.
                    type: [number, "null"]
                    format: double
                required: [name, extinction_probability, lower, upper, mc_error, risk_at_horizon, risk_mc_error, median_size, growth_factor]
            outlooks:
              description: Growth and risk at three quantiles of their posteriors.
              type: array
              items:
                type: object
                properties:
                  outlook:
                    description: pessimistic, central or optimistic.
                    type: [string, "null"]
                  quantile:
                    description: The quantile of λ; the risk is at the opposite one.
                    type: [number, "null"]
                    format: double
                  growth_factor:
                    description: λ.
                    type: [number, "null"]
                    format: double
                  extinction_probability:
                    description: The risk for today's population, if that is known.
                    type: [number, "null"]
                    format: double
                required: [outlook, quantile, growth_factor, extinction_probability]
            backtest:
              description: What each time's individuals left, beside its prediction from earlier times; the latest 200.
              type: array
              items:
                type: object
                properties:
                  time:
                    description: When the predicted step began.
                    type: [number, string, "null"]
                    format: double
                  observed:
                    description: The survivors and offspring that the time's rows left.
                    type: [number, "null"]
                    format: double
                  mean:
                    description: The expected number.
                    type: [number, "null"]
                    format: double
                  lower:
                    description: The lower end of the interval.
                    type: [number, "null"]
                    format: double
                  median:
                    description: The predictive median.
                    type: [number, "null"]
                    format: double
                  upper:
                    description: The upper end of the interval.
                    type: [number, "null"]
                    format: double
                  inside:
                    description: Whether the interval holds what was observed.
                    type: [boolean, "null"]
                required: [time, observed, mean, lower, median, upper, inside]
            risk:
              description: The chance of having been at or under threshold by each step up to horizon.
              type: array
              items:
                type: object
                properties:
                  time:
                    description: The step.
                    type: [number, string, "null"]
                    format: double
                  probability:
                    description: The chance by then, with the uncertainty of the rates.
                    type: [number, "null"]
                    format: double
                  mc_error:
                    description: Its Monte Carlo standard error; null if nothing was drawn.
                    type: [number, "null"]
                    format: double
                required: [time, probability, mc_error]
            criterion_e:
              description: IUCN's criterion E, with threshold taken as extinction, whatever horizon is. Needs step_years.
              type: array
              items:
                type: object
                properties:
                  category:
                    description: CR (Critically Endangered), EN (Endangered) or VU (Vulnerable).
                    type: [string, "null"]
                  years:
                    description: 'The period: 10 years or 3 generations, 20 years or 5 generations (the longer, up to 100), or 100 years.'
                    type: [number, "null"]
                    format: double
                  limit:
                    description: The risk at which the category is met.
                    type: [number, "null"]
                    format: double
                  risk:
                    description: The risk within the period.
                    type: [number, "null"]
                    format: double
                  met:
                    description: Whether risk is at least limit.
                    type: [boolean, "null"]
                required: [category, years, limit, risk, met]
            years:
              description: The years among which the futures choose.
              type: array
              items:
                type: object
                properties:
                  year:
                    description: The time at which its step began, or its name.
                    type: [string, "null"]
                  observed_growth_factor:
                    description: λ at that year's own frequencies or entries.
                    type: [number, "null"]
                    format: double
                  growth_factor:
                    description: λ once that year's rates are shrunk towards the others'. A matrix is not shrunk.
                    type: [number, "null"]
                    format: double
                required: [year, observed_growth_factor, growth_factor]
        parameters:
          description: The fitted model, as simulate, study and the parameters option take it. Null when the data leave it undetermined.
          anyOf:
            - {$ref: '#/components/schemas/GaltonWatsonParameters'}
            - {type: "null"}
        plots:
          type: array
          items: {$ref: '#/components/schemas/Plot'}
        warnings:
          type: array
          items:
            type: object
            properties:
              code:
                description: |
                  - `no_reproduction`: The census records no offspring.
                  - `unbalanced_counts`: What one time's rows left is not what the next time counted.
                  - `newborn_assumed`: The stage of the offspring was not given. It is serious where the fates do not show it.
                  - `poisson_assumed`: A distribution's broods were too large to list, so it was fitted as Poisson.
                  - `population_assumed`: Today's population was worked out from an incomplete last time.
                  - `similar_types`: Two types differ only in their spelling.
                  - `dead_end`: A type has no distribution, so it always dies after one step.
                  - `zeros_missing`: A distribution seems to leave out the individuals without offspring.
                  - `independent_fates`: Distributions that look like exclusive fates were treated as independent.
                  - `births_not_separated`: Births cannot be told from survival.
                  - `periodic`: The structure cycles and never settles.
                  - `reducible`: Not every type leads to every other, in a way that changes how the answer reads.
                  - `undefined`: A quantity has no finite value in this model.
                  - `heavy_tail`: A term's posterior has no stable mean, so its median is given.
                  - `beyond_horizon`: Part of the time to extinction lies past the horizon.
                  - `uneven_steps`: The times are unevenly spaced, yet each gap is taken as one step.
                  - `births_assumed`: A matrix does not say which entries are births.
                  - `survival_scaled`: A matrix's survival sums to just over 1, and was scaled down for the risks.
                  - `empty_entries`: Empty cells of a square matrix were read as 0.
                  - `matrix_doubted`: A matrix seems to hold elasticities, or to have its sources in rows.
                  - `individuals_vanished`: So many individuals are absent for good from one census that they may not have been looked for.
                  - `dead_as_stage`: A stage seems to be a code for the dead.
                  - `no_sampling_error`: A matrix's rates are taken as known.
                  - `offspring_unknown`: A stage's offspring are all empty, and were taken as none.
                  - `missing_link`: No newborn can become one of the breeders.
                  - `prior_lightened`: A default prior over many outcomes was given a total weight of 1.
                  - `years_differ`: The matrices or given years differ, but the environment is constant.
                  - `few_years`: Good and bad years rest on under five years.
                  - `not_branching`: The options for the future leave the plain branching process, so terms that assume it are null.
                  - `at_threshold`: Today's count, or the ceiling, is at or under the threshold.
                  - `schedule`: A release or harvest happens once only, or after the horizon.
                  - `generation_unknown`: Criterion E used its shortest periods, because the generation time is not known.
                  - `boundary`: An estimate lies on the edge of what is possible, such as a rate of 0.
                  - `not_identifiable`: The data cannot determine a term.
                  - `weakly_identified`: A term's standard error is above half its estimate.
                  - `not_converged`: The search stopped before it reached the best fit.
                  - `overdispersed`: The data vary more than the model allows: Pearson dispersion above 1.2, with p < 0.01.
                  - `prior_dominated`: The answer owes much to the prior.
                  - `small_sample`: There are too few data for the intervals to be trusted.
                  - `impossible_data`: The data have probability 0 under the given parameters.
                  - `few_draws`: Under 5 draws or resamples fall beyond each end of an interval.
                  - `option_ignored`: An option had no effect.
                  - `rows_skipped`: Some rows were left out.
                  - `column_guessed`: A column was chosen for a role that its name does not settle.
                  - `column_ignored`: A column was not used, though it may change the meaning of the table.
                  - `column_matters`: A column that fills no role changes what the rows mean, as sex or status may.
                  - `labels_merged`: Labels that differ only in case, spacing or a last stop were read as one.
                  - `calendar_assumed`: Numbered weeks were read in the CDC's (MMWR) calendar.
                  - `total_rows`: Rows labelled as totals lie among the data, and were read.
                  - `missing_code`: A number such as 999 was read as it stands, and may be a code for no value.
                  - `no_header`: The first row was read as data.
                  - `blank_lines`: A single column's blank lines were read as missing values.
                  - `time_assumed`: There is no time column, and the rows suggest gaps, or numbered columns were taken for times.
                  - `dates_shifted`: Times in UTC were read as local midnights.
                  - `sheet_guessed`: Several sheets fit, and the first was read.
                  - `merged_cells`: Cells merged across rows were read in their first row only.
                  - `encoding_guessed`: The file was read as Windows-1252, and does not look it.
                type: string
                examples: [no_reproduction, unbalanced_counts, newborn_assumed, poisson_assumed, population_assumed, similar_types, dead_end, zeros_missing, independent_fates, births_not_separated, periodic, reducible, undefined, heavy_tail, beyond_horizon, uneven_steps, births_assumed, survival_scaled, empty_entries, matrix_doubted, individuals_vanished, dead_as_stage, no_sampling_error, offspring_unknown, missing_link, prior_lightened, years_differ, few_years, not_branching, at_threshold, schedule, generation_unknown, boundary, not_identifiable, weakly_identified, not_converged, overdispersed, prior_dominated, small_sample, impossible_data, few_draws, option_ignored, rows_skipped, column_guessed, column_ignored, column_matters, labels_merged, calendar_assumed, total_rows, missing_code, no_header, blank_lines, time_assumed, dates_shifted, sheet_guessed, merged_cells, encoding_guessed]
              message: {type: string}
              rows:
                description: The first few data rows concerned, counted from 1.
                type: array
                items: {type: integer, format: int64}
              severity:
                description: A note says how something was read or done. After a caution the intervals may be too narrow, or the estimate weak. After a serious warning the main number may be plain wrong.
                type: string
                enum: [note, caution, serious]
            required: [code, message, severity]
        meta: {$ref: '#/components/schemas/Meta'}
      required: [family, method, summary, estimates, fit, tables, parameters, warnings, meta]
    GaltonWatsonScenario:
      type: object
      properties:
        name: {description: What to call the scenario., type: string}
        population:
          description: How many of each type there would be in all, those already present included. By default, today's population.
          type: object
          additionalProperties: {type: number, format: double}
        threshold:
          description: The quasi-extinction threshold. By default, the request's.
          type: number
          format: double
          minimum: 0
          maximum: 1000000000000000
        environment:
          description: constant (the default) keeps the mean rates. With years, each step takes one of the data's years at random.
          type: string
          enum: [constant, years]
        counted:
          description: The types that count towards threshold and ceiling, such as all but seeds. By default, all.
          type: array
          items: {type: string}
          maxItems: 200
        ceiling:
          description: The most counted individuals that there is room for. Any more are removed at random.
          type: number
          format: double
          minimum: 1
          maximum: 1000000000000000
        catastrophes:
          description: Rare bad steps. Each kind strikes independently.
          type: array
          items: {$ref: '#/components/schemas/GaltonWatsonCatastrophe'}
          maxItems: 20
        releases:
          description: Individuals added at the end of some steps.
          type: array
          items: {$ref: '#/components/schemas/GaltonWatsonRelease'}
          maxItems: 1000
        harvest:
          description: Individuals removed at the end of some steps, before any release.
          type: array
          items: {$ref: '#/components/schemas/GaltonWatsonHarvest'}
          maxItems: 1000
        changes:
          description: Rates multiplied in every step ahead.
          type: array
          items: {$ref: '#/components/schemas/GaltonWatsonChange'}
          maxItems: 200
      required: [name]
      additionalProperties: false
    GaltonWatsonSexRatio:
      type: object
      properties:
        female:
          description: How many were female.
          type: number
          format: double
          minimum: 0
          maximum: 1000000000000000
        male:
          description: How many were male.
          type: number
          format: double
          minimum: 0
          maximum: 1000000000000000
      required: [female, male]
      additionalProperties: false
    GaltonWatsonSimulateRequest:
      type: object
      properties:
        family:
          description: The model family.
          type: string
          enum: [galton-watson]
        parameters:
          description: The model, as a fit returns it.
          $ref: '#/components/schemas/GaltonWatsonParameters'
        design:
          description: What is observed, and for how long.
          $ref: '#/components/schemas/GaltonWatsonDesign'
        replicates:
          description: How many data sets to draw.
          type: integer
          format: int64
          minimum: 1
          default: 1
        first_replicate:
          description: The number of the first replicate, for splitting a job into shards.
          type: integer
          format: int64
          minimum: 1
          maximum: 1000000000000
          default: 1
        seed:
          description: Replicate i depends only on the seed and i.
          type: integer
          format: int64
          default: 1
        level:
          description: The level of every interval.
          type: number
          format: double
          exclusiveMinimum: 0
          exclusiveMaximum: 1
          default: 0.95
        plots: {description: 'Also return figures, as SVG.', type: boolean}
        output:
          description: Every replicate's rows, or their summary at each time.
          type: string
          enum: [data, summary]
          default: data
      required: [family, parameters, design]
      additionalProperties: false
    GaltonWatsonStudyRequest:
      type: object
      properties:
        family:
          description: The model family.
          type: string
          enum: [galton-watson]
        parameters:
          description: The model, as a fit returns it.
          $ref: '#/components/schemas/GaltonWatsonParameters'
        design:
          description: What is observed, and for how long.
          $ref: '#/components/schemas/GaltonWatsonDesign'
        replicates:
          description: How many data sets to draw.
          type: integer
          format: int64
          minimum: 1
          default: 1
        first_replicate:
          description: The number of the first replicate, for splitting a job into shards.
          type: integer
          format: int64
          minimum: 1
          maximum: 1000000000000
          default: 1
        seed:
          description: Replicate i depends only on the seed and i.
          type: integer
          format: int64
          default: 1
        level:
          description: The level of every interval.
          type: number
          format: double
          exclusiveMinimum: 0
          exclusiveMaximum: 1
          default: 0.95
        plots: {description: 'Also return figures, as SVG.', type: boolean}
        estimate:
          description: The options of the family's estimate route, for each refit.
          $ref: '#/components/schemas/GaltonWatsonOptions'
        keep_replicates: {description: Also return each replicate's estimates., type: boolean}
      required: [family, parameters, design]
      additionalProperties: false
    GaltonWatsonYear:
      type: object
      properties:
        name: {description: What to call the year., type: string}
        laws:
          description: The same distributions and outcomes in every year, in the same order, with this year's numbers.
          type: array
          items: {$ref: '#/components/schemas/GaltonWatsonLaw'}
          minItems: 1
          maxItems: 50000
      required: [laws]
      additionalProperties: false
    ImmigrationDeathDensity:
      type: object
      properties:
        kind:
          description: The kind of density; if absent, the one that the other fields belong to.
          type: string
          enum: [uniform, log-linear, gaussian]
        slope_x:
          description: 'For log-linear: the rise in log density per unit of x; 0 if absent.'
          type: number
          format: double
        slope_y:
          description: 'For log-linear: the rise in log density per unit of y; 0 if absent.'
          type: number
          format: double
        mean_x: {description: 'For gaussian: the x of the centre.', type: number, format: double}
        mean_y: {description: 'For gaussian: the y of the centre.', type: number, format: double}
        sd_x:
          description: 'For gaussian: the standard deviation of x, before the cut to the region.'
          type: number
          format: double
          exclusiveMinimum: 0
        sd_y:
          description: 'For gaussian: the standard deviation of y, before the cut to the region.'
          type: number
          format: double
          exclusiveMinimum: 0
        correlation:
          description: 'For gaussian: the correlation of x and y, before the cut; 0 if absent.'
          type: number
          format: double
          minimum: -0.9999
          maximum: 0.9999
      additionalProperties: false
    ImmigrationDeathDesign:
      type: object
      properties:
        times:
          description: The census times, in rising order.
          type: array
          items: {type: number, format: double}
          maxItems: 1000000
        steps:
          description: 'In place of times: a census at each of 0, 1, … up to this.'
          type: integer
          format: int64
          minimum: 1
          maximum: 1000000
        initial_count:
          description: The number present at the first census; if absent, Poisson with the initial_mean of parameters, or else 0.
          type: integer
          format: int64
          minimum: 0
        initial:
          description: 'In place of initial_count: empty starts from nobody at time 0, even if the first census is later; stationary draws the first count from the equilibrium.'
          type: string
          enum: [empty, stationary]
        series:
          description: How many independent populations, such as plots, are surveyed.
          type: integer
          format: int64
          minimum: 1
          maximum: 10000
          default: 1
        tracked:
          description: Give a row for each individual at each census, in place of counts. A region implies it.
          type: boolean
        region:
          description: The area surveyed. With it, the rows are individuals with locations.
          $ref: '#/components/schemas/ImmigrationDeathRegion'
        detection:
          description: The chance that a visit counts an individual, in place of that in parameters.
          type: number
          format: double
          exclusiveMinimum: 0
          maximum: 1
        visits:
          description: How many times each census is counted. More than one needs a detection.
          type: integer
          format: int64
          minimum: 1
          maximum: 1000
          default: 1
      additionalProperties: false
    ImmigrationDeathFixed:
      type: object
      properties:
        arrival_rate: {description: Arrivals per unit of time., type: number, format: double, minimum: 0}
        death_rate:
          description: Deaths per individual and unit of time.
          type: number
          format: double
          minimum: 0
      additionalProperties: false
    ImmigrationDeathGroups:
      type: object
      properties:
        family:
          type: string
          enum: [immigration-death]
        groups:
          description: In order of first appearance.
          type: array
          items:
            type: object
            properties:
              group: {description: The value of each by column., type: object}
              result: {$ref: '#/components/schemas/ImmigrationDeathResult'}
              error: {$ref: '#/components/schemas/Problem'}
            required: [group]
        meta: {$ref: '#/components/schemas/Meta'}
      required: [family, groups, meta]
    ImmigrationDeathOptions:
      type: object
      properties:
        columns:
          description: The column to use for a role, where its name is not a usual one.
          type: object
          additionalProperties: {type: string}
        by:
          description: Columns whose groups are each fitted by themselves.
          type: array
          items: {type: string}
          maxItems: 20
        level:
          description: The level of every interval.
          type: number
          format: double
          exclusiveMinimum: 0
          exclusiveMaximum: 1
          default: 0.95
        seed: {description: The seed of all random draws., type: integer, format: int64, default: 1}
        tables:
          description: The tables wanted; by default, all that apply. An empty list asks for none.
          type: array
          items:
            type: string
            enum: [fitted, profile, forecast, abundance]
        plots: {description: 'Also return the family''s figures, as SVG.', type: boolean}
        decimal:
          description: The decimal mark, where a number such as 1,200 could mean two things.
          type: string
          enum: [".", ","]
        date_order:
          description: The order of day, month and year, where the dates fit more than one.
          type: string
          enum: [dmy, mdy, ymd]
        encoding:
          description: The encoding of a text file that is not Unicode or Windows-1252, such as windows-1250 or shift_jis.
          type: string
        sheet:
          description: The sheet of a workbook, by name or by number from 1.
          type: string
        week_system:
          description: 'The calendar of numbered weeks: ISO''s, or the CDC''s (MMWR). By default, ISO''s unless the weeks fit only the other.'
          type: string
          enum: [iso, mmwr]
        where:
          description: Keep only the rows that have one of these values in each of these columns.
          type: object
          additionalProperties:
            type: array
            items: {type: string}
          maxProperties: 20
        ignore:
          description: 'Columns to leave out: they fill no role and raise no warning.'
          type: array
          items: {type: string}
          maxItems: 1000
        method:
          description: counts uses only the number at each census. tracked also uses who survived, and is the default when the rows are individuals.
          type: string
          enum: [counts, tracked]
        parameters:
          description: 'Fit nothing: report the terms, the tables and the likelihood at these values.'
          $ref: '#/components/schemas/ImmigrationDeathParameters'
        initial:
          description: How each series began. condition takes its first census as given; empty says that nobody was there at time 0; stationary says that it had already settled at its equilibrium.
          type: string
          enum: [condition, empty, stationary]
          default: condition
        times:
          description: All the census times, when one found nobody and so has no rows.
          type: array
          items:
            type: [number, string]
            format: double
          maxItems: 1000000
        region:
          description: The area surveyed. It adds arrivals per unit area and, with x and y, the density of locations.
          $ref: '#/components/schemas/ImmigrationDeathRegion'
        density:
          description: 'How locations are spread over the region: evenly (uniform, the default), with a trend (log-linear) or around a centre (gaussian).'
          type: string
          enum: [uniform, log-linear, gaussian]
        fixed:
          description: One rate that is already known, so that only the other is fitted.
          $ref: '#/components/schemas/ImmigrationDeathFixed'
        forecast_times:
          description: Times after the last census at which to forecast the count.
          type: array
          items:
            type: [number, string]
            format: double
          maxItems: 10000
        alive:
          description: The values of the status column that mean alive, where they are not plain. Rows with any other are not counted.
          type: array
          items: {type: string}
          maxItems: 200
        detection:
          description: 'For counts that miss individuals: the known chance that a visit counts one, or estimated, which is the default when there are repeat visits.'
          type: [number, string]
          format: double
      additionalProperties: false
    ImmigrationDeathParameters:
      type: object
      properties:
        arrival_rate:
          description: Arrivals per unit of time, in the whole region.
          type: number
          format: double
          minimum: 0
        death_rate:
          description: 'Deaths or departures per individual and unit of time: one over the mean lifetime.'
          type: number
          format: double
          minimum: 0
        density:
          description: How locations are spread over a region; evenly if absent.
          $ref: '#/components/schemas/ImmigrationDeathDensity'
        detection:
          description: The chance that a visit counts an individual; nobody is missed if absent.
          type: number
          format: double
          exclusiveMinimum: 0
          maximum: 1
        initial_mean:
          description: The mean of the Poisson number present at a series' first census.
          type: number
          format: double
          minimum: 0
          maximum: 1000000000000000
      required: [arrival_rate, death_rate]
      additionalProperties: false
    ImmigrationDeathRegion:
      type: object
      properties:
        rectangle:
          description: '[xmin, xmax, ymin, ymax].'
          type: array
          items: {type: number, format: double}
        disc:
          description: '[x, y, radius].'
          type: array
          items: {type: number, format: double}
        polygon:
          description: The corners in order round the edge, each as [x, y].
          type: array
          items:
            type: array
            items: {type: number, format: double}
          maxItems: 2000
      additionalProperties: false
    ImmigrationDeathRequest:
      type: object
      properties:
        data:
          description: 'The table: rows, columns, a pandas frame, CSV text, or a bare array for a single series.'
          $ref: '#/components/schemas/Data'
        columns:
          description: The column to use for a role, where its name is not a usual one.
          type: object
          additionalProperties: {type: string}
        by:
          description: Columns whose groups are each fitted by themselves.
          type: array
          items: {type: string}
          maxItems: 20
        level:
          description: The level of every interval.
          type: number
          format: double
          exclusiveMinimum: 0
          exclusiveMaximum: 1
          default: 0.95
        seed: {description: The seed of all random draws., type: integer, format: int64, default: 1}
        tables:
          description: The tables wanted; by default, all that apply. An empty list asks for none.
          type: array
          items:
            type: string
            enum: [fitted, profile, forecast, abundance]
        plots: {description: 'Also return the family''s figures, as SVG.', type: boolean}
        decimal:
          description: The decimal mark, where a number such as 1,200 could mean two things.
          type: string
          enum: [".", ","]
        date_order:
          description: The order of day, month and year, where the dates fit more than one.
          type: string
          enum: [dmy, mdy, ymd]
        encoding:
          description: The encoding of a text file that is not Unicode or Windows-1252, such as windows-1250 or shift_jis.
          type: string
        sheet:
          description: The sheet of a workbook, by name or by number from 1.
          type: string
        week_system:
          description: 'The calendar of numbered weeks: ISO''s, or the CDC''s (MMWR). By default, ISO''s unless the weeks fit only the other.'
          type: string
          enum: [iso, mmwr]
        where:
          description: Keep only the rows that have one of these values in each of these columns.
          type: object
          additionalProperties:
            type: array
            items: {type: string}
          maxProperties: 20
        ignore:
          description: 'Columns to leave out: they fill no role and raise no warning.'
          type: array
          items: {type: string}
          maxItems: 1000
        method:
          description: counts uses only the number at each census. tracked also uses who survived, and is the default when the rows are individuals.
          type: string
          enum: [counts, tracked]
        parameters:
          description: 'Fit nothing: report the terms, the tables and the likelihood at these values.'
          $ref: '#/components/schemas/ImmigrationDeathParameters'
        initial:
          description: How each series began. condition takes its first census as given; empty says that nobody was there at time 0; stationary says that it had already settled at its equilibrium.
          type: string
          enum: [condition, empty, stationary]
          default: condition
        times:
          description: All the census times, when one found nobody and so has no rows.
          type: array
          items:
            type: [number, string]
            format: double
          maxItems: 1000000
        region:
          description: The area surveyed. It adds arrivals per unit area and, with x and y, the density of locations.
          $ref: '#/components/schemas/ImmigrationDeathRegion'
        density:
          description: 'How locations are spread over the region: evenly (uniform, the default), with a trend (log-linear) or around a centre (gaussian).'
          type: string
          enum: [uniform, log-linear, gaussian]
        fixed:
          description: One rate that is already known, so that only the other is fitted.
          $ref: '#/components/schemas/ImmigrationDeathFixed'
        forecast_times:
          description: Times after the last census at which to forecast the count.
          type: array
          items:
            type: [number, string]
            format: double
          maxItems: 10000
        alive:
          description: The values of the status column that mean alive, where they are not plain. Rows with any other are not counted.
          type: array
          items: {type: string}
          maxItems: 200
        detection:
          description: 'For counts that miss individuals: the known chance that a visit counts one, or estimated, which is the default when there are repeat visits.'
          type: [number, string]
          format: double
      additionalProperties: false
    ImmigrationDeathResult:
      type: object
      properties:
        family:
          type: string
          enum: [immigration-death]
        method:
          description: The estimator used, or given when the request had parameters.
          type: string
        summary:
          description: The main finding and its uncertainty, in plain words.
          type: string
        estimates:
          type: array
          items:
            type: object
            properties:
              term:
                description: |
                  - `arrival_rate`: Arrivals per unit of time (α), in one series.
                  - `death_rate`: Deaths or departures per individual and unit of time (μ).
                  - `equilibrium`: The mean count in the long run, α/μ.
                  - `mean_lifetime`: The mean time from arrival to death, 1/μ.
                  - `arrival_intensity`: Arrivals per unit of time and of area. Needs region.
                  - `detection`: The chance that a visit counts an individual (p). Needs detection, or repeat visits.
                  - `initial_mean`: With detection: the mean number present at a series' first census.
                  - `slope_x`: The rise in log density per unit of x, for log-linear.
                  - `slope_y`: The rise in log density per unit of y, for log-linear.
                  - `mean_x`: The x of the centre, for gaussian.
                  - `mean_y`: The y of the centre, for gaussian.
                  - `sd_x`: The standard deviation of x before the cut to the region, for gaussian.
                  - `sd_y`: The standard deviation of y before the cut to the region, for gaussian.
                  - `correlation`: The correlation of x and y before the cut to the region, for gaussian.
                type: string
                examples: [arrival_rate, death_rate, equilibrium, mean_lifetime, arrival_intensity, detection, initial_mean, slope_x, slope_y, mean_x, mean_y, sd_x, sd_y, correlation]
              estimate:
                description: Null when the data cannot determine the term, or it is infinite.
                type: [number, "null"]
                format: double
              std_error:
                description: The standard error; for a posterior, its SD.
                type: [number, "null"]
                format: double
              lower:
                type: [number, "null"]
                format: double
              upper:
                type: [number, "null"]
                format: double
              interval:
                description: How lower and upper were found.
                type: string
                enum: [none, profile, wald, exact, credible, predictive, bootstrap, delta]
              mc_error:
                description: The Monte Carlo standard error of an estimate made from draws.
                type: [number, "null"]
                format: double
              robust_std_error:
                description: A sandwich standard error, which allows for overdispersion.
                type: [number, "null"]
                format: double
            required: [term, estimate, std_error, lower, upper, interval]
        fit:
          type: object
          properties:
            "n":
              description: The number of observations in the likelihood.
              type: integer
              format: int64
            log_likelihood:
              description: With every constant included.
              type: [number, "null"]
              format: double
            aic:
              type: [number, "null"]
              format: double
            converged: {type: boolean}
            dispersion:
              description: Pearson's χ² over its degrees of freedom; near 1 under the model.
              type: [number, "null"]
              format: double
            residual_autocorrelation:
              description: The correlation of successive Pearson residuals; near 0 under the model.
              type: [number, "null"]
              format: double
            asymptotic_covariance:
              description: 'For counts at equal gaps: the limit of n times the covariance of (arrival_rate, death_rate), eq. 4.8 of Cronie and Yu (2015).'
              type: [array, "null"]
              items:
                type: array
                items:
                  type: [number, "null"]
                  format: double
            invertibility_condition:
              description: Whether the gap meets the condition of their Theorem 6, which is sufficient but not needed.
              type: [boolean, "null"]
            spatial_log_likelihood:
              description: The log-likelihood of the locations; log_likelihood is that of the censuses alone.
              type: [number, "null"]
              format: double
            spatial_aic:
              description: The AIC of the locations, for choosing between densities.
              type: [number, "null"]
              format: double
            locations:
              description: The number of distinct individuals with a location.
              type: [number, "null"]
              format: double
          required: ["n", log_likelihood, aic, converged]
        tables:
          type: object
          properties:
            fitted:
              description: Each census against what the one before it predicts; with detection, each count against all before it.
              type: array
              items:
                type: object
                properties:
                  series:
                    description: The series, when the data name any.
                    type: [string, "null"]
                  time:
                    description: The census.
                    type: [number, string, "null"]
                    format: double
                  visit:
                    description: The visit, when the data name any.
                    type: [string, "null"]
                  count:
                    description: The number found.
                    type: [number, "null"]
                    format: double
                  expected:
                    description: The number expected.
                    type: [number, "null"]
                    format: double
                  sd:
                    description: Its standard deviation.
                    type: [number, "null"]
                    format: double
                  residual:
                    description: count − expected.
                    type: [number, "null"]
                    format: double
                  pearson_residual:
                    description: residual / sd.
                    type: [number, "null"]
                    format: double
                  survivors:
                    description: 'For tracked: those also present at the census before.'
                    type: [number, "null"]
                    format: double
                  expected_survivors:
                    description: 'For tracked: their expected number.'
                    type: [number, "null"]
                    format: double
                  newcomers:
                    description: 'For tracked: the others.'
                    type: [number, "null"]
                    format: double
                  expected_newcomers:
                    description: 'For tracked: their expected number.'
                    type: [number, "null"]
                    format: double
                required: [time, count, expected, sd, residual, pearson_residual]
            profile:
              description: The profile likelihood of the death rate, when that is fitted.
              type: array
              items:
                type: object
                properties:
                  death_rate:
                    description: A death rate.
                    type: [number, "null"]
                    format: double
                  arrival_rate:
                    description: The best arrival rate to go with it.
                    type: [number, "null"]
                    format: double
                  log_likelihood:
                    description: The log-likelihood of the pair.
                    type: [number, "null"]
                    format: double
                required: [death_rate, arrival_rate, log_likelihood]
            forecast:
              description: The exact distribution of the number present, from the last census, taking the rates as known. Needs forecast_times.
              type: array
              items:
                type: object
                properties:
                  series:
                    description: The series, when the data name any.
                    type: [string, "null"]
                  time:
                    description: The time.
                    type: [number, string, "null"]
                    format: double
                  mean:
                    description: The expected count.
                    type: [number, "null"]
                    format: double
                  sd:
                    description: Its standard deviation.
                    type: [number, "null"]
                    format: double
                  lower:
                    description: The lower end of the prediction interval.
                    type: [number, "null"]
                    format: double
                  upper:
                    description: The upper end of the prediction interval.
                    type: [number, "null"]
                    format: double
                  mean_std_error:
                    description: The standard error of mean, from the fitted rates; the interval leaves it out.
                    type: [number, "null"]
                    format: double
                required: [time, mean, sd, lower, upper, mean_std_error]
            abundance:
              description: 'With detection: the posterior of the number really present at each census, taking the estimates as known.'
              type: array
              items:
                type: object
                properties:
                  series:
                    description: The series, when the data name any.
                    type: [string, "null"]
                  time:
                    description: The census.
                    type: [number, string, "null"]
                    format: double
                  count:
                    description: Its largest count.
                    type: [number, "null"]
                    format: double
                  mean:
                    description: The expected number present, given all the counts of its series.
                    type: [number, "null"]
                    format: double
                  sd:
                    description: Its standard deviation.
                    type: [number, "null"]
                    format: double
                  lower:
                    description: The lower end of the credible interval.
                    type: [number, "null"]
                    format: double
                  upper:
                    description: The upper end of the credible interval.
                    type: [number, "null"]
                    format: double
                  mean_std_error:
                    description: The standard error of mean, from the estimates; the interval leaves it out.
                    type: [number, "null"]
                    format: double
                required: [time, count, mean, sd, lower, upper, mean_std_error]
        parameters:
          description: The fitted model, as simulate, study and the parameters option take it. Null when the data leave it undetermined.
          anyOf:
            - {$ref: '#/components/schemas/ImmigrationDeathParameters'}
            - {type: "null"}
        plots:
          type: array
          items: {$ref: '#/components/schemas/Plot'}
        warnings:
          type: array
          items:
            type: object
            properties:
              code:
                description: |
                  - `breeding`: The counts grow faster the more there are, as in a population that breeds.
                  - `trend`: The counts rise or fall over time in a way that constant rates cannot explain.
                  - `dates_clustered`: Individuals have their own dates, which were gathered into censuses by guess.
                  - `autocorrelated`: Successive residuals are correlated, as with counting errors, trends or seasons.
                  - `records_doubted`: The records seem to list the dead, change tags, leave out zeros, hold presences, or have visits for times.
                  - `may_breed`: The table looks like the yearly totals of a population that breeds.
                  - `status_unknown`: Some rows were not counted, though their status does not say that they are dead.
                  - `missing_filled`: Some individuals were missed and then seen again, and count as alive between.
                  - `censuses_differ`: Some series have no rows at times when others have, and count as not visited then.
                  - `locations_differ`: Some individuals have more than one location, and the earliest is used.
                  - `multiple_maxima`: Separate ranges of the death rate fit well, and the intervals span them all.
                  - `unbounded_interval`: The likelihood never falls far enough to close an interval.
                  - `forecast_too_narrow`: The forecast takes the rates as known, and their uncertainty is large enough to matter.
                  - `abundance_too_narrow`: The table abundance takes the estimates as known, and their uncertainty is large enough to matter.
                  - `single_visits`: The detection was estimated without repeat visits.
                  - `boundary`: An estimate lies on the edge of what is possible, such as a rate of 0.
                  - `not_identifiable`: The data cannot determine a term.
                  - `weakly_identified`: A term's standard error is above half its estimate.
                  - `not_converged`: The search stopped before it reached the best fit.
                  - `overdispersed`: The data vary more than the model allows: Pearson dispersion above 1.2, with p < 0.01.
                  - `prior_dominated`: The answer owes much to the prior.
                  - `small_sample`: There are too few data for the intervals to be trusted.
                  - `impossible_data`: The data have probability 0 under the given parameters.
                  - `few_draws`: Under 5 draws or resamples fall beyond each end of an interval.
                  - `option_ignored`: An option had no effect.
                  - `rows_skipped`: Some rows were left out.
                  - `column_guessed`: A column was chosen for a role that its name does not settle.
                  - `column_ignored`: A column was not used, though it may change the meaning of the table.
                  - `column_matters`: A column that fills no role changes what the rows mean, as sex or status may.
                  - `labels_merged`: Labels that differ only in case, spacing or a last stop were read as one.
                  - `calendar_assumed`: Numbered weeks were read in the CDC's (MMWR) calendar.
                  - `total_rows`: Rows labelled as totals lie among the data, and were read.
                  - `missing_code`: A number such as 999 was read as it stands, and may be a code for no value.
                  - `no_header`: The first row was read as data.
                  - `blank_lines`: A single column's blank lines were read as missing values.
                  - `time_assumed`: There is no time column, and the rows suggest gaps, or numbered columns were taken for times.
                  - `dates_shifted`: Times in UTC were read as local midnights.
                  - `sheet_guessed`: Several sheets fit, and the first was read.
                  - `merged_cells`: Cells merged across rows were read in their first row only.
                  - `encoding_guessed`: The file was read as Windows-1252, and does not look it.
                type: string
                examples: [breeding, trend, dates_clustered, autocorrelated, records_doubted, may_breed, status_unknown, missing_filled, censuses_differ, locations_differ, multiple_maxima, unbounded_interval, forecast_too_narrow, abundance_too_narrow, single_visits, boundary, not_identifiable, weakly_identified, not_converged, overdispersed, prior_dominated, small_sample, impossible_data, few_draws, option_ignored, rows_skipped, column_guessed, column_ignored, column_matters, labels_merged, calendar_assumed, total_rows, missing_code, no_header, blank_lines, time_assumed, dates_shifted, sheet_guessed, merged_cells, encoding_guessed]
              message: {type: string}
              rows:
                description: The first few data rows concerned, counted from 1.
                type: array
                items: {type: integer, format: int64}
              severity:
                description: A note says how something was read or done. After a caution the intervals may be too narrow, or the estimate weak. After a serious warning the main number may be plain wrong.
                type: string
                enum: [note, caution, serious]
            required: [code, message, severity]
        meta: {$ref: '#/components/schemas/Meta'}
      required: [family, method, summary, estimates, fit, tables, parameters, warnings, meta]
    ImmigrationDeathSimulateRequest:
      type: object
      properties:
        family:
          description: The model family.
          type: string
          enum: [immigration-death]
        parameters:
          description: The model, as a fit returns it.
          $ref: '#/components/schemas/ImmigrationDeathParameters'
        design:
          description: What is observed, and for how long.
          $ref: '#/components/schemas/ImmigrationDeathDesign'
        replicates:
          description: How many data sets to draw.
          type: integer
          format: int64
          minimum: 1
          default: 1
        first_replicate:
          description: The number of the first replicate, for splitting a job into shards.
          type: integer
          format: int64
          minimum: 1
          maximum: 1000000000000
          default: 1
        seed:
          description: Replicate i depends only on the seed and i.
          type: integer
          format: int64
          default: 1
        level:
          description: The level of every interval.
          type: number
          format: double
          exclusiveMinimum: 0
          exclusiveMaximum: 1
          default: 0.95
        plots: {description: 'Also return figures, as SVG.', type: boolean}
        output:
          description: Every replicate's rows, or their summary at each time.
          type: string
          enum: [data, summary]
          default: data
      required: [family, parameters, design]
      additionalProperties: false
    ImmigrationDeathStudyRequest:
      type: object
      properties:
        family:
          description: The model family.
          type: string
          enum: [immigration-death]
        parameters:
          description: The model, as a fit returns it.
          $ref: '#/components/schemas/ImmigrationDeathParameters'
        design:
          description: What is observed, and for how long.
          $ref: '#/components/schemas/ImmigrationDeathDesign'
        replicates:
          description: How many data sets to draw.
          type: integer
          format: int64
          minimum: 1
          default: 1
        first_replicate:
          description: The number of the first replicate, for splitting a job into shards.
          type: integer
          format: int64
          minimum: 1
          maximum: 1000000000000
          default: 1
        seed:
          description: Replicate i depends only on the seed and i.
          type: integer
          format: int64
          default: 1
        level:
          description: The level of every interval.
          type: number
          format: double
          exclusiveMinimum: 0
          exclusiveMaximum: 1
          default: 0.95
        plots: {description: 'Also return figures, as SVG.', type: boolean}
        estimate:
          description: The options of the family's estimate route, for each refit.
          $ref: '#/components/schemas/ImmigrationDeathOptions'
        keep_replicates: {description: Also return each replicate's estimates., type: boolean}
      required: [family, parameters, design]
      additionalProperties: false
    Input:
      type: object
      properties:
        rows: {type: integer, format: int64}
        layout:
          description: Which of the family's layouts the columns matched.
          type: string
        columns:
          description: The column used for each role.
          type: object
          additionalProperties: {type: string}
        ignored:
          description: The columns that filled no role.
          type: array
          items: {type: string}
        reading: {description: 'What the table was taken to be, in one sentence.', type: string}
      required: [rows, layout, columns, ignored, reading]
    InspectOptions:
      type: object
      properties:
        by:
          description: Columns whose groups would each be fitted by themselves.
          type: array
          items: {type: string}
          maxItems: 20
        decimal:
          description: The decimal mark, where a number such as 1,200 could mean two things.
          type: string
          enum: [".", ","]
        date_order:
          description: The order of day, month and year, where the dates fit more than one.
          type: string
          enum: [dmy, mdy, ymd]
        encoding:
          description: The encoding of a text file that is not Unicode or Windows-1252, such as windows-1250 or shift_jis.
          type: string
        sheet:
          description: The sheet of a workbook, by name or by number from 1.
          type: string
        week_system:
          description: 'The calendar of numbered weeks: ISO''s, or the CDC''s (MMWR). By default, ISO''s unless the weeks fit only the other.'
          type: string
          enum: [iso, mmwr]
        where:
          description: Keep only the rows that have one of these values in each of these columns.
          type: object
          additionalProperties:
            type: array
            items: {type: string}
          maxProperties: 20
        ignore:
          description: 'Columns to leave out: they fill no role and raise no warning.'
          type: array
          items: {type: string}
          maxItems: 1000
      additionalProperties: false
    InspectRequest:
      type: object
      properties:
        data:
          description: 'The table: rows, columns, a pandas frame, CSV text, or a bare array for a single series.'
          $ref: '#/components/schemas/Data'
        by:
          description: Columns whose groups would each be fitted by themselves.
          type: array
          items: {type: string}
          maxItems: 20
        decimal:
          description: The decimal mark, where a number such as 1,200 could mean two things.
          type: string
          enum: [".", ","]
        date_order:
          description: The order of day, month and year, where the dates fit more than one.
          type: string
          enum: [dmy, mdy, ymd]
        encoding:
          description: The encoding of a text file that is not Unicode or Windows-1252, such as windows-1250 or shift_jis.
          type: string
        sheet:
          description: The sheet of a workbook, by name or by number from 1.
          type: string
        week_system:
          description: 'The calendar of numbered weeks: ISO''s, or the CDC''s (MMWR). By default, ISO''s unless the weeks fit only the other.'
          type: string
          enum: [iso, mmwr]
        where:
          description: Keep only the rows that have one of these values in each of these columns.
          type: object
          additionalProperties:
            type: array
            items: {type: string}
          maxProperties: 20
        ignore:
          description: 'Columns to leave out: they fill no role and raise no warning.'
          type: array
          items: {type: string}
          maxItems: 1000
      additionalProperties: false
    InspectedColumn:
      type: object
      properties:
        name: {type: string}
        kind:
          description: What the cells look like.
          type: string
          enum: [time, count, number, label, flag, empty]
        examples:
          description: The first few different cells.
          type: array
          items: {type: string}
      required: [name, kind, examples]
    Inspection:
      type: object
      properties:
        rows: {type: integer, format: int64}
        columns:
          type: array
          items: {$ref: '#/components/schemas/InspectedColumn'}
        candidates:
          description: The families that would take the table, the likeliest first.
          type: array
          items: {$ref: '#/components/schemas/Candidate'}
        warnings:
          description: What reading the file had to say, whatever the family.
          type: array
          items: {$ref: '#/components/schemas/Warning'}
      required: [rows, columns, candidates, warnings]
    LayoutInfo:
      type: object
      properties:
        name: {type: string}
        about: {type: string}
        columns:
          type: array
          items: {$ref: '#/components/schemas/ColumnInfo'}
      required: [name, about, columns]
    Limit:
      type: object
      properties:
        name: {type: string}
        value: {type: number, format: double}
        about: {type: string}
      required: [name, value, about]
    MarkovianBinaryTreeDesign:
      type: object
      properties:
        individuals:
          description: 'For life histories: how many newborns are followed.'
          type: integer
          format: int64
          minimum: 0
          maximum: 2000000
        classes:
          description: For how many age classes they are followed, at most.
          type: integer
          format: int64
          minimum: 0
          maximum: 5000
        class_length:
          description: The length of one age class; 1 by default.
          type: number
          format: double
          minimum: 1e-09
          maximum: 1000000000
        missing:
          description: The share of the counts of offspring that are lost at random.
          type: number
          format: double
          minimum: 0
          maximum: 1
        founders:
          description: 'For family sizes: the newborns at time 0; 1 by default.'
          type: integer
          format: int64
          minimum: 1
        times:
          description: The rising times at which the family is counted.
          type: array
          items: {type: number, format: double, minimum: 0, maximum: 1000000000000000}
          maxItems: 100000
        layout:
          description: A row for each individual and age class, which is the default, or a row for each life with its exact ages.
          type: string
          enum: [life_histories, lives]
        late:
          description: 'For the layout lives: the share that are watched only from an age drawn evenly from the first half of the classes, if they reach it.'
          type: number
          format: double
          minimum: 0
          maximum: 1
        lost:
          description: 'For the layout lives: the share that are lost to view at an age drawn evenly after their entry, if they reach it.'
          type: number
          format: double
          minimum: 0
          maximum: 1
      additionalProperties: false
    MarkovianBinaryTreeGroups:
      type: object
      properties:
        family:
          type: string
          enum: [markovian-binary-tree]
        groups:
          description: In order of first appearance.
          type: array
          items:
            type: object
            properties:
              group: {description: The value of each by column., type: object}
              result: {$ref: '#/components/schemas/MarkovianBinaryTreeResult'}
              error: {$ref: '#/components/schemas/Problem'}
            required: [group]
        meta: {$ref: '#/components/schemas/Meta'}
      required: [family, groups, meta]
    MarkovianBinaryTreeMSIL:
      type: object
      properties:
        classes:
          description: Only so many of the first age classes are compared; by default the mean lifetime plus one.
          type: integer
          format: int64
          minimum: 1
          maximum: 5000
        offspring:
          description: Counts above this are taken as one; by default just under the highest mean count.
          type: integer
          format: int64
          minimum: 0
          maximum: 1000
        coverage:
          description: 'In place of both: compare enough classes to hold this share of the deaths, such as 0.9.'
          type: number
          format: double
          exclusiveMinimum: 0
          exclusiveMaximum: 1
      additionalProperties: false
    MarkovianBinaryTreeOptions:
      type: object
      properties:
        columns:
          description: The column to use for a role, where its name is not a usual one.
          type: object
          additionalProperties: {type: string}
        by:
          description: Columns whose groups are each fitted by themselves.
          type: array
          items: {type: string}
          maxItems: 20
        level:
          description: The level of every interval.
          type: number
          format: double
          exclusiveMinimum: 0
          exclusiveMaximum: 1
          default: 0.95
        seed: {description: The seed of all random draws., type: integer, format: int64, default: 1}
        tables:
          description: The tables wanted; by default, all that apply. An empty list asks for none.
          type: array
          items:
            type: string
            enum: [curves, phases, selection, population]
        plots: {description: 'Also return the family''s figures, as SVG.', type: boolean}
        decimal:
          description: The decimal mark, where a number such as 1,200 could mean two things.
          type: string
          enum: [".", ","]
        date_order:
          description: The order of day, month and year, where the dates fit more than one.
          type: string
          enum: [dmy, mdy, ymd]
        encoding:
          description: The encoding of a text file that is not Unicode or Windows-1252, such as windows-1250 or shift_jis.
          type: string
        sheet:
          description: The sheet of a workbook, by name or by number from 1.
          type: string
        week_system:
          description: 'The calendar of numbered weeks: ISO''s, or the CDC''s (MMWR). By default, ISO''s unless the weeks fit only the other.'
          type: string
          enum: [iso, mmwr]
        where:
          description: Keep only the rows that have one of these values in each of these columns.
          type: object
          additionalProperties:
            type: array
            items: {type: string}
          maxProperties: 20
        ignore:
          description: 'Columns to leave out: they fill no role and raise no warning.'
          type: array
          items: {type: string}
          maxItems: 1000
        life_vectors:
          description: 'In place of data: a list for each individual of its offspring in each age class. -2 is an unknown count, and a last -1 says that it died in the class before.'
          type: array
          items:
            type: array
            items: {type: integer, format: int64}
          maxItems: 2000000
        method:
          description: Maximum likelihood, the default for life histories; weighted regression on the rates of each class, the default for yearly mortality with fertility; or the plain life table, the default for all other data.
          type: string
          enum: [likelihood, rates, life-table]
        class_length:
          description: The length of one age class of the lives, in the unit of age; 1 by default. With a row for each life, it says that the ages at exit are rounded down to such classes.
          type: number
          format: double
          minimum: 1e-09
          maximum: 1000000000
        phases:
          description: The number of hidden phases of a life, or a list to choose from. By default 1 to 8 for lives, and one for each class of a table of rates; then more, if the fit is poor.
          type: array
          items: {type: integer, format: int64, minimum: 1, maximum: 40}
          maxItems: 1000
        criterion:
          description: 'How the number of phases is chosen: AIC (the default), cross-validation, or mean squared integrated loss. The method rates always leaves out one class at a time.'
          type: string
          enum: [aic, cv, msil]
        folds:
          description: The parts into which cv and msil divide the individuals.
          type: integer
          format: int64
          minimum: 2
          maximum: 10000
          default: 5
        msil:
          description: How finely the criterion msil tells lives apart; by default this follows from the data.
          $ref: '#/components/schemas/MarkovianBinaryTreeMSIL'
        starts:
          description: The starting points tried for each number of phases. More make it likelier that the best fit is found.
          type: integer
          format: int64
          minimum: 1
          maximum: 500
          default: 25
        interval:
          description: The delta method, which is the default for phases fitted to lives, or a bootstrap of the individuals, which is that of their life table. A table of rates allows only none.
          type: string
          enum: [delta, bootstrap, none]
        resamples:
          description: The refits behind a bootstrap interval.
          type: integer
          format: int64
          minimum: 10
          maximum: 100000
          default: 200
        ages:
          description: The ages in the table curves; by default the start of each class seen.
          type: array
          items: {type: number, format: double, minimum: 0, maximum: 1000000000000000}
          maxItems: 5000
        times:
          description: The times in the table population; by default from 0 to the end of the oldest class.
          type: array
          items: {type: number, format: double, minimum: 0, maximum: 1000000000000000}
          maxItems: 5000
        parameters:
          description: Fit nothing, and report on this model.
          $ref: '#/components/schemas/MarkovianBinaryTreeParameters'
        births:
          description: Whether births fall through each class, or in a pulse at its start, which implies the method life-table. By default continuous, but pulse for an ecologist's mx or fecundity beside lx.
          type: string
          enum: [continuous, pulse]
        fertility_scale:
          description: 'Multiplies fertility: 0.001 for rates per thousand, 0.488 to count only daughters; 1 by default.'
          type: number
          format: double
          minimum: 1e-12
          maximum: 1000000
      additionalProperties: false
    MarkovianBinaryTreeParameters:
      type: object
      properties:
        transition_rates:
          description: 'The rate of moving from each phase to the next: one fewer than there are phases.'
          type: array
          items: {type: number, format: double, minimum: 0, maximum: 1e+18}
          maxItems: 39
        death_rates:
          description: The death rate in each phase.
          type: array
          items: {type: number, format: double, minimum: 0, maximum: 1e+18}
          minItems: 1
          maxItems: 40
        birth_rates:
          description: The birth rate in each phase. Children start in the first.
          type: array
          items: {type: number, format: double, minimum: 0, maximum: 1e+18}
          maxItems: 40
        initial:
          description: 'With d0 and d1, in place of transition_rates and birth_rates: the chance that a child starts in each phase.'
          type: array
          items: {type: number, format: double, minimum: 0, maximum: 1}
          maxItems: 40
        d0:
          description: By rows, the rates of changing phase without a birth. The diagonal holds minus the total rate of all events.
          type: array
          items:
            type: array
            items: {type: number, format: double, minimum: -1e+20, maximum: 1e+18}
            maxItems: 40
          maxItems: 40
        d1:
          description: By rows, the rates of giving birth and being left in each phase.
          type: array
          items:
            type: array
            items: {type: number, format: double, minimum: 0, maximum: 1e+18}
            maxItems: 40
          maxItems: 40
      required: [death_rates]
      additionalProperties: false
    MarkovianBinaryTreeRequest:
      type: object
      properties:
        data:
          description: 'The table: rows, columns, a pandas frame, CSV text, or a bare array for a single series.'
          $ref: '#/components/schemas/Data'
        columns:
          description: The column to use for a role, where its name is not a usual one.
          type: object
          additionalProperties: {type: string}
        by:
          description: Columns whose groups are each fitted by themselves.
          type: array
          items: {type: string}
          maxItems: 20
        level:
          description: The level of every interval.
          type: number
          format: double
          exclusiveMinimum: 0
          exclusiveMaximum: 1
          default: 0.95
        seed: {description: The seed of all random draws., type: integer, format: int64, default: 1}
        tables:
          description: The tables wanted; by default, all that apply. An empty list asks for none.
          type: array
          items:
            type: string
            enum: [curves, phases, selection, population]
        plots: {description: 'Also return the family''s figures, as SVG.', type: boolean}
        decimal:
          description: The decimal mark, where a number such as 1,200 could mean two things.
          type: string
          enum: [".", ","]
        date_order:
          description: The order of day, month and year, where the dates fit more than one.
          type: string
          enum: [dmy, mdy, ymd]
        encoding:
          description: The encoding of a text file that is not Unicode or Windows-1252, such as windows-1250 or shift_jis.
          type: string
        sheet:
          description: The sheet of a workbook, by name or by number from 1.
          type: string
        week_system:
          description: 'The calendar of numbered weeks: ISO''s, or the CDC''s (MMWR). By default, ISO''s unless the weeks fit only the other.'
          type: string
          enum: [iso, mmwr]
        where:
          description: Keep only the rows that have one of these values in each of these columns.
          type: object
          additionalProperties:
            type: array
            items: {type: string}
          maxProperties: 20
        ignore:
          description: 'Columns to leave out: they fill no role and raise no warning.'
          type: array
          items: {type: string}
          maxItems: 1000
        life_vectors:
          description: 'In place of data: a list for each individual of its offspring in each age class. -2 is an unknown count, and a last -1 says that it died in the class before.'
          type: array
          items:
            type: array
            items: {type: integer, format: int64}
          maxItems: 2000000
        method:
          description: Maximum likelihood, the default for life histories; weighted regression on the rates of each class, the default for yearly mortality with fertility; or the plain life table, the default for all other data.
          type: string
          enum: [likelihood, rates, life-table]
        class_length:
          description: The length of one age class of the lives, in the unit of age; 1 by default. With a row for each life, it says that the ages at exit are rounded down to such classes.
          type: number
          format: double
          minimum: 1e-09
          maximum: 1000000000
        phases:
          description: The number of hidden phases of a life, or a list to choose from. By default 1 to 8 for lives, and one for each class of a table of rates; then more, if the fit is poor.
          type: array
          items: {type: integer, format: int64, minimum: 1, maximum: 40}
          maxItems: 1000
        criterion:
          description: 'How the number of phases is chosen: AIC (the default), cross-validation, or mean squared integrated loss. The method rates always leaves out one class at a time.'
          type: string
          enum: [aic, cv, msil]
        folds:
          description: The parts into which cv and msil divide the individuals.
          type: integer
          format: int64
          minimum: 2
          maximum: 10000
          default: 5
        msil:
          description: How finely the criterion msil tells lives apart; by default this follows from the data.
          $ref: '#/components/schemas/MarkovianBinaryTreeMSIL'
        starts:
          description: The starting points tried for each number of phases. More make it likelier that the best fit is found.
          type: integer
          format: int64
          minimum: 1
          maximum: 500
          default: 25
        interval:
          description: The delta method, which is the default for phases fitted to lives, or a bootstrap of the individuals, which is that of their life table. A table of rates allows only none.
          type: string
          enum: [delta, bootstrap, none]
        resamples:
          description: The refits behind a bootstrap interval.
          type: integer
          format: int64
          minimum: 10
          maximum: 100000
          default: 200
        ages:
          description: The ages in the table curves; by default the start of each class seen.
          type: array
          items: {type: number, format: double, minimum: 0, maximum: 1000000000000000}
          maxItems: 5000
        times:
          description: The times in the table population; by default from 0 to the end of the oldest class.
          type: array
          items: {type: number, format: double, minimum: 0, maximum: 1000000000000000}
          maxItems: 5000
        parameters:
          description: Fit nothing, and report on this model.
          $ref: '#/components/schemas/MarkovianBinaryTreeParameters'
        births:
          description: Whether births fall through each class, or in a pulse at its start, which implies the method life-table. By default continuous, but pulse for an ecologist's mx or fecundity beside lx.
          type: string
          enum: [continuous, pulse]
        fertility_scale:
          description: 'Multiplies fertility: 0.001 for rates per thousand, 0.488 to count only daughters; 1 by default.'
          type: number
          format: double
          minimum: 1e-12
          maximum: 1000000
      additionalProperties: false
    MarkovianBinaryTreeResult:
      type: object
      properties:
        family:
          type: string
          enum: [markovian-binary-tree]
        method:
          description: The estimator used, or given when the request had parameters.
          type: string
        summary:
          description: The main finding and its uncertainty, in plain words.
          type: string
        estimates:
          type: array
          items:
            type: object
            properties:
              term:
                description: |
                  - `life_expectancy`: The mean length of a life.
                  - `net_reproduction`: R₀, the mean offspring of a whole life.
                  - `growth_rate`: The long-run rate of growth of the mean population, per unit of age.
                  - `extinction_probability`: The chance that a newborn's family dies out.
                  - `total_progeny`: The mean number ever in a newborn's family, with the founder; null unless R₀ is below 1.
                  - `generation_time`: From a life table: the mean age of the mothers of a cohort's offspring.
                  - `observed_life_expectancy`: Beside a model: life_expectancy by the data's own life table.
                  - `observed_net_reproduction`: Beside a model: net_reproduction by the data's own life table.
                  - `observed_growth_rate`: Beside a model: growth_rate by the data's own life table.
                type: string
                examples: [life_expectancy, net_reproduction, growth_rate, extinction_probability, total_progeny, generation_time, observed_life_expectancy, observed_net_reproduction, observed_growth_rate]
              estimate:
                description: Null when the data cannot determine the term, or it is infinite.
                type: [number, "null"]
                format: double
              std_error:
                description: The standard error; for a posterior, its SD.
                type: [number, "null"]
                format: double
              lower:
                type: [number, "null"]
                format: double
              upper:
                type: [number, "null"]
                format: double
              interval:
                description: How lower and upper were found.
                type: string
                enum: [none, profile, wald, exact, credible, predictive, bootstrap, delta]
              mc_error:
                description: The Monte Carlo standard error of an estimate made from draws.
                type: [number, "null"]
                format: double
              robust_std_error:
                description: A sandwich standard error, which allows for overdispersion.
                type: [number, "null"]
                format: double
            required: [term, estimate, std_error, lower, upper, interval]
        fit:
          type: object
          properties:
            "n":
              description: The number of observations in the likelihood.
              type: integer
              format: int64
            log_likelihood:
              description: With every constant included.
              type: [number, "null"]
              format: double
            aic:
              type: [number, "null"]
              format: double
            converged: {type: boolean}
            phases:
              description: The number of phases; absent for the method life-table.
              type: [number, "null"]
              format: double
            terms_from:
              description: life-table, when no chain fitted and the terms are the data's own.
              type: [string, "null"]
            weighted_squares:
              description: The weighted sum of squared errors of the rates, for the method rates.
              type: [number, "null"]
              format: double
            log_likelihood_at_parameters:
              description: 'Where the maximum lets the oldest live for ever: the log-likelihood of the model reported in its place.'
              type: [number, "null"]
              format: double
            weighted_squares_at_parameters:
              description: The same for the weighted squares, and where the criterion was balanced.
              type: [number, "null"]
              format: double
            dispersion:
              description: Pearson's χ² of the counts of offspring over their number; near 1 when the model fits.
              type: [number, "null"]
              format: double
            msil_classes:
              description: The age classes that MSIL compared.
              type: [number, "null"]
              format: double
            msil_offspring:
              description: The largest count that MSIL told apart.
              type: [number, "null"]
              format: double
          required: ["n", log_likelihood, aic, converged]
        tables:
          type: object
          properties:
            curves:
              description: Survival, mortality, fertility and extinction by age.
              type: array
              items:
                type: object
                properties:
                  age:
                    description: The start of the class.
                    type: [number, "null"]
                    format: double
                  survival:
                    description: The chance that a newborn reaches this age.
                    type: [number, "null"]
                    format: double
                  survival_lower:
                    description: The lower end of its interval.
                    type: [number, "null"]
                    format: double
                  survival_upper:
                    description: The upper end of its interval.
                    type: [number, "null"]
                    format: double
                  mortality:
                    description: The chance of dying in the class, for one alive at its start.
                    type: [number, "null"]
                    format: double
                  mortality_lower:
                    description: The lower end of its interval.
                    type: [number, "null"]
                    format: double
                  mortality_upper:
                    description: The upper end of its interval.
                    type: [number, "null"]
                    format: double
                  fertility:
                    description: The mean offspring in the class, for one alive at its start.
                    type: [number, "null"]
                    format: double
                  fertility_lower:
                    description: The lower end of its interval.
                    type: [number, "null"]
                    format: double
                  fertility_upper:
                    description: The upper end of its interval.
                    type: [number, "null"]
                    format: double
                  extinction_probability:
                    description: The chance that the family of a founder of this age dies out.
                    type: [number, "null"]
                    format: double
                  extinction_probability_lower:
                    description: The lower end of its interval.
                    type: [number, "null"]
                    format: double
                  extinction_probability_upper:
                    description: The upper end of its interval.
                    type: [number, "null"]
                    format: double
                  observed_mortality:
                    description: The same chance in the data; yearly rates are converted to the whole class.
                    type: [number, "null"]
                    format: double
                  observed_fertility:
                    description: The same mean in the data.
                    type: [number, "null"]
                    format: double
                  class_length:
                    description: The length of the class that mortality and fertility are for.
                    type: [number, "null"]
                    format: double
                  remaining_life:
                    description: The mean life still to come at this age.
                    type: [number, "null"]
                    format: double
                  remaining_life_lower:
                    description: The lower end of its interval.
                    type: [number, "null"]
                    format: double
                  remaining_life_upper:
                    description: The upper end of its interval.
                    type: [number, "null"]
                    format: double
                required: [age, survival, survival_lower, survival_upper, mortality, mortality_lower, mortality_upper, fertility, fertility_lower, fertility_upper, extinction_probability, extinction_probability_lower, extinction_probability_upper, observed_mortality, observed_fertility, class_length, remaining_life, remaining_life_lower, remaining_life_upper]
            phases:
              description: The rates of each hidden phase. Quite different rates can give the same curves.
              type: array
              items:
                type: object
                properties:
                  phase:
                    description: The phase, from 1.
                    type: [number, "null"]
                    format: double
                  transition_rate:
                    description: The rate of moving on, per unit of age; 0 for the last of a chain.
                    type: [number, "null"]
                    format: double
                  death_rate:
                    description: The death rate in it.
                    type: [number, "null"]
                    format: double
                  birth_rate:
                    description: The birth rate in it.
                    type: [number, "null"]
                    format: double
                required: [phase, transition_rate, death_rate, birth_rate]
            selection:
              description: The best fit with each number of phases.
              type: array
              items:
                type: object
                properties:
                  phases:
                    description: The number of phases.
                    type: [number, "null"]
                    format: double
                  log_likelihood:
                    description: The highest log-likelihood found; null for the method rates.
                    type: [number, "null"]
                    format: double
                  aic:
                    description: Akaike's criterion; lower is better.
                    type: [number, "null"]
                    format: double
                  cv:
                    description: The mean over folds of the held-out log-likelihood; higher is better.
                    type: [number, "null"]
                    format: double
                  msil:
                    description: MSIL*, the mean squared integrated loss less a constant; lower is better.
                    type: [number, "null"]
                    format: double
                  weighted_squares:
                    description: The lowest weighted sum of squares found, for the method rates.
                    type: [number, "null"]
                    format: double
                  held_out_squares:
                    description: The same sum with each class predicted from the others; lower is better.
                    type: [number, "null"]
                    format: double
                  converged:
                    description: Whether the search came to rest.
                    type: [boolean, "null"]
                  chosen:
                    description: Whether the rest of the result is about this fit.
                    type: [boolean, "null"]
                required: [phases, log_likelihood, aic, converged, chosen]
            population:
              description: A newborn's family over time, at the estimates and without their uncertainty.
              type: array
              items:
                type: object
                properties:
                  time:
                    description: The time since the founder's birth.
                    type: [number, "null"]
                    format: double
                  mean_size:
                    description: The mean number alive, with the founder.
                    type: [number, "null"]
                    format: double
                  extinct_probability:
                    description: The chance that none is alive.
                    type: [number, "null"]
                    format: double
                required: [time, mean_size, extinct_probability]
        parameters:
          description: The fitted model, as simulate, study and the parameters option take it. Null when the data leave it undetermined.
          anyOf:
            - {$ref: '#/components/schemas/MarkovianBinaryTreeParameters'}
            - {type: "null"}
        plots:
          type: array
          items: {$ref: '#/components/schemas/Plot'}
        warnings:
          type: array
          items:
            type: object
            properties:
              code:
                description: |
                  - `hidden_phases`: The rates of single phases are poorly determined, even where the curves are not.
                  - `most_phases`: The most phases tried fitted best, so more might fit better.
                  - `criterion_failed`: The criterion could not score some numbers of phases.
                  - `poor_fit`: The fitted life table differs from the observed one.
                  - `extrapolated`: Much of the answer rests on ages that were not observed.
                  - `sparse_ages`: Few individuals reach the oldest ages, where the bands are too narrow.
                  - `missing_rates`: Some classes lack a rate, which is filled in.
                  - `class_length_assumed`: The ages suggest longer classes than the default of 1.
                  - `coarse_classes`: Growth or life expectancy depends on timing inside the classes, which the data do not show.
                  - `post_reproductive`: The growth rate is that at which those past breeding die out.
                  - `resamples_failed`: Some resamples of the bootstrap could not be fitted.
                  - `extinction_from_rates`: The chance of extinction comes from rates or a life table, which show only the mean offspring.
                  - `balanced_rates`: The paper's sum of squares fitted poorly, so mortality and fertility were put on one scale.
                  - `births_assumed`: Births were taken to fall through each class, and a pulse would give many more offspring.
                  - `sons_counted`: A human table's births may count both sexes, and are not scaled to daughters. Serious for births or asfr, if the daughters alone would decline.
                  - `fertility_unit`: The fertility may be for a year and not a class, for all mothers and not one, or a total over ages.
                  - `outlying_ages`: The oldest lives lie so far beyond the rest that they may come from a code for unknown.
                  - `zeros_missing`: Life histories seem to leave out the classes with no offspring.
                  - `late_deaths`: Life histories seem to enter each death a class after it fell.
                  - `survivors_missing`: Dated lives seem to leave out those who are still alive.
                  - `yearly_chances`: A column that may be for whole classes was read as yearly mortality.
                  - `whole_ages`: Whole ages at exit were taken as exact, and may be completed years.
                  - `few_at_risk`: Late entries leave some ages with few or none being watched.
                  - `deaths_assumed`: No column says who died, so every life was taken to end in death.
                  - `single_rows`: Life histories have one row for each individual, and may be whole lives.
                  - `boundary`: An estimate lies on the edge of what is possible, such as a rate of 0.
                  - `not_identifiable`: The data cannot determine a term.
                  - `weakly_identified`: A term's standard error is above half its estimate.
                  - `not_converged`: The search stopped before it reached the best fit.
                  - `overdispersed`: The data vary more than the model allows: Pearson dispersion above 1.2, with p < 0.01.
                  - `prior_dominated`: The answer owes much to the prior.
                  - `small_sample`: There are too few data for the intervals to be trusted.
                  - `impossible_data`: The data have probability 0 under the given parameters.
                  - `few_draws`: Under 5 draws or resamples fall beyond each end of an interval.
                  - `option_ignored`: An option had no effect.
                  - `rows_skipped`: Some rows were left out.
                  - `column_guessed`: A column was chosen for a role that its name does not settle.
                  - `column_ignored`: A column was not used, though it may change the meaning of the table.
                  - `column_matters`: A column that fills no role changes what the rows mean, as sex or status may.
                  - `labels_merged`: Labels that differ only in case, spacing or a last stop were read as one.
                  - `calendar_assumed`: Numbered weeks were read in the CDC's (MMWR) calendar.
                  - `total_rows`: Rows labelled as totals lie among the data, and were read.
                  - `missing_code`: A number such as 999 was read as it stands, and may be a code for no value.
                  - `no_header`: The first row was read as data.
                  - `blank_lines`: A single column's blank lines were read as missing values.
                  - `time_assumed`: There is no time column, and the rows suggest gaps, or numbered columns were taken for times.
                  - `dates_shifted`: Times in UTC were read as local midnights.
                  - `sheet_guessed`: Several sheets fit, and the first was read.
                  - `merged_cells`: Cells merged across rows were read in their first row only.
                  - `encoding_guessed`: The file was read as Windows-1252, and does not look it.
                type: string
                examples: [hidden_phases, most_phases, criterion_failed, poor_fit, extrapolated, sparse_ages, missing_rates, class_length_assumed, coarse_classes, post_reproductive, resamples_failed, extinction_from_rates, balanced_rates, births_assumed, sons_counted, fertility_unit, outlying_ages, zeros_missing, late_deaths, survivors_missing, yearly_chances, whole_ages, few_at_risk, deaths_assumed, single_rows, boundary, not_identifiable, weakly_identified, not_converged, overdispersed, prior_dominated, small_sample, impossible_data, few_draws, option_ignored, rows_skipped, column_guessed, column_ignored, column_matters, labels_merged, calendar_assumed, total_rows, missing_code, no_header, blank_lines, time_assumed, dates_shifted, sheet_guessed, merged_cells, encoding_guessed]
              message: {type: string}
              rows:
                description: The first few data rows concerned, counted from 1.
                type: array
                items: {type: integer, format: int64}
              severity:
                description: A note says how something was read or done. After a caution the intervals may be too narrow, or the estimate weak. After a serious warning the main number may be plain wrong.
                type: string
                enum: [note, caution, serious]
            required: [code, message, severity]
        meta: {$ref: '#/components/schemas/Meta'}
      required: [family, method, summary, estimates, fit, tables, parameters, warnings, meta]
    MarkovianBinaryTreeSimulateRequest:
      type: object
      properties:
        family:
          description: The model family.
          type: string
          enum: [markovian-binary-tree]
        parameters:
          description: The model, as a fit returns it.
          $ref: '#/components/schemas/MarkovianBinaryTreeParameters'
        design:
          description: What is observed, and for how long.
          $ref: '#/components/schemas/MarkovianBinaryTreeDesign'
        replicates:
          description: How many data sets to draw.
          type: integer
          format: int64
          minimum: 1
          default: 1
        first_replicate:
          description: The number of the first replicate, for splitting a job into shards.
          type: integer
          format: int64
          minimum: 1
          maximum: 1000000000000
          default: 1
        seed:
          description: Replicate i depends only on the seed and i.
          type: integer
          format: int64
          default: 1
        level:
          description: The level of every interval.
          type: number
          format: double
          exclusiveMinimum: 0
          exclusiveMaximum: 1
          default: 0.95
        plots: {description: 'Also return figures, as SVG.', type: boolean}
        output:
          description: Every replicate's rows, or their summary at each time.
          type: string
          enum: [data, summary]
          default: data
      required: [family, parameters, design]
      additionalProperties: false
    MarkovianBinaryTreeStudyRequest:
      type: object
      properties:
        family:
          description: The model family.
          type: string
          enum: [markovian-binary-tree]
        parameters:
          description: The model, as a fit returns it.
          $ref: '#/components/schemas/MarkovianBinaryTreeParameters'
        design:
          description: What is observed, and for how long.
          $ref: '#/components/schemas/MarkovianBinaryTreeDesign'
        replicates:
          description: How many data sets to draw.
          type: integer
          format: int64
          minimum: 1
          default: 1
        first_replicate:
          description: The number of the first replicate, for splitting a job into shards.
          type: integer
          format: int64
          minimum: 1
          maximum: 1000000000000
          default: 1
        seed:
          description: Replicate i depends only on the seed and i.
          type: integer
          format: int64
          default: 1
        level:
          description: The level of every interval.
          type: number
          format: double
          exclusiveMinimum: 0
          exclusiveMaximum: 1
          default: 0.95
        plots: {description: 'Also return figures, as SVG.', type: boolean}
        estimate:
          description: The options of the family's estimate route, for each refit.
          $ref: '#/components/schemas/MarkovianBinaryTreeOptions'
        keep_replicates: {description: Also return each replicate's estimates., type: boolean}
      required: [family, parameters, design]
      additionalProperties: false
    Meta:
      type: object
      properties:
        version: {type: string}
        seed: {type: integer, format: int64}
        level: {type: number, format: double}
        input: {$ref: '#/components/schemas/Input'}
      required: [version, seed, level]
    Plot:
      type: object
      properties:
        name: {type: string}
        title: {type: string}
        svg: {type: string}
      required: [name, title, svg]
    PopulationCountsDesign:
      type: object
      properties:
        initial:
          description: The true size at the first count. By default, the count in parameters.
          type: number
          format: double
          exclusiveMinimum: 0
          maximum: 1000000000000000
        steps:
          description: Count at the times 0, 1, … up to this.
          type: integer
          format: int64
          minimum: 0
          maximum: 100000
        times:
          description: 'In place of steps: the rising times of the counts.'
          type: array
          items: {type: number, format: double, minimum: -1000000000000, maximum: 1000000000000}
          maxItems: 100000
      additionalProperties: false
    PopulationCountsGroups:
      type: object
      properties:
        family:
          type: string
          enum: [population-counts]
        groups:
          description: In order of first appearance.
          type: array
          items:
            type: object
            properties:
              group: {description: The value of each by column., type: object}
              result: {$ref: '#/components/schemas/PopulationCountsResult'}
              error: {$ref: '#/components/schemas/Problem'}
            required: [group]
        meta: {$ref: '#/components/schemas/Meta'}
      required: [family, groups, meta]
    PopulationCountsOptions:
      type: object
      properties:
        columns:
          description: The column to use for a role, where its name is not a usual one.
          type: object
          additionalProperties: {type: string}
        by:
          description: Columns whose groups are each fitted by themselves.
          type: array
          items: {type: string}
          maxItems: 20
        level:
          description: The level of every interval.
          type: number
          format: double
          exclusiveMinimum: 0
          exclusiveMaximum: 1
          default: 0.95
        seed: {description: The seed of all random draws., type: integer, format: int64, default: 1}
        tables:
          description: The tables wanted; by default, all that apply. An empty list asks for none.
          type: array
          items:
            type: string
            enum: [fitted, forecast, forecast_quantiles, risk, models, criterion_e]
        plots: {description: 'Also return the family''s figures, as SVG.', type: boolean}
        decimal:
          description: The decimal mark, where a number such as 1,200 could mean two things.
          type: string
          enum: [".", ","]
        date_order:
          description: The order of day, month and year, where the dates fit more than one.
          type: string
          enum: [dmy, mdy, ymd]
        encoding:
          description: The encoding of a text file that is not Unicode or Windows-1252, such as windows-1250 or shift_jis.
          type: string
        sheet:
          description: The sheet of a workbook, by name or by number from 1.
          type: string
        week_system:
          description: 'The calendar of numbered weeks: ISO''s, or the CDC''s (MMWR). By default, ISO''s unless the weeks fit only the other.'
          type: string
          enum: [iso, mmwr]
        where:
          description: Keep only the rows that have one of these values in each of these columns.
          type: object
          additionalProperties:
            type: array
            items: {type: string}
          maxProperties: 20
        ignore:
          description: 'Columns to leave out: they fill no role and raise no warning.'
          type: array
          items: {type: string}
          maxItems: 1000
        method:
          description: 'The model: a random walk of log N (diffusion), the same counted with error, one that returns to a level (gompertz), the average of those three by the evidence, or a birth-death process of whole counts.'
          type: string
          enum: [average, diffusion, observation-error, gompertz, birth-death]
          default: average
        horizon:
          description: How many units of time ahead to look; years, with dates.
          type: integer
          format: int64
          minimum: 1
          maximum: 1000
          default: 20
        threshold:
          description: 'The quasi-extinction threshold: a population that is ever at or under it counts as lost. By default 0 in galton-watson, and a tenth of the last count in population-counts.'
          type: number
          format: double
          minimum: 0
          maximum: 1000000000000000
        step_years:
          description: The years in one step of time, such as 1. Adds the table of IUCN's criterion E.
          type: number
          format: double
          minimum: 0.001
          maximum: 100
        generation_years:
          description: The generation time in years, which sets the periods of criterion E.
          type: number
          format: double
          exclusiveMinimum: 0
          maximum: 10000
        quantiles:
          description: The probabilities of the table forecast_quantiles, such as 0.1, 0.5 and 0.9.
          type: array
          items: {type: number, format: double, exclusiveMinimum: 0, exclusiveMaximum: 1}
          maxItems: 100
        draws:
          description: The simulated futures behind the risk. By default 5,000, or 2,000 for birth-death, whose forecast rests on them too.
          type: integer
          format: int64
          minimum: 100
          maximum: 1000000
        parameters:
          description: Fit nothing, and report on this model.
          $ref: '#/components/schemas/PopulationCountsParameters'
      additionalProperties: false
    PopulationCountsParameters:
      type: object
      properties:
        count:
          description: The population's true size now. Data take its place.
          type: number
          format: double
          minimum: 0
          maximum: 1000000000000000
        growth_rate:
          description: 'For a random walk: the mean change of log N in one unit of time.'
          type: number
          format: double
          minimum: -1000000000000000
          maximum: 1000000000000000
        process_variance:
          description: The variance of log N one unit of time ahead.
          type: number
          format: double
          minimum: 0
          maximum: 1000000000000000
        observation_variance:
          description: The variance of a log count about the true log N. By default 0.
          type: number
          format: double
          minimum: 0
          maximum: 1000000000000000
        carrying_capacity:
          description: 'For the Gompertz model: the level to which the population returns.'
          type: number
          format: double
          exclusiveMinimum: 0
        return_rate:
          description: 'For the Gompertz model: a departure of log N from the level shrinks by the factor exp(−return_rate) in one unit of time.'
          type: number
          format: double
          minimum: 1e-20
          maximum: 1000000000000000
        displaced:
          description: 'For the Gompertz model with data: the series begins far from its level, so the likelihood is conditional on the first count.'
          type: boolean
        birth_rate:
          description: 'For a birth-death process: births for each individual in one unit of time.'
          type: number
          format: double
          minimum: 0
          maximum: 1e+18
        death_rate:
          description: 'For a birth-death process: deaths for each individual in one unit of time.'
          type: number
          format: double
          minimum: 0
          maximum: 1e+18
      additionalProperties: false
    PopulationCountsRequest:
      type: object
      properties:
        data:
          description: 'The table: rows, columns, a pandas frame, CSV text, or a bare array for a single series.'
          $ref: '#/components/schemas/Data'
        columns:
          description: The column to use for a role, where its name is not a usual one.
          type: object
          additionalProperties: {type: string}
        by:
          description: Columns whose groups are each fitted by themselves.
          type: array
          items: {type: string}
          maxItems: 20
        level:
          description: The level of every interval.
          type: number
          format: double
          exclusiveMinimum: 0
          exclusiveMaximum: 1
          default: 0.95
        seed: {description: The seed of all random draws., type: integer, format: int64, default: 1}
        tables:
          description: The tables wanted; by default, all that apply. An empty list asks for none.
          type: array
          items:
            type: string
            enum: [fitted, forecast, forecast_quantiles, risk, models, criterion_e]
        plots: {description: 'Also return the family''s figures, as SVG.', type: boolean}
        decimal:
          description: The decimal mark, where a number such as 1,200 could mean two things.
          type: string
          enum: [".", ","]
        date_order:
          description: The order of day, month and year, where the dates fit more than one.
          type: string
          enum: [dmy, mdy, ymd]
        encoding:
          description: The encoding of a text file that is not Unicode or Windows-1252, such as windows-1250 or shift_jis.
          type: string
        sheet:
          description: The sheet of a workbook, by name or by number from 1.
          type: string
        week_system:
          description: 'The calendar of numbered weeks: ISO''s, or the CDC''s (MMWR). By default, ISO''s unless the weeks fit only the other.'
          type: string
          enum: [iso, mmwr]
        where:
          description: Keep only the rows that have one of these values in each of these columns.
          type: object
          additionalProperties:
            type: array
            items: {type: string}
          maxProperties: 20
        ignore:
          description: 'Columns to leave out: they fill no role and raise no warning.'
          type: array
          items: {type: string}
          maxItems: 1000
        method:
          description: 'The model: a random walk of log N (diffusion), the same counted with error, one that returns to a level (gompertz), the average of those three by the evidence, or a birth-death process of whole counts.'
          type: string
          enum: [average, diffusion, observation-error, gompertz, birth-death]
          default: average
        horizon:
          description: How many units of time ahead to look; years, with dates.
          type: integer
          format: int64
          minimum: 1
          maximum: 1000
          default: 20
        threshold:
          description: 'The quasi-extinction threshold: a population that is ever at or under it counts as lost. By default 0 in galton-watson, and a tenth of the last count in population-counts.'
          type: number
          format: double
          minimum: 0
          maximum: 1000000000000000
        step_years:
          description: The years in one step of time, such as 1. Adds the table of IUCN's criterion E.
          type: number
          format: double
          minimum: 0.001
          maximum: 100
        generation_years:
          description: The generation time in years, which sets the periods of criterion E.
          type: number
          format: double
          exclusiveMinimum: 0
          maximum: 10000
        quantiles:
          description: The probabilities of the table forecast_quantiles, such as 0.1, 0.5 and 0.9.
          type: array
          items: {type: number, format: double, exclusiveMinimum: 0, exclusiveMaximum: 1}
          maxItems: 100
        draws:
          description: The simulated futures behind the risk. By default 5,000, or 2,000 for birth-death, whose forecast rests on them too.
          type: integer
          format: int64
          minimum: 100
          maximum: 1000000
        parameters:
          description: Fit nothing, and report on this model.
          $ref: '#/components/schemas/PopulationCountsParameters'
      additionalProperties: false
    PopulationCountsResult:
      type: object
      properties:
        family:
          type: string
          enum: [population-counts]
        method:
          description: The estimator used, or given when the request had parameters.
          type: string
        summary:
          description: The main finding and its uncertainty, in plain words.
          type: string
        estimates:
          type: array
          items:
            type: object
            properties:
              term:
                description: |
                  - `growth_rate`: The mean change of log N in one unit of time; for birth-death, birth_rate less death_rate. Null for gompertz.
                  - `growth_factor`: exp(growth_rate): the factor by which the population multiplies in one unit of time.
                  - `process_variance`: The variance of log N one unit of time ahead, from good and bad years.
                  - `observation_variance`: The variance of a log count about the true log N.
                  - `carrying_capacity`: The level to which the Gompertz model returns. Null in the average if that model has under 10% of the weight.
                  - `return_rate`: A departure of log N from that level shrinks by the factor exp(−return_rate) in one unit of time.
                  - `birth_rate`: For birth-death: births for each individual in one unit of time.
                  - `death_rate`: For birth-death: deaths for each individual in one unit of time.
                  - `extinction_probability`: For birth-death: the chance of ever dying out, from the last count.
                  - `decline_probability`: The chance that growth_rate is below 0.
                  - `risk_at_horizon`: The chance of being at or under threshold at some time up to horizon, with the uncertainty of the rates.
                type: string
                examples: [growth_rate, growth_factor, process_variance, observation_variance, carrying_capacity, return_rate, birth_rate, death_rate, extinction_probability, decline_probability, risk_at_horizon]
              estimate:
                description: Null when the data cannot determine the term, or it is infinite.
                type: [number, "null"]
                format: double
              std_error:
                description: The standard error; for a posterior, its SD.
                type: [number, "null"]
                format: double
              lower:
                type: [number, "null"]
                format: double
              upper:
                type: [number, "null"]
                format: double
              interval:
                description: How lower and upper were found.
                type: string
                enum: [none, profile, wald, exact, credible, predictive, bootstrap, delta]
              mc_error:
                description: The Monte Carlo standard error of an estimate made from draws.
                type: [number, "null"]
                format: double
              robust_std_error:
                description: A sandwich standard error, which allows for overdispersion.
                type: [number, "null"]
                format: double
            required: [term, estimate, std_error, lower, upper, interval]
        fit:
          type: object
          properties:
            "n":
              description: The number of observations in the likelihood.
              type: integer
              format: int64
            log_likelihood:
              description: With every constant included.
              type: [number, "null"]
              format: double
            aic:
              type: [number, "null"]
              format: double
            converged: {type: boolean}
            threshold:
              description: The quasi-extinction threshold that was used.
              type: [number, "null"]
              format: double
            time_unit:
              description: 'The unit of the rates and of horizon: year, another that the times name, or step.'
              type: [string, "null"]
          required: ["n", log_likelihood, aic, converged]
        tables:
          type: object
          properties:
            fitted:
              description: Each count beside the true size and what was expected.
              type: array
              items:
                type: object
                properties:
                  time:
                    description: The time of the count.
                    type: [number, string, "null"]
                    format: double
                  count:
                    description: The count, as it was sent.
                    type: [number, "null"]
                    format: double
                  fitted:
                    description: The true size then, given all the counts. It is the count in a model without observation error.
                    type: [number, "null"]
                    format: double
                  lower:
                    description: The lower end of its interval.
                    type: [number, "null"]
                    format: double
                  upper:
                    description: The upper end of its interval.
                    type: [number, "null"]
                    format: double
                  expected:
                    description: The count expected from the earlier ones, at parameters.
                    type: [number, "null"]
                    format: double
                  residual:
                    description: The count's distance from that, in standard deviations; of logs, except for birth-death.
                    type: [number, "null"]
                    format: double
                required: [time, count, fitted, lower, upper, expected, residual]
            forecast:
              description: The count that would be observed at each step after the last count, with the uncertainty of the rates.
              type: array
              items:
                type: object
                properties:
                  time:
                    description: The time.
                    type: [number, string, "null"]
                    format: double
                  median:
                    description: The median count.
                    type: [number, "null"]
                    format: double
                  lower:
                    description: The lower end of the prediction interval.
                    type: [number, "null"]
                    format: double
                  upper:
                    description: The upper end of the prediction interval; null if it is too large to count.
                    type: [number, "null"]
                    format: double
                required: [time, median, lower, upper]
            forecast_quantiles:
              description: The same forecast, at chosen probabilities. Needs quantiles.
              type: array
              items:
                type: object
                properties:
                  time:
                    description: The time.
                    type: [number, string, "null"]
                    format: double
                  quantile:
                    description: The probability.
                    type: [number, "null"]
                    format: double
                  value:
                    description: The count that is not exceeded with that probability.
                    type: [number, "null"]
                    format: double
                required: [time, quantile, value]
            risk:
              description: The chance of having been at or under threshold by each step up to horizon.
              type: array
              items:
                type: object
                properties:
                  time:
                    description: The step.
                    type: [number, string, "null"]
                    format: double
                  probability:
                    description: The chance by then, with the uncertainty of the rates.
                    type: [number, "null"]
                    format: double
                  mc_error:
                    description: Its Monte Carlo standard error; null if nothing was drawn.
                    type: [number, "null"]
                    format: double
                  plug_in:
                    description: 'For the diffusion: the textbook first-passage formula at the estimates, in continuous time.'
                    type: [number, "null"]
                    format: double
                required: [time, probability, mc_error]
            models:
              description: The evidence for each model of log N.
              type: array
              items:
                type: object
                properties:
                  model:
                    description: diffusion, observation-error or gompertz.
                    type: [string, "null"]
                  weight:
                    description: Its posterior probability, which is its weight in the average.
                    type: [number, "null"]
                    format: double
                  prior:
                    description: Its probability before the data.
                    type: [number, "null"]
                    format: double
                  log_bayes_factor:
                    description: The log of its marginal likelihood over the diffusion's.
                    type: [number, "null"]
                    format: double
                required: [model, weight, prior, log_bayes_factor]
            criterion_e:
              description: IUCN's criterion E, with threshold taken as extinction, whatever horizon is. Needs step_years.
              type: array
              items:
                type: object
                properties:
                  category:
                    description: CR (Critically Endangered), EN (Endangered) or VU (Vulnerable).
                    type: [string, "null"]
                  years:
                    description: 'The period: 10 years or 3 generations, 20 years or 5 generations (the longer, up to 100), or 100 years.'
                    type: [number, "null"]
                    format: double
                  limit:
                    description: The risk at which the category is met.
                    type: [number, "null"]
                    format: double
                  risk:
                    description: The risk within the period.
                    type: [number, "null"]
                    format: double
                  met:
                    description: Whether risk is at least limit.
                    type: [boolean, "null"]
                required: [category, years, limit, risk, met]
        parameters:
          description: The fitted model, as simulate, study and the parameters option take it. Null when the data leave it undetermined.
          anyOf:
            - {$ref: '#/components/schemas/PopulationCountsParameters'}
            - {type: "null"}
        plots:
          type: array
          items: {$ref: '#/components/schemas/Plot'}
        warnings:
          type: array
          items:
            type: object
            properties:
              code:
                description: |
                  - `zero_counts`: Zeros were read as too few to see. Serious if they are over a third of the counts.
                  - `ends_at_zero`: The last count is 0, so the population may be gone already.
                  - `seasonal_counts`: The counts rise and fall within each year, which no method models.
                  - `long_gap`: One gap is most of the series. Serious if a time seems to be mistyped.
                  - `long_horizon`: The risk looks over twice as far ahead as the counts reach back.
                  - `at_threshold`: The last count is already at or under the threshold.
                  - `model_doubted`: The counts speak against the chosen model. Serious for gompertz, which then understates the risk.
                  - `multiple_maxima`: The likelihood has another peak that is nearly as high.
                  - `outlying_count`: One count, or one change, is far beyond the scatter of the others. Serious for a code such as 9999.
                  - `displaced_start`: gompertz took the series to begin far from its level.
                  - `generation_unknown`: Criterion E used its shortest periods, because the generation time is not known.
                  - `boundary`: An estimate lies on the edge of what is possible, such as a rate of 0.
                  - `not_identifiable`: The data cannot determine a term.
                  - `weakly_identified`: A term's standard error is above half its estimate.
                  - `not_converged`: The search stopped before it reached the best fit.
                  - `overdispersed`: The data vary more than the model allows: Pearson dispersion above 1.2, with p < 0.01.
                  - `prior_dominated`: The answer owes much to the prior.
                  - `small_sample`: There are too few data for the intervals to be trusted.
                  - `impossible_data`: The data have probability 0 under the given parameters.
                  - `few_draws`: Under 5 draws or resamples fall beyond each end of an interval.
                  - `option_ignored`: An option had no effect.
                  - `rows_skipped`: Some rows were left out.
                  - `column_guessed`: A column was chosen for a role that its name does not settle.
                  - `column_ignored`: A column was not used, though it may change the meaning of the table.
                  - `column_matters`: A column that fills no role changes what the rows mean, as sex or status may.
                  - `labels_merged`: Labels that differ only in case, spacing or a last stop were read as one.
                  - `calendar_assumed`: Numbered weeks were read in the CDC's (MMWR) calendar.
                  - `total_rows`: Rows labelled as totals lie among the data, and were read.
                  - `missing_code`: A number such as 999 was read as it stands, and may be a code for no value.
                  - `no_header`: The first row was read as data.
                  - `blank_lines`: A single column's blank lines were read as missing values.
                  - `time_assumed`: There is no time column, and the rows suggest gaps, or numbered columns were taken for times.
                  - `dates_shifted`: Times in UTC were read as local midnights.
                  - `sheet_guessed`: Several sheets fit, and the first was read.
                  - `merged_cells`: Cells merged across rows were read in their first row only.
                  - `encoding_guessed`: The file was read as Windows-1252, and does not look it.
                type: string
                examples: [zero_counts, ends_at_zero, seasonal_counts, long_gap, long_horizon, at_threshold, model_doubted, multiple_maxima, outlying_count, displaced_start, generation_unknown, boundary, not_identifiable, weakly_identified, not_converged, overdispersed, prior_dominated, small_sample, impossible_data, few_draws, option_ignored, rows_skipped, column_guessed, column_ignored, column_matters, labels_merged, calendar_assumed, total_rows, missing_code, no_header, blank_lines, time_assumed, dates_shifted, sheet_guessed, merged_cells, encoding_guessed]
              message: {type: string}
              rows:
                description: The first few data rows concerned, counted from 1.
                type: array
                items: {type: integer, format: int64}
              severity:
                description: A note says how something was read or done. After a caution the intervals may be too narrow, or the estimate weak. After a serious warning the main number may be plain wrong.
                type: string
                enum: [note, caution, serious]
            required: [code, message, severity]
        meta: {$ref: '#/components/schemas/Meta'}
      required: [family, method, summary, estimates, fit, tables, parameters, warnings, meta]
    PopulationCountsSimulateRequest:
      type: object
      properties:
        family:
          description: The model family.
          type: string
          enum: [population-counts]
        parameters:
          description: The model, as a fit returns it.
          $ref: '#/components/schemas/PopulationCountsParameters'
        design:
          description: What is observed, and for how long.
          $ref: '#/components/schemas/PopulationCountsDesign'
        replicates:
          description: How many data sets to draw.
          type: integer
          format: int64
          minimum: 1
          default: 1
        first_replicate:
          description: The number of the first replicate, for splitting a job into shards.
          type: integer
          format: int64
          minimum: 1
          maximum: 1000000000000
          default: 1
        seed:
          description: Replicate i depends only on the seed and i.
          type: integer
          format: int64
          default: 1
        level:
          description: The level of every interval.
          type: number
          format: double
          exclusiveMinimum: 0
          exclusiveMaximum: 1
          default: 0.95
        plots: {description: 'Also return figures, as SVG.', type: boolean}
        output:
          description: Every replicate's rows, or their summary at each time.
          type: string
          enum: [data, summary]
          default: data
      required: [family, parameters, design]
      additionalProperties: false
    PopulationCountsStudyRequest:
      type: object
      properties:
        family:
          description: The model family.
          type: string
          enum: [population-counts]
        parameters:
          description: The model, as a fit returns it.
          $ref: '#/components/schemas/PopulationCountsParameters'
        design:
          description: What is observed, and for how long.
          $ref: '#/components/schemas/PopulationCountsDesign'
        replicates:
          description: How many data sets to draw.
          type: integer
          format: int64
          minimum: 1
          default: 1
        first_replicate:
          description: The number of the first replicate, for splitting a job into shards.
          type: integer
          format: int64
          minimum: 1
          maximum: 1000000000000
          default: 1
        seed:
          description: Replicate i depends only on the seed and i.
          type: integer
          format: int64
          default: 1
        level:
          description: The level of every interval.
          type: number
          format: double
          exclusiveMinimum: 0
          exclusiveMaximum: 1
          default: 0.95
        plots: {description: 'Also return figures, as SVG.', type: boolean}
        estimate:
          description: The options of the family's estimate route, for each refit.
          $ref: '#/components/schemas/PopulationCountsOptions'
        keep_replicates: {description: Also return each replicate's estimates., type: boolean}
      required: [family, parameters, design]
      additionalProperties: false
    Problem:
      type: object
      properties:
        title: {type: string}
        status: {type: integer, format: int64}
        detail: {description: 'The place, the cause and the mend.', type: string}
        code:
          type: string
          enum: [unreadable, unauthorized, not_found, method_not_allowed, request_timeout, unsupported_media_type, too_large, invalid, too_much_work, overloaded, shutting_down, deadline_exceeded, internal]
        request_id: {type: string}
        errors:
          description: The first 20 faults.
          type: array
          items: {$ref: '#/components/schemas/Fault'}
        columns:
          description: The table's columns, when the refusal is about which to use.
          type: array
          items: {type: string}
        suggestion:
          description: Another family that would take this table.
          $ref: '#/components/schemas/Candidate'
      required: [title, status, detail, code, request_id, errors]
    Progress:
      type: object
      properties:
        done: {type: integer, format: int64}
        total: {type: integer, format: int64}
        stage: {type: string}
      required: [done, total, stage]
    SimulateRequest:
      oneOf:
        - {$ref: '#/components/schemas/EpidemicSimulateRequest'}
        - {$ref: '#/components/schemas/ImmigrationDeathSimulateRequest'}
        - {$ref: '#/components/schemas/PopulationCountsSimulateRequest'}
        - {$ref: '#/components/schemas/GaltonWatsonSimulateRequest'}
        - {$ref: '#/components/schemas/MarkovianBinaryTreeSimulateRequest'}
        - {$ref: '#/components/schemas/StageStructuredSimulateRequest'}
        - {$ref: '#/components/schemas/TransmissionChainsSimulateRequest'}
    SimulateResult:
      type: object
      properties:
        family: {type: string}
        summary: {description: 'What was drawn, in plain words.', type: string}
        data:
          description: A replicate column, then the columns that the family's estimate route reads.
          type: array
          items: {type: object}
        tables:
          type: object
          properties:
            summary:
              description: The distribution of each series at each time, over the replicates.
              type: array
              items:
                type: object
                properties:
                  time:
                    description: The time.
                    type: [number, "null"]
                    format: double
                  series:
                    description: What is counted.
                    type: [string, "null"]
                  mean:
                    description: The mean count.
                    type: [number, "null"]
                    format: double
                  sd:
                    description: The standard deviation between replicates.
                    type: [number, "null"]
                    format: double
                  lower:
                    description: The lower sample quantile at the request's level.
                    type: [number, "null"]
                    format: double
                  median:
                    description: The sample median.
                    type: [number, "null"]
                    format: double
                  upper:
                    description: The upper sample quantile.
                    type: [number, "null"]
                    format: double
                  extinct:
                    description: The share of replicates at zero.
                    type: [number, "null"]
                    format: double
                  mc_error:
                    description: The Monte Carlo standard error of the mean.
                    type: [number, "null"]
                    format: double
                  extinct_mc_error:
                    description: The Monte Carlo standard error of extinct.
                    type: [number, "null"]
                    format: double
                required: [time, series, mean, sd, lower, median, upper, extinct, mc_error, extinct_mc_error]
        plots:
          type: array
          items: {$ref: '#/components/schemas/Plot'}
        warnings:
          type: array
          items: {$ref: '#/components/schemas/Warning'}
        meta: {$ref: '#/components/schemas/Meta'}
      required: [family, summary, tables, warnings, meta]
    StageStructuredDesign:
      type: object
      properties:
        populations:
          description: The number of separate populations or plots.
          type: integer
          format: int64
          minimum: 1
          maximum: 1000000
        years:
          description: The number of years in which each is counted. They are numbered from 0.
          type: integer
          format: int64
          minimum: 1
          maximum: 1000
        seeds_observed: {description: Also count the old and the new seeds., type: boolean}
      required: [populations, years]
      additionalProperties: false
    StageStructuredGroups:
      type: object
      properties:
        family:
          type: string
          enum: [stage-structured]
        groups:
          description: In order of first appearance.
          type: array
          items:
            type: object
            properties:
              group: {description: The value of each by column., type: object}
              result: {$ref: '#/components/schemas/StageStructuredResult'}
              error: {$ref: '#/components/schemas/Problem'}
            required: [group]
        meta: {$ref: '#/components/schemas/Meta'}
      required: [family, groups, meta]
    StageStructuredOptions:
      type: object
      properties:
        columns:
          description: The column to use for a role, where its name is not a usual one.
          type: object
          additionalProperties: {type: string}
        by:
          description: Columns whose groups are each fitted by themselves.
          type: array
          items: {type: string}
          maxItems: 20
        level:
          description: The level of every interval.
          type: number
          format: double
          exclusiveMinimum: 0
          exclusiveMaximum: 1
          default: 0.95
        seed: {description: The seed of all random draws., type: integer, format: int64, default: 1}
        tables:
          description: The tables wanted; by default, all that apply. An empty list asks for none.
          type: array
          items:
            type: string
            enum: [fitted]
        plots: {description: 'Also return the family''s figures, as SVG.', type: boolean}
        decimal:
          description: The decimal mark, where a number such as 1,200 could mean two things.
          type: string
          enum: [".", ","]
        date_order:
          description: The order of day, month and year, where the dates fit more than one.
          type: string
          enum: [dmy, mdy, ymd]
        encoding:
          description: The encoding of a text file that is not Unicode or Windows-1252, such as windows-1250 or shift_jis.
          type: string
        sheet:
          description: The sheet of a workbook, by name or by number from 1.
          type: string
        week_system:
          description: 'The calendar of numbered weeks: ISO''s, or the CDC''s (MMWR). By default, ISO''s unless the weeks fit only the other.'
          type: string
          enum: [iso, mmwr]
        where:
          description: Keep only the rows that have one of these values in each of these columns.
          type: object
          additionalProperties:
            type: array
            items: {type: string}
          maxProperties: 20
        ignore:
          description: 'Columns to leave out: they fill no role and raise no warning.'
          type: array
          items: {type: string}
          maxItems: 1000
        method:
          description: complete uses counts of seeds, and is the default when the data have both kinds. hidden-seeds needs only the plants.
          type: string
          enum: [complete, hidden-seeds]
        fixed:
          description: Terms known from elsewhere, such as a seed burial trial. With hidden seeds, fixing a germination rate reveals the terms that it multiplies.
          $ref: '#/components/schemas/StageStructuredParameters'
        covariance:
          description: robust errors allow for counts that vary more than the model says, and are the default from 30 populations. model errors trust the model.
          type: string
          enum: [model, robust]
        constrained:
          description: False lets the linear terms go negative, which removes the bias of holding them at 0.
          type: boolean
          default: true
        absent:
          description: 'What a population and year with no row means. zero: nothing was found, so a row of zeros is added for each, from the survey''s first year to its last. missing: it was not visited. Left out, it is taken as missing, with a warning if empty plots seem to have no rows.'
          type: string
          enum: [zero, missing]
        parameters:
          description: 'Fit nothing: report the terms at these values, and with data the log-likelihood too.'
          $ref: '#/components/schemas/StageStructuredParameters'
      additionalProperties: false
    StageStructuredParameters:
      type: object
      properties:
        old_seed_survival:
          description: The chance that a seed in the bank is still there a year later.
          type: number
          format: double
          minimum: 0
          maximum: 1
        new_seed_burial:
          description: The chance that a new seed is in the bank a year later.
          type: number
          format: double
          minimum: 0
          maximum: 1
        old_seed_germination:
          description: The chance that a seed in the bank becomes a rosette this year.
          type: number
          format: double
          minimum: 0
          maximum: 1
        new_seed_germination:
          description: The chance that a new seed becomes a rosette this year.
          type: number
          format: double
          minimum: 0
          maximum: 1
        fecundity:
          description: The mean number of seeds from a mature plant.
          type: number
          format: double
          minimum: 0
          maximum: 1e+30
        immigration:
          description: The mean number of seeds that reach a population from outside each year.
          type: number
          format: double
          minimum: 0
          maximum: 1e+30
        fecundity_variance:
          description: The variance of a plant's seeds. Above the mean they are negative binomial; left out, Poisson.
          type: number
          format: double
          minimum: 0
          maximum: 1e+100
        immigration_variance:
          description: The variance of a year's immigrant seeds. Above the mean they are negative binomial; left out, Poisson.
          type: number
          format: double
          minimum: 0
          maximum: 1e+100
        initial_old_seeds:
          description: The mean number of seeds in the bank in a population's first year.
          type: number
          format: double
          minimum: 0
          maximum: 1e+30
        initial_new_seeds:
          description: The mean number of new seeds in a population's first year.
          type: number
          format: double
          minimum: 0
          maximum: 1e+30
        bank_ratio:
          description: 'With hidden seeds: the rosettes that a seed crop gives in its second year, for each one in its first.'
          type: number
          format: double
          minimum: 0
          maximum: 10000
        rosettes_per_plant:
          description: 'With hidden seeds: next year''s rosettes from one mature plant.'
          type: number
          format: double
          minimum: 0
          maximum: 1e+30
        immigrant_rosettes:
          description: 'With hidden seeds: a population''s rosettes from this year''s immigrant seed.'
          type: number
          format: double
          minimum: 0
          maximum: 1e+30
        initial_old_rosettes:
          description: 'With hidden seeds: the first year''s rosettes from the seed bank.'
          type: number
          format: double
          minimum: 0
          maximum: 1e+30
        initial_new_rosettes:
          description: 'With hidden seeds: the first year''s rosettes from new seed.'
          type: number
          format: double
          minimum: 0
          maximum: 1e+30
        baseline_0:
          description: All of the first year's rosettes. It stands for the two initial terms when old_seed_survival equals bank_ratio.
          type: number
          format: double
          minimum: 0
          maximum: 1e+30
        winter_survival:
          description: The chance that a rosette survives the winter.
          type: number
          format: double
          minimum: 0
          maximum: 1
        maturation:
          description: The chance that a rosette that survived the winter matures.
          type: number
          format: double
          minimum: 0
          maximum: 1
        rosette_to_mature:
          description: The chance that a rosette matures, for a survey with no count after winter.
          type: number
          format: double
          minimum: 0
          maximum: 1
      additionalProperties: false
    StageStructuredRequest:
      type: object
      properties:
        data:
          description: 'The table: rows, columns, a pandas frame, CSV text, or a bare array for a single series.'
          $ref: '#/components/schemas/Data'
        columns:
          description: The column to use for a role, where its name is not a usual one.
          type: object
          additionalProperties: {type: string}
        by:
          description: Columns whose groups are each fitted by themselves.
          type: array
          items: {type: string}
          maxItems: 20
        level:
          description: The level of every interval.
          type: number
          format: double
          exclusiveMinimum: 0
          exclusiveMaximum: 1
          default: 0.95
        seed: {description: The seed of all random draws., type: integer, format: int64, default: 1}
        tables:
          description: The tables wanted; by default, all that apply. An empty list asks for none.
          type: array
          items:
            type: string
            enum: [fitted]
        plots: {description: 'Also return the family''s figures, as SVG.', type: boolean}
        decimal:
          description: The decimal mark, where a number such as 1,200 could mean two things.
          type: string
          enum: [".", ","]
        date_order:
          description: The order of day, month and year, where the dates fit more than one.
          type: string
          enum: [dmy, mdy, ymd]
        encoding:
          description: The encoding of a text file that is not Unicode or Windows-1252, such as windows-1250 or shift_jis.
          type: string
        sheet:
          description: The sheet of a workbook, by name or by number from 1.
          type: string
        week_system:
          description: 'The calendar of numbered weeks: ISO''s, or the CDC''s (MMWR). By default, ISO''s unless the weeks fit only the other.'
          type: string
          enum: [iso, mmwr]
        where:
          description: Keep only the rows that have one of these values in each of these columns.
          type: object
          additionalProperties:
            type: array
            items: {type: string}
          maxProperties: 20
        ignore:
          description: 'Columns to leave out: they fill no role and raise no warning.'
          type: array
          items: {type: string}
          maxItems: 1000
        method:
          description: complete uses counts of seeds, and is the default when the data have both kinds. hidden-seeds needs only the plants.
          type: string
          enum: [complete, hidden-seeds]
        fixed:
          description: Terms known from elsewhere, such as a seed burial trial. With hidden seeds, fixing a germination rate reveals the terms that it multiplies.
          $ref: '#/components/schemas/StageStructuredParameters'
        covariance:
          description: robust errors allow for counts that vary more than the model says, and are the default from 30 populations. model errors trust the model.
          type: string
          enum: [model, robust]
        constrained:
          description: False lets the linear terms go negative, which removes the bias of holding them at 0.
          type: boolean
          default: true
        absent:
          description: 'What a population and year with no row means. zero: nothing was found, so a row of zeros is added for each, from the survey''s first year to its last. missing: it was not visited. Left out, it is taken as missing, with a warning if empty plots seem to have no rows.'
          type: string
          enum: [zero, missing]
        parameters:
          description: 'Fit nothing: report the terms at these values, and with data the log-likelihood too.'
          $ref: '#/components/schemas/StageStructuredParameters'
      additionalProperties: false
    StageStructuredResult:
      type: object
      properties:
        family:
          type: string
          enum: [stage-structured]
        method:
          description: The estimator used, or given when the request had parameters.
          type: string
        summary:
          description: The main finding and its uncertainty, in plain words.
          type: string
        estimates:
          type: array
          items:
            type: object
            properties:
              term:
                description: |
                  - `growth_factor`: The yearly growth of a population without immigration. Above 1 the plant can persist by itself.
                  - `old_seed_survival`: a: the chance that a seed in the bank is still there a year later.
                  - `bank_ratio`: a′b/b′: the rosettes that a seed crop gives in its second year, for each one in its first.
                  - `rosettes_per_plant`: b′m: next year's rosettes from one mature plant.
                  - `immigrant_rosettes`: b′u: a population's rosettes from this year's immigrant seed.
                  - `initial_old_rosettes`: bσ: the first year's rosettes from the seed bank.
                  - `initial_new_rosettes`: b′τ: the first year's rosettes from new seed.
                  - `baseline_0`: c₀: the rosettes expected in a population's first year.
                  - `baseline_1`: c₁: the rosettes expected in its second year, if no plant has matured.
                  - `baseline_2`: c₂: the rosettes expected in its third year, if no plant has matured.
                  - `new_seed_burial`: a′: the chance that a new seed is in the bank a year later.
                  - `old_seed_germination`: b: the chance that a seed in the bank becomes a rosette this year.
                  - `new_seed_germination`: b′: the chance that a new seed becomes a rosette this year.
                  - `fecundity`: m: the mean number of seeds from a mature plant.
                  - `immigration`: u: the mean number of seeds that reach a population from outside each year.
                  - `fecundity_variance`: δ²: the variance of a plant's seeds.
                  - `immigration_variance`: ρ²: the variance of a year's immigrant seeds.
                  - `initial_old_seeds`: σ: the mean number of seeds in the bank in a population's first year.
                  - `initial_new_seeds`: τ: the mean number of new seeds in a population's first year.
                  - `winter_survival`: c: the chance that a rosette survives the winter.
                  - `maturation`: d: the chance that a rosette that survived the winter matures.
                  - `rosette_to_mature`: c·d: the chance that a rosette matures.
                type: string
                examples: [growth_factor, old_seed_survival, bank_ratio, rosettes_per_plant, immigrant_rosettes, initial_old_rosettes, initial_new_rosettes, baseline_0, baseline_1, baseline_2, new_seed_burial, old_seed_germination, new_seed_germination, fecundity, immigration, fecundity_variance, immigration_variance, initial_old_seeds, initial_new_seeds, winter_survival, maturation, rosette_to_mature]
              estimate:
                description: Null when the data cannot determine the term, or it is infinite.
                type: [number, "null"]
                format: double
              std_error:
                description: The standard error; for a posterior, its SD.
                type: [number, "null"]
                format: double
              lower:
                type: [number, "null"]
                format: double
              upper:
                type: [number, "null"]
                format: double
              interval:
                description: How lower and upper were found.
                type: string
                enum: [none, profile, wald, exact, credible, predictive, bootstrap, delta]
              mc_error:
                description: The Monte Carlo standard error of an estimate made from draws.
                type: [number, "null"]
                format: double
              robust_std_error:
                description: A sandwich standard error, which allows for overdispersion.
                type: [number, "null"]
                format: double
            required: [term, estimate, std_error, lower, upper, interval]
        fit:
          type: object
          properties:
            "n":
              description: The number of observations in the likelihood.
              type: integer
              format: int64
            log_likelihood:
              description: With every constant included.
              type: [number, "null"]
              format: double
            aic:
              type: [number, "null"]
              format: double
            converged: {type: boolean}
            populations:
              description: The populations used.
              type: [number, "null"]
              format: double
            years:
              description: The longest unbroken record of one population.
              type: [number, "null"]
              format: double
            dispersion:
              description: 'Pearson''s χ² for the rosettes over its degrees of freedom: about 1 if the model holds.'
              type: [number, "null"]
              format: double
            covariance:
              description: 'The kind of standard error: model or robust.'
              type: [string, "null"]
          required: ["n", log_likelihood, aic, converged]
        tables:
          type: object
          properties:
            fitted:
              description: 'Rosettes per population in each year: counted, and expected from the mature plants of earlier years, by origin.'
              type: array
              items:
                type: object
                properties:
                  year:
                    description: The year, as in the data.
                    type: [number, "null"]
                    format: double
                  populations:
                    description: The populations whose rosettes were used that year.
                    type: [number, "null"]
                    format: double
                  observed:
                    description: Their mean count of rosettes.
                    type: [number, "null"]
                    format: double
                  expected:
                    description: The mean that the model expects, which the next four columns sum to.
                    type: [number, "null"]
                    format: double
                  seed_bank:
                    description: Expected from seed that spent a year or more in the bank.
                    type: [number, "null"]
                    format: double
                  local_seed:
                    description: Expected from last year's mature plants.
                    type: [number, "null"]
                    format: double
                  immigration:
                    description: Expected from this year's immigrant seed.
                    type: [number, "null"]
                    format: double
                  unknown_origin:
                    description: 'The rest: the new seed of a population''s first year, and any part above that is null.'
                    type: [number, "null"]
                    format: double
                required: [year, populations, observed, expected, seed_bank, local_seed, immigration, unknown_origin]
        parameters:
          description: The fitted model, as simulate, study and the parameters option take it. Null when the data leave it undetermined.
          anyOf:
            - {$ref: '#/components/schemas/StageStructuredParameters'}
            - {type: "null"}
        plots:
          type: array
          items: {$ref: '#/components/schemas/Plot'}
        warnings:
          type: array
          items:
            type: object
            properties:
              code:
                description: |
                  - `zeros_missing`: Rows are absent or cells empty, and none is 0, so zeros seem to have been left out.
                  - `zeros_filled`: Absent rows were read as zeros. A caution if whole years or whole plots may be absent too.
                  - `stage_counts_raised`: A later stage outnumbered an earlier one, whose count was raised to it. Serious in most rows.
                  - `seeds_missed`: More rosettes and banked seeds came out of a year than the seeds counted going in. Serious in over a tenth of the rows.
                  - `year_effects`: The populations share good and bad years, which the model and its intervals leave out.
                  - `population_effects`: Some populations stay above the fit and others below it, which biases the terms.
                  - `out_of_range`: A term is negative, or a chance is above 1.
                  - `boundary`: An estimate lies on the edge of what is possible, such as a rate of 0.
                  - `not_identifiable`: The data cannot determine a term.
                  - `weakly_identified`: A term's standard error is above half its estimate.
                  - `not_converged`: The search stopped before it reached the best fit.
                  - `overdispersed`: The data vary more than the model allows: Pearson dispersion above 1.2, with p < 0.01.
                  - `prior_dominated`: The answer owes much to the prior.
                  - `small_sample`: There are too few data for the intervals to be trusted.
                  - `impossible_data`: The data have probability 0 under the given parameters.
                  - `few_draws`: Under 5 draws or resamples fall beyond each end of an interval.
                  - `option_ignored`: An option had no effect.
                  - `rows_skipped`: Some rows were left out.
                  - `column_guessed`: A column was chosen for a role that its name does not settle.
                  - `column_ignored`: A column was not used, though it may change the meaning of the table.
                  - `column_matters`: A column that fills no role changes what the rows mean, as sex or status may.
                  - `labels_merged`: Labels that differ only in case, spacing or a last stop were read as one.
                  - `calendar_assumed`: Numbered weeks were read in the CDC's (MMWR) calendar.
                  - `total_rows`: Rows labelled as totals lie among the data, and were read.
                  - `missing_code`: A number such as 999 was read as it stands, and may be a code for no value.
                  - `no_header`: The first row was read as data.
                  - `blank_lines`: A single column's blank lines were read as missing values.
                  - `time_assumed`: There is no time column, and the rows suggest gaps, or numbered columns were taken for times.
                  - `dates_shifted`: Times in UTC were read as local midnights.
                  - `sheet_guessed`: Several sheets fit, and the first was read.
                  - `merged_cells`: Cells merged across rows were read in their first row only.
                  - `encoding_guessed`: The file was read as Windows-1252, and does not look it.
                type: string
                examples: [zeros_missing, zeros_filled, stage_counts_raised, seeds_missed, year_effects, population_effects, out_of_range, boundary, not_identifiable, weakly_identified, not_converged, overdispersed, prior_dominated, small_sample, impossible_data, few_draws, option_ignored, rows_skipped, column_guessed, column_ignored, column_matters, labels_merged, calendar_assumed, total_rows, missing_code, no_header, blank_lines, time_assumed, dates_shifted, sheet_guessed, merged_cells, encoding_guessed]
              message: {type: string}
              rows:
                description: The first few data rows concerned, counted from 1.
                type: array
                items: {type: integer, format: int64}
              severity:
                description: A note says how something was read or done. After a caution the intervals may be too narrow, or the estimate weak. After a serious warning the main number may be plain wrong.
                type: string
                enum: [note, caution, serious]
            required: [code, message, severity]
        meta: {$ref: '#/components/schemas/Meta'}
      required: [family, method, summary, estimates, fit, tables, parameters, warnings, meta]
    StageStructuredSimulateRequest:
      type: object
      properties:
        family:
          description: The model family.
          type: string
          enum: [stage-structured]
        parameters:
          description: The model, as a fit returns it.
          $ref: '#/components/schemas/StageStructuredParameters'
        design:
          description: What is observed, and for how long.
          $ref: '#/components/schemas/StageStructuredDesign'
        replicates:
          description: How many data sets to draw.
          type: integer
          format: int64
          minimum: 1
          default: 1
        first_replicate:
          description: The number of the first replicate, for splitting a job into shards.
          type: integer
          format: int64
          minimum: 1
          maximum: 1000000000000
          default: 1
        seed:
          description: Replicate i depends only on the seed and i.
          type: integer
          format: int64
          default: 1
        level:
          description: The level of every interval.
          type: number
          format: double
          exclusiveMinimum: 0
          exclusiveMaximum: 1
          default: 0.95
        plots: {description: 'Also return figures, as SVG.', type: boolean}
        output:
          description: Every replicate's rows, or their summary at each time.
          type: string
          enum: [data, summary]
          default: data
      required: [family, parameters, design]
      additionalProperties: false
    StageStructuredStudyRequest:
      type: object
      properties:
        family:
          description: The model family.
          type: string
          enum: [stage-structured]
        parameters:
          description: The model, as a fit returns it.
          $ref: '#/components/schemas/StageStructuredParameters'
        design:
          description: What is observed, and for how long.
          $ref: '#/components/schemas/StageStructuredDesign'
        replicates:
          description: How many data sets to draw.
          type: integer
          format: int64
          minimum: 1
          default: 1
        first_replicate:
          description: The number of the first replicate, for splitting a job into shards.
          type: integer
          format: int64
          minimum: 1
          maximum: 1000000000000
          default: 1
        seed:
          description: Replicate i depends only on the seed and i.
          type: integer
          format: int64
          default: 1
        level:
          description: The level of every interval.
          type: number
          format: double
          exclusiveMinimum: 0
          exclusiveMaximum: 1
          default: 0.95
        plots: {description: 'Also return figures, as SVG.', type: boolean}
        estimate:
          description: The options of the family's estimate route, for each refit.
          $ref: '#/components/schemas/StageStructuredOptions'
        keep_replicates: {description: Also return each replicate's estimates., type: boolean}
      required: [family, parameters, design]
      additionalProperties: false
    StudyRequest:
      oneOf:
        - {$ref: '#/components/schemas/EpidemicStudyRequest'}
        - {$ref: '#/components/schemas/ImmigrationDeathStudyRequest'}
        - {$ref: '#/components/schemas/PopulationCountsStudyRequest'}
        - {$ref: '#/components/schemas/GaltonWatsonStudyRequest'}
        - {$ref: '#/components/schemas/MarkovianBinaryTreeStudyRequest'}
        - {$ref: '#/components/schemas/StageStructuredStudyRequest'}
        - {$ref: '#/components/schemas/TransmissionChainsStudyRequest'}
    StudyResult:
      type: object
      properties:
        family: {type: string}
        summary: {description: 'The main finding, in plain words.', type: string}
        tables:
          type: object
          properties:
            summary:
              description: How each term's estimates behaved.
              type: array
              items:
                type: object
                properties:
                  term:
                    description: The term.
                    type: [string, "null"]
                  "true":
                    description: The value that follows from parameters; its mean, where it differs between replicates.
                    type: [number, "null"]
                    format: double
                  mean:
                    description: The mean estimate.
                    type: [number, "null"]
                    format: double
                  bias:
                    description: The mean of estimate less true value.
                    type: [number, "null"]
                    format: double
                  sd:
                    description: The standard deviation of the estimates.
                    type: [number, "null"]
                    format: double
                  rmse:
                    description: The root of mse.
                    type: [number, "null"]
                    format: double
                  skewness:
                    description: The skewness of the estimates.
                    type: [number, "null"]
                    format: double
                  kurtosis:
                    description: 'The kurtosis of the estimates: 3 for a normal distribution.'
                    type: [number, "null"]
                    format: double
                  mean_std_error:
                    description: The mean reported standard error, which should be near sd.
                    type: [number, "null"]
                    format: double
                  coverage:
                    description: The share of intervals that hold the true value. An open end holds all beyond it.
                    type: [number, "null"]
                    format: double
                  coverage_mc_error:
                    description: The Monte Carlo standard error of coverage.
                    type: [number, "null"]
                    format: double
                  replicates:
                    description: The replicates run, failed ones included.
                    type: [number, "null"]
                    format: double
                  failed:
                    description: The replicates with no fit or no estimate. The other columns leave them out.
                    type: [number, "null"]
                    format: double
                  intervals:
                    description: The replicates that coverage is a share of.
                    type: [number, "null"]
                    format: double
                  mse:
                    description: The mean squared error.
                    type: [number, "null"]
                    format: double
                  bias_mc_error:
                    description: The Monte Carlo standard error of bias.
                    type: [number, "null"]
                    format: double
                  mean_lower:
                    description: The mean of the intervals' finite lower ends.
                    type: [number, "null"]
                    format: double
                  mean_upper:
                    description: The mean of the intervals' finite upper ends.
                    type: [number, "null"]
                    format: double
                required: [term, "true", mean, bias, sd, rmse, skewness, kurtosis, mean_std_error, coverage, coverage_mc_error, replicates, failed, intervals, mse, bias_mc_error, mean_lower, mean_upper]
            curves:
              description: The same measures at each point of the fitted curves, for a family that has them.
              type: array
              items:
                type: object
                properties:
                  curve:
                    description: The curve.
                    type: [string, "null"]
                  at:
                    description: The point, such as an age.
                    type: [number, "null"]
                    format: double
                  "true":
                    description: The value that follows from parameters; its mean, where it differs between replicates.
                    type: [number, "null"]
                    format: double
                  mean:
                    description: The mean estimate.
                    type: [number, "null"]
                    format: double
                  bias:
                    description: The mean of estimate less true value.
                    type: [number, "null"]
                    format: double
                  sd:
                    description: The standard deviation of the estimates.
                    type: [number, "null"]
                    format: double
                  rmse:
                    description: The root of mse.
                    type: [number, "null"]
                    format: double
                  skewness:
                    description: The skewness of the estimates.
                    type: [number, "null"]
                    format: double
                  kurtosis:
                    description: 'The kurtosis of the estimates: 3 for a normal distribution.'
                    type: [number, "null"]
                    format: double
                  mean_std_error:
                    description: The mean reported standard error, which should be near sd.
                    type: [number, "null"]
                    format: double
                  coverage:
                    description: The share of intervals that hold the true value. An open end holds all beyond it.
                    type: [number, "null"]
                    format: double
                  coverage_mc_error:
                    description: The Monte Carlo standard error of coverage.
                    type: [number, "null"]
                    format: double
                  replicates:
                    description: The replicates run, failed ones included.
                    type: [number, "null"]
                    format: double
                  failed:
                    description: The replicates with no fit or no estimate. The other columns leave them out.
                    type: [number, "null"]
                    format: double
                  intervals:
                    description: The replicates that coverage is a share of.
                    type: [number, "null"]
                    format: double
                  mse:
                    description: The mean squared error.
                    type: [number, "null"]
                    format: double
                  bias_mc_error:
                    description: The Monte Carlo standard error of bias.
                    type: [number, "null"]
                    format: double
                  mean_lower:
                    description: The mean of the intervals' finite lower ends.
                    type: [number, "null"]
                    format: double
                  mean_upper:
                    description: The mean of the intervals' finite upper ends.
                    type: [number, "null"]
                    format: double
                required: [curve, at, "true", mean, bias, sd, rmse, skewness, kurtosis, mean_std_error, coverage, coverage_mc_error, replicates, failed, intervals, mse, bias_mc_error, mean_lower, mean_upper]
            choices:
              description: How often each model was chosen, for a fit that chooses one.
              type: array
              items:
                type: object
                properties:
                  term:
                    description: What was chosen.
                    type: [string, "null"]
                  value:
                    description: The choice.
                    type: [number, "null"]
                    format: double
                  count:
                    description: The replicates that made it.
                    type: [number, "null"]
                    format: double
                  share:
                    description: Their share of all replicates.
                    type: [number, "null"]
                    format: double
                required: [term, value, count, share]
            warnings:
              description: How often the refits gave each warning.
              type: array
              items:
                type: object
                properties:
                  code:
                    description: The warning.
                    type: [string, "null"]
                  count:
                    description: The replicates that gave it.
                    type: [number, "null"]
                    format: double
                  share:
                    description: Their share of all replicates.
                    type: [number, "null"]
                    format: double
                  serious_share:
                    description: The share of all replicates in which it was serious.
                    type: [number, "null"]
                    format: double
                required: [code, count, share, serious_share]
            replicates:
              description: Each replicate's estimates, with keep_replicates.
              type: array
              items:
                type: object
                properties:
                  replicate:
                    description: The replicate's number.
                    type: [number, "null"]
                    format: double
                  term:
                    description: The term.
                    type: [string, "null"]
                  "true":
                    description: Its true value.
                    type: [number, "null"]
                    format: double
                  estimate:
                    description: The estimate.
                    type: [number, "null"]
                    format: double
                  std_error:
                    description: Its standard error.
                    type: [number, "null"]
                    format: double
                  lower:
                    description: The interval's lower end.
                    type: [number, "null"]
                    format: double
                  upper:
                    description: The interval's upper end.
                    type: [number, "null"]
                    format: double
                  error:
                    description: Why the replicate has no fit.
                    type: [string, "null"]
                required: [replicate, term, "true", estimate, std_error, lower, upper, error]
        plots:
          type: array
          items: {$ref: '#/components/schemas/Plot'}
        warnings:
          type: array
          items: {$ref: '#/components/schemas/Warning'}
        meta: {$ref: '#/components/schemas/Meta'}
      required: [family, summary, tables, warnings, meta]
    TableInfo:
      type: object
      properties:
        name: {type: string}
        about: {type: string}
        columns:
          type: array
          items: {$ref: '#/components/schemas/Entry'}
      required: [name, about, columns]
    TransmissionChainsControl:
      type: object
      properties:
        population:
          description: The share of every case's transmission that is stopped, as by masks.
          type: number
          format: double
          minimum: 0
          maximum: 1
        individual:
          description: The share of cases that infect nobody, as by isolation.
          type: number
          format: double
          minimum: 0
          maximum: 1
      additionalProperties: false
    TransmissionChainsDesign:
      type: object
      properties:
        layout:
          description: The table to draw.
          type: string
          enum: [offspring, chains, pairs]
          default: chains
        introductions:
          description: How many chains to draw; for offspring, how many cases.
          type: integer
          format: int64
          minimum: 1
          maximum: 1000000
        index_cases:
          description: The cases that start each chain.
          type: integer
          format: int64
          minimum: 1
          default: 1
        min_size:
          description: Smaller chains are drawn, but not seen.
          type: integer
          format: int64
          minimum: 1
          maximum: 10000
          default: 1
        max_size:
          description: A chain that reaches this size is stopped there, and is ongoing.
          type: integer
          format: int64
          minimum: 1
          maximum: 1000000
          default: 1000
        generations:
          description: The generations that a summary or a figure follows.
          type: integer
          format: int64
          minimum: 1
          maximum: 10000
          default: 20
        serial_interval:
          description: 'For pairs: gives every case a day of onset.'
          $ref: '#/components/schemas/TransmissionChainsSerialInterval'
        days:
          description: 'With serial_interval: index cases fall evenly over so many days, from day 0.'
          type: number
          format: double
          minimum: 1
          maximum: 1000000
          default: 30
        as_of:
          description: 'With serial_interval: onsets after this day are not seen.'
          type: integer
          format: int64
          minimum: 0
      required: [introductions]
      additionalProperties: false
    TransmissionChainsGroups:
      type: object
      properties:
        family:
          type: string
          enum: [transmission-chains]
        groups:
          description: In order of first appearance.
          type: array
          items:
            type: object
            properties:
              group: {description: The value of each by column., type: object}
              result: {$ref: '#/components/schemas/TransmissionChainsResult'}
              error: {$ref: '#/components/schemas/Problem'}
            required: [group]
        meta: {$ref: '#/components/schemas/Meta'}
      required: [family, groups, meta]
    TransmissionChainsOptions:
      type: object
      properties:
        columns:
          description: The column to use for a role, where its name is not a usual one.
          type: object
          additionalProperties: {type: string}
        by:
          description: Columns whose groups are each fitted by themselves.
          type: array
          items: {type: string}
          maxItems: 20
        level:
          description: The level of every interval.
          type: number
          format: double
          exclusiveMinimum: 0
          exclusiveMaximum: 1
          default: 0.95
        seed: {description: The seed of all random draws., type: integer, format: int64, default: 1}
        tables:
          description: The tables wanted; by default, all that apply. An empty list asks for none.
          type: array
          items:
            type: string
            enum: [fitted, chain_sizes, profile, distributions, serial_interval]
        plots: {description: 'Also return the family''s figures, as SVG.', type: boolean}
        decimal:
          description: The decimal mark, where a number such as 1,200 could mean two things.
          type: string
          enum: [".", ","]
        date_order:
          description: The order of day, month and year, where the dates fit more than one.
          type: string
          enum: [dmy, mdy, ymd]
        encoding:
          description: The encoding of a text file that is not Unicode or Windows-1252, such as windows-1250 or shift_jis.
          type: string
        sheet:
          description: The sheet of a workbook, by name or by number from 1.
          type: string
        week_system:
          description: 'The calendar of numbered weeks: ISO''s, or the CDC''s (MMWR). By default, ISO''s unless the weeks fit only the other.'
          type: string
          enum: [iso, mmwr]
        where:
          description: Keep only the rows that have one of these values in each of these columns.
          type: object
          additionalProperties:
            type: array
            items: {type: string}
          maxProperties: 20
        ignore:
          description: 'Columns to leave out: they fill no role and raise no warning.'
          type: array
          items: {type: string}
          maxItems: 1000
        distribution:
          description: The distribution of the cases that one case causes. Poisson has no superspreading, and geometric has k = 1.
          type: string
          enum: [negative-binomial, poisson, geometric]
          default: negative-binomial
        unlinked_cases:
          description: How many more cases, not in the table, infected nobody. Give 0 to say that there are none.
          type: integer
          format: int64
          minimum: 0
          maximum: 1000000000000
        min_size:
          description: Only chains of at least this size are in the data, such as 2 when lone cases go unreported.
          type: integer
          format: int64
          minimum: 1
          maximum: 10000
          default: 1
        introductions:
          description: 'For outbreak_probability: the cases that are introduced.'
          type: integer
          format: int64
          minimum: 1
          default: 1
        control:
          description: 'For outbreak_probability: the control measures.'
          $ref: '#/components/schemas/TransmissionChainsControl'
        serial_interval_distribution:
          description: The serial interval's distribution; by default the best by AIC. Only normal allows negative intervals.
          type: string
          enum: [gamma, lognormal, weibull, normal]
        as_of:
          description: The last day of the data. Longer serial intervals could not yet be seen, and the fit allows for that.
          type: [number, string]
          format: double
        method:
          description: 'The estimator: maximum likelihood.'
          type: string
          enum: [mle]
          default: mle
        parameters:
          description: Fit nothing, and report on this model.
          $ref: '#/components/schemas/TransmissionChainsParameters'
      additionalProperties: false
    TransmissionChainsParameters:
      type: object
      properties:
        reproduction_number:
          description: R, the mean number of cases that one case causes.
          type: number
          format: double
          minimum: 0
          maximum: 1000000000
        dispersion_k:
          description: The smaller k, the more superspreading. Without it the offspring are Poisson.
          type: number
          format: double
          minimum: 1e-08
          maximum: 1e+18
      required: [reproduction_number]
      additionalProperties: false
    TransmissionChainsRequest:
      type: object
      properties:
        data:
          description: 'The table: rows, columns, a pandas frame, CSV text, or a bare array for a single series.'
          $ref: '#/components/schemas/Data'
        columns:
          description: The column to use for a role, where its name is not a usual one.
          type: object
          additionalProperties: {type: string}
        by:
          description: Columns whose groups are each fitted by themselves.
          type: array
          items: {type: string}
          maxItems: 20
        level:
          description: The level of every interval.
          type: number
          format: double
          exclusiveMinimum: 0
          exclusiveMaximum: 1
          default: 0.95
        seed: {description: The seed of all random draws., type: integer, format: int64, default: 1}
        tables:
          description: The tables wanted; by default, all that apply. An empty list asks for none.
          type: array
          items:
            type: string
            enum: [fitted, chain_sizes, profile, distributions, serial_interval]
        plots: {description: 'Also return the family''s figures, as SVG.', type: boolean}
        decimal:
          description: The decimal mark, where a number such as 1,200 could mean two things.
          type: string
          enum: [".", ","]
        date_order:
          description: The order of day, month and year, where the dates fit more than one.
          type: string
          enum: [dmy, mdy, ymd]
        encoding:
          description: The encoding of a text file that is not Unicode or Windows-1252, such as windows-1250 or shift_jis.
          type: string
        sheet:
          description: The sheet of a workbook, by name or by number from 1.
          type: string
        week_system:
          description: 'The calendar of numbered weeks: ISO''s, or the CDC''s (MMWR). By default, ISO''s unless the weeks fit only the other.'
          type: string
          enum: [iso, mmwr]
        where:
          description: Keep only the rows that have one of these values in each of these columns.
          type: object
          additionalProperties:
            type: array
            items: {type: string}
          maxProperties: 20
        ignore:
          description: 'Columns to leave out: they fill no role and raise no warning.'
          type: array
          items: {type: string}
          maxItems: 1000
        distribution:
          description: The distribution of the cases that one case causes. Poisson has no superspreading, and geometric has k = 1.
          type: string
          enum: [negative-binomial, poisson, geometric]
          default: negative-binomial
        unlinked_cases:
          description: How many more cases, not in the table, infected nobody. Give 0 to say that there are none.
          type: integer
          format: int64
          minimum: 0
          maximum: 1000000000000
        min_size:
          description: Only chains of at least this size are in the data, such as 2 when lone cases go unreported.
          type: integer
          format: int64
          minimum: 1
          maximum: 10000
          default: 1
        introductions:
          description: 'For outbreak_probability: the cases that are introduced.'
          type: integer
          format: int64
          minimum: 1
          default: 1
        control:
          description: 'For outbreak_probability: the control measures.'
          $ref: '#/components/schemas/TransmissionChainsControl'
        serial_interval_distribution:
          description: The serial interval's distribution; by default the best by AIC. Only normal allows negative intervals.
          type: string
          enum: [gamma, lognormal, weibull, normal]
        as_of:
          description: The last day of the data. Longer serial intervals could not yet be seen, and the fit allows for that.
          type: [number, string]
          format: double
        method:
          description: 'The estimator: maximum likelihood.'
          type: string
          enum: [mle]
          default: mle
        parameters:
          description: Fit nothing, and report on this model.
          $ref: '#/components/schemas/TransmissionChainsParameters'
      additionalProperties: false
    TransmissionChainsResult:
      type: object
      properties:
        family:
          type: string
          enum: [transmission-chains]
        method:
          description: The estimator used, or given when the request had parameters.
          type: string
        summary:
          description: The main finding and its uncertainty, in plain words.
          type: string
        estimates:
          type: array
          items:
            type: object
            properties:
              term:
                description: |
                  - `reproduction_number`: R, the mean number of cases that one case causes.
                  - `dispersion_k`: The smaller k, the more superspreading. Null when it is infinite, as for Poisson offspring.
                  - `outbreak_probability`: The chance that the chains from the introductions never end, under the control measures.
                  - `share_causing_80`: The least share of cases that cause 80% of transmission.
                  - `mean_chain_size`: The mean size of a chain from one case, without control; null unless R is below 1.
                  - `serial_interval_mean`: The mean days from an infector's onset to its infectee's. Needs pairs with onsets.
                  - `serial_interval_sd`: The standard deviation of those days.
                type: string
                examples: [reproduction_number, dispersion_k, outbreak_probability, share_causing_80, mean_chain_size, serial_interval_mean, serial_interval_sd]
              estimate:
                description: Null when the data cannot determine the term, or it is infinite.
                type: [number, "null"]
                format: double
              std_error:
                description: The standard error; for a posterior, its SD.
                type: [number, "null"]
                format: double
              lower:
                type: [number, "null"]
                format: double
              upper:
                type: [number, "null"]
                format: double
              interval:
                description: How lower and upper were found.
                type: string
                enum: [none, profile, wald, exact, credible, predictive, bootstrap, delta]
              mc_error:
                description: The Monte Carlo standard error of an estimate made from draws.
                type: [number, "null"]
                format: double
              robust_std_error:
                description: A sandwich standard error, which allows for overdispersion.
                type: [number, "null"]
                format: double
            required: [term, estimate, std_error, lower, upper, interval]
        fit:
          type: object
          properties:
            "n":
              description: The number of observations in the likelihood.
              type: integer
              format: int64
            log_likelihood:
              description: With every constant included.
              type: [number, "null"]
              format: double
            aic:
              type: [number, "null"]
              format: double
            converged: {type: boolean}
            distribution:
              description: The offspring distribution. Given parameters are negative-binomial, even with an infinite k.
              type: [string, "null"]
            serial_interval_distribution:
              description: The serial interval's distribution, if one was fitted.
              type: [string, "null"]
            dated_pairs:
              description: The pairs that have both onsets.
              type: [number, "null"]
              format: double
            serial_interval:
              description: The option serial_interval of the family epidemic, with its standard errors.
              type: [object, "null"]
          required: ["n", log_likelihood, aic, converged]
        tables:
          type: object
          properties:
            fitted:
              description: How often each number of offspring or size of chain was seen, and is expected.
              type: array
              items:
                type: object
                properties:
                  offspring:
                    description: The offspring of a case.
                    type: [number, "null"]
                    format: double
                  size:
                    description: The size of a chain.
                    type: [number, "null"]
                    format: double
                  or_more:
                    description: True in the last row, which stands for all greater values too.
                    type: [boolean, "null"]
                  observed:
                    description: The cases or chains seen. An ongoing chain is shared among the sizes at which it may end.
                    type: [number, "null"]
                    format: double
                  expected:
                    description: Those that the model expects.
                    type: [number, "null"]
                    format: double
                required: [or_more, observed, expected]
            chain_sizes:
              description: The size of a chain from one case, without control.
              type: array
              items:
                type: object
                properties:
                  size:
                    description: The cases in the chain, from 1 to 100.
                    type: [number, "null"]
                    format: double
                  probability:
                    description: The chance of ending at this size.
                    type: [number, "null"]
                    format: double
                  at_least:
                    description: The chance of reaching it, which includes that of never ending.
                    type: [number, "null"]
                    format: double
                required: [size, probability, at_least]
            profile:
              description: The profile likelihoods of R and of k.
              type: array
              items:
                type: object
                properties:
                  term:
                    description: reproduction_number or dispersion_k.
                    type: [string, "null"]
                  value:
                    description: The term's value.
                    type: [number, "null"]
                    format: double
                  log_likelihood:
                    description: The greatest log-likelihood at that value.
                    type: [number, "null"]
                    format: double
                required: [term, value, log_likelihood]
            distributions:
              description: The offspring distributions side by side.
              type: array
              items:
                type: object
                properties:
                  distribution:
                    description: The distribution.
                    type: [string, "null"]
                  reproduction_number:
                    description: Its estimate of R.
                    type: [number, "null"]
                    format: double
                  dispersion_k:
                    description: Its k; null when that is infinite.
                    type: [number, "null"]
                    format: double
                  log_likelihood:
                    description: At those values.
                    type: [number, "null"]
                    format: double
                  aic:
                    description: The lower, the better.
                    type: [number, "null"]
                    format: double
                required: [distribution, reproduction_number, dispersion_k, log_likelihood, aic]
            serial_interval:
              description: The whole days from an infector's onset to its infectee's.
              type: array
              items:
                type: object
                properties:
                  lag:
                    description: The days.
                    type: [number, "null"]
                    format: double
                  probability:
                    description: The fitted chance of this lag, free of truncation.
                    type: [number, "null"]
                    format: double
                  observed:
                    description: The pairs with this lag.
                    type: [number, "null"]
                    format: double
                required: [lag, probability, observed]
        parameters:
          description: The fitted model, as simulate, study and the parameters option take it. Null when the data leave it undetermined.
          anyOf:
            - {$ref: '#/components/schemas/TransmissionChainsParameters'}
            - {type: "null"}
        plots:
          type: array
          items: {$ref: '#/components/schemas/Plot'}
        warnings:
          type: array
          items:
            type: object
            properties:
              code:
                description: |
                  - `no_zeros`: No case or chain is without offspring, so such ones were probably left out.
                  - `unlinked_cases_missing`: Pairs leave out the cases that are linked to nobody, which overstates R.
                  - `source_unknown`: A word such as unknown stands as an infector, and was not read as a case.
                  - `source_coded`: An infector that was read as a case may be a code, a place or a misspelling.
                  - `infectors_unlisted`: Many infectors have no row, in a table that has rows for index cases.
                  - `infectee_missing`: Some rows name an infector and no infectee.
                  - `recent_cases`: Many cases are too recent to have infected all that they will, so R reads low.
                  - `onsets_differ`: A case has different onsets in different rows.
                  - `outlying_intervals`: Some serial intervals lie far from the rest, or most are negative.
                  - `boundary`: An estimate lies on the edge of what is possible, such as a rate of 0.
                  - `not_identifiable`: The data cannot determine a term.
                  - `weakly_identified`: A term's standard error is above half its estimate.
                  - `not_converged`: The search stopped before it reached the best fit.
                  - `overdispersed`: The data vary more than the model allows: Pearson dispersion above 1.2, with p < 0.01.
                  - `prior_dominated`: The answer owes much to the prior.
                  - `small_sample`: There are too few data for the intervals to be trusted.
                  - `impossible_data`: The data have probability 0 under the given parameters.
                  - `few_draws`: Under 5 draws or resamples fall beyond each end of an interval.
                  - `option_ignored`: An option had no effect.
                  - `rows_skipped`: Some rows were left out.
                  - `column_guessed`: A column was chosen for a role that its name does not settle.
                  - `column_ignored`: A column was not used, though it may change the meaning of the table.
                  - `column_matters`: A column that fills no role changes what the rows mean, as sex or status may.
                  - `labels_merged`: Labels that differ only in case, spacing or a last stop were read as one.
                  - `calendar_assumed`: Numbered weeks were read in the CDC's (MMWR) calendar.
                  - `total_rows`: Rows labelled as totals lie among the data, and were read.
                  - `missing_code`: A number such as 999 was read as it stands, and may be a code for no value.
                  - `no_header`: The first row was read as data.
                  - `blank_lines`: A single column's blank lines were read as missing values.
                  - `time_assumed`: There is no time column, and the rows suggest gaps, or numbered columns were taken for times.
                  - `dates_shifted`: Times in UTC were read as local midnights.
                  - `sheet_guessed`: Several sheets fit, and the first was read.
                  - `merged_cells`: Cells merged across rows were read in their first row only.
                  - `encoding_guessed`: The file was read as Windows-1252, and does not look it.
                type: string
                examples: [no_zeros, unlinked_cases_missing, source_unknown, source_coded, infectors_unlisted, infectee_missing, recent_cases, onsets_differ, outlying_intervals, boundary, not_identifiable, weakly_identified, not_converged, overdispersed, prior_dominated, small_sample, impossible_data, few_draws, option_ignored, rows_skipped, column_guessed, column_ignored, column_matters, labels_merged, calendar_assumed, total_rows, missing_code, no_header, blank_lines, time_assumed, dates_shifted, sheet_guessed, merged_cells, encoding_guessed]
              message: {type: string}
              rows:
                description: The first few data rows concerned, counted from 1.
                type: array
                items: {type: integer, format: int64}
              severity:
                description: A note says how something was read or done. After a caution the intervals may be too narrow, or the estimate weak. After a serious warning the main number may be plain wrong.
                type: string
                enum: [note, caution, serious]
            required: [code, message, severity]
        meta: {$ref: '#/components/schemas/Meta'}
      required: [family, method, summary, estimates, fit, tables, parameters, warnings, meta]
    TransmissionChainsSerialInterval:
      type: object
      properties:
        distribution:
          description: Its form.
          type: string
          enum: [gamma, lognormal, weibull, normal]
          default: gamma
        mean:
          description: Its mean, in days.
          type: number
          format: double
          minimum: 0.01
          maximum: 1000
        sd:
          description: Its standard deviation, in days.
          type: number
          format: double
          minimum: 0.01
          maximum: 1000
      required: [mean, sd]
      additionalProperties: false
    TransmissionChainsSimulateRequest:
      type: object
      properties:
        family:
          description: The model family.
          type: string
          enum: [transmission-chains]
        parameters:
          description: The model, as a fit returns it.
          $ref: '#/components/schemas/TransmissionChainsParameters'
        design:
          description: What is observed, and for how long.
          $ref: '#/components/schemas/TransmissionChainsDesign'
        replicates:
          description: How many data sets to draw.
          type: integer
          format: int64
          minimum: 1
          default: 1
        first_replicate:
          description: The number of the first replicate, for splitting a job into shards.
          type: integer
          format: int64
          minimum: 1
          maximum: 1000000000000
          default: 1
        seed:
          description: Replicate i depends only on the seed and i.
          type: integer
          format: int64
          default: 1
        level:
          description: The level of every interval.
          type: number
          format: double
          exclusiveMinimum: 0
          exclusiveMaximum: 1
          default: 0.95
        plots: {description: 'Also return figures, as SVG.', type: boolean}
        output:
          description: Every replicate's rows, or their summary at each time.
          type: string
          enum: [data, summary]
          default: data
      required: [family, parameters, design]
      additionalProperties: false
    TransmissionChainsStudyRequest:
      type: object
      properties:
        family:
          description: The model family.
          type: string
          enum: [transmission-chains]
        parameters:
          description: The model, as a fit returns it.
          $ref: '#/components/schemas/TransmissionChainsParameters'
        design:
          description: What is observed, and for how long.
          $ref: '#/components/schemas/TransmissionChainsDesign'
        replicates:
          description: How many data sets to draw.
          type: integer
          format: int64
          minimum: 1
          default: 1
        first_replicate:
          description: The number of the first replicate, for splitting a job into shards.
          type: integer
          format: int64
          minimum: 1
          maximum: 1000000000000
          default: 1
        seed:
          description: Replicate i depends only on the seed and i.
          type: integer
          format: int64
          default: 1
        level:
          description: The level of every interval.
          type: number
          format: double
          exclusiveMinimum: 0
          exclusiveMaximum: 1
          default: 0.95
        plots: {description: 'Also return figures, as SVG.', type: boolean}
        estimate:
          description: The options of the family's estimate route, for each refit.
          $ref: '#/components/schemas/TransmissionChainsOptions'
        keep_replicates: {description: Also return each replicate's estimates., type: boolean}
      required: [family, parameters, design]
      additionalProperties: false
    Warning:
      type: object
      properties:
        code: {type: string}
        message: {type: string}
        rows:
          description: The first few data rows concerned, counted from 1.
          type: array
          items: {type: integer, format: int64}
        severity:
          description: A note says how something was read or done. After a caution the intervals may be too narrow, or the estimate weak. After a serious warning the main number may be plain wrong.
          type: string
          enum: [note, caution, serious]
      required: [code, message, severity]
