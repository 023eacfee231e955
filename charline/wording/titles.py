"""The title of a check in place of its key, in a reason or a warning."""

import re

from charline.wording.words import Block

_NAME = re.compile(r"(?:(?P<member>column|other\.main|other|main)|[a-z][a-z0-9]+)\.(?P<check>[a-z]\w*)")
_MEMBERS = {
    "column": "Column",
    "other": "Other member",
    "main": "Main member",
    "other.main": "Main member's other end",
}
# A study's rows and a search's layouts hold no checks. These are the ones that usually decide a verdict.
_USUAL_TITLES = {
    "r_d": "Design resistance in the governing failure mode",
    "t_fi": "Fire resistance as protected",
    "t_d_fi": "Fire resistance unprotected",
    "t_cover": "Time for which all steel is covered",
    "section_fi": "Effective section",
    "gap_fi": "Design resistance of the steel between the members",
    "plate_width": "Minimum width of a plate with unprotected edges",
    "splitting": "Splitting",
    "member_shear": "Shear of the member",
    "a1": "Minimum spacing along the grain",
    "a3": "Minimum end distance",
}
# A skipped check has no result that holds its title. Those that are not here have keys of whole words.
_SKIPPED = {
    "at_angle": "load at an angle to the grain",
    "beta_0": "charring rate",
    "block": "block shear",
    "f_ax": "axial capacity of the fastener",
    "member_fi": "member beyond the joint, in fire",
    "middle": "middle member",
    "middle_fi": "middle member in fire",
    "r_k": "characteristic capacity",
    "section_fi": "effective section in fire",
    "yield": "yielding of the fasteners",
}
_AGAINST_LOAD = re.compile(
    r"(?:the joint fails: )?(.+?),? is (within|above) (?:the|its) design resistance of (.+\))"
)


def split_title(sentence: str, checks: Block) -> tuple[str, str]:
    """Return the title of the check that opens the sentence, or "", and the rest of the sentence."""
    name, colon, rest = sentence.partition(": ")
    if not (colon and (title := checks.get(name, {}).get("title") or _usual_title(name))):
        return "", sentence
    return title, _without_repeats(title, rest)


def skipped_title(name: str) -> str:
    prefix, _, check = name.rpartition(".")
    words = _SKIPPED.get(check) or _USUAL_TITLES.get(check, "").lower() or check.replace("_", " ")
    return f"the check “{words}”" + (f" of the {_MEMBERS[prefix].lower()}" if prefix in _MEMBERS else "")


def _usual_title(name: str) -> str:
    found = _NAME.fullmatch(name)
    if not (found and (title := _USUAL_TITLES.get(found["check"]))):
        return ""
    return f"{_MEMBERS[found['member']]}: {title[0].lower()}{title[1:]}" if found["member"] else title


def _without_repeats(title: str, words: str) -> str:
    """Leave out what the title has said: the time, or that the value is the design resistance."""
    if time := re.search(r" (at [\d.]+ min)$", title):
        words = words.removeprefix(f"{time[1]} ").replace(f" left {time[1]}", " left")
    if "design resistance" in title.lower() and (found := _AGAINST_LOAD.fullmatch(words)):
        load, side, resistance = found.groups()
        return f"{resistance} {'is enough for' if side == 'within' else 'falls short of'} {load}"
    return words
