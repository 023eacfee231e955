"""The counting of the mutation test. It runs no mutant."""

import pytest

from benchmarks.__main__ import ROOT
from benchmarks.verification.mutants import CHANGES, changed, interval, score, written


def test_wilsons_interval():
    """Newcombe (1998) gives 0.2553 to 0.3662 for 81 of 263, recalled."""
    assert interval(81, 263) == pytest.approx((0.2553, 0.3662), abs=1e-4)


def test_only_a_failed_test_is_a_catch():
    codes = [1, 1, 0, 33, 36, -24, -11, 3, None]
    assert score(codes) == 2 / 8
    by_name = {f"charline.codes.ec5.fire.x_f__mutmut_{i}": code for i, code in enumerate(codes)}
    assert "| rules | 9 | 8 | 2 | 2 | 4 | 25.0 |" in written(by_name, 1, [True] * len(CHANGES))


@pytest.mark.parametrize("count", [0, 2])
def test_a_named_change_whose_text_is_gone_or_ambiguous_is_refused(count):
    with pytest.raises(ValueError, match="not once"):
        changed(CHANGES[0].old * count, CHANGES[0])


@pytest.mark.parametrize("change", CHANGES, ids=lambda change: change.fault)
def test_the_text_of_each_named_change_stands_once_in_its_file(change):
    assert (ROOT / "charline" / change.file).read_text(encoding="utf-8").count(change.old) == 1
