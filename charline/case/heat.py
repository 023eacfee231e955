"""The tables that describe a fire and what to measure in it."""

import datetime
import re
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, field_validator

from charline.case.quantity import quantity
from charline.case.strength import MEAN_OVER_CHARACTERISTIC_DENSITY
from charline.case.table import Count, NotNegative, Number, Positive, Table
from charline.codes.ec5.boards import Board, fewest_layers
from charline.codes.ec5.fire import BOARD_CREDIT

Point = tuple[Number, Number, Number]
TimeUnit = Literal["s", "min", "h"]
TemperatureUnit = Literal["C", "K", "F"]
CurveName = Literal[
    "iso834", "astm_e119", "hydrocarbon", "external", "parametric", "table", "flux", "surface"
]
Growth = Literal["slow", "medium", "fast"]
# W/m²K; EN 1991-1-2 3.2 and 3.3, and what is usually assumed for the still air under a cone heater
_CONVECTION = {"hydrocarbon": 50.0, "parametric": 35.0, "flux": 10.0}
STANDARD_FIRES = ("iso834", "astm_e119")
BOARD_DENSITY = 350.0  # kg/m³, characteristic: that of C24


def _headings(written: Any) -> Any:
    """Turn headings into text, since a logger's channels may be numbers."""
    if isinstance(written, list):
        return [_headings(item) for item in written]
    return str(written) if type(written) in (int, float) else written


def _ignition(written: Any) -> Any:
    """TOML has times of its own, and `--set` gives a number as text."""
    if isinstance(written, datetime.time | datetime.datetime):
        return str(written)
    if isinstance(written, str) and re.fullmatch(r"[+-]?\d{1,12}(\.\d+)?", written.strip()):
        return float(written)
    return written


Headings = Annotated[str | list[str], BeforeValidator(_headings)]
Ignition = Annotated[Number | str, BeforeValidator(_ignition)]
_START = 'the ignition, in the file\'s own time: a number in its unit, or a time such as "10:02:00"'


class Heating(Table):
    """The keys that [fire] and [[exposure]] share."""

    curve: CurveName | None = Field(None, description="how these faces are heated; default: fire.curve")
    flux: Number | None = quantity(None, 0, 1000, "kW/m²", 'constant incident heat flux, for curve = "flux"')
    emissivity: Number | None = quantity(
        None,
        0,
        1,
        "",
        "emissivity of every surface whose material gives none; default: 0.8, and 0.7 for steel",
    )
    convection: NotNegative | None = Field(
        None,
        description="W/m²K; convection coefficient on exposed faces; default: 25, but 50 for "
        "hydrocarbon, 35 for parametric and 10 for flux",
    )
    opening_factor: Positive | None = Field(
        None, description="m^0.5; opening factor O of a parametric fire, 0.02 to 0.20"
    )
    thermal_inertia: Positive | None = Field(
        None, description="J/m²s^0.5K; thermal inertia b of a parametric fire's enclosure, 100 to 2200"
    )
    fire_load: Positive | None = Field(
        None,
        description="MJ/m²; fire load density q_t,d of a parametric fire, over the enclosure's total "
        "area, 50 to 1000",
    )
    growth: Growth | None = Field(None, description="growth rate of a parametric fire; default: fire.growth")
    file: str | None = Field(
        None,
        description='CSV of time and the gas temperature ("table"), the "flux" or the "surface" temperature',
    )
    column: Headings | None = Field(
        None,
        description="the heading of the readings in a file that has several; a list of headings gives "
        "their mean",
    )
    time_column: str | None = Field(None, description="the heading of the time in a file that has several")
    time_unit: TimeUnit | None = Field(None, description="unit of the times, if the file does not state it")
    temperature_unit: TemperatureUnit | None = Field(
        None, description="unit of the temperatures, if the file does not state it"
    )
    start: Ignition | None = Field(None, description=_START)

    @field_validator("column")
    @classmethod
    def _names_one(cls, column: str | list[str] | None) -> str | list[str] | None:
        if column == []:
            raise ValueError("name at least one column, or remove the key")
        return column


class Fire(Heating):
    curve: CurveName = Field(
        "iso834", description="gas temperature against time, or a heat flux, or the face's own temperature"
    )
    growth: Growth = Field(
        "medium", description="growth rate of a parametric fire: t_lim is 25, 20 or 15 min"
    )
    duration: Positive = Field(description="min; duration of the analysis")
    exposed: list[str] = Field(
        description="the exposed faces; faces in neither this list nor fire.ambient are adiabatic"
    )
    ambient: list[str] = Field([], description="faces that lose heat to the room")
    initial_temperature: Number = quantity(
        20.0, -100, 1500, "°C", "initial temperature of the joint and of the room"
    )
    time_step: Number | None = quantity(
        None,
        0.001,
        5,
        "min",
        "the maximum time step; default: 0.5, growing with time to 2",
    )
    rod_projection: Number = quantity(
        0.0, 0, 1000, "mm", "gir: length of unprotected rod that projects from an exposed end"
    )

    @field_validator("exposed", "ambient")
    @classmethod
    def _each_once(cls, faces: list[str]) -> list[str]:
        return list(dict.fromkeys(faces))

    @property
    def is_gas(self) -> bool:
        return self.curve not in ("flux", "surface")

    @property
    def surface_convection(self) -> float:
        """`convection` as given, or else that of the curve."""
        return _CONVECTION.get(self.curve, 25.0) if self.convection is None else self.convection


