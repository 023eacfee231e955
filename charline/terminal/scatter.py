"""The closing tables of a scatter study."""

from collections.abc import Sequence

from charline.terminal.layout import print_line, print_table
from charline.wording.scatter_rows import scatter_tables
from charline.wording.study_rows import grouped_failures, grouped_warnings
from charline.wording.words import Block

_MOST_INPUTS = 3
_MOST_REASONS = 5


def print_scatter(scatter: Block, rows: Sequence[Block]) -> None:
    for table in scatter_tables(scatter, _MOST_INPUTS):
        print_table(table.title, table.headers, table.rows)
        if table.note:
            print_line(table.note, "dim")
        print_line("")
    for sentence in scatter["basis"]:
        print_line(sentence)
    for warning in scatter["warnings"]:
        print_line(f"Warning: {warning}", "yellow")
    for reason, count, differ in grouped_failures(rows)[:_MOST_REASONS]:
        print_line(f"No result in {_among(count, rows, differ)}: {reason}", "red")
    warnings = grouped_warnings(rows)
    for warning, count, differ in warnings[:_MOST_REASONS]:
        print_line(f"Warning in {_among(count, rows, differ)}: {warning}", "yellow")
    if more := len(warnings[_MOST_REASONS:]):
        print_line(f"Other warnings of the samples ({more}) are in the report and in summary.csv.", "yellow")


def _among(count: int, rows: Sequence[Block], differ: bool) -> str:
    return f"{count} of {len(rows)} samples" + ", with various numbers" * differ
