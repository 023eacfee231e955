"""Joints and members as the NDS and CSA O86 see them, with round values."""

from dataclasses import replace

from charline.codes.described import Fastener, Joint, Member, Plate, Wood

IN, PSI, LB = 25.4, 0.00689475729, 0.00444822162  # mm, MPa and kN
VALUES = {"specific_gravity": 0.5, "modulus": 1.6e6 * PSI, "shear_strength": 2.0, "tension_strength": 12.0}
VALUES |= {"compression_strength": 20.0, "bending_strength": 25.0, "hogging_strength": 18.0}
ALONG, PUSHED, ACROSS = {"along": 1.0}, {"along": -1.0}, {"along": 0.0, "across": 1.0}
AT_ANGLE = {"along": 0.8, "across": 0.6}


def wood(product="lvl", name="listed", is_hardwood=False, **given):
    return Wood((VALUES | given).__getitem__, frozenset(given), name, product, is_hardwood)


def fastener(diameter=20.0, kind="bolt", **changes):
    plain = Fastener(kind, diameter, diameter, diameter + 1, False, None, None, None, 400.0, kind == "dowel")
    return plain._replace(**changes)


def member(**changes):
    """Two pieces of 50 × 300 mm, with three rows of four fasteners."""
    grid = {"rows": 3, "per_row": 4, "a1": 90.0, "a2": 70.0, "a3": 150.0}
    edges = {"loaded_edge": 100.0, "unloaded_edge": 60.0}
    return replace(Member("side", wood(), 2, 50.0, 300.0, 300.0, 1.0, 0.0, 50.0, **grid, **edges), **changes)


def plate(**changes):
    return replace(Plate(2, 6.0, 220.0, 250.0, 400.0, 22.0, 45.0, 40.0, 0.0, 200.0), **changes)


def joint(own=None, main=None, **changes):
    """Three timbers that are alike but for their thickness, unless `main` is given."""
    main = main or member(**changes | {"name": "main", "pieces": 1, "thickness": 120.0, "bearing": 120.0})
    return Joint(own or fastener(), member(**changes), main)


def minima(found):
    return {each.check: each.minimum.value for each in found}
