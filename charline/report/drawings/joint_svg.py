"""A joint's drawing as SVG: rows of views side by side, to one scale where both stay legible."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any

import numpy as np
from markupsafe import Markup

from charline.joints.drawing import Circle, Point, Shape, View
from charline.report.drawings.dimensions import PITCH, dimension_line
from charline.report.drawings.load_arrows import LONGEST, force_arrow, load_words, moment_arrow
from charline.report.palette import EDGES, GREY, INK, MATERIALS
from charline.report.svg import WIDE, canvas, element, path, text, width_of
from charline.wording.unit_text import numbers_in_units

_BORDER, _TITLE = 14.0, 26.0
_LISTED = 24.0  # the height of a line of loads above a view
_LEGEND_PITCH = 18.0
_SMALLEST = 110.0  # of a view, before it takes a scale of its own
_FACE_NAMES = {0: ("end", "far end"), 2: ("front", "back")}  # by the axis drawn across
_STROKES: dict[str, dict[str, Any]] = {
    "grain": {"stroke": INK, "stroke_width": 0.9},
    "guide": {"stroke": GREY, "stroke_width": 0.5},
}
_LEGEND = {
    "timber": "timber",
    "main": "main timber",
    "steel": "steel",
    "metal": "metal",
    "fastener": "fastener",
    "adhesive": "adhesive",
    "cover": "protective timber",
    "board": "board",
    "air": "gap",
    "seal": "sealed gap",
    "other": "other material",
    "hidden": "hidden",
    "fire": "in the fire",
    "ambient": "open to the room",
}


@dataclass(frozen=True)
class Overlay:
    """Polygons in mm over each view, which show as lines where they are seen edge on."""

    name: str
    colour: str
    by_view: Sequence[Sequence[Sequence[Point]]]


class _Frame:
    """Places one view."""

    def __init__(self, view: View) -> None:
        self.listed, self.view = _loads_listed(view)
        view = self.view
        points = np.array([point for shape in view.shapes for point in _extremes(shape)])
        self.low, self.high = points.min(axis=0), points.max(axis=0)
        self.size = self.high - self.low
        sides: list[str] = [chain.side for chain in view.chains]
        self.margin = {
            side: _BORDER + PITCH * sides.count(side) for side in ("left", "right", "bottom", "top")
        }
        for arrow in view.arrows:
            x, y = (np.array(arrow.at) - self.low) / self.size
            reach = max(LONGEST, width_of(arrow.label)) + _BORDER
            for side, is_there in (("left", x < 0.02), ("right", x > 0.98 or (arrow.pushes and x > 0.6))):
                self.margin[side] = max(self.margin[side], reach * is_there)
            self.margin["top"] = max(self.margin["top"], LONGEST * (y > 0.8 and arrow.pushes))
        self.margin["top"] += _LISTED * bool(self.listed)
        self.scale, self.left, self.floor = 1.0, 0.0, 0.0

    @property
    def beside(self) -> float:
        return self.margin["left"] + self.margin["right"]

    def place(self, point: Point) -> Point:
        x, y = self.scale * (point[0] - self.low[0]), self.scale * (point[1] - self.low[1])
        return self.left + x, self.floor - y


def _loads_listed(view: View) -> tuple[str, View]:
    """Return the labels that would hide the fasteners, and the view without them."""
    if not view.lists_loads:
        return "", view
    over = [arrow for arrow in view.arrows if arrow.direction[1] and not arrow.pushes]
    arrows = [arrow._replace(label="") if arrow in over else arrow for arrow in view.arrows]
    labels = [arrow.label for arrow in over] + [turn.label for turn in view.turns]
    return "; ".join(labels), replace(view, arrows=arrows, turns=[t._replace(label="") for t in view.turns])


def joint_svg(
    views: Sequence[View], description: str, overlays: Sequence[Overlay] = (), tallest: float = 250
) -> Markup:
    frames, parts, foot = [_Frame(view) for view in views], [], 0.0
    for _, together in groupby(frames, key=lambda frame: frame.view.row):
        row = list(together)
        top, foot = foot, _lay_out(row, foot, tallest)
        parts += [part for frame in row for part in _view(frame, top, bool(frame.scale != row[0].scale))]
    for place, frame in enumerate(frames):
        for overlay in overlays:
            loops = [map(frame.place, loop) for loop in overlay.by_view[place]]
            look = {"fill": overlay.colour, "stroke": overlay.colour, "stroke_linejoin": "round"}
            parts.append(path(loops, closed=True, stroke_width=2.5, **look))
        parts += [force_arrow(arrow, frame.place(arrow.at)) for arrow in frame.view.arrows]
        is_top_free = not any(arrow.direction[1] > 0 for arrow in frame.view.arrows)
        parts += [moment_arrow(turn, frame.place(turn.at), is_top_free) for turn in frame.view.turns]
    for entries in _legend_rows(views, overlays):
        parts += _legend_row(entries, foot)
        foot += _LEGEND_PITCH
    return canvas(WIDE, foot - _LEGEND_PITCH + 8, description, *parts)


def _lay_out(frames: list[_Frame], top: float, tallest: float) -> float:
    """Place one row of views, and return the level at which what follows it starts."""
    _choose_scales(frames, tallest)
    widths = [frame.scale * frame.size[0] + frame.beside for frame in frames]
    gap = (WIDE - sum(widths)) / (len(frames) + 1)
    floor = top + _TITLE + max(frame.scale * frame.size[1] + frame.margin["top"] for frame in frames)
    for place, frame in enumerate(frames):
        frame.left, frame.floor = gap * (place + 1) + sum(widths[:place]) + frame.margin["left"], floor
    return floor + max(frame.margin["bottom"] for frame in frames) + 22


def _choose_scales(frames: list[_Frame], tallest: float) -> None:
    room = WIDE - sum(frame.beside for frame in frames) - 24 * len(frames)
    scale = min(room / sum(frame.size[0] for frame in frames), *(tallest / frame.size[1] for frame in frames))
    first, last = frames[0], frames[-1]
    for frame in frames:
        frame.scale = scale
    if len(frames) == 2 and scale * max(last.size) < _SMALLEST:
        last.scale = 1.5 * _SMALLEST / max(last.size)
        first.scale = min((room - last.scale * last.size[0]) / first.size[0], tallest / first.size[1])


def _view(frame: _Frame, top: float, is_enlarged: bool) -> list[Markup]:
    view, left, floor = frame.view, frame.left, frame.floor
    right = left + frame.scale * frame.size[0]
    middle, title = (left + right) / 2, numbers_in_units(view.title, "mm") + ", enlarged" * is_enlarged
    middle = min(middle, WIDE - width_of(title) / 2 - 4)
    faces = "{} at the left, {} at the right".format(*_FACE_NAMES[view.axes[0]])
    if not view.has_faces:
        faces = "{} to the right, {} up".format(*("xyz"[axis] for axis in view.axes))
    parts = [text(middle, top + 12, title, font_weight="bold")]
    parts.append(text(middle, top + 25, view.subtitle or faces, fill=GREY, font_size=10.5))
    if frame.listed:
        parts.append(load_words(middle, top + _TITLE + 18, frame.listed))
    # The shapes cover the inner half of each face's stroke.
    for edge in view.edges:
        line = map(frame.place, (edge.start, edge.end))
        parts.append(path([line], stroke=EDGES[edge.state], stroke_width=12, data_face=edge.state))
    parts += [_shape(frame, shape) for shape in view.shapes]
    parts += [path([map(frame.place, each.points)], **_STROKES[each.kind]) for each in view.strokes]
    passed = dict.fromkeys(frame.margin, 0)
    for side, spans in view.chains:
        passed[side] += 1
        away = PITCH * passed[side]
        reach = away - 9 if passed[side] == 1 else 8
        if side == "bottom":
            parts.append(dimension_line(spans, lambda x: frame.place((x, 0))[0], floor + away, reach))
        else:
            upward = dimension_line(spans, lambda y: -frame.place((0, y))[1], right + away, reach)
            parts.append(element("g", upward, transform="rotate(-90)"))
    return parts


def _shape(frame: _Frame, shape: Shape | Circle) -> Markup:
    look: dict[str, Any] = {"fill": MATERIALS[shape.material], "stroke": INK, "stroke_width": 0.8}
    if shape.look == "hidden":
        look |= {"fill_opacity": 0.4, "stroke_dasharray": "4 2.5"}
    elif shape.look == "glassy":
        look |= {"fill_opacity": 0.7}
    elif shape.look == "beyond":
        look |= {"fill_opacity": 0.45, "stroke": "none"}
    if isinstance(shape, Circle):
        x, y = frame.place(shape.centre)
        return element("circle", cx=x, cy=y, r=frame.scale * shape.radius, **look)
    return path([map(frame.place, loop) for loop in shape.loops], closed=True, fill_rule="evenodd", **look)


def _legend_rows(views: Sequence[View], overlays: Sequence[Overlay]) -> list[list[tuple[str, str]]]:
    """Return the names and their colours. The overlays have a row of their own, and a full row wraps."""
    shapes = [shape for view in views for shape in view.shapes]
    present: set[str] = {shape.material for shape in shapes if shape.look != "beyond"} | {
        shape.look for shape in shapes
    }
    present |= {edge.state for view in views for edge in view.edges}
    colours = MATERIALS | EDGES | {"hidden": "none"}
    entries = [(words, colours[key]) for key, words in _LEGEND.items() if key in present]
    rows: list[list[tuple[str, str]]] = [[]]
    for entry in entries:
        if sum(_entry_width(words) for words, _ in [*rows[-1], entry]) > WIDE:
            rows.append([])
        rows[-1].append(entry)
    return rows + [[(overlay.name, overlay.colour) for overlay in overlays]] * bool(overlays)


def _entry_width(words: str) -> float:
    return 0.85 * width_of(words) + 34


def _legend_row(entries: list[tuple[str, str]], level: float) -> list[Markup]:
    widths = [_entry_width(words) for words, _ in entries]
    parts = []
    for place, (words, colour) in enumerate(entries):
        x = (WIDE - sum(widths)) / 2 + sum(widths[:place])
        outline = {
            "stroke": INK,
            "stroke_width": 0.6,
            "stroke_dasharray": "3 2" if colour == "none" else None,
        }
        parts.append(element("rect", x=x, y=level - 10, width=15, height=11, fill=colour, **outline))
        parts.append(text(x + 20, level, words, "start", font_size=11.5))
    return parts


def _extremes(shape: Shape | Circle) -> list[Point]:
    if isinstance(shape, Circle):
        (x, y), radius = shape.centre, shape.radius
        return [(x - radius, y - radius), (x + radius, y + radius)]
    return [point for loop in shape.loops for point in loop]
