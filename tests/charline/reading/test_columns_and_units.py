"""No column and no unit is guessed in silence, in [fire] or in [measured]."""

import pytest

import charline
from charline import InputError
from charline.heat.curves import recorded
from charline.heat.measured import measurements
from charline.loading.load import parse_case

KELVIN = "time (min),PT\n0,293.15\n5,849.15\n"
TWO_TIMES = "Time,Elapsed Time,PT\n0,00:03:00,20\n300,00:08:00,576\n"


@pytest.fixture
def fire(splice, tmp_path):
    """A splice that passes at room temperature, in the fire of a file."""

    def load(text, measured=None, **keys):
        (tmp_path / "log.csv").write_text(text, encoding="utf-8")
        table = {"curve": "table", "file": "log.csv", "duration": 5, "exposed": ["front"]} | keys
        data = splice | {"fire": table, "design": {"load": 5}, "mesh": {"refine": 0.3}}
        if measured is not None:
            data |= {"measured": {"file": "log.csv"} | measured, "probe": [{"name": "TC", "at": [5, 5, 5]}]}
        return parse_case(data, tmp_path)

    return load


@pytest.fixture(params=["fire", "measured"])
def table(request):
    return request.param


@pytest.fixture
def read(table, fire, slab, tmp_path):
    """The minutes and °C of one column, as the gas or as a thermocouple."""

    def read_column(text, name="PT", **keys):
        if table == "fire":
            log = recorded(fire(text, column=name, **keys).fire).log
            return [*log.times.minutes, *log.values]
        (tmp_path / "log.csv").write_text(text, encoding="utf-8")
        data = slab | {"measured": {"file": "log.csv"} | keys, "probe": [{"name": name, "at": [5, 5, 5]}]}
        found = measurements(parse_case(data, tmp_path))
        return [*found.minutes, *found.channels[name].temperatures]

    return read_column


@pytest.mark.parametrize(
    ("text", "keys"),
    [
        ('s,C,kW/m2\nTime,"PT","FLUX"\n0,20,0\n300,576,30\n', {}),
        ("s,K,mol/mol,1\nt,PT,O2,phi\n0,293.15,0.2,0\n300,849.15,0.1,1\n", {}),
        ("s,,furlong\nTime,PT,X\n0,20,0\n300,576,30\n", {}),
        ("Time,PT,HRR\ns,F,kW/m2\n0,68,0\n300,1068.8,30\n", {}),
        ("Time (s),PT,X\n,F,furlong\n0,68,0\n300,1068.8,30\n", {}),
        ("Furnace,F\nTime (s),PT\n0,20\n300,576\n", {}),
        ("Time,PT,HGT\nSimulation Time,Upper,Height\nTime,Room,Room\ns,C,m\n0,20,2\n300,576,1\n", {}),
        ("TIMESTAMP,RECORD,PT\nTS,RN,Deg C\n,,Smp\n2024-01-01 10:00,0,20\n2024-01-01 10:05,1,576\n", {}),
        ("Clock,Time,PT\n10:03:00,0,20\n10:08:00,5,576\n", {}),
        ("Time,Time (min),PT\n0,0,20\n300,5,576\n", {}),
        (KELVIN, {"temperature_unit": "K"}),
        ("time,PT\n0,68\n300,1068.8\n", {"temperature_unit": "f", "time_unit": "s"}),
        (TWO_TIMES, {"time_column": "Time", "time_unit": "s"}),
        ("Time (s),Burn (min),PT\n180,0,20\n480,5,576\n", {"time_column": "burn"}),
    ],
)
def test_a_unit_comes_from_a_units_row_brackets_or_a_key(read, text, keys):
    assert read(text, **keys) == pytest.approx([0, 5, 20, 576])


@pytest.mark.parametrize("name", ["PT-F-Ba", "PT-K-Ba", "PT-S-Ba", "PT F", "PT (face F)", "PT (N)", "PT (S)"])
def test_a_letter_in_a_name_is_no_unit(read, name):
    assert read(f"Time (s),PT-C-Ba,{name}\n0,20,20\n300,570,576\n", name) == [0, 5, 20, 576]


