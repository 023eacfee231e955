import tomllib

from charline.joints import family_of
from charline.joints.drawing import Span
from charline.loading.load import parse_case
from charline.templates import template


def test_the_overall_width_includes_the_cover_of_a_side_plate():
    section = family_of(parse_case(tomllib.loads(template("ws")))).drawing().views[1]
    covered, overall = [chain.spans for chain in section.chains if chain.side == "bottom"][-2:]
    assert covered == [Span(-40, 0), Span(0, 145), Span(145, 185)] and overall == [Span(-40, 185)]
