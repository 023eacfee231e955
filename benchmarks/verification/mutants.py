"""How many small faults in the verdict, the rules and the yield model do the tests catch?

`make mutants` runs this module. It fails if a named change survives, or if too few mutants are caught.
"""

import argparse
import json
import math
import os
import random
import shutil
import subprocess
import sys
import tempfile
import tomllib
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NamedTuple

from benchmarks.__main__ import ROOT, embed

SAMPLE, SEED, TARGET = 600, 5, 0.9
FOLDER, PAGE = ROOT / "mutants", ROOT / "docs" / "mutation-testing.md"
_TESTS_FAILED = 1  # pytest's exit code. No other one is a catch, so neither a timeout nor a crash is.
_SURVIVED = 0, 33  # mutmut gives 33 where no test reaches the function
_ENVIRONMENT = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
# mutmut has no command that lists its mutants without running them.
_GENERATE = "import mutmut.__main__ as m; m.copy_src_dir(); m.create_mutants({jobs})"


class Change(NamedTuple):
    """A fault that is put into one file of `charline`. A test in the folder `tests` must catch it."""

    fault: str
    file: str
    old: str
    new: str
    tests: str


CHANGES = (
    Change(
        "A simulated time 5 % short passes",
        "hand/verdict_simulated.py",
        "minutes >= required:",
        "minutes >= 0.95 * required:",
        "hand",
    ),
    Change(
        "A design time 5 % short passes",
        "hand/verdict_simulated.py",
        "minutes < required - ROUNDING",
        "minutes < 0.95 * required",
        "hand",
    ),
    Change(
        "A simulated capacity 5 % short passes",
        "hand/verdict_simulated.py",
        "capacity < load:",
        "capacity < 0.95 * load:",
        "hand",
    ),
    Change(
        "A design resistance 5 % short passes",
        "hand/sheet.py",
        '["design_value"] * (1 + ROUNDING)',
        '["design_value"] / 0.95',
        "hand",
    ),
    Change(
        "A late failure in a natural fire is no doubt",
        "hand/verdict_simulated.py",
        "        if is_natural_fire(sheet):",
        "        if False:",
        "hand",
    ),
    Change(
        "The stronger half of the timber governs",
        "joints/dowelled/yield_model/timber.py",
        "halves.min()",
        "halves.max()",
        "yield_model",
    ),
    Change(
        "The yield model drops k_cr",
        "joints/dowelled/yield_model/timber.py",
        "_SHEAR_SECTION * self.k_cr",
        "_SHEAR_SECTION",
        "yield_model",
    ),
    Change("A fire has cooled at 400 °C", "hand/shortfalls.py", "_COOLED = 200.0", "_COOLED = 400.0", "hand"),
    Change("The k_fi of LVL is 1.25", "codes/ec5/fire.py", '"lvl": 1.1,', '"lvl": 1.25,', "codes"),
    Change("The strip for R60 is 20 mm", "codes/ec5/fire.py", "(280, 30)", "(280, 20)", "codes"),
    Change(
        "The time factor of a tested kind is 1.1",
        "yield_model/scope.py",
        "TESTED_FACTOR = 1.2 ",
        "TESTED_FACTOR = 1.1 ",
        "yield_model",
    ),
    Change(
        "The time factor of an untested kind is 1.2",
        "yield_model/scope.py",
        "UNTESTED_FACTOR = 1.35",
        "UNTESTED_FACTOR = 1.2",
        "yield_model",
    ),
    Change(
        "The time factor of rods is 1.35", "joints/gir/family.py", "return 2.0", "return 1.35", "yield_model"
    ),
    Change(
        "A simulation rates up to 125 min",
        "hand/simulation_scope.py",
        "LONGEST_RATING = 120.0",
        "LONGEST_RATING = 125.0",
        "hand",
    ),
    Change(
        "A verdict with a doubt passes",
        "hand/verdict.py",
        "self.grounds and not self.doubts",
        "self.grounds",
        "hand",
    ),
    Change(
        "A verdict without a ground passes",
        "hand/verdict.py",
        "self.grounds and not self.doubts",
        "not self.doubts",
        "hand",
    ),
    Change(
        "k_mod of a medium-term load in service class 3 is 0.7",
        "codes/ec5/factors.py",
        "0.55, 0.65,",
        "0.55, 0.7,",
        "codes",
    ),
)


