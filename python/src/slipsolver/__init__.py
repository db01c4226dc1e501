"""SLIP from Python: integer optimal control with total-variation regularisation.

`solve` takes a problem file or a dict with its keys, and `minimize` a function. Both ask one warm `slip serve`.
"""
import dataclasses
import os
import warnings
from collections.abc import Mapping
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from numpy.typing import ArrayLike

from . import _files, _server
from ._result import Result
from ._server import SlipError, close
from ._simulator import Function, Simulator

__all__ = ["Result", "SlipError", "SlipWarning", "close", "minimize", "solve"]

_BAD_INPUT, _VIOLATED = 2, 3
_KEYS_OF_MINIMIZE = ("interval", "nodes", "controls", "rules", "boundary", "norm", "level_costs", "relaxed", "convex",
                     "timeout", "clock", "devices")


class SlipWarning(UserWarning):
    """A reason to doubt a result, which `Result.warnings` holds too."""


def solve(problem: str | os.PathLike[str] | Mapping[str, Any], *, set: Mapping[str, Any] | None = None,
          start: Any = None, out: str | os.PathLike[str] | None = None, **options: Any) -> Result:
    """Finds a control, as `slip solve` does.

    problem: a .toml file, a built-in's name, or a dict with a file's keys, in which data may be pandas series.
    set: values to replace, such as {"tank": 47}.
    start: an earlier Result or schedule, the level of each cell, a control file, "zero" or "random".
    out: a folder in which to keep the files of the solve.
    options: the command's other options, such as time_limit=10 for --time-limit 10.

    Raises ValueError for bad input and SlipError for a failure. A result that breaks a constraint is returned, with
    the status "violated" and a SlipWarning.
    """
    with TemporaryDirectory(prefix="slip-") as folder:
        return _solve(Path(folder), problem, {"set": set, "start": start, "out": out, **options}, None)


def minimize(fun: Function, levels: ArrayLike | None = None, *, cells: int | None = None, alpha: float,
             **options: Any) -> Result:
    """Minimises fun(v) + alpha * (total variation of v) over the v that take one of the levels on each cell.

    fun: takes an array with an entry for each cell, or a row if the levels are vectors, and returns the value and
        its gradient by that array. It runs in the calling thread, and what it raises comes out of this call.
    options: further keys of an `external` problem file, such as interval or rules, and the options of `solve`.
        Without interval or nodes, the cells lie on [0, 1].
    """
    problem = {"type": "external", "levels": levels, "cells": cells, "alpha": alpha, "timeout": 1e9}
    problem |= {key: options.pop(key) for key in _KEYS_OF_MINIMIZE if key in options}
    if problem.get("nodes") is None:
        if cells is None:
            raise ValueError("minimize needs cells, the length of the array that fun takes, or else nodes")
        problem.setdefault("interval", [0, 1])
    with TemporaryDirectory(prefix="slip-") as folder, closing(Simulator(fun, Path(folder))) as simulator:
        return _solve(Path(folder), problem, {**options, "objective_command": simulator.command}, simulator)


def _solve(folder: Path, problem: Any, options: dict[str, Any], simulator: Simulator | None) -> Result:
    out = options["out"] = Path(options.get("out") or folder / "out")
    options["start"] = _files.start(options.get("start"), folder)
    name = _files.problem(problem, folder) if isinstance(problem, Mapping) else problem
    words = ["solve", *_files.flags(options), "--", os.fspath(name)]
    answer = _server.ask(words, simulator.serve if simulator else None)
    # The scratch folder is about to go, so its name would only mislead.
    scratch = f"{folder}{os.sep}"
    if answer["exit"] not in (0, _VIOLATED):
        lines = [line for line in answer["error"].splitlines() if not line.endswith(str(folder / "out"))]
        message = "\n".join(lines).replace(scratch, "").replace(f"{_files.PROBLEM}: ", "")
        raise (ValueError if answer["exit"] == _BAD_INPUT else SlipError)(message)
    result = Result.read(answer["result"], out)
    for doubt in ([answer["error"]] if answer["error"] else []) + result.warnings:
        warnings.warn(doubt.replace(scratch, ""), SlipWarning, stacklevel=3)
    return dataclasses.replace(result, report=result.report.replace(scratch, ""))
