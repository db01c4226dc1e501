import json
import runpy
from pathlib import Path

import pandas
import pytest

import slipsolver

EXAMPLES = Path(__file__).parents[2] / "examples"


def test_each_hours_plan_of_the_heat_pump_keeps_its_limits_and_goes_on_from_the_last(tmp_path, capsys):
    runpy.run_path(str(EXAMPLES / "heat-pump/replan.py"))["main"](2, tmp_path, cells=24, effort=0.02)
    assert [line.rpartition(" ")[0] for line in capsys.readouterr().out.splitlines()] == [
        "2031-01-15T00:00:00+01:00 pump", "2031-01-15T01:00:00+01:00 pump"]
    first, second = (pandas.read_csv(tmp_path / f"hour-{hour}/states.csv") for hour in (0, 1))
    for states in first, second:
        assert list(states["tank"]) == pytest.approx([47.5] * 25, abs=7.5 + 1e-6)
    assert second["tank"][0] == first["tank"][1]
    assert second["price"][0] == 0.2, "the price at 01:00 in forecast.csv"
    levels = list(pandas.read_csv(tmp_path / "hour-0/control.csv")["pump"])
    settings = json.loads((tmp_path / "hour-1/result.json").read_text())["settings"]
    assert settings["set"]["boundary.left"] == str(levels[0])
    assert float(settings["set"]["rules.elapsed"]) == (2 if levels[0] == 0 else 1)
    assert settings["startControl"] == levels[1:] + levels[-1:]


def test_each_van_of_a_small_depot_gets_its_charge_while_it_is_there():
    depot = runpy.run_path(str(EXAMPLES / "depot/depot.py"))
    vans, data = depot["fleet"](3), depot["forecast"]()
    result = slipsolver.solve(depot["problem"](vans, data), effort=0.1)
    assert result.status != "violated"
    for van in vans.itertuples():
        charging = result.schedule[result.schedule[van.Index] == 1]
        assert (charging["end"] - charging["start"]).sum() == van.hours
        assert van.back <= charging["from"].min() and charging["to"].max() <= van.leaves
    load = data["building"].to_numpy().repeat(4) + 11 * result.control.sum(axis=1)
    assert result.variables["peak"] == pytest.approx(load.max(), abs=1e-4)
