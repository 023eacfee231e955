import pytest

from charline.heat.falling import falls_of
from charline.heat.rough import SharedSlabs
from charline.joints import family_of
from charline.loading.load import parse_case
from charline.loading.overrides import with_overrides

PLUGGED = {
    "joint": {"type": "wsw", "side_thickness": 60, "plate_thickness": 8, "diameter": 12},
    "timber": {"class": "GL24h"},
    "protection": {"extra_timber": 20, "plug_depth": 20},
    "fire": {"duration": 70, "exposed": ["front", "back"]},
}


def test_shared_slabs_give_each_case_the_times_of_its_own_slab():
    slabs = SharedSlabs()
    for changes, burnt in [
        ({}, 1),
        ({"protection.plug_depth": 12, "protection.extra_timber": 14, "joint.per_row": 3}, 1),
        ({"timber.class": "GL32h"}, 2),
        ({"protection.board": "gypsum_f", "protection.board_thickness": 12.5}, 3),
    ]:
        case = parse_case(with_overrides(PLUGGED, changes))
        model = family_of(case).heat_model()
        own = falls_of(case, model)
        assert "plug" in own and falls_of(case, model, slabs) == pytest.approx(own, rel=0.005)
        assert len(slabs._burnt) == burnt
