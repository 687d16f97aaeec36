#!/usr/bin/env python3
"""Computes the project's statistics with SciPy and statsmodels (pip install scipy statsmodels).

reference.py                       prints the values that stats_test.cpp expects
reference.py runs.csv anova.json   checks a study of a full grid of variants, and fails on a difference
"""

import itertools
import json
import math
import sys
from pathlib import Path
from typing import Any

import numpy
import pandas
from scipy import stats
from statsmodels.formula.api import ols
from statsmodels.stats.anova import anova_lm
from statsmodels.stats.multitest import multipletests


def sample(count: int, step: int, modulus: int, shift: int = 0) -> list[int]:
    """Irregular values with ties; stats_test.cpp makes the same."""
    return [(i * i * step + i) % modulus + shift for i in range(count)]


def anova(frame: Any, value: str) -> dict[str, list[float]]:
    table = anova_lm(ols(f"{value} ~ size * crossover * allocation", frame).fit())
    return {
        name.replace(":", " x ").replace("Residual", "error"): [float(x) for x in row]
        for name, row in table[["sum_sq", "df", "mean_sq", "F", "PR(>F)"]].iterrows()
    }


def exact_rank_p(first: list[int], second: list[int]) -> float:
    method = stats.PermutationMethod(n_resamples=math.inf)
    return float(stats.mannwhitneyu(first, second, method=method).pvalue)


def friedman(values: Any) -> list[float]:
    """The statistic, its p, Nemenyi's critical difference and the mean ranks. A row is an instance."""
    instances, variants = values.shape
    test = stats.friedmanchisquare(*values.T)
    spread = math.sqrt(variants * (variants + 1) / (12 * instances))
    critical = stats.studentized_range.ppf(0.95, variants, math.inf) * spread
    return [
        float(x)
        for x in (test.statistic, test.pvalue, critical, *stats.rankdata(values, axis=1).mean(axis=0))
    ]


def print_references() -> None:
    for shape in (9, 4), (30, 15):
        values = numpy.reshape(sample(math.prod(shape), 3, 7), shape) + range(shape[1])
        print("friedman", *(f"{x:.12g}" for x in friedman(values)[:4]))
    print("exact, ties", exact_rank_p(sample(7, 3, 11), sample(9, 5, 7, 5)))
    untied = stats.mannwhitneyu(range(0, 50, 2), range(13, 63, 2), method="exact")
    print("exact, 50 values", untied.pvalue)
    large = stats.mannwhitneyu(sample(40, 3, 11), sample(30, 5, 13, 1), method="asymptotic")
    print("normal", large.pvalue, "superiority", 1 - large.statistic / 1200)
    print("holm", multipletests([0.04, 0.001, 0.03, 0.6, 0.011, 0.7], method="holm")[1])
    for count in (6, 10, 31, 2000):
        low, high = stats.quantile_test(range(count), p=0.5).confidence_interval(0.95)
        print("median", count, low, high, 1 - 2 * stats.binom.cdf(low, count, 0.5))
    test = stats.ttest_1samp(sample(12, 3, 11, -3), 0)
    print("t", test.pvalue, test.confidence_interval())

    cells = list(itertools.product("abcd", "abc", "ab", range(3)))
    frame = pandas.DataFrame(cells, columns=["size", "crossover", "allocation", "replication"])
    frame["value"] = [x + i // 18 * (i // 3 % 2) * 4 for i, x in enumerate(sample(len(cells), 7, 23))]
    for source, row in anova(frame, "value").items():
        print(source, *(f"{x:.12g}" for x in row))


def study_differences(runs_path: str, table_path: str) -> list[float]:
    runs = pandas.read_csv(runs_path)
    ours = json.loads(Path(table_path).read_text(encoding="utf-8"))
    runs["size"] = runs.get("instance", runs.machines.astype(str) + "x" + runs.jobs.astype(str))
    pairs = []
    rows = {row["source"].replace("instance", "size"): row for row in ours["anova"]}
    for source, expected in anova(runs, "deviation").items():
        found = [rows[source][key] for key in ("ss", "df", "ms", "f", "p")]
        pairs += [(a, b) for a, b in zip(found, expected, strict=True) if not math.isnan(b)]

    names = runs.crossover + "/" + runs.allocation
    columns = {name: group.deviation.to_numpy() for name, group in runs.groupby(names)}
    tested = list(itertools.combinations(columns, 2))
    raw = [stats.ttest_rel(columns[a], columns[b]).pvalue for a, b in tested]
    adjusted = dict(zip(map(frozenset, tested), multipletests(raw, method="holm")[1], strict=True))
    for variant in ours["variants"]:
        name = variant["variant"]
        low, high = stats.ttest_1samp(columns[name], 0).confidence_interval()
        pairs += [(variant["deviation"]["low"], low), (variant["deviation"]["high"], high)]
        if name != ours["recommended"]:
            pairs.append((variant["p_adjusted"], adjusted[frozenset((name, ours["recommended"]))]))
    for effect in ours["effects"]:
        means = runs.pivot_table("deviation", ["size", "replication"], effect["source"])
        interval = stats.ttest_rel(means[effect["worst"]], means[effect["best"]]).confidence_interval()
        pairs += zip((effect["difference"]["low"], effect["difference"]["high"]), interval, strict=True)
    if test := ours.get("friedman"):
        means = runs.pivot_table("makespan", "instance", names)[list(test["mean_ranks"])]
        found = [test["statistic"], test["p"], test["critical_difference"], *test["mean_ranks"].values()]
        pairs += zip(found, friedman(means.round(9).to_numpy()), strict=True)
    return [abs(a - b) / max(abs(b), 1e-300) for a, b in pairs]


def main() -> int:
    if len(sys.argv) == 1:
        print_references()
        return 0
    differences = study_differences(sys.argv[1], sys.argv[2])
    print(f"{len(differences)} figures; the largest relative difference is {max(differences):.1e}")
    return 0 if max(differences) < 1e-6 else 1


if __name__ == "__main__":
    sys.exit(main())
