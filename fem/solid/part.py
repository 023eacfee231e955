"""What the Newton driver asks of each contribution to a structure."""

from abc import ABC, abstractmethod
from collections.abc import Callable

from fem.solid.matrix import BlockMatrix
from meshes.mesh import Floats, Ints

Tasks = list[Callable[[], None]]


class Part(ABC):
    """A part's state changes in `commit` only; everything before that is a trial."""

    @abstractmethod
    def couplings(self) -> Ints:
        """Rows of nodes that the part may ever join."""

    @abstractmethod
    def add_forces(self, displacement: Floats, force: Floats) -> None:
        """Take `displacement` as the trial state, and add its internal forces."""

    @abstractmethod
    def add_stiffness(self, matrix: BlockMatrix, convex: bool) -> None:
        """Add the trial state's symmetric tangent; if `convex`, without the terms that can be negative."""

    @abstractmethod
    def commit(self) -> None:
        """Accept the trial state."""

    def force_tasks(self, displacement: Floats) -> Tasks:
        """Work that must be done before `add_forces`, on any threads."""
        return []

    def stiffness_tasks(self, convex: bool) -> Tasks:
        """Work that must be done before `add_stiffness`, on any threads."""
        return []

    def begin_step(self, midway: Floats) -> None:  # noqa: B027
        """Prepare for a step that is expected to pass through the displacement `midway`."""

    def hold_damage(self) -> None:  # noqa: B027
        """Let the damage of the latest trial not heal again within this step."""

    def begin_iteration(self, force: Floats) -> float:
        """Update what is held constant in a line search, and correct `force` to match.

        Returns the norm of the forces by which a damped update still lags behind the law.
        """
        return 0.0
