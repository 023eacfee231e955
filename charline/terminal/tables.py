"""Results as tables. Every cell is plain text, so that nothing a user wrote is read as markup."""

from collections import Counter
from collections.abc import Sequence

from rich.text import Text

from charline.terminal.design import length, load_in_words, print_details, print_simulated
from charline.terminal.layout import print_line, print_table
from charline.terminal.verdict import COLOURS, print_assumed, print_bare_numbers, print_verdict
from charline.wording.headline import footnotes, headline
from charline.wording.load_path import percent
from charline.wording.names import thickness_key
from charline.wording.rows import WARNED, listed
from charline.wording.sentences import as_sentence, with_titles
from charline.wording.study_rows import LEGEND, grouped, is_ok, main_results, shortfalls_of
from charline.wording.unit_text import in_units, table_in_units
from charline.wording.units import is_us
from charline.wording.verdict import VERDICTS, further_warnings, marked_warnings, standing_of
from charline.wording.words import Block, measure, plain, shown

_MOST_STUDY_ROWS = 40
_MOST_REASONS = 10


def print_checks(result: Block) -> None:
    print_verdict(result)
    checks = listed(result["checks"])
    if rows := [_check_cells(name, check) for name, check in checks.items()]:
        print_table("Hand calculations", ["Check", "Value", "Mode", "Clause"], rows)
    else:
        print_line("No hand calculation applies to this case.")
    if any(check.get("warnings") for check in checks.values()):
        for note in (
            "! marks a check that has a warning, or that the verdict names.",
            *marked_warnings(result, checks),
        ):
            print_line(note, "dim")
    print_assumed(result)
    _print_warnings(result)


def _check_cells(name: str, check: Block) -> list[str | Text]:
    """A resistance passes or fails by its design value, so the outcome stands under that."""
    title = Text(f"{in_units(check['title'])} " if check.get("title") else "") + Text(name, "dim")
    flag = Text(WARNED * bool(check.get("warnings")), "bold yellow")
    labels = {"design_value": "design", "provided": "provided", "required": "required"}
    facts = [
        f"{label} {measure(check[key], check['unit'])}"
        for key, label in labels.items()
        if check.get(key) is not None and (check[key] != check["value"] or key == "provided")
    ]
    if check.get("utilisation"):
        facts.append(f"utilisation {percent(check['utilisation'])}")
    value = Text(measure(check["value"], check["unit"])) + flag + Text("".join(f"\n{fact}" for fact in facts))
    if (standing := standing_of(check)) in ("fails", "not_rated"):
        value += Text(f"\n{VERDICTS[standing]}", f"bold {COLOURS[standing]}")
    return [title, value, check.get("mode") or "", check["clause"]]


def print_design(result: Block, case: Sequence[str] = ("CASE",)) -> None:
    """Print the result of `design`. `case` holds the case's arguments: its file, and each --set."""
    print_bare_numbers(result)
    if "simulations" in result:
        print_simulated(result, case)
        _print_warnings(result)
        return
    layouts, unrated = result["layouts"], result.get("unrated", [])
    unit = "kN m" if result.get("moment") and not result["load"] else "kN"
    if not layouts:
        print_line("No layout passes every check.", "bold red")
    else:
        asked = f" and last {shown(result['fire_minutes'])} min" if "t_d_fi" in layouts[0] else ""
        _print_layouts(f"Layouts that carry {load_in_words(result)}{asked}", layouts, unit)
    if unrated:
        _print_layouts("Not rated (!): these lie outside a rule's range", unrated, unit)
    if first := next(iter(layouts + unrated), None):
        if "t_d_fi" in first:
            print_line(
                f"One board may replace the extra timber (both in {'inches' if is_us() else 'mm'}): gypsum "
                "of type A or H, gypsum of type F, or timber. A dash means that no such board is offered.",
                "dim",
            )
        print_line("--json gives each layout's spacings, and the keys to set.", "dim")
        print_line(
            "The layouts are sized by the rules and not simulated. Use `charline run` on the one that you "
            "choose. Under EC5, --simulate searches by simulation."
        )
    _print_warnings(result)


