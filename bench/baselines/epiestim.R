# EpiEstim on a request in Progeny's form.
#   Rscript epiestim.R time < request.json   prints the median time in process, and the windows
#   Rscript epiestim.R serve PORT            serves the windows with plumber

estimate_windows <- function(request) {
  incidence <- data.frame(dates = as.Date(request$data$date), I = request$data$cases)
  starts <- seq(2, nrow(incidence) - request$window + 1)
  config <- EpiEstim::make_config(
    mean_si = request$serial_interval$mean, std_si = request$serial_interval$sd,
    t_start = starts, t_end = starts + request$window - 1
  )
  EpiEstim::estimate_R(incidence, method = "parametric_si", config = config)$R
}

time_windows <- function() {
  request <- jsonlite::fromJSON(file("stdin"))
  windows <- estimate_windows(request)
  seconds <- replicate(15, system.time(estimate_windows(request))[["elapsed"]])
  answer <- list(seconds = median(seconds), windows = windows, version = format(packageVersion("EpiEstim")))
  cat(jsonlite::toJSON(answer, digits = NA, auto_unbox = TRUE))
}

serve_windows <- function(port) {
  loadNamespace("EpiEstim")
  answer <- function(req) list(windows = estimate_windows(req$body))
  plumber::pr() |>
    plumber::pr_get("/readyz", function() "ready") |>
    plumber::pr_post("/v1/estimate/epidemic", answer, serializer = plumber::serializer_json(digits = NA)) |>
    plumber::pr_run(host = "127.0.0.1", port = port, docs = FALSE)
}

arguments <- commandArgs(trailingOnly = TRUE)
if (arguments[1] == "serve") serve_windows(as.integer(arguments[2])) else time_windows()
