from base64 import b64decode

from charline.report.charts.strength import fire_charts


def test_the_governing_mode_is_drawn_however_many_modes_come_before_it():
    modes = {f"mode {number}": [30.0, 20.0] for number in range(15)} | {"column: splitting": [30.0, 5.0]}
    history = {"times": [0.0, 90.0], "capacity": [30.0, 5.0], "modes": modes}
    block = {"outcome": "fails", "minutes": 80.0, "load": 8.0, "history": history}
    (picture,) = fire_charts({"fire_resistance": {"yield": block}, "checks": {}})
    assert "column: splitting" in b64decode(picture.source.partition(",")[2]).decode()