class Protection(Table):
    extra_timber: Number = quantity(0.0, 0, 1000, "mm", "added to the side thickness, end and edge distances")
    board: str | None = Field(
        None,
        description="on every exposed face: gypsum (type A or H), gypsum_f, timber, or a material's name",
    )
    board_thickness: Number | None = quantity(
        None, 0.1, 500, "mm", "total thickness of all layers of the board"
    )
    board_layers: Count | None = Field(
        None,
        le=6,
        description="number of layers, of equal thickness; default: the fewest that commercial board "
        "thicknesses allow",
    )
    board_density: Number | None = quantity(
        None, 100, 1500, "kg/m³", "characteristic density of a timber board; default: 350"
    )
    fall_off_time: Positive | None = Field(
        None,
        description="min; when the board falls off, from tests; default: EC5's start of charring t_ch, "
        "but a board of your own material stays in place",
    )
    plug_depth: Number = quantity(
        0.0, 0, 1000, "mm", "depth of the timber plug over each end of every fastener"
    )
    edge_strip: Number = quantity(
        0.0, 0, 500, "mm", "thickness of timber strips over the plate's exposed edges"
    )

    @property
    def standard_board(self) -> Board | None:
        """The board as EC5 knows it by its name, or None if there is none or it has another name."""
        kind, thickness = (self.board or "").casefold(), self.board_thickness
        if not (kind and thickness) or kind not in BOARD_CREDIT:
            return None
        layers = self.board_layers or fewest_layers(kind, thickness)
        return Board(kind, thickness, layers, self.board_density_k, self.fall_off_time)

    @property
    def board_falls_at(self) -> float | None:
        """The minute at which the board falls: as tested, or else as EC5 says. None if it stays."""
        if self.fall_off_time or (board := self.standard_board) is None:
            return self.fall_off_time
        return board.falls_at()

    @property
    def board_density_k(self) -> float:
        return self.board_density or BOARD_DENSITY

    @property
    def board_density_mean(self) -> float:
        return self.board_density_k * MEAN_OVER_CHARACTERISTIC_DENSITY


class Measured(Table):
    file: str = Field(
        description="CSV of time and temperatures; a column named as a probe is drawn beside it"
    )
    time_column: str | None = Field(None, description="the heading of the time in a file that has several")
    time_unit: TimeUnit | None = Field(None, description="unit of the times, if the file does not state it")
    temperature_unit: TemperatureUnit | None = Field(
        None, description="unit of the temperatures, if the file does not state it"
    )
    start: Ignition | None = Field(None, description=f"{_START}; default: fire.start, in the same file")


class Output(Table):
    times: list[NotNegative] | None = Field(
        None, description="min; when results are listed; default: round times through the fire, and its end"
    )
    units: Literal["si", "us"] = Field(
        "si",
        description='the units that are shown: "us" shows inches, kips and °F. A bare number stays metric',
    )
    nbr7190: bool = Field(
        False, description="print the checks of NBR 7190:1997, which the results always hold"
    )

    @property
    def size_mark(self) -> str:
        """What follows a size in a drawing's note. A size is converted to inches only if it has its unit."""
        return " mm" if self.units == "us" else ""


class CharLine(Table):
    name: str = Field(min_length=1, description="the name under which the line's results are listed")
    face: str | None = Field(None, description="the line runs into the timber at right angles to this face")
    at: tuple[Number, Number] | None = Field(
        None, description="mm; the face's two coordinates, in x, y, z order"
    )
    start: Point | None = Field(
        None,
        description="mm; start of the line, in place of face and at; the depth is measured from the "
        "first timber on it",
    )
    end: Point | None = Field(None, description="mm; the end of the line that begins at start")


class Probe(Table):
    name: str = Field(min_length=1, description="the name under which the temperature is listed")
    at: Point = Field(description="mm; x, y and z in the whole joint")
    column: str | None = Field(None, description="its thermocouple in measured.file; default: its name")


class MeshSettings(Table):
    refine: Number = quantity(1.0, 0.1, 1000, "", "1 is the default mesh, 2 halves every size")
    symmetry: bool = Field(True, description="false meshes the whole joint, although it is symmetric")
