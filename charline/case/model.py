"""A whole case."""

import datetime
from pathlib import Path
from typing import Any

from pydantic import Field, PrivateAttr, field_validator

from charline.case.connection import Connection
from charline.case.design import Design
from charline.case.heat import CharLine, Fire, Material, Measured, MeshSettings, Output, Probe, Protection
from charline.case.mechanics import Mechanics
from charline.case.strength import Adhesive, Steel, Timber
from charline.case.table import JointTable, Table

CAPTIONS = ("title", "project", "author", "date")  # the keys that change no number


class Case(Table):
    title: str = Field("", description="heads the report")
    project: str = Field("", description="on every page of a run's report")
    author: str = Field("", description="on every page of a run's report")
    date: str = Field("", description="on every page of a run's report; a TOML date, or any text")
    joint: JointTable
    connection: Connection | None = None
    timber: Timber = Field(default_factory=Timber)
    steel: Steel = Field(default_factory=Steel)
    adhesive: Adhesive = Field(default_factory=Adhesive)
    materials: dict[str, Material] = {}
    fire: Fire | None = None
    protection: Protection = Field(default_factory=Protection)
    mechanics: Mechanics | None = None
    design: Design | None = None
    mesh: MeshSettings = Field(default_factory=MeshSettings)
    output: Output = Field(default_factory=Output)
    char_line: list[CharLine] = []
    probe: list[Probe] = []
    measured: Measured | None = None
    sweep: dict[str, Any] | None = None
    scatter: dict[str, Any] | None = None
    _sweep_folder: Path = PrivateAttr(Path())  # where the files that the sweep's values name are looked for

    @field_validator("date", mode="before")
    @classmethod
    def _as_text(cls, date: Any) -> Any:
        return str(date) if isinstance(date, datetime.date) else date

    @property
    def has_bridged_gap(self) -> bool:
        """Whether only a board keeps the fire out of the gap. None bridges on to bare steelwork."""
        gap = self.connection
        return bool(gap and gap.is_open and self.protection.board and not gap.meets_bare_steel)
