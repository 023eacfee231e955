"""The cross-section of a dowelled or bolted joint, through one column of its fasteners."""

from collections import Counter

from charline.joints.dowelled.drawing.fasteners import seen_from_side
from charline.joints.drawing import (
    CROSS_SECTION,
    Chain,
    Material,
    Shape,
    Span,
    View,
    boards,
    box_edges,
    pitched,
    rectangle,
)
from meshes.heat.envelope import Envelope
from meshes.stack import Layer, Stack


def cross_section(
    stack: Stack, envelope: Envelope, lap: float, middle: Material, screws: list[Shape]
) -> View:
    """Strips `lap` the timber beside each slot. `middle` is the material of a middle member of timber."""
    shapes = boards(envelope, CROSS_SECTION)
    if stack.outer.is_steel:
        shapes += _round_side_plates(stack, envelope)
    else:
        shapes += [shape for plate in stack.plates for shape in _slot(stack, plate, envelope, lap)]
    for layer in stack.layers:
        material = middle if layer.leaves_at == "end" and not layer.is_steel else layer.material
        shapes.append(rectangle(material, (layer.front, layer.back), layer.outline[2:]))
    x, fasteners = column_in_section(stack)
    shapes, edges = shapes + screws + fasteners, box_edges(envelope, CROSS_SECTION)
    return View(f"Cross-section at x = {x:g}", CROSS_SECTION, shapes, section_chains(stack), edges)


def column_in_section(stack: Stack) -> tuple[float, list[Shape]]:
    """Return the x of the column with the most bolts, and its fasteners."""
    bolts = Counter(bolt.x for bolt in stack.bolts)
    x = max(stack.xs, key=lambda x: bolts[x])
    return x, [shape for each in stack.fasteners if each.x == x for shape in seen_from_side(stack, each)]


def _round_side_plates(stack: Stack, envelope: Envelope) -> list[Shape]:
    """Draw the timber packing around the side plates, which exists under a cover or a board."""
    across = -stack.cover, stack.thickness + stack.cover
    return [rectangle("cover", across, (0, stack.height))] if stack.cover or envelope.board else []


def _slot(stack: Stack, plate: Layer, envelope: Envelope, lap: float) -> list[Shape]:
    front, back = slot = plate.front - stack.play, plate.back + stack.play
    strip = max(front - lap, 0), min(back + lap, stack.thickness)
    beyond = {"bottom": (0.0, -1), "top": (stack.height, 1)}
    shapes = [
        rectangle("cover", strip, (y, y + outward * envelope.packing[face]))
        for face, (y, outward) in beyond.items()
        if face in envelope.packing
    ]
    if plate.outline.height < stack.height:
        shapes.append(rectangle("cover" if stack.slots_filled else "air", slot, (0, stack.height)))
    if stack.play:
        shapes.append(rectangle("air", slot, (plate.outline.bottom, plate.outline.top)))
    return shapes


def section_chains(stack: Stack) -> list[Chain]:
    sides = {0} if stack.is_single_shear and not stack.plates else {0, len(stack.layers) - 1}
    layers = [
        Span(layer.front, layer.back, "" if layer.is_steel else "t_1" if place in sides else "t_2")
        for place, layer in enumerate(stack.layers)
    ]
    driven = [Chain("bottom", [Span(*stack.shank(False), "l")])] if stack.driven else []
    chains = [Chain("bottom", layers), *driven, *_widths(stack)]
    chains.append(Chain("right", pitched(0, stack.ys, stack.height, ("a_4", "a_2"))))
    if {"bottom", "top"} & set(stack.inner_plate_edges()):
        plate = stack.plates[0].outline
        heights = [Span(0, plate.bottom), Span(plate.bottom, plate.top), Span(plate.top, stack.height)]
        chains.append(Chain("right", heights))
    return [*chains, Chain("right", [Span(0, stack.height, "h")])]


def _widths(stack: Stack) -> list[Chain]:
    """The overall width includes the timber that covers side plates."""
    inner, front, back = Span(0, stack.thickness), -stack.cover, stack.thickness + stack.cover
    if not stack.cover:
        return [Chain("bottom", [inner])]
    covered = [Span(front, 0), inner, Span(stack.thickness, back)]
    return [Chain("bottom", covered), Chain("bottom", [Span(front, back)])]
