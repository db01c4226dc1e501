import datetime
import zoneinfo

import dateutil.tz
import numpy
import pandas
import pytest

import slipsolver

PRICES = [3.0, -1, -2, 4]


def pump(price, **keys):
    """At best the pump runs while the price is below 0."""
    return {"type": "ode", "interval": [0, 4], "cells": 4, "controls": ["pump"], "levels": [0, 1], "alpha": 0,
            "running_cost": "price*pump", "states": {"pumped": {"initial": 0, "rate": "pump"}},
            "inputs": {"price": {"data": price, "interpolation": "hold"}}, **keys}


def dated(start, prices=PRICES):
    price = pandas.Series(prices, pandas.date_range(start, periods=len(prices), freq="60min"))
    return pump(price, clock={"start": start, "unit": "h"})


@pytest.mark.parametrize("zone", [None, "UTC", "Europe/Berlin", zoneinfo.ZoneInfo("Europe/Berlin"),
                                  dateutil.tz.gettz("Europe/Berlin"), datetime.timezone.utc,
                                  datetime.timezone(datetime.timedelta(hours=-5.5))], ids=str)
@pytest.mark.parametrize("midnight", ["2031-03-30", "2031-10-26"])
def test_dates_come_back_in_their_zone_when_the_clocks_change(zone, midnight):
    start = pandas.Timestamp(midnight, tz=zone)
    hours = [(start + pandas.Timedelta(hours=hour)).isoformat() for hour in range(5)]
    result = slipsolver.solve(dated(start), method="slip")
    assert result.objective == pytest.approx(-3)
    assert list(result.control) == [0, 1, 1, 0]
    assert list(result.schedule["pump"]) == [0, 1, 0]
    assert [time.isoformat() for time in result.schedule["from"]] == [hours[0], hours[1], hours[3]]
    assert [time.isoformat() for time in result.states["timestamp"]] == hours
    assert list(result.states["pumped"]) == pytest.approx([0, 0, 1, 2, 2])


@pytest.mark.parametrize("index", [None, [0.0, 1, 2, 3], pandas.period_range("2031-05-06", periods=4, freq="60min")])
@pytest.mark.parametrize("dtype", [float, numpy.float32, "Int64", object])
def test_a_series_may_have_any_kind_of_times_and_numbers(index, dtype):
    problem = pump(pandas.Series(PRICES, index).astype(dtype), clock={"start": datetime.date(2031, 5, 6), "unit": "h"})
    assert slipsolver.solve(problem, method="slip").objective == pytest.approx(-3)


def test_a_bare_series_is_joined_by_lines_and_may_be_named_data_or_hold_any_number():
    start = pandas.Timestamp("2031-05-06")
    data = pandas.Series([-999, -1], [start, start + pandas.Timedelta(hours=4)])
    for inputs in {"data": data}, data.to_frame("data"), {"data": data.to_frame()}:
        problem = dated(start) | {"inputs": inputs, "running_cost": "data*pump"}
        assert slipsolver.solve(problem, method="slip").objective == pytest.approx(-500 * 4)


def test_numpy_values_text_and_replacements_arrive_as_they_are():
    problem = pump(pandas.Series(PRICES), cells=numpy.int64(4), levels=pandas.Series([0, 1]),
                   interval=(0, numpy.float32(4)), parameters={"tax": 0}, running_cost="(price +\n\ttax)*pump",
                   boundary=None, rules={"max_total": numpy.array([numpy.inf, 3])})
    result = slipsolver.solve(problem, set={"tax": numpy.float64(-3.5), "pumped": "1 + 1"}, method="slip")
    assert result.objective == pytest.approx(-0.5 - 4.5 - 5.5)
    assert result.states["pumped"][0] == 2


@pytest.mark.parametrize("target", [[0.9, 2.2, 3], pandas.Series([0.9, 2.2, 3])], ids=["list", "series"])
def test_a_matrix_is_an_array_and_a_proof_has_its_bound(target):
    problem = {"type": "least-squares", "levels": [0, 1, 2], "alpha": 0, "target": target,
               "matrix": numpy.array([[1, 0], [0, 1], [1, 1]])}
    result = slipsolver.solve(problem, method="miqp")
    assert (result.status, list(result.control)) == ("optimal", [1, 2])
    assert result.objective == pytest.approx(0.025)
    assert result.lower_bound == pytest.approx(0.025, rel=1e-3)


