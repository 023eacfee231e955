"""The heat mesh of a stack of timber and steel, with its fasteners."""

from dataclasses import dataclass

import numpy as np

from meshes.grading import Span, growing_from, smallest
from meshes.heat.bars import STEEP_RIM, Bars, bar_plan, tie_widths
from meshes.heat.envelope import FACES, Envelope
from meshes.heat.fasteners import (
    FIRST_LAYER,
    Masks,
    along_fasteners,
    faces_fire,
    fastener_ends,
    fastener_masks,
    ring_radii,
)
from meshes.heat.joined import GAP, Joined
from meshes.heat.prism import Prism, Regions
from meshes.mesh import Floats
from meshes.stack import Layer, PlacedStack, Stack

COLUMN_TIMBER, COLUMN_PLUG = "column_timber", "column_plug"
MAIN_TIMBER, MAIN_PLUG = "main_timber", "main_plug"
_IN_COLUMN = {"timber": COLUMN_TIMBER, "plug": COLUMN_PLUG}


def dowelled_prism(
    envelope: Envelope,
    stack: Stack,
    lap: float,
    column: PlacedStack | None = None,
    middle: Layer | None = None,
) -> Prism:
    """The envelope's packing is a cover on side plates, or strips that `lap` the timber beside each slot.

    A `middle` layer of another timber is a region of its own.
    """
    edges: tuple[list[float], list[float]] = [], []
    for edge, position in stack.inner_plate_edges().items():
        edges[FACES.index(edge) // 2].append(position)
    faces, dowels = ((0.0, stack.length), (0.0, stack.height)), stack.dowels if stack.bolts else []
    plain = frozenset((dowel.x, dowel.y) for dowel in dowels)
    groups = [Bars((stack.xs, stack.ys), ring_radii(stack), faces, edges, STEEP_RIM, plain)]
    ends = fastener_ends(stack)
    regions: Regions = _Regions(envelope, stack, lap)
    if isinstance(envelope, Joined):
        timber = [(layer.front, layer.back) for layer in stack.member("end") if not layer.is_steel]
        regions = envelope.across_gap(regions, timber)
    if column:
        groups.append(_column_bars(column, stack.height, edges[1]))
        ends += [column.placement.origin[2] + depth for depth in fastener_ends(column.stack)]
        regions = _with_column(regions, envelope, column)
    if middle:
        regions = _with_middle(regions, middle)
    layers = _layers(envelope, stack, lap, ends, [middle.front, middle.back] if middle else [])
    plan = bar_plan(envelope, (0, 1), groups)
    return Prism(envelope, plan, layers, regions, tie_widths=tie_widths(envelope, groups, plan))


def _with_middle(alike: Regions, middle: Layer) -> Regions:
    def regions(centres: Floats, radius: Floats) -> Masks:
        masks, is_middle = (
            alike(centres, radius),
            np.abs(centres[:, 2] - middle.middle) < middle.thickness / 2,
        )
        first = {"fastener": masks["fastener"], MAIN_TIMBER: masks["timber"] & is_middle}
        return first | masks

    return regions


def _column_bars(column: PlacedStack, height: float, plate_edges: list[float]) -> Bars:
    """The column's own x runs down, and its own y away from the beam, whose `height` bounds the rings."""
    stack, (face, top, _) = column.stack, column.placement.origin
    centres = sorted(face - y for y in stack.ys), sorted(top - x for x in stack.xs)
    edges = [face - stack.plates[0].outline.top], plate_edges
    return Bars(centres, ring_radii(stack), ((face - stack.height, face), (0.0, height)), edges, STEEP_RIM)


def _with_column(beam: Regions, envelope: Envelope, column: PlacedStack) -> Regions:
    stack, covered = column.stack, envelope.covered & {"front", "back"} | {"bottom", "top"}
    box = Envelope(
        (stack.length, stack.height, stack.thickness), covered, covered=covered, board=envelope.board
    )

    def regions(centres: Floats, radius: Floats) -> Masks:
        masks, points = beam(centres, radius), column.placement.to_own(centres)
        is_past_gap, own = points[:, 1] > 0, _Regions(box, stack, 0.0)(points, radius)
        if not envelope.board:  # where the beam is wider than the column, its end is bare
            masks[GAP] &= stack.depth(points[:, 2]) > 0
        board = masks.pop("board") | own.pop("board")
        for name, mask in own.items():
            name = COLUMN_TIMBER if name.endswith("filler") else _IN_COLUMN.get(name, name)
            masks[name] = masks.get(name, False) | mask & is_past_gap
        return masks | {"board": board}

    return regions


def _layers(
    envelope: Envelope, stack: Stack, lap: float, ends: list[float], parting: list[float]
) -> list[Span]:
    """`ends` holds each z at which a piece of a fastener ends, and `parting` where two timbers meet."""
    plate_faces = [z for plate in stack.plates for z in (plate.front, plate.back)]
    slot_walls = [z for plate in stack.plates for z in (plate.front - stack.play, plate.back + stack.play)]
    strip_sides = []
    if lap:
        reach = stack.play + lap
        strip_sides = [z for plate in stack.plates for z in (plate.front - reach, plate.back + reach)]
    strip_sides = np.clip(strip_sides, 0, stack.thickness).tolist()
    hidden_edges = set(stack.inner_plate_edges()) if stack.slots_filled else set()
    plate_is_heated = bool(envelope.heated & set(FACES[:4]) - hidden_edges)
    plate_is_heated |= isinstance(envelope, Joined) and (envelope.gap.is_open or envelope.gap.bare_steel)
    size = smallest(
        envelope.cell_size(2, FIRST_LAYER),
        growing_from(slot_walls, 0.5 if plate_is_heated else 2.0, 0.45),
        growing_from(strip_sides, FIRST_LAYER, 0.1),
        along_fasteners(stack, ends),
    )
    return envelope.spans(2, size, [*ends, *plate_faces, *slot_walls, *strip_sides, *parting])


@dataclass(frozen=True)
class _Regions:
    envelope: Envelope
    stack: Stack
    lap: float

    def __call__(self, centres: Floats, radius: Floats) -> Masks:
        inside = self.envelope.in_cover(centres)
        masks = fastener_masks(self.stack, self.envelope.covered, centres, radius)
        masks["plug"] &= inside["timber"]
        if self.stack.plates:
            masks |= self._plates(centres, inside)
        return masks | {
            "timber": self._timber(centres, inside),
            "board": inside["board"] & ~inside["packing"],
        }

    def _timber(self, centres: Floats, inside: Masks) -> np.ndarray:
        return inside["timber"] & (self._beyond_plates(centres) > self.stack.play)

    def _beyond_plates(self, centres: Floats) -> Floats:
        """How far each point lies, along z, outside the nearest plate."""
        distances = [
            np.abs(centres[:, 2] - plate.middle) - plate.thickness / 2 for plate in self.stack.plates
        ]
        return np.min([np.full(len(centres), np.inf), *distances], axis=0)

    def _plates(self, centres: Floats, inside: Masks) -> Masks:
        """The plates, and what lies beside and over their edges."""
        stack, outline, (x, y, _) = self.stack, self.stack.plates[0].outline, centres.T
        beyond = self._beyond_plates(centres)
        in_slot = inside["timber"] & (beyond < stack.play)
        past = {"bottom": y < outline.bottom, "top": y > outline.top, "far_end": x > outline.far_end}
        past["end"] = (x < outline.end) & (x > 0)
        within = ~np.any(list(past.values()), axis=0)
        # The plate passes through a board on the timber's end.
        masks = {"plate": (in_slot | (x < 0)) & within & (beyond < 0), "slot_play": in_slot & within}
        if stack.outer.is_steel:
            # Under a cover or a board, timber packs the space round a plate.
            is_covered = bool(stack.cover or self.envelope.board)
            round_plate = is_covered & (in_slot | (inside["packing"] & ~inside["timber"]))
            is_exposed = faces_fire(stack, self.envelope.covered, centres[:, 2])
            return masks | {"cover": round_plate & is_exposed, "packing": round_plate}
        if stack.slots_filled:
            masks |= {f"{edge}_filler": in_slot & there for edge, there in past.items()}
        else:
            masks["open_slot"] = in_slot
        return masks | {"strip": inside["packing"] & ~inside["timber"] & (beyond < stack.play + self.lap)}
