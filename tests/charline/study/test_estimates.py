import math

import numpy as np
import pytest

from charline.loading.scatter import read_scatter
from charline.study.scatter.draws import samples_of
from charline.study.scatter.estimates import chance, fractile, rank_correlation, samples_to_bound

RANKS = np.arange(1.0, 101)


def drawn(samples, **inputs):
    table = {"samples": samples, "seed": 3} | {f"timber.{key}": value for key, value in inputs.items()}
    return samples_of(read_scatter(table))


@pytest.mark.parametrize(
    ("distribution", "mean", "sd", "median"),
    [
        ({"normal": [30, 12]}, 30, 12, 30),
        ({"lognormal": [30, 12]}, 30, 12, 30 / math.sqrt(1 + 0.4**2)),
        ({"uniform": [20, 32]}, 26, 12 / math.sqrt(12), 26),
    ],
)
def test_the_parameters_are_those_of_the_quantity_itself(distribution, mean, sd, median):
    values = [sample["timber.modulus"] for sample in drawn(40_000, modulus=distribution)]
    assert (np.mean(values), np.std(values), np.median(values)) == pytest.approx(
        (mean, sd, median), rel=0.015
    )


def test_more_samples_or_keys_leave_the_earlier_draws_and_keys_are_independent():
    normal = {"normal": [30, 3]}
    few, many = drawn(5, modulus=normal), drawn(2000, moisture=normal, modulus=normal)
    assert [{"timber.modulus": sample["timber.modulus"]} for sample in many[:5]] == few
    assert abs(np.corrcoef(np.array([list(sample.values()) for sample in many]).T)[0, 1]) < 0.07


def test_the_interval_of_a_median_is_that_of_the_sign_tests_table():
    found = fractile(RANKS, RANKS, 0.5)
    assert (found["value"], found["interval"]) == (50.5, [40, 61])


def test_too_few_samples_give_no_fractile_or_an_open_interval():
    assert 0.95**72 < 0.025 < 0.95**71 and samples_to_bound(0.05) == 72
    assert fractile(RANKS[:19], RANKS[:19], 0.05)["at_least"] is None
    assert [fractile(RANKS[:n], RANKS[:n], 0.05)["interval"][0] for n in (71, 72)] == [None, 1]


def test_survivors_keep_their_rank():
    low, high = np.minimum(RANKS, 70), np.where(RANKS > 70, np.inf, RANKS)
    assert fractile(low, high, 0.5)["value"] == 50.5
    assert fractile(low, high, 0.95) == {
        "value": None,
        "at_least": 70,
        "at_most": None,
        "interval": [70, None],
    }


def test_unknown_samples_widen_a_fractile_to_a_range():
    low, high = (np.append(RANKS[:90], [end] * 10) for end in (0, np.inf))
    found = fractile(low, high, 0.5)
    assert (found["value"], found["at_least"], found["at_most"]) == (None, 40.5, 50.5)


def test_the_interval_of_a_chance_is_clopper_and_pearsons():
    assert chance(0, 0, 100)["interval"] == pytest.approx([0, 1 - 0.025 ** (1 / 100)])
    found = chance(5, 5, 100)  # the tables give 1.64 to 11.28 % for 5, and 4.90 to 17.62 % for 10
    assert found["value"] is None and found["interval"] == pytest.approx([0.0164, 0.1762], abs=1e-4)


def test_the_rank_correlation_of_normal_variables_meets_its_closed_form():
    first, second = np.random.default_rng(1).normal(size=(2, 1000))
    low, high = rank_correlation(first, 0.6 * first + 0.8 * second)["interval"]
    assert low < 6 / math.pi * math.asin(0.6 / 2) < high < low + 0.1