@pytest.mark.parametrize(
    ("text", "keys", "key", "cause"),
    [
        (KELVIN, {}, "temperature_unit", 'starts at 293.15.*kelvin; set it to "K"'),
        (TWO_TIMES, {}, "time_column", "'Elapsed Time', 'Time' .* differ"),
        ("Time (s),t_min,PT\n180,0,20\n480,5,576\n", {}, "time_column", "differ"),
        ("Clock,t (min),PT\n10:00:00,-3,20\n10:08:00,5,576\n", {}, "time_column", "differ"),
        (TWO_TIMES, {"time_column": "Zeit"}, "time_column", "name one of 'Time'"),
        (TWO_TIMES, {"time_column": "Elapsed Time", "time_unit": "s"}, "time_unit", "colons"),
        ("t (min),PT\n0,20\n5,576\n", {"time_unit": "s"}, "time_unit", "in minutes"),
        ("t (min),PT (°C)\n0,20\n5,576\n", {"temperature_unit": "K"}, "temperature_unit", "in °C"),
        ("Time,PT\nmin,kN\n0,300\n5,300\n", {}, "file", "is in kN"),
    ],
)
def test_a_doubtful_file_is_refused_with_the_key_that_settles_it(read, table, text, keys, key, cause):
    with pytest.raises(InputError, match=cause) as refusal:
        read(text, **keys)
    assert refusal.value.key == f"{table}.{key}"


@pytest.mark.parametrize("gas", ["PT mean", "Furnace temperature (°C)"])
@pytest.mark.parametrize("other", ["Load (kN)", "Q [kW]", "F_kN", "Furnace pressure", "Rate (K/min)"])
def test_another_quantity_is_no_candidate_for_the_gas(fire, gas, other):
    log = recorded(fire(f"Time (min),{other},{gas}\n0,300,20\n5,301,576\n").fire).log
    assert log.values == [20, 576]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Time (min),PT mean,Ambient temp\n0,20,19\n5,576,19\n", "name one of 'PT mean', 'Ambient temp'"),
        ("Time (min),PT mean,TC1 (°C),Load (kN)\n0,20,20,3\n5,576,30,3\n", r"'PT mean', 'TC1 \(°C\)'$"),
        ("Time (min),Load (kN)\n0,300\n5,301\n", "no column of temperatures"),
        ("Time (min),Temp_F_mean\n0,68\n5,1069\n", "the F in its name may be a unit or a label"),
    ],
)
def test_the_gas_is_not_guessed(fire, text, cause):
    with pytest.raises(InputError, match=cause):
        fire(text)


@pytest.mark.parametrize("command", [charline.check, charline.run])
def test_check_and_run_say_what_they_read(fire, command):
    case = fire("t,u,PT,TC (K)\n9,0,20,293\n9,300,576,300\n", {}, column="PT", time_column="u", time_unit="s")
    said = [text for text in command(case)["warnings"] if " reads the time " in text]
    assert said == [
        "[fire] reads the time from the column 'u' in seconds (from fire.time_unit), and the gas temperature "
        "from the column 'PT' in °C (assumed; if not, set fire.temperature_unit).",
        "[measured] reads the time from the column 'u' in seconds (from measured.time_unit), and the "
        "temperatures from 'TC (K)' in K.",
    ]


@pytest.mark.parametrize("command", [charline.check, charline.run])
@pytest.mark.parametrize(
    ("rows", "keys", "reason"),
    [
        ("0,20\n5,80", {}, "too cold to char timber"),
        ("0,20\n5,20\n10,678", {}, "reaches only 20 °C in 5 min"),
        ("0,293\n5,849", {}, "starts at 293 °C, which looks like kelvin"),
        ("0,20\n5,576", {"initial_temperature": 293}, "looks like kelvin; if so, write 20"),
    ],
)
def test_a_cold_fire_or_a_start_near_293_never_passes(fire, command, rows, keys, reason):
    verdict = command(fire(f"time (min),gas (°C)\n{rows}\n", **keys))["verdict"]
    assert any(reason in text for text in verdict["reasons"])
    fails_hot = command is charline.run and "initial_temperature" in keys
    assert verdict["outcome"] == ("fails" if fails_hot else "not_rated")


@pytest.mark.parametrize(("start", "keys"), [(20, {}), (293, {"temperature_unit": "C"})])
def test_a_hot_fire_in_a_known_unit_is_not_questioned(fire, start, keys):
    case = fire(f"time (min),gas\n0,{start}\n10,678\n", **keys)
    assert charline.check(case)["verdict"]["outcome"] == "passes"


def test_the_keys_need_a_file(slab):
    slab["fire"]["time_unit"] = "s"
    with pytest.raises(InputError, match='fire.time_unit.*curve = "table"'):
        parse_case(slab)
