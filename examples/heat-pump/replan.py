#!/usr/bin/env python3
"""Plans the next 24 hours, runs the first of them, and plans again from the last plan.

Usage: replan.py HOURS [FOLDER], where FOLDER keeps the files of each plan. It needs the package slipsolver.
"""
import sys
from pathlib import Path

import slipsolver

PROBLEM = Path(__file__).with_name("problem.toml")


def run_first_hour(now, plan):
    """Prints what the pump is to do in the first hour, and returns the situation after it."""
    level, elapsed = now["left"], now["elapsed"]
    for stretch in plan.schedule.query("start < 1").to_dict("records"):
        print(stretch["from"].isoformat(), "pump", stretch["pump"], flush=True)
        held = min(stretch["end"], 1) - stretch["start"]
        elapsed = held + (elapsed if stretch["pump"] == level else 0)
        level = stretch["pump"]
    # A real plant would measure the tank here. This one takes the temperature that was planned.
    then = plan.states.set_index("t").loc[1]
    return {"start": then["timestamp"], "tank": then["tank"], "left": level, "elapsed": elapsed}


def main(hours, folder=None, **options):
    now = {"start": "2031-01-15T00:00:00", "tank": 45, "left": 0, "elapsed": 1}
    plan = None
    for hour in range(int(hours)):
        # If no schedule keeps the limits, this warns and gives the one that breaks them least.
        plan = slipsolver.solve(PROBLEM, set=now, start=plan, out=folder and Path(folder, f"hour-{hour}"), **options)
        now = run_first_hour(now, plan)


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    main(*sys.argv[1:])
