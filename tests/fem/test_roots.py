import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fem.roots import root_between


@given(st.floats(0.0, 10.0), st.sampled_from([1, 3, 9]), st.sampled_from([-1, 1]))
def test_the_root_is_found_within_the_tolerance(root, power, sign):
    found = root_between(lambda x: sign * (x**power - root**power), 0.0, 10.0, 1e-6)
    assert found == pytest.approx(root, abs=1e-6)


def test_a_jump_across_zero_is_found_too():
    assert root_between(lambda x: 1.0 if x < math.pi else -500.0, 0.0, 10.0, 1e-4) == pytest.approx(
        math.pi, abs=1e-4
    )


@pytest.mark.parametrize("value", [1.0, math.nan])
def test_ends_of_one_sign_are_refused(value):
    with pytest.raises(ValueError, match="no change of sign"):
        root_between(lambda x: value, 0.0, 1.0, 1e-6)