def _settings() -> dict[str, Any]:
    return dict(tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["tool"]["mutmut"])


def _python(*arguments: str, folder: Path = ROOT, check: bool = True) -> int:
    """Its output is shown only if it fails a `check`."""
    environment = os.environ | _ENVIRONMENT | {"PYTHONPATH": str(folder), "PYTHONUTF8": "1"}
    done = subprocess.run(
        [sys.executable, *arguments], cwd=folder, env=environment, capture_output=True, encoding="utf-8"
    )
    if check and done.returncode:
        raise RuntimeError(f"python {' '.join(arguments[:4])} failed:\n{done.stdout[-3000:]}{done.stderr}")
    return done.returncode


def changed(source: str, change: Change) -> str:
    if (count := source.count(change.old)) != 1:
        raise ValueError(f"{change.file} holds {change.old!r} {count} times, not once; correct CHANGES")
    return source.replace(change.old, change.new)


def try_changes(changes: Sequence[Change] = CHANGES) -> list[bool]:
    """Return whether each is caught. They are made one at a time, in a copy."""
    settings, caught = _settings(), []
    sources = [(ROOT / "charline" / change.file).read_text(encoding="utf-8") for change in changes]
    faulty = list(map(changed, sources, changes))
    pytest = "-m", "pytest", "-x", *settings["pytest_add_cli_args"]
    with tempfile.TemporaryDirectory() as name:
        copy = Path(name)
        for folder in ("charline", "tests", *settings["also_copy"]):
            shutil.copytree(ROOT / folder, copy / folder, ignore=shutil.ignore_patterns("__pycache__"))
        shutil.copy(ROOT / "pyproject.toml", copy)
        _python(*pytest, *sorted({f"tests/charline/{change.tests}" for change in changes}), folder=copy)
        for change, source, fault in zip(changes, sources, faulty, strict=True):
            path = copy / "charline" / change.file
            path.write_text(fault, encoding="utf-8")
            code = _python(*pytest, f"tests/charline/{change.tests}", folder=copy, check=False)
            path.write_text(source, encoding="utf-8")
            caught.append(code == _TESTS_FAILED)
    return caught


def _exit_codes() -> dict[str, int | None]:
    files = (json.loads(path.read_text(encoding="utf-8")) for path in sorted(FOLDER.rglob("*.py.meta")))
    return {name: code for file in files for name, code in file["exit_code_by_key"].items()}


def try_mutants(sample: int | None, seed: int, jobs: int) -> dict[str, int | None]:
    """Return each mutant's exit code, or None if it is not in the sample. No earlier result is kept."""
    if find_spec("mutmut") is None:
        raise RuntimeError('mutmut is not installed; use `make mutants`, or pip install -e ".[mutants]"')
    shutil.rmtree(FOLDER, ignore_errors=True)
    FOLDER.mkdir()
    _python("-c", _GENERATE.format(jobs=jobs))
    names = sorted(_exit_codes())
    chosen = random.Random(seed).sample(names, sample) if sample and sample < len(names) else []
    _python("-c", "from mutmut.__main__ import cli; cli()", "run", "--max-children", str(jobs), *chosen)
    codes = _exit_codes()
    if untried := [name for name in chosen or names if codes[name] is None]:
        raise RuntimeError(f"mutmut stopped with {len(untried)} mutants untried")
    return codes


