"""Fills the page's templates. They share the report's macros and style, and so its words."""

from typing import Any

import jinja2

from charline.hand.sheet import IN_FIRE
from charline.report.pages.page import TEMPLATES
from charline.wording.headline import footnotes, headline
from charline.wording.verdict import further_warnings

_PAGES = TEMPLATES.overlay(
    loader=jinja2.ChoiceLoader([jinja2.PackageLoader(name) for name in ("charline.serve", "charline.report")])
)
_PAGES.globals = _PAGES.globals | {
    "headline_of": headline,
    "footnotes_of": footnotes,
    "further_warnings": further_warnings,
    "rates_fire": lambda verdict: any(link["name"].endswith(IN_FIRE) for link in verdict["links"]),
}


def fill(template: str, **content: Any) -> str:
    return _PAGES.get_template(template).render(**content)
