"""The yield model against furnace tests: a joint of each series, on a coarse mesh. The benchmark has all."""

import re
from pathlib import Path
from statistics import fmean

import pytest

from benchmarks.validation.furnace_tests import SPECIMENS
from benchmarks.validation.furnace_yield import rows_of
from charline.yield_model.scope import LONGEST_TEST, TESTED_FACTOR, UNTESTED_FACTOR


def coarse_rows(index, refine):
    return rows_of(SPECIMENS[index]._replace(data=SPECIMENS[index].data | {"mesh": {"refine": refine}}))


@pytest.mark.parametrize(("index", "series"), [(1, "A"), (4, "B"), (10, "D as one plate")])
def test_the_design_time_lies_under_the_tests_that_the_model_overrates_most(index, series):
    rows = coarse_rows(index, 0.5)
    assert SPECIMENS[index].series == series
    assert all(row.design < row.tested and abs(row.error) < 0.20 for row in rows)


@pytest.mark.slow
def test_the_tested_times_are_met_and_the_design_times_lie_under_them():
    rows = [row for index in (2, 4, 5, 7) for row in coarse_rows(index, 0.6)]
    assert {row.specimen.series for row in rows} == set("ABCD")
    assert fmean(abs(row.error) for row in rows) <= 0.15
    assert max(row.error for row in rows) <= 0.20
    assert all(row.design < row.tested for row in rows)


def test_the_factors_on_time_cover_the_published_record():
    page = (Path(__file__).parents[3] / "docs" / "validation-fire.md").read_text(encoding="utf-8")
    for kind, factor in (("a tested kind", TESTED_FACTOR), ("another kind", UNTESTED_FACTOR)):
        *ratios, stated = map(float, re.findall(r"[\d.]+", re.search(rf"\| of {kind} \|.*", page)[0]))
        assert max(ratios) <= factor == stated
    assert max(minutes for one in SPECIMENS for _, minutes in one.tests) == LONGEST_TEST