def area_of(mutant: str) -> str:
    if "yield_" in mutant.rpartition(".")[0] or ".sharing." in mutant:
        return "yield model"
    return {"hand": "verdict and sheet", "codes": "rules"}.get(mutant.split(".")[1], "checks of the joints")


def interval(caught: int, tried: int) -> tuple[float, float]:
    """Return Wilson's 95 % interval of the share that is caught."""
    z = 1.96
    centre, half = caught + z**2 / 2, z * math.sqrt(caught * (tried - caught) / tried + z**2 / 4)
    return (centre - half) / (tried + z**2), (centre + half) / (tried + z**2)


def score(codes: Sequence[int | None]) -> float:
    return codes.count(_TESTS_FAILED) / (len(codes) - codes.count(None))


def _row(area: str, codes: list[int | None]) -> str:
    tried, caught = len(codes) - codes.count(None), codes.count(_TESTS_FAILED)
    survived, share, bounds = sum(code in _SURVIVED for code in codes), "", ""
    if tried:
        share = f"{100 * score(codes):.1f}"
    if 0 < tried < len(codes):
        bounds = " to ".join(f"{100 * bound:.1f}" for bound in interval(caught, tried))
    cells = area, len(codes), tried, caught, survived, tried - caught - survived, share, bounds
    return f"| {' | '.join(map(str, cells))} |"


def written(codes: dict[str, int | None], seed: int, caught: Sequence[bool]) -> str:
    areas = sorted(set(map(area_of, codes)))
    is_sample = None in codes.values()
    lines = [
        f"The mutants are a random sample, drawn with seed {seed}."
        if is_sample
        else "Every mutant was tried.",
        "",
        "| area | mutants | tried | caught | survived | timed out or crashed | caught, % | 95 % interval |",
        "| --- | ---: | ---: | ---: | ---: | ---: | ---: | ---: |",
        *(_row(area, [code for name, code in codes.items() if area_of(name) == area]) for area in areas),
        _row("**all**", list(codes.values())),
        "",
        "| named change | in `charline/` | result |",
        "| --- | --- | --- |",
    ]
    for change, is_caught in zip(CHANGES, caught, strict=True):
        lines.append(f"| {change.fault} | `{change.file}` | {'caught' if is_caught else '**survives**'} |")
    return "\n".join(lines)


def table() -> str:
    return written(try_mutants(SAMPLE, SEED, os.cpu_count() or 1), SEED, try_changes())


def _size(text: str) -> int | None:
    if text != "all" and int(text) < 1:
        raise ValueError(text)
    return None if text == "all" else int(text)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.verification.mutants", description=__doc__)
    parser.add_argument("--sample", type=_size, default=SAMPLE, help='how many mutants to try, or "all"')
    parser.add_argument("--seed", type=int, default=SEED, help="of the random sample")
    parser.add_argument("--jobs", type=int, default=os.cpu_count() or 1, help="processes at a time")
    parser.add_argument("--named", action="store_true", help="try the named changes only, and write no table")
    options = parser.parse_args()
    caught = try_changes()
    faults = [
        f"This survives: {each.fault}." for each, found in zip(CHANGES, caught, strict=True) if not found
    ]
    print(f"{sum(caught)} of {len(caught)} named changes are caught.", flush=True)
    if not options.named:
        codes = try_mutants(options.sample, options.seed, options.jobs)
        text = written(codes, options.seed, caught)
        page = embed(PAGE.read_text(encoding="utf-8"), "verification.mutants", text)
        PAGE.write_text(page, encoding="utf-8", newline="\n")
        missed = [name for name, code in codes.items() if code not in (None, _TESTS_FAILED)]
        print("Not caught; `mutmut show NAME` prints each:", *missed, "", text, sep="\n")
        if score(list(codes.values())) < TARGET:
            faults.append(f"Fewer than {100 * TARGET:.0f} % of the mutants are caught.")
    sys.exit("\n".join(faults) or None)


if __name__ == "__main__":
    main()
