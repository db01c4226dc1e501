"""Python's values as the command takes them: options, a problem file, data files and a start."""
import datetime
import json
import numbers
import os
import urllib.parse
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy
import pandas

from ._result import Result

PROBLEM = "problem.toml"
_KEYS_OF_DATA = ("kernel", "target", "matrix")
_NAMES_OF_FILES = ("file", "mesh", "image")


def flags(options: Mapping[str, Any]) -> Iterator[str]:
    for name, value in options.items():
        flag = "--" + name.replace("_", "-")
        if value is None or value is False:
            continue
        if value is True:
            yield flag
        elif name == "set":
            yield from (f"--set={key}={_word(new, key)}" for key, new in value.items())
        elif isinstance(value, (list, tuple)) and name == "cells":
            yield f"{flag}={'x'.join(map(str, value))}"
        elif isinstance(value, (list, tuple)):
            yield from (f"{flag}={_word(item, name)}" for item in value)
        else:
            yield f"{flag}={_word(value, name)}"


def problem(keys: Mapping[str, Any], folder: Path) -> Path:
    """Writes a problem file, and beside it a file for each series or matrix."""
    keys = dict(keys)
    clock = keys.get("clock")
    if isinstance(clock, Mapping) and clock.get("zone") is None:
        keys["clock"] = {**clock, "zone": _zone(getattr(clock.get("start"), "tzinfo", None))}
    if keys.get("matrix") is not None and not isinstance(keys["matrix"], Mapping):
        keys["matrix"] = {"data": keys["matrix"]}
    file = folder / PROBLEM
    file.write_text("\n".join(_entries(_with_files(keys, "", folder), "")) + "\n", encoding="utf-8")
    return file


def start(given: Any, folder: Path) -> Any:
    """The value of --start."""
    if given is None or isinstance(given, (str, os.PathLike)):
        return given
    if isinstance(given, Result):
        given = given.control if given.schedule.empty else given.schedule
    file = folder / "start.csv"
    if isinstance(given, pandas.DataFrame):
        given.to_csv(file, index=False)
    else:
        numpy.savetxt(file, given, fmt="%.17e", delimiter=",")
    return file


def _with_files(value: Any, key: str, folder: Path) -> Any:
    """Puts a file in the place of data, and makes the names of files independent of the problem file's folder."""
    if isinstance(value, pandas.DataFrame) and key == "inputs":
        value = dict(value.items())
    takes_data = key in _KEYS_OF_DATA or key.startswith("inputs.")
    if takes_data and isinstance(value, (pandas.Series, pandas.DataFrame)):
        value = {"data": value}
    if not isinstance(value, Mapping):
        is_file = isinstance(value, str) and key.rpartition(".")[2] in _NAMES_OF_FILES and os.path.isfile(value)
        return os.path.abspath(value) if is_file or isinstance(value, os.PathLike) else value
    if takes_data and "data" in value:
        return _save(value["data"], key, folder) | {name: value[name] for name in value if name != "data"}
    return {name: _with_files(inner, f"{key}.{name}".lstrip("."), folder) for name, inner in value.items()}


def _save(data: Any, key: str, folder: Path) -> dict[str, Any]:
    if key == "matrix":
        numpy.save(folder / "matrix.npy", numpy.asarray(data, dtype=float))
        return {"file": "matrix.npy"}
    if isinstance(data, pandas.DataFrame) and data.shape[1] == 1:
        data = data.iloc[:, 0]
    if not isinstance(data, pandas.Series):
        raise ValueError(f"{key}: the data must be one pandas Series, whose index gives the times")
    index = data.index.to_timestamp() if isinstance(data.index, pandas.PeriodIndex) else data.index
    dated = index.inferred_type in ("datetime64", "datetime", "date")
    if not dated and not pandas.api.types.is_numeric_dtype(index):
        raise ValueError(f"{key}: the index of a series must hold timestamps or times t, but is {index.inferred_type}")
    try:
        values = data.to_numpy(dtype=float, na_value=numpy.nan)
    except (TypeError, ValueError) as error:
        raise ValueError(f"{key}: a series must hold numbers: {error}") from None
    times = {"time": [_iso(time) for time in index]} if dated else {"t": index}
    name = urllib.parse.quote(key, safe="") + ".csv"
    # Some file systems take P and p for one name.
    while (folder / name).exists():
        name = "_" + name
    pandas.DataFrame({**times, "value": values}).to_csv(folder / name, index=False)
    # In a series, NaN stands for a missing value, and -999 for itself.
    return {"file": name, "column": "value", "missing": [] if dated else None}


def _iso(time: datetime.date) -> str:
    if isinstance(time, pandas.Timestamp) and time.tz is not None:
        # With some kinds of zone, pandas prints both passes of autumn's repeated hour with one offset.
        time = time.tz_convert(datetime.timezone(time.tz_localize(None) - time.tz_convert(None)))
    return time.isoformat()


def _zone(zone: object) -> str | None:
    """The name of a zone of zoneinfo, pytz or dateutil. A fixed offset has none, and needs none."""
    name = getattr(zone, "key", None) or getattr(zone, "zone", None) or getattr(zone, "_filename", None)
    if not isinstance(name, str):
        return None
    return os.path.realpath(name).rpartition("zoneinfo/")[2] if os.path.isabs(name) else name


def _word(value: Any, key: str) -> str:
    return str(os.fspath(value)) if isinstance(value, (str, os.PathLike)) else _toml(value, key).strip('"')


def _entries(table: Mapping[str, Any], prefix: str) -> Iterator[str]:
    return (f"{_toml(str(key), prefix)} = {_toml(value, f'{prefix}{key}')}"
            for key, value in table.items() if value is not None)


def _toml(value: Any, key: str) -> str:
    if isinstance(value, (datetime.timedelta, numpy.timedelta64)):
        raise ValueError(f"{key}: give a duration as a number, in the unit of t")
    if isinstance(value, numpy.datetime64):
        value = pandas.Timestamp(value)
    if isinstance(value, (numpy.ndarray, numpy.generic)) and value.dtype.kind not in "Mm":
        value = value.tolist()
    if isinstance(value, (str, bool)):
        return json.dumps(value, ensure_ascii=False).replace("\x7f", r"\u007f")
    if isinstance(value, numbers.Integral):
        return str(int(value))
    if isinstance(value, numbers.Real):
        return repr(float(value))
    if isinstance(value, datetime.date):
        return json.dumps(_iso(value))
    if isinstance(value, datetime.tzinfo):
        return _toml(_zone(value) or str(value), key)
    if isinstance(value, Mapping):
        return "{ " + ", ".join(_entries(value, f"{key}.")) + " }"
    if isinstance(value, Iterable) and not isinstance(value, (pandas.DataFrame, bytes)):
        return "[" + ", ".join(_toml(item, key) for item in value) + "]"
    raise ValueError(f"{key}: SLIP takes numbers, text, dates, lists, dicts and series, but no {type(value).__name__}")
