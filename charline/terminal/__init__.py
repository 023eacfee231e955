"""The tables that the commands print."""

from charline.terminal.scatter import print_scatter
from charline.terminal.tables import print_checks, print_design, print_results, print_study

__all__ = ["print_checks", "print_design", "print_results", "print_scatter", "print_study"]
