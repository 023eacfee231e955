"""The column that a beam's plates run into, as a dowelled joint of its own."""

from typing import Any, ClassVar

from charline.case.connection import TimberColumn
from charline.case.model import Case
from charline.codes.ec5.fire import thinnest_side
from charline.codes.ec5.spacing import least_spacings
from charline.joints.dowelled.geometry import Course, Dowelled, WoodSteelWood
from meshes.placement import Placement
from meshes.stack import Outline, PlacedStack

_PLATE_END = 2.5  # in holes, past the last row, unless joint.plate_end is given
_RUNS_ON = 80.0  # mm of column in the model above and below the beam, past which the beam changes no heat
_SHARED = (
    *("diameter", "fastener", "washer_diameter", "washer_hole", "washer_thickness", "clearance"),
    *("plate_thickness", "plate_clearance", "plates", "inner_thickness", "slot_width"),
)


class ColumnJoint(WoodSteelWood):
    """The column's side of a connection. Its x runs down from the top, and its y away from the beam.

    The plates enter through its side, into pockets that they fill. `plate_height` lies along its grain, and
    `plate_end` across it.
    """

    table: ClassVar[str] = "connection.column"
    height_key: ClassVar[str] = "connection.column.depth"
    edge_names: ClassVar[dict[str, str]] = {"bottom": "near", "top": "rear"}
    plate_leaves: ClassVar[str] = "bottom"

    def _plate(self, filling: Outline, group: Outline) -> Course:
        centre, half = (group.end + group.far_end) / 2, (self.plate_height or 0.0) / 2
        outline = Outline(centre - half, centre + half, filling.bottom, group.top + (self.plate_end or 0.0))
        return Course("steel", self.plate_thickness, outline, "end")

    def spare_timber(self) -> dict[str, float]:
        """Return the timber beyond the minimum sizes, in mm, by the key of the column that adds to it."""
        grid, stack, least = self.grid(), self.stack(), least_spacings(self.diameter, 90, self.has_bolts)
        return {
            "width": self.thickness - thinnest_side(self.diameter),
            "depth": stack.height - stack.ys[-1] - least["a4"].value,
            "a4": grid.a4 - least["a4"].value,
            "a3": grid.a3 - least["a3"].value,
        }

    def core(self, cover: float) -> "ColumnJoint":
        """Return the column less this much timber all round, which the fire rule can then credit."""
        grid = self.grid()
        sizes = {"side_thickness": self.thickness - cover, "height": (self.height or 0.0) - 2 * cover}
        return self.model_copy(update=sizes | {"a3": grid.a3 - cover, "a4": grid.a4 - cover})


class Column:
    """The sizes of a case's column with their defaults, and its place beside the beam as built."""

    def __init__(self, case: Case, beam: Dowelled, table: TimberColumn) -> None:
        assert isinstance(beam, WoodSteelWood)
        self.beam, self.table, self.beam_stack = beam, table, beam.stack(case.protection)
        self.plate = self.beam_stack.plates[0].outline
        least = least_spacings(beam.diameter, 0, beam.has_bolts)
        self.a1, self.a2 = table.a1 or least["a1"].value, table.a2 or least["a2"].value
        self.span, self.spread = (table.per_row - 1) * self.a1, (table.rows - 1) * self.a2
        self.a4 = table.a4 or (table.depth - self.spread) / 2
        self.rear = table.depth - self.a4 - self.spread
        self.plate_end = beam.plate_end or min(_PLATE_END * self.beam_stack.plate_hole, self.rear)
        self.width = table.width or self.beam_stack.thickness
        self.inset = (self.beam_stack.thickness - self.width) / 2
        self.side = self.beam_stack.outer.thickness - self.inset
        self.level = (self.plate.bottom + self.plate.top) / 2
        beside_beam = max(self.level, self.beam_stack.height - self.level) + (
            case.protection.board_thickness or 0
        )
        self.modelled_end = max(beside_beam + _RUNS_ON - self.span / 2, least["a3"].value + _RUNS_ON)

    @property
    def top(self) -> float | None:
        """The y at which it ends, if that is so near the beam that the heat there depends on it."""
        a3 = self.table.a3
        return self.level + self.span / 2 + a3 if a3 and a3 < self.modelled_end else None

    def joint(self, whole_model: bool = False) -> ColumnJoint:
        """Return the column's joint.

        With `whole_model` it is as long as the heat model, whatever end distance the case gives.
        """
        given = None if whole_model else self.table.a3
        return ColumnJoint.model_construct(
            **self._common(),
            rows=self.table.rows,
            per_row=self.table.per_row,
            a1=self.a1,
            a2=self.a2,
            a3=min(given or self.modelled_end, self.modelled_end),
            a4=self.a4,
            height=self.table.depth,
            plate_height=self.plate.height,
            load_angle=90 - self.beam.load_angle,
            slot="filled",
        )

    def placed(self, joint: ColumnJoint, gap: float) -> Placement:
        top = self.level + joint.stack().length / 2
        return Placement((-gap, top, self.inset), ((0, -1, 0), (-1, 0, 0), (0, 0, 1)))

    def in_model(self, case: Case, gap: float) -> PlacedStack:
        joint = self.joint(whole_model=True)
        plugs = case.protection.model_copy(update={"extra_timber": 0.0})
        return PlacedStack(joint.stack(plugs), self.placed(joint, gap))

    def plates(self, gap: float) -> tuple[WoodSteelWood, Placement]:
        """Return the plates' end in the column as the mirror image of a joint in a beam, and its place."""
        joint = WoodSteelWood.model_construct(
            **self._common(),
            rows=self.table.per_row,
            per_row=self.table.rows,
            a1=self.a2,
            a2=self.a1,
            a3=self.a4,
            height=self.plate.height,
            load_angle=-self.beam.load_angle,
        )
        return joint, Placement((-gap, self.plate.bottom, self.inset), ((-1, 0, 0), (0, 1, 0), (0, 0, 1)))

    def _common(self) -> dict[str, Any]:
        """Bolts among the beam's dowels are not repeated in the column, so neither are their washers."""
        shared = {key: getattr(self.beam, key) for key in _SHARED}
        if self.beam.fastener != "bolt":
            shared |= {key: None for key in shared if key.startswith("washer")}
        return shared | {"type": "wsw", "side_thickness": self.side, "plate_end": self.plate_end}


def column_of(case: Case, joint: Dowelled) -> Column | None:
    table = case.connection.column if case.connection else None
    return Column(case, joint, table) if table else None
