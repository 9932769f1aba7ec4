"""The summary of a whole study, from its shards' answers. It repeats the server's arithmetic step by step."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence

from ._errors import Json


class _Moments:
    """The first four moments of the known values, by the updates of Pébay (2008). NaN stands for undefined."""

    def __init__(self, values: Iterable[float | None]) -> None:
        n = mean = m2 = m3 = m4 = 0.0
        for value in values:
            if value is None:
                continue
            n += 1
            step = (value - mean) / n
            square = step * step * n * (n - 1)
            mean += step
            m4 += square * step * step * (n * n - 3 * n + 3) + 6 * step * step * m2 - 4 * step * m3
            m3 += square * step * (n - 2) - 3 * step * m2
            m2 += square
        self.mean = mean if n else math.nan
        self.sd = math.sqrt(m2 / (n - 1)) if n > 1 else math.nan
        self.mean_error = _ratio(self.sd, math.sqrt(n))
        self.skewness = _ratio(math.sqrt(n) * m3, m2 * math.sqrt(m2))
        self.kurtosis = _ratio(n * m4, m2 * m2)


def _ratio(top: float, bottom: float) -> float:
    return top / bottom if bottom else math.nan


def share_error(share: float, count: float) -> float:
    return math.sqrt(_ratio(share * (1 - share), count))


def summary(answers: Sequence[Json]) -> list[Json]:
    replicates = _by_term(answers, "replicates")
    return [_row(shards, replicates[term]) for term, shards in _by_term(answers, "summary").items()]


def _by_term(answers: Sequence[Json], table: str) -> dict[str, list[Json]]:
    rows: dict[str, list[Json]] = {}
    for answer in answers:
        for row in answer["tables"].get(table, []):
            rows.setdefault(row["term"], []).append(row)
    return rows


def _row(shards: Sequence[Json], replicates: Sequence[Json]) -> Json:
    fitted = [row for row in replicates if row["estimate"] is not None]
    of = {name: _Moments(row[name] for row in fitted) for name in ("true", "estimate", "std_error", "lower", "upper")}
    differences = [row["estimate"] - row["true"] for row in fitted if row["true"] is not None]
    errors, mse = _Moments(differences), _Moments(x * x for x in differences if math.isfinite(x * x)).mean
    # Coverage comes from the shards' counts, since a replicate's row does not tell an infinite truth from none.
    intervals = sum(shard["intervals"] for shard in shards)
    coverage = _ratio(sum(round((shard["coverage"] or 0) * shard["intervals"]) for shard in shards), intervals)
    measures = {
        "true": of["true"].mean if fitted else shards[0]["true"], "mean": of["estimate"].mean, "bias": errors.mean,
        "sd": of["estimate"].sd, "rmse": math.sqrt(mse), "skewness": of["estimate"].skewness,
        "kurtosis": of["estimate"].kurtosis, "mean_std_error": of["std_error"].mean,
        "coverage": coverage, "coverage_mc_error": share_error(coverage, intervals),
        "replicates": len(replicates), "failed": len(replicates) - len(fitted), "intervals": intervals,
        "mse": mse, "bias_mc_error": errors.mean_error, "mean_lower": of["lower"].mean, "mean_upper": of["upper"].mean,
    }
    known = {name: value if value is not None and math.isfinite(value) else None for name, value in measures.items()}
    return {"term": shards[0]["term"], **known}
