"""The `[design]` table."""

import re
from typing import TYPE_CHECKING, Literal, Self

from pydantic import Field, ValidationInfo, field_validator, model_validator

from charline.case.action import Action, action_of
from charline.case.quantity import DIAMETERS, SIDE_THICKNESSES, quantity
from charline.case.table import Count, Number, Positive, Table
from charline.codes.code import Code
from charline.codes.ec5.factors import modification_factor
from charline.codes.registry import CODES, ROLES
from charline.errors import InputError

if TYPE_CHECKING:
    CodeName = str
else:
    CodeName = Literal[tuple(ROLES)]


class Design(Table):
    code: CodeName = Field("ec5", description="the design code of the hand calculations")
    basis: Literal["asd", "lrfd"] | None = Field(
        None, description="NDS: whether the load is for allowable stress design (the default) or is factored"
    )
    load: Number | None = quantity(
        None, 0.001, 10_000, "kN", "design load at room temperature; on a plain member, in tension"
    )
    moment: Number | None = quantity(
        None,
        -10_000,
        10_000,
        "kN m",
        "design moment, with the load or alone, about the group's centre, anticlockwise from x to y",
    )
    eccentricity: Number | None = quantity(
        None,
        -20_000,
        20_000,
        "mm",
        "dowelled joints: along x, from the group's centre to the line of the load; default: by [connection]",
    )
    service_class: Count = Field(1, description="1, 2 or 3; with load_duration it gives k_mod")
    load_duration: Literal["permanent", "long", "medium", "short", "instantaneous"] = Field(
        "medium", description="load-duration class of the shortest action in the design load"
    )
    k_mod: Number | None = quantity(
        None, 0.2, 1.1, "", "modification factor; default: by service_class and load_duration, so 0.8"
    )
    gamma_m: Number = quantity(1.3, 1, 3, "", "partial factor of the joint and its timber")
    eta_fi: Number = quantity(
        0.6,
        0.01,
        1,
        "",
        "ratio of the load in fire to the design load; the NDS and CSA O86 have their own defaults",
    )
    eta_0: Number | None = quantity(
        None,
        0.01,
        1,
        "",
        "utilisation at room temperature; default and minimum: load / design resistance, else 1",
    )
    fire_minutes: Number | None = quantity(None, 1, 360, "min", "required fire resistance")
    method: Literal["rules", "simulation", "temperature"] = Field(
        "rules",
        description="what the fire rating rests on: the code's rules, the heat analysis with the yield "
        "model, or limits of temperature",
    )
    restrained: bool | None = Field(
        None,
        description="plain members: the compression edge is laterally restrained, also throughout the "
        "fire; default: it is restrained only if fire.exposed leaves it unexposed",
    )
    k_c90: Number = quantity(1.0, 1, 2, "", "step joints: factor on compression across the grain")
    k_cr: Number = quantity(
        0.67, 0.1, 1, "", "dowelled joints: the uncracked share of a member's width in shear"
    )
    diameters: list[Positive] | None = Field(
        None,
        min_length=1,
        max_length=12,
        description="mm; the fastener diameters that `design` tries; default: the joint's",
    )
    side_thicknesses: list[Positive] | None = Field(
        None,
        min_length=1,
        max_length=12,
        description="mm; the side thicknesses that `design` tries; default: the joint's",
    )
    middle_thicknesses: list[Positive] | None = Field(
        None,
        min_length=1,
        max_length=12,
        description="mm; sws: the timber thicknesses that `design` tries; default: the joint's",
    )
    main_thicknesses: list[Positive] | None = Field(
        None,
        min_length=1,
        max_length=12,
        description="mm; ws: the timber thicknesses that `design` tries; default: the joint's",
    )
    max_rows: Count = Field(6, le=20, description="the maximum number of rows that `design` tries")
    max_per_row: Count = Field(
        10, le=30, description="the maximum number of fasteners in a row that `design` tries"
    )
    keep_section: bool = Field(
        False, description="`design` keeps the joint's own height and thickness, and adds no extra timber"
    )
    least: str | None = Field(
        None,
        description="a size in [joint], [joint.parameters] or [protection], whose minimum value "
        "`design --simulate` finds",
    )

    @field_validator("load", mode="before")
    @classmethod
    def _refuse_compression(cls, load: object) -> object:
        if isinstance(load, int | float) and load < 0:
            raise ValueError(
                "give its size, in kN. joint.load_angle = 180 pushes a dowelled joint; a plain member in "
                "compression can buckle, which is not modelled"
            )
        return load

    @field_validator("basis", mode="before")
    @classmethod
    def _spell_basis(cls, name: object) -> object:
        folded = name.casefold() if isinstance(name, str) else None
        return {"factored": "lrfd", "allowable": "asd"}.get(folded, folded) if folded else name

    @field_validator("code", mode="before")
    @classmethod
    def _spell_code(cls, name: object) -> object:
        """A code may go by its label, such as CSA O86, or by the prefix of its checks."""
        if not isinstance(name, str):
            return name
        folded = re.sub(r"[\s-]+", "_", name.strip().casefold())
        return next((key for key, roles in ROLES.items() if folded == roles.prefix), folded)

    @model_validator(mode="after")
    def _follow_code(self) -> Self:
        if self.basis == "asd" and not (self.code in CODES and "asd" in CODES[self.code].loadings):
            cure = (
                f'{ROLES[self.code].label} takes factored loads only; remove it, or set design.code = "nds"'
            )
            raise InputError("design.basis", self.basis, cure)
        if self.rules and "eta_fi" not in self.model_fields_set:
            vars(self)["eta_fi"] = self.rules.loading.in_fire  # so it still counts as not given
        return self

    @property
    def rules(self) -> Code | None:
        """Return the code under this kind of load, or None for EC5, whose checks the families write."""
        code = CODES.get(self.code)
        return code(self.basis or next(iter(code.loadings)), self.load_duration) if code else None

    @field_validator("service_class")
    @classmethod
    def _check_class(cls, number: int) -> int:
        if number > 3:
            raise ValueError("give 1, 2 or 3, as EN 1995-1-1 2.3.1.3 defines them")
        return number

    @field_validator("load_duration", mode="before")
    @classmethod
    def _drop_term(cls, name: object) -> object:
        """Accept a load duration as the standard writes it, such as "medium-term"."""
        return name.casefold().removesuffix("term").rstrip(" -_") if isinstance(name, str) else name

    @property
    def modification_factor(self) -> float:
        """k_mod as given, or else that of the service class and the load's duration."""
        return self.k_mod or modification_factor(self.service_class, self.load_duration)

    @property
    def crack_factor(self) -> float:
        """k_cr for the yield model. Other codes than EC5 have no such factor, so the default holds."""
        return Design.model_fields["k_cr"].default if self.rules else self.k_cr

    @property
    def action(self) -> Action:
        return action_of(self.load, self.moment)

    @field_validator("diameters", "side_thicknesses", "middle_thicknesses", "main_thicknesses")
    @classmethod
    def _check_sizes(cls, sizes: list[float] | None, info: ValidationInfo) -> list[float] | None:
        low, high = DIAMETERS if info.field_name == "diameters" else SIDE_THICKNESSES
        if any(not low <= size <= high for size in sizes or ()):
            raise ValueError(f"give each value from {low} to {high}, in mm")
        return sizes
