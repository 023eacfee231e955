"""CSA O86 as a design code, with the fire rules of its Annex B."""

import math
from collections.abc import Callable
from typing import ClassVar

from charline.codes.code import FROM_MEMORY, Code, Least, Loading, MemberRule, recalled
from charline.codes.csa_o86 import fasteners
from charline.codes.csa_o86.members import Members
from charline.codes.described import Beam, Fastener, Joint, Member, Plate, Wood
from charline.codes.result import Result, force
from charline.codes.roles import Headline, Roles
from charline.codes.shared import plate_resistance
from charline.codes.term import Term, greatest, least
from materials.american_timber import O86_TIMBER

_LONG_TERM = 0.65  # K_D
_BETA_0, _ZERO_STRENGTH = 0.65, 7.0  # mm/min, and mm


def _beta_n(product: str) -> Term:
    return Term(0.8 if product == "solid" else 0.7, "β_n")


class O86(Code):
    roles = Roles(
        label="CSA O86",
        prefix="o86",
        level="design",
        headline=Headline({"o86.yield": "O86 factored yield"}, "o86.r_d", mode="o86.yield"),
        char_note="The beta_0 and beta_n of CSA O86 are for unprotected timber in the standard fire.",
        zero_strength_layer="7 mm",
        fire_time="o86.t_fi",
        section_in_fire="o86.section_fi",
        fire_methods={"member": "Effective section", "": "Cover over the steel, and effective section"},
        char_rates={"o86.beta_0": "β₀", "o86.beta_n": "βₙ"},
        start_of_charring="o86.t_ch",
        time_conditions=("o86.t_cover",),
    )
    timber = O86_TIMBER
    plate_grade = "300W"
    loadings: ClassVar = {"lrfd": Loading("a factored load", 0.79, 0.66)}  # against 1.4 D, and 1.25 D + 1.5 L
    longest_fire = math.inf
    thinnest_in_fire = 70.0
    fire_clause = "CSA O86 Annex B"

    @property
    def _k_d(self) -> Term:
        return Term(_LONG_TERM if self.duration in ("permanent", "long") else 1.0, "K_D")

    @property
    def _members(self) -> Members:
        return Members(None if self.in_fire else self._k_d)

    def conditions(self, woods: list[Wood]) -> list[str]:
        found = [
            "The factor K_D = 1 is for a load of standard term or shorter, whose dead load is no more "
            "than its live load."
        ]
        if self._k_d.value < 1:
            found = [f"The factor K_D = {_LONG_TERM:g} is for a long-term load. It is {FROM_MEMORY}."]
        if any(wood.product == "solid" and "tension_strength" in wood.given for wood in woods):
            found.append(
                "The strengths that the case gives are specified strengths of visually graded sawn timber, "
                "to which the size factor is applied."
            )
        return found

    def unrated(self, joint: Joint) -> list[str]:
        return fasteners.unrated(joint)

    def fasteners(self, joint: Joint, note: Callable[[str, Result], Result]) -> Result | None:
        """Return the fasteners' resistance.

        K_D reduces all of it here, while the standard reduces only the timber's embedment strength.
        """
        if joint.fastener.is_driven:
            return None
        unit = note("n_u", fasteners.unit_resistance(joint))
        count = Term(joint.planes, "n_s") * Term(joint.fasteners, "n_F")
        newtons = Term(fasteners.PHI_YIELD, "φ_y") * self._k_d * unit.named * count
        found = force(
            "Yielding resistance of the fasteners", "N_r", newtons, "CSA O86 12.4.4.3", mode=unit.mode
        )
        return found.detailed(f_y=fasteners.bending_yield(joint.fastener))

    def distances(self, joint: Joint, member: Member) -> list[Least]:
        return fasteners.distances(joint, member)

    def member_rules(self) -> dict[str, MemberRule]:
        members = self._members
        along = members.row_shear, members.group_tear_out, members.net_tension, members.net_compression
        return {
            rule.__name__: rule
            for rule in (*along, members.splitting, members.at_angle, members.member_shear)
        }

    def plates(self, plate: Plate, timber: Member, fastener: Fastener) -> Result:
        factors = Term(0.9, "φ"), Term(0.75, "φ_u")
        found = plate_resistance(
            plate, timber, fastener.diameter, factors, 3.0, "after CSA S16, 13.2 to 13.12"
        )
        return recalled(found, "the rules and factors for the steel plates")

    def section(self, kind: str, beam: Beam, width: Term, height: Term) -> Result:
        return self._members.section(kind, beam, width, height)

    def charring(self, wood: Wood, minutes: float) -> dict[str, Result]:
        beta_n = Term(_beta_n(wood.product).value)
        return {
            "beta_0": Result("One-dimensional charring rate", "β_0", Term(_BETA_0), "mm/min", "CSA O86 B.4"),
            "beta_n": Result("Notional charring rate", "β_n", beta_n, "mm/min", "CSA O86 B.4"),
            "d_ef": self.effective_depth(wood, minutes),
        }

    def effective_depth(self, wood: Wood, minutes: float) -> Result:
        t = Term(minutes, "t")
        char = _beta_n(wood.product) * t
        depth = char + Term(_ZERO_STRENGTH, "x_t") * least(t / 20, 1)
        return Result("Effective char depth", "d_ef", depth, "mm", "CSA O86 B.5").detailed(char=char.value)

    def char_time(self, product: str, depth: float) -> Term:
        return Term(depth, "d_p") / _beta_n(product)

    def cover_time(self, product: str, depth: float) -> Term:
        return greatest(Term(depth, "d_p") - Term(_ZERO_STRENGTH, "x_t"), 0) / _beta_n(product)

    def cover(self, product: str, minutes: float) -> Result:
        depth = _beta_n(product) * Term(minutes, "t") + Term(_ZERO_STRENGTH, "x_t")
        found = Result("Wood that must cover the steel", "d_p", depth, "mm", self.fire_clause)
        return recalled(found, "that steel within the effective section is protected")
