"""The NDS as a design code, in allowable stress design (ASD) or load and resistance factor design (LRFD)."""

from collections.abc import Callable
from typing import ClassVar

from charline.codes.code import FROM_MEMORY, Code, Least, Loading, MemberRule, recalled
from charline.codes.described import INCH, Beam, Fastener, Joint, Member, Plate, Wood
from charline.codes.nds import fire, layout
from charline.codes.nds.members import Members
from charline.codes.nds.yield_limit import reference_value
from charline.codes.result import Result, force
from charline.codes.roles import Headline, Roles
from charline.codes.shared import plate_resistance
from charline.codes.term import Term
from materials.american_timber import NDS_TIMBER

# By design.load_duration: the load that it stands for, C_D, and λ.
_DURATIONS = {
    "permanent": ("dead load", 0.9, 0.6),
    "long": ("storage load", 1.0, 0.7),
    "medium": ("occupancy load", 1.0, 0.8),
    "short": ("snow load", 1.15, 0.8),
    "instantaneous": ("wind or earthquake", 1.6, 1.0),
}
_FORMAT, _PHI = 3.32, 0.65  # K_F and φ of connections. For members the product is the same
_DRIFT_PIN = 0.75  # of the value of a bolt


class NDS(Code):
    roles = Roles(
        label="NDS",
        prefix="nds",
        level="design",
        headline=Headline({"nds.yield": "NDS design value"}, "nds.r_d", mode="nds.z"),
        char_note="The char depth of the NDS is for unprotected timber in the standard fire.",
        zero_strength_layer="0.2 a_char",
        fire_time="nds.t_fi",
        section_in_fire="nds.section_fi",
        fire_methods={"member": "Effective section", "": "Cover over the steel, and effective section"},
        char_curve="nds.a_char",
        char_curve_title="a_char",
        start_of_charring="nds.t_ch",
        time_conditions=("nds.t_cover",),
    )
    timber = NDS_TIMBER
    plate_grade = "A36"
    loadings: ClassVar = {
        "asd": Loading("an allowable-stress (ASD) load, without load factors", 1.0, 1.0),
        "lrfd": Loading("a factored (LRFD) load", 0.81, 0.625),  # against 1.4 D, and 1.2 D + 1.6 L
    }
    longest_fire = 120.0
    fire_clause = "NDS 16.2"

    @property
    def _factor(self) -> Term:
        _, c_d, time_effect = _DURATIONS[self.duration]
        if self.basis == "asd":
            return Term(c_d, "C_D")
        return Term(_FORMAT, "K_F") * Term(_PHI, "φ") * Term(time_effect, "λ")

    @property
    def _members(self) -> Members:
        return Members(None if self.in_fire else self._factor)

    def conditions(self, woods: list[Wood]) -> list[str]:
        load, c_d, time_effect = _DURATIONS[self.duration]
        factor = f"C_D = {c_d:g}" if self.basis == "asd" else f"λ = {time_effect:g}"
        is_recalled = self.basis == "lrfd" or c_d != 1
        found = [f"The factor {factor} is for {load}{f'. It is {FROM_MEMORY}' * is_recalled}."]
        if any(
            key.endswith("strength") and key != "embedment_strength" for wood in woods for key in wood.given
        ):
            found.append(
                "The strengths that the case gives are reference design values. They include the size factor "
                "C_F, and for glulam the reduction of F_v at connections."
            )
        return found

    def unrated(self, joint: Joint) -> list[str]:
        return layout.unrated(joint)

    def fasteners(self, joint: Joint, note: Callable[[str, Result], Result]) -> Result:
        z = note("z", reference_value(joint))
        c_delta, c_g = note("c_delta", layout.geometry_factor(joint)), note("c_g", layout.group_action(joint))
        newtons = Term(joint.fasteners, "n") * self._factor * c_g.named * c_delta.named * z.named
        if joint.fastener.has_dowels:
            newtons = Term(_DRIFT_PIN, "k_pin") * newtons
        found = force(
            "Adjusted design value of the fasteners", "Z_adj", newtons, "NDS Table 11.3.1", mode=z.mode
        )
        is_wide = any((member.rows - 1) * member.a2 > 5 * INCH + 0.01 for member in joint.timbers)
        is_glulam = any(member.wood.product == "glulam" for member in joint.timbers)
        return recalled(
            found.detailed(f_y=z.details["f_yb"]),
            "the greatest distance between the outer rows in glulam" * (is_wide and is_glulam),
            "that dowels, as drift pins, have 75 % of the value of bolts" * joint.fastener.has_dowels,
            "the least penetration of nails and screws" * joint.fastener.is_driven,
        )

    def distances(self, joint: Joint, member: Member) -> list[Least]:
        return layout.distances(joint, member)

    def member_rules(self) -> dict[str, MemberRule]:
        members = self._members
        rules = members.row_tear_out, members.group_tear_out, members.net_tension
        return {rule.__name__: rule for rule in (*rules, members.net_compression, members.member_shear)}

    def plates(self, plate: Plate, timber: Member, fastener: Fastener) -> Result:
        factors = Term(0.9, "φ_y"), Term(0.75, "φ_u")
        if self.basis == "asd":
            factors = 1 / Term(1.67, "Ω_y"), 1 / Term(2, "Ω_u")
        found = plate_resistance(plate, timber, fastener.diameter, factors, 2.4, "after AISC 360, J3 and J4")
        return recalled(found, "the rules and factors for the steel plates")

    def section(self, kind: str, beam: Beam, width: Term, height: Term) -> Result:
        return self._members.section(kind, beam, width, height)

    def charring(self, wood: Wood, minutes: float) -> dict[str, Result]:
        char = fire.char_depth(minutes)
        return {"a_char": char, "a_eff": fire.effective_depth(char)}

    def effective_depth(self, wood: Wood, minutes: float) -> Result:
        return fire.effective_depth(fire.char_depth(minutes))

    def char_time(self, product: str, depth: float) -> Term:
        return fire.char_time(depth)

    def cover_time(self, product: str, depth: float) -> Term:
        return fire.cover_time(depth)

    def cover(self, product: str, minutes: float) -> Result:
        return fire.cover(minutes)
