"""What a solve found."""
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy
import pandas
from numpy.typing import NDArray


@dataclass(frozen=True, eq=False)
class Result:
    """The fields of the command's JSON, and its files. What is not known is None."""

    status: str
    """It is "optimal" if that is proven, "feasible", or "violated" if a constraint is broken."""
    reason: str
    """Why the solve ended, such as "completed" or "time-limit"."""
    objective: float
    lower_bound: float | None
    gap: float | None
    variables: dict[str, float]
    warnings: list[str]
    control: NDArray[numpy.float64] = field(repr=False)
    """The level of each cell; a row for each cell with vector levels or devices."""
    schedule: pandas.DataFrame = field(repr=False)
    """A row for each stretch at one setting. It is empty in 2D."""
    states: pandas.DataFrame = field(repr=False)
    """A row for each end of a cell. It is empty if the problem has no states."""
    report: str = field(repr=False)
    """The page report.html."""
    json: dict[str, Any] = field(repr=False)
    """All that `slip solve --json` prints."""

    @staticmethod
    def read(json: dict[str, Any], folder: Path) -> "Result":
        """Takes what the command printed, and the folder that it wrote."""
        return Result(
            status=json["status"],
            reason=json["reason"],
            objective=float(json["objective"]),
            lower_bound=json["lowerBound"],
            gap=json["gap"],
            variables=json["variables"],
            warnings=json["warnings"],
            control=numpy.array(json["control"], dtype=float),
            schedule=_table(folder / "schedule.csv", json["zone"]),
            states=_table(folder / "states.csv", json["zone"]),
            report=(folder / "report.html").read_text(encoding="utf-8"),
            json=json,
        )


def _table(file: Path, zone: str | None) -> pandas.DataFrame:
    if not file.exists():
        return pandas.DataFrame()
    table = pandas.read_csv(file, float_precision="round_trip", dtype=dict.fromkeys(["start", "end", "t"], float))
    for name in table.select_dtypes(exclude="number"):
        # One by one, as the offset and the number of digits may change from row to row.
        times = pandas.to_datetime([pandas.Timestamp(text) for text in table[name]], utc=zone is not None)
        table[name] = times if zone is None else times.tz_convert("UTC" if zone == "Z" else zone)
    return table
