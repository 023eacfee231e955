"""What a notebook shows of a run: its verdict and its headline table."""

from charline.report.pages.page import fill
from charline.wording.headline import footnotes, headline
from charline.wording.verdict import further_warnings
from charline.wording.words import Block


def summary(results: Block) -> str:
    return fill(
        "notebook.html",
        results=results,
        headline=headline(results),
        footnotes=footnotes(results),
        warnings=further_warnings(results),
    )
