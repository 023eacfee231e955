"""Fills a template, and saves it as report.html."""

import base64
import hashlib
import os
from importlib.resources import files
from pathlib import Path
from typing import Any

import jinja2
from markupsafe import Markup

from charline.report.pages.typeset import typeset
from charline.wording.load_path import load_path
from charline.wording.names import capitalised
from charline.wording.rows import listed
from charline.wording.sentences import as_sentence, in_words, with_titles
from charline.wording.unit_text import in_units, numbers_in_units
from charline.wording.units import is_us, shown_unit
from charline.wording.verdict import VERDICTS, bare_number_warnings, outcome_in_words, standing_of
from charline.wording.words import measure, number, shown

_SCRIPT = files("charline.report").joinpath("templates/slider.js").read_text(encoding="utf-8")


def _css_text(text: str) -> Markup:
    """A CSS string in which no character can end the string or its style element."""
    escaped = (char if char.isalnum() or char == " " else f"\\{ord(char):06x} " for char in text)
    return Markup(f'"{"".join(escaped)}"')


def _finalized(value: Any) -> Any:
    """Convert a page's plain text to the units shown. Markup is converted earlier, or not at all."""
    return in_units(value) if type(value) is str and not value.startswith("data:") else value


TEMPLATES = jinja2.Environment(
    loader=jinja2.PackageLoader("charline.report"),
    autoescape=True,  # whatever a user named stays text
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    finalize=_finalized,
)
TEMPLATES.filters.update(measure=measure, number=number, shown=shown, typeset=typeset, css_text=_css_text)
TEMPLATES.filters.update(as_sentence=as_sentence, in_words=in_words, capitalised=capitalised)
TEMPLATES.filters.update(with_titles=with_titles, point=lambda point: numbers_in_units(shown(point), "mm"))
TEMPLATES.globals.update(
    verdicts=VERDICTS,
    standing_of=standing_of,
    outcome_in_words=outcome_in_words,
    load_path=load_path,
    listed=listed,
    is_us=is_us,
    shown_unit=shown_unit,
    bare_number_warnings=bare_number_warnings,
    script=Markup(_SCRIPT),
    # The page's policy lets this one script run, and no other.
    script_digest=Markup(base64.b64encode(hashlib.sha256(_SCRIPT.encode()).digest()).decode()),
)


def fill(template: str, **content: Any) -> str:
    return TEMPLATES.get_template(template).render(**content)


def save_page(directory: Path, template: str, **content: Any) -> Path:
    """An interrupted write leaves the earlier report, not half of the new one."""
    html = fill(template, **content)
    path, partial = directory / "report.html", directory / f".report-{os.getpid()}.partial"
    try:
        partial.write_text(html, encoding="utf-8", errors="replace")
        return partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
