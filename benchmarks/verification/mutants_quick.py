"""A pytest plugin for mutation testing. It skips a test when that starts a solver or another process.

A mutant that survives runs every test that reaches it, so one such test would cost minutes for each.
"""

from collections.abc import Iterator
from typing import NoReturn

import pytest

SLOW = (
    "charline.heat.run.HeatRun.__init__",
    "charline.mechanics.recipe.SolidRecipe.__init__",
    "subprocess.Popen.__init__",
)


def _skip(*arguments: object, **keywords: object) -> NoReturn:
    pytest.skip("too slow to run for each mutant")


@pytest.fixture(scope="session", autouse=True)
def without_solvers() -> Iterator[None]:
    with pytest.MonkeyPatch.context() as patch:
        for target in SLOW:
            patch.setattr(target, _skip)
        yield
