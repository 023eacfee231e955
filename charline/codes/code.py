"""What a design code gives, for the joints and members of `described`."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

from charline.codes.described import Beam, Fastener, Joint, Member, Plate, Wood
from charline.codes.result import Result
from charline.codes.roles import Roles
from charline.codes.term import Term
from materials.american_timber import Catalogue

# The load on the joint at which one member fails in one way, or None if it cannot fail so.
MemberRule = Callable[[Member, Fastener], Result | None]

FROM_MEMORY = "quoted from memory, and not checked against the standard"


class Loading(NamedTuple):
    """What `design.load` is, and which share of it acts in fire."""

    words: str
    in_fire: float  # the greatest ratio of dead plus live load to the design load
    least_in_fire: float


class Least(NamedTuple):
    """A minimum size, and what a member provides."""

    check: str
    minimum: Result
    provided: float


def recalled(result: Result, *values: str) -> Result:
    """Name values that are not confirmed against the standard, which the verdict then lists."""
    return result.detailed(unconfirmed=[*result.details.get("unconfirmed", ()), *filter(None, values)])


@dataclass(frozen=True)
class Code(ABC):
    """A code under one kind of load. With `in_fire`, its members have their strengths for fire design.

    Every resistance is a design value. The names of checks come without the code's prefix.
    """

    roles: ClassVar[Roles]
    timber: ClassVar[Catalogue]
    plate_grade: ClassVar[str]  # unless the case gives one
    loadings: ClassVar[dict[str, Loading]]  # by `design.basis`, the default first
    longest_fire: ClassVar[float]  # min
    thinnest_in_fire: ClassVar[float] = 0.0  # mm; the minimum size of a residual section
    fire_clause: ClassVar[str]

    basis: str
    duration: str  # `design.load_duration`
    in_fire: bool = False

    @property
    def loading(self) -> Loading:
        return self.loadings[self.basis]

    @abstractmethod
    def conditions(self, woods: list[Wood]) -> list[str]:
        """Return what every resistance presumes, with the factor for the duration of the load."""

    @abstractmethod
    def unrated(self, joint: Joint) -> list[str]:
        """Return why the rules do not hold for these fasteners."""

    @abstractmethod
    def fasteners(self, joint: Joint, note: Callable[[str, Result], Result]) -> Result | None:
        """Return the load at which they yield. `note` takes each value on the way there."""

    @abstractmethod
    def distances(self, joint: Joint, member: Member) -> list[Least]: ...

    @abstractmethod
    def member_rules(self) -> dict[str, MemberRule]: ...

    @abstractmethod
    def plates(self, plate: Plate, timber: Member, fastener: Fastener) -> Result: ...

    @abstractmethod
    def section(self, kind: str, beam: Beam, width: Term, height: Term) -> Result:
        """Return the resistance of what is left of a plain member in "tension", "bending" or "shear"."""

    @abstractmethod
    def charring(self, wood: Wood, minutes: float) -> dict[str, Result]:
        """Return the rates and depths of bare timber."""

    @abstractmethod
    def effective_depth(self, wood: Wood, minutes: float) -> Result:
        """Return what an exposed face loses. Its detail `char` leaves out the layer of no strength."""

    @abstractmethod
    def char_time(self, product: str, depth: float) -> Term:
        """Return the minutes in which the char reaches this depth."""

    @abstractmethod
    def cover_time(self, product: str, depth: float) -> Term:
        """Return the minutes for which this much wood protects the steel of a connection."""

    @abstractmethod
    def cover(self, product: str, minutes: float) -> Result:
        """Return the thickness of wood that protects steel for `minutes`: the inverse of `cover_time`."""
