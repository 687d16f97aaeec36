"""Compares two solvers' answers on the same instances."""

import statistics
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

# Shorter times are mostly noise, and would inflate a ratio.
CLOCK_FLOOR = 0.001


@dataclass(frozen=True)
class Answer:
    value: Fraction  # The makespan or the tardiness, recomputed from the schedule.
    proved: bool = False
    seconds: float = 0  # By the solver's own clock.
    wall_seconds: float = 0  # The whole process.
    failure: str = ""  # Why the solver gave no answer of its own, or why no proof of it counts.


def won_tied_lost(ours: Sequence[Answer], theirs: Sequence[Answer]) -> tuple[int, int, int]:
    leads = [other.value - own.value for own, other in zip(ours, theirs, strict=True)]
    return sum(lead > 0 for lead in leads), leads.count(Fraction(0)), sum(lead < 0 for lead in leads)


def mean_excess_ppm(ours: Sequence[Answer], theirs: Sequence[Answer]) -> float:
    """Where our value is 0, the excess counts as 0."""
    pairs = zip(ours, theirs, strict=True)
    return 1e6 * statistics.fmean(
        float(other.value / own.value - 1) if own.value else 0 for own, other in pairs
    )


def time_to_proof(answers: Sequence[Answer], limit: float) -> float:
    """The geometric mean, with the limit standing for each missing proof: the true mean is at least this."""
    return statistics.geometric_mean(
        min(max(answer.seconds, CLOCK_FLOOR), limit) if answer.proved else limit for answer in answers
    )


def proved_by_both(ours: Sequence[Answer], theirs: Sequence[Answer]) -> list[tuple[Answer, Answer]]:
    return [(own, other) for own, other in zip(ours, theirs, strict=True) if own.proved and other.proved]


def times_sooner(pairs: Sequence[tuple[float, float]]) -> float | str:
    """The geometric mean of their time over ours."""
    ratios = [max(other, CLOCK_FLOOR) / max(own, CLOCK_FLOOR) for own, other in pairs]
    return statistics.geometric_mean(ratios) if ratios else "-"


def wilcoxon_p(differences: Sequence[float]) -> float:
    """The signed-rank test, two-sided and exact. Zeros are left out, and ties share their mean rank."""
    signed = [difference for difference in differences if difference != 0]
    sizes = sorted(map(abs, signed))
    doubled_ranks = [bisect_left(sizes, abs(one)) + bisect_right(sizes, abs(one)) + 1 for one in signed]
    positive = sum(rank for rank, one in zip(doubled_ranks, signed, strict=True) if one > 0)
    # The chance of each sum of ranks up to the observed one, when every sign is the toss of a coin.
    chances = [1.0] + [0.0] * min(positive, sum(doubled_ranks) - positive)
    for rank in doubled_ranks:
        chances = [(left + taken) / 2 for left, taken in zip(chances, [0.0] * rank + chances, strict=False)]
    return min(1.0, 2 * sum(chances))
