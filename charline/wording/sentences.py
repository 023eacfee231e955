"""A verdict's or a warning's sentence for a reader who has never seen the case file."""

import re
from functools import cache

from charline.loading import schema
from charline.loading.units import unit_of
from charline.wording.names import capitalised, choice_name, key_name
from charline.wording.titles import skipped_title, split_title
from charline.wording.words import Block

_TABLES = (
    r"joint|connection\.column|connection|timber|main_timber|steel|adhesive|reinforcement|fire|protection"
    r"|mechanics|design|mesh|output"
)
CASE_KEY = rf"(?:{_TABLES})\.[a-z][a-z_0-9]*"
_CHECK = r"(?<!connection\.)\b[a-z][a-z0-9]+\.[a-z][a-z_0-9]*"
_BARE_KEY = r"(?<![\w.'])[a-z]{3,}(?:_[a-z0-9]+)+\b"
_UNIT = r" (?:mm|kN m|kN|min|MPa|°C|kg/m³|kW/m²|degrees)\b|°"
_VALUE = rf"(?: = (?P<number>-?\d+(?:\.\d+)?)(?P<unit>{_UNIT})?| = ['\"](?P<choice>\w+)['\"])?"
# From such a word to the end of its clause, the reader is told what to type.
ADVICE = re.compile(
    r"(?:^|(?<=[;:.,] )|(?<=\bso )|(?<=\bor )|(?<=\band )(?=set ))"
    r"(?:give|see|set|add|name|raise|lower|remove|use|sink|cover|make|try|shorten|lengthen)\b.*?(?=; |\. |$)",
    re.IGNORECASE,
)
_GREEK = {"beta_0": "β_0", "beta_n": "β_n", "eta_fi": "η_fi", "eta_0": "η_0", "gamma_m": "γ_M"}


def in_words(sentence: str, checks: Block) -> str:
    """Checks go by their titles, and keys by their names unless the sentence asks for them to be typed."""
    title, sentence = _titled(sentence, checks)
    parts, done = [title], 0
    for advice in ADVICE.finditer(sentence):
        parts += [_without_keys(sentence[done : advice.start()]), advice[0]]
        done = advice.end()
    return "".join([*parts, _without_keys(sentence[done:])])


def with_titles(sentence: str, checks: Block) -> str:
    """Checks go by their titles, and the keys of the case stay."""
    return "".join(_titled(sentence, checks))


def as_sentence(sentence: str, checks: Block) -> str:
    return capitalised(in_words(sentence, checks)).removesuffix(".") + "."


def with_greek(text: str) -> str:
    return re.sub(rf"(?<![\w.])({'|'.join(_GREEK)})\b", lambda found: _GREEK[found[0]], text)


def _titled(sentence: str, checks: Block) -> tuple[str, str]:
    first, *quoted = re.split(rf"(?<=: )(?={_CHECK}: )", sentence)  # a search quotes a check's objection
    title, rest = split_title(first, checks)
    rest += "".join(": ".join(filter(None, split_title(each, checks))) for each in quoted)
    return f"{title}: " * bool(title), re.sub(_CHECK, lambda found: _check_name(found[0], checks), rest)


def _check_name(name: str, checks: Block) -> str:
    if title := checks.get(name, {}).get("title"):
        return f"“{title}”"
    is_skipped = name.partition(".")[0] in {other.partition(".")[0] for other in checks}
    return skipped_title(name) if is_skipped else name


def _without_keys(text: str) -> str:
    text = re.sub(rf"(?P<article>\b(?:[Tt]he|[Nn]o|an?|its) )?\b(?P<key>{CASE_KEY}){_VALUE}", _case_key, text)
    return re.sub(_BARE_KEY, _bare_key, with_greek(text))


def _case_key(found: re.Match[str]) -> str:
    key = found["key"]
    if key not in case_keys():  # a file's name, such as fire.csv
        return found[0]
    shares_article = re.search(rf"\b[Nn]o {CASE_KEY} or $", found.string[: found.start()])
    words = f"{found['article'] or 'the ' * (not shares_article)}{key_name(key)}"
    if found["choice"]:
        return f"{words} “{choice_name(key, found['choice'])}”"
    unit = found["unit"] or f" {unit_of(key.split('.'))}".rstrip()
    return f"{words} of {found['number']}{unit}" if found["number"] else words


def _bare_key(found: re.Match[str]) -> str:
    return next((key_name(key) for key in case_keys() if key.partition(".")[2] == found[0]), found[0])


@cache
def case_keys() -> tuple[str, ...]:
    return tuple(schema.dotted_keys())