def _print_layouts(title: str, layouts: list[Block], unit: str) -> None:
    timber = thickness_key(layouts[0]).partition("_")[0].capitalize()
    headers = ["d\nmm", f"{timber}\nmm", "Rows ×\nper row", f"R_d\n{unit}", "Utilisation"]
    has_time = any(layout.get("t_d_fi") for layout in layouts)  # some rules give a bare joint none
    if "t_d_fi" in layouts[0]:
        headers += ["t_d,fi\nmin"] * has_time + [
            "Extra\ntimber",
            "Other\nprotection",
            "Or a board\nA/F/timber",
        ]
    rows = [_layout_cells(layout, has_time) for layout in layouts]
    print_table(title, *table_in_units(headers, rows), whole=6 + has_time)
    print_details(layouts)


def _layout_cells(layout: Block, has_time: bool) -> list[str]:
    cells = [
        shown(layout["diameter"]),
        shown(layout[thickness_key(layout)]),
        f"{layout['rows']} × {layout['per_row']}{WARNED * (not layout['in_range'])}",
        f"{layout['resistance']:.1f}",
        f"{layout['utilisation']:.0%}",
    ]
    if "t_d_fi" in layout:
        boards = " / ".join(length(layout["boards"][board]) for board in ("gypsum", "gypsum_f", "timber"))
        cells += [f"{layout['t_d_fi']:.1f}"] * has_time
        cells += [length(layout["extra_timber"]), layout["cover"], boards]
    return cells


def print_results(results: Block) -> None:
    """The closing table of a run; its hand calculations where nothing was simulated."""
    if "heat" not in results and "mechanics" not in results:
        print_checks(results)
        return
    print_verdict(results)
    cells: list[list[str | Text]] = []
    for heading, rows in headline(results).items():
        cells.append([Text(heading, "bold")])
        cells += [
            [f" {row.quantity}", Text(row.simulated, "bold red" if row.alarming else "cyan"), row.by_hand]
            for row in rows
        ]
    headers = ["", "Simulation", "Hand calculation"]
    print_table(results.get("title") or "Results", headers, cells)
    for note in footnotes(results):
        print_line(note, "dim")
    _print_warnings(results)


def print_study(rows: Sequence[Block], keys: Sequence[str] = ()) -> None:
    """The first cases with their main results, then why any case fails or has no result."""
    first = rows[:_MOST_STUDY_ROWS]
    columns = {key: [shown(row.get(key), 6) for row in first] for key in keys}
    columns |= main_results(first, most_lines=1 if len(keys) > 2 else 2)
    if not all(map(is_ok, first)):
        columns["Status"] = ["ok" if is_ok(row) else "no result" for row in first]
    if columns:
        # A word to a line keeps the columns narrow.
        names = [name.rpartition(".")[2].replace("_", " ") if name in keys else name for name in columns]
        headers = ["\n".join(plain(name).replace(",", "").split()) for name in names]
        print_table("Study", headers, zip(*columns.values(), strict=True))
    if any(name.startswith("fire_resistance.") for row in first for name in row):
        print_line(LEGEND, "dim")
    _print_shortfalls(rows, keys)
    if len(rows) > len(first):
        print_line(f"The other {len(rows) - len(first)} rows are in summary.csv.", "dim")
    reasons = Counter(row["status"] for row in rows if not is_ok(row))
    for reason, count in reasons.most_common(_MOST_REASONS):
        print_line(f"{count} × {reason}", "red")
    if warned := sum(bool(row.get("warnings")) for row in rows):
        print_line(f"{warned} with warnings: see the report, or summary.csv.", "yellow")


def _print_shortfalls(rows: Sequence[Block], keys: Sequence[str]) -> None:
    """Cases whose reasons differ only in their numbers share a line."""
    reasons = shortfalls_of(rows)
    groups = grouped([reason] for reason in reasons)
    for reason, count, _ in groups[:_MOST_REASONS]:
        row = rows[reasons.index(reason)]
        named = (key.partition(", ")[::2] for key in keys)
        case = ", ".join(
            f"{name} {shown(row.get(key), 6)} {unit}".strip()
            for key, (name, unit) in zip(keys, named, strict=True)
        )
        where = f"{count} cases, the first with {case}" if count > 1 else f"the case with {case}"
        print_line(
            f"{VERDICTS[row['verdict']]} in {where}. {as_sentence(reason, {})}", COLOURS[row["verdict"]]
        )
    if groups[_MOST_REASONS:]:
        print_line("The other reasons are in the report and in summary.csv.", "dim")


def _print_warnings(result: Block) -> None:
    for warning in further_warnings(result):
        print_line(f"Warning: {with_titles(warning, result.get('checks', {}))}", "yellow")
