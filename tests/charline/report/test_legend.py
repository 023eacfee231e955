import tomllib
from xml.etree import ElementTree

from charline.joints import family_of
from charline.loading.load import parse_case
from charline.loading.overrides import with_overrides
from charline.report.drawings.joint_svg import Overlay, joint_svg
from charline.templates import template


def test_a_long_legend_stays_inside_the_picture():
    changes = {"protection.board": "gypsum", "protection.board_thickness": 15, "joint.slot": "open"}
    views = family_of(parse_case(with_overrides(tomllib.loads(template("wsw")), changes))).drawing().views
    cracks = [Overlay(name, "red", [[]] * len(views)) for name in ("partly cracked", "cracked through")]
    svg = ElementTree.fromstring(joint_svg(views, "Cracks", cracks))
    width, height = map(float, svg.get("viewBox").split()[2:])
    names = [
        text
        for text in svg.iter("text")
        if text.get("font-size") == "11.5" and text.get("text-anchor") == "start"
    ]
    assert {"timber", "cracked through"} <= {name.text for name in names}
    for name in names:
        assert 20 <= float(name.get("x")) <= width - 6.5 * len(name.text) and float(name.get("y")) < height