def test_files_are_found_from_the_current_folder_and_out_keeps_the_report(tmp_path, monkeypatch):
    slipsolver.solve("convolution", cells=8, method="slip")
    monkeypatch.chdir(tmp_path)
    (tmp_path / "Preis ä.csv").write_text("t,value\n0,-1\n4,-1\n")
    result = slipsolver.solve(pump(None, inputs={"price": {"file": "Preis ä.csv"}}), method="slip", out="-run")
    assert result.objective == pytest.approx(-4)
    assert "problem.toml" in result.report and "/problem.toml" not in result.report
    assert (tmp_path / "-run/report.html").exists()
    with pytest.raises(ValueError, match="already holds"):
        slipsolver.solve("convolution", out=tmp_path / "-run")


def test_a_grid_has_no_schedule_and_starts_from_its_control():
    problem = {"type": "poisson", "levels": [0, 1], "alpha": 1e-6, "target": "x"}
    first = slipsolver.solve(problem, cells=(3, 2), method="slip")
    assert first.schedule.empty and first.control.shape == (6,) and first.control.any()
    assert list(slipsolver.solve(problem, cells=(3, 2), start=first, time_limit=0).control) == list(first.control)


def test_the_last_plan_is_shifted_by_its_dates():
    start = pandas.Timestamp("2031-05-06", tz="Europe/Berlin")
    problem = dated(start, PRICES + [5])
    first = slipsolver.solve(problem, method="slip")
    later = {"start": start + pandas.Timedelta(hours=1)}
    for plan in first, first.schedule, first.schedule[["from", "to", "pump"]], [1, 1, 0, 0]:
        assert list(slipsolver.solve(problem, set=later, start=plan, time_limit=0).control) == [1, 1, 0, 0]


def test_a_broken_constraint_warns_and_is_in_the_status():
    with pytest.warns(slipsolver.SlipWarning) as caught:
        result = slipsolver.solve(pump(pandas.Series(PRICES), terminal_constraints=["pumped >= 5"]), method="slip")
    assert "pumped >= 5" in str(caught[0].message) and caught[0].filename == __file__
    assert result.status == "violated"
    assert result.json["violation"] == pytest.approx(1)


@pytest.mark.parametrize("problem, options, message", [
    ("absent.toml", {}, "absent.toml"),
    ("convolution", {"time_limt": 1}, "--time-limt"),
    ("convolution", {"cells": -1}, "cells"),
    (pump(pandas.Series(PRICES), alfa=1), {}, "^alfa.*alpha"),
    (pump(pandas.Series(PRICES), running_cost='"\\\x7f😀'), {}, "^running_cost"),
    (pump(pandas.Series(PRICES), alpha=object()), {}, "^alpha.*no object"),
    (pump(pandas.Series(PRICES)), {"set": {"tank": 1}}, "--set tank"),
    (pump(pandas.Series([1, numpy.nan, 2, 3])), {}, "inputs.price.*line 3"),
    (pump(PRICES), {}, "^inputs.price: the data must be one pandas Series"),
    (pump(pandas.Series(PRICES), rules={"min_dwell": numpy.timedelta64(1, "ns")}), {}, "^rules.min_dwell: give a"),
    (pump(pandas.Series([1, 2])), {}, "inputs.price"),
    (pump(pandas.Series(PRICES, list("abcd"))), {}, "^inputs.price: the index"),
    (pump(pandas.Series(list("abcd"))), {}, "^inputs.price: a series must hold numbers"),
])
def test_bad_input_is_a_value_error_that_names_the_cause(problem, options, message):
    with pytest.raises(ValueError, match=message) as caught:
        slipsolver.solve(problem, **options)
    assert "/slip-" not in str(caught.value)


def test_a_failure_is_a_slip_error():
    problem = {"type": "external", "interval": [0, 1], "levels": [0, 1], "alpha": 0}
    with pytest.raises(slipsolver.SlipError, match="exit status 9"):
        slipsolver.solve(problem, objective_command="read line; exit 9")
