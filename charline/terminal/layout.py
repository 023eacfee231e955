"""Tables at any width of terminal. Lines break between words only, since a cropped number would mislead."""

from collections.abc import Iterable, Sequence

from rich import box
from rich.cells import cell_len
from rich.console import Console
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from charline.wording.unit_text import in_units
from charline.wording.words import plain

Cell = str | Text

_GAP = 2  # between two columns


def print_line(line: str, style: str = "", verbatim: bool = False) -> None:
    Console().print(Text(plain(line if verbatim else in_units(line)), style), soft_wrap=True)


def print_table(title: str, headers: Sequence[str], rows: Iterable[Sequence[Cell]], whole: int = 0) -> None:
    """The first `whole` columns are the last to wrap. Where even single words do not fit, rows are listed."""
    console = Console()
    cells = [[_in_units(cell) for cell in row] for row in rows]
    columns = [
        [header, *(row[index].plain for row in cells if index < len(row))]
        for index, header in enumerate(headers)
    ]
    if title:
        print_line(title, "bold")
    widths = _widths(columns, console.width - _GAP * (len(headers) - 1), whole)
    if widths is None:
        _print_listed(console, headers, cells)
        return
    table = Table(box=box.SIMPLE_HEAD, padding=(0, _GAP - 1, 0, 0), pad_edge=False, show_edge=False)
    for header, width in zip(headers, widths, strict=True):
        table.add_column(Text(header), width=width)
    for row in cells:
        table.add_row(*map(_indented, row))
    console.print(table)


def _indented(cell: Text) -> Text | Padding:
    """A cell that starts with a space keeps that indent when it wraps."""
    return Padding(cell[1:], (0, 0, 0, 1)) if cell.plain.startswith(" ") else cell


def _in_units(cell: Cell) -> Text:
    if isinstance(cell, str):
        return Text(in_units(cell))
    return cell if (text := in_units(cell.plain)) == cell.plain else Text(text, cell.style)


def _widths(columns: list[list[str]], room: int, whole: int) -> list[int] | None:
    widths = [_longest(line for cell in column for line in cell.splitlines()) for column in columns]
    least = [
        _longest(" " * cell.startswith(" ") + word for cell in column for word in cell.split())
        for column in columns
    ]
    if sum(least) > room:
        return None
    while sum(widths) > room:
        wrappable = [index for index, width in enumerate(widths) if width > least[index]]
        widths[max(wrappable, key=lambda index: (index >= whole, widths[index]))] -= 1
    return widths


def _longest(texts: Iterable[str]) -> int:
    return max(map(cell_len, texts), default=1)


def _print_listed(console: Console, headers: Sequence[str], rows: list[list[Text]]) -> None:
    for row in rows:
        for header, cell in zip(headers, row, strict=False):
            label = f"{' '.join(header.split())}: " if header else ""
            if cell.plain:
                console.print(Text(label, "dim") + cell, soft_wrap=True)
        console.print()
