"""The verdict, with which `check` and `run` open, and the values that they assumed."""

from rich.text import Text

from charline.terminal.layout import Cell, print_line, print_table
from charline.wording.load_path import load_path
from charline.wording.sentences import as_sentence
from charline.wording.verdict import bare_number_warnings, outcome_in_words
from charline.wording.words import Block, measure

COLOURS = {"passes": "green", "fails": "red", "not_rated": "yellow"}


def print_verdict(result: Block) -> None:
    """Results that were saved before there were verdicts have none."""
    print_bare_numbers(result)
    verdict = result.get("verdict") or {}
    if not (outcome := verdict.get("outcome")):
        return
    print_line(f"Verdict: {outcome_in_words(verdict)}", f"bold {COLOURS[outcome]}")
    if path := load_path(verdict, result):
        rows: list[list[Cell]] = [
            [part, *(Text(cell.text, COLOURS.get(cell.state, "")) for cell in cells)]
            for part, cells in path.rows.items()
        ]
        print_table("", path.headings, rows)
        print_line(path.note, "dim")
    for reason in verdict["reasons"]:
        print_line(f"  {as_sentence(reason, result.get('checks', {}))}")
    print_conditions(verdict)
    print_line("")


def print_bare_numbers(result: Block) -> None:
    for warning in bare_number_warnings(result):
        print_line(f"Warning: {warning}", "bold yellow")


def print_conditions(verdict: Block) -> None:
    if verdict.get("conditions"):
        print_line("It rests on these conditions:", "bold")
    for condition in verdict.get("conditions", ()):
        print_line(f"  {condition}")


def print_assumed(result: Block) -> None:
    """The values of a strength class are left to --json and the report."""
    rows = [
        [default["name"], measure(default["value"], default["unit"]), default["source"]]
        for default in result.get("defaults", ())
        if not default["source"].startswith("class ")
    ]
    if rows:
        print_table("Assumed, as the case does not give them", ["Quantity", "Value", "Source"], rows, whole=2)
