#!/usr/bin/env python3
"""Charges 30 vans overnight, at the least cost of energy and of the depot's peak load. The data are made up.

Usage: depot.py [FOLDER], where FOLDER keeps the schedule and the report. It needs the package slipsolver.
"""
import sys

import numpy
import pandas

import slipsolver

NOON = pandas.Timestamp("2031-03-11 12:00", tz="Europe/Berlin")
CHARGER = 11        # kW
PEAK_CHARGE = 0.4   # euros for each kW of the day's highest load


def fleet(count):
    """When each van comes back and leaves, and for how many hours it must charge."""
    random = numpy.random.RandomState(1)
    return pandas.DataFrame({
        "back": NOON + pandas.to_timedelta(15 * random.randint(12, 36, count), unit="min"),
        "leaves": NOON + pandas.to_timedelta(15 * random.randint(68, 82, count), unit="min"),
        "hours": random.randint(8, 22, count) / 4,
    }, index=[f"van{number}" for number in range(1, count + 1)])


def forecast():
    """The price in euros for each kWh, and the building's own load in kW."""
    times = pandas.date_range(NOON, periods=24, freq="60min")
    hour = times.hour.to_numpy()
    return pandas.DataFrame({
        "price": 0.26 + 0.07 * numpy.cos((hour - 19) * numpy.pi / 6) + 0.04 * numpy.cos((hour - 15) * numpy.pi / 12),
        "building": numpy.where((hour >= 7) & (hour < 19), 45, 12),
    }, index=times).round(3)


def problem(vans, data):
    devices = {}
    for van in vans.itertuples():
        devices[van.Index] = {
            "left": 0,                              # it is not charging now
            "min_dwell": [0, 0.5],                  # once it starts, it charges for half an hour at least
            "min_total": [0, van.hours],
            "max_total": [numpy.inf, van.hours],
            "windows": [{"from": 0, "to": van.back, "levels": [0]}, {"from": van.leaves, "to": 24, "levels": [0]}],
        }
    return {
        "type": "ode",
        "interval": [0, 24],
        "cells": 96,
        "clock": {"start": NOON, "unit": "h"},
        "devices": devices,
        "alpha": 0.05,                              # euros for each start or stop
        "variables": {"peak": {"min": 0, "max": 400}},
        "inputs": {name: {"data": data[name], "interpolation": "hold"} for name in data},
        "definitions": {"charging": f"{CHARGER}*({' + '.join(devices)})"},
        "running_cost": "price*charging",
        "terminal_cost": f"{PEAK_CHARGE}*peak",
        "constraints": ["building + charging <= peak"],
    }


def main(folder=None):
    vans = fleet(30)
    result = slipsolver.solve(problem(vans, forecast()), time_limit=60, out=folder)
    print(f"{result.status}: {result.objective:.2f} euros, with a peak of {result.variables['peak']:.0f} kW")
    if result.lower_bound is not None:
        print(f"no schedule costs less than {result.lower_bound:.2f} euros")
    for name in vans.index:
        charging = result.schedule[result.schedule[name] == 1]
        print(f"{name:6} charges between {charging['from'].min():%H:%M} and {charging['to'].max():%H:%M}")


if __name__ == "__main__":
    main(*sys.argv[1:])
