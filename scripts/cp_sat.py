#!/usr/bin/env python3
"""Solve a shop with OR-Tools CP-SAT, through PyJobShop. scripts/benchmark runs this.

The shop is the JSON of `shopwright convert`. The output has the fields of
`shopwright solve --json`, less the makespan and the operations if no schedule was found.
"""

import argparse
import json
import math
from fractions import Fraction
from itertools import groupby, permutations
from pathlib import Path
from typing import Any

from pyjobshop import MAX_VALUE, Model, Result, SolveStatus, Task

Json = dict[str, Any]
DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]
OBJECTIVES = {
    "makespan": "weight_makespan",
    "tardiness": "weight_total_tardiness",
    "late-jobs": "weight_tardy_jobs",
    "flow-time": "weight_total_flow_time",
}


class Translation:
    """A shop as a PyJobShop model, whose times are whole ticks.

    Conditions are taken as benches/planned-shops.mjs writes them: in whole hours, with each row for one machine.
    """

    def __init__(self, shop: Json, horizon: int) -> None:
        self.ticks_per_unit = math.lcm(*(time.denominator for time in times_in(shop)))
        self.planning: Json = shop.get("planning", {})
        self.horizon = horizon
        self.model = Model()  # type: ignore[no-untyped-call]
        self.names: list[str] = [machine["name"] for machine in shop["machines"]]
        self.machines = [self.model.add_machine(self.breaks(name)) for name in self.names]
        # The job and the step of each task.
        self.places: list[tuple[int, int]] = []
        # The tasks that each machine can do, with their families.
        self.candidates: list[list[tuple[Task, str]]] = [[] for _ in self.names]
        for number, job in enumerate(shop["jobs"]):
            self.add_job(number, job)
        self.add_setups()

    def ticks(self, time: float | str) -> int:
        return int(exact(time) * self.ticks_per_unit)

    def units(self, ticks: float) -> float:
        return ticks / self.ticks_per_unit

    def rows(self, table: str, column: str, name: str) -> list[Json]:
        return [row for row in self.planning.get(table, []) if row[column] == name]

    def breaks(self, machine: str) -> list[tuple[int, int]]:
        shifts, downtime = (self.rows(table, "machine", machine) for table in ("shifts", "downtime"))

        def is_closed(hour: int) -> bool:
            is_off = bool(shifts) and not any(is_in_shift(hour, shift) for shift in shifts)
            return is_off or any(row["from"] <= hour < row["to"] for row in downtime)

        if not shifts and not downtime:
            return []
        runs = (list(hours) for closed, hours in groupby(range(self.horizon), is_closed) if closed)
        return [(hours[0], hours[-1] + 1) for hours in runs]

    def add_job(self, number: int, job: Json) -> None:
        order = next(iter(self.rows("orders", "job", job["name"])), {})
        owner = self.model.add_job(
            order.get("weight", 1), order.get("release", 0), self.horizon, order.get("due")
        )
        pins = {row["step"] - 1: row for row in self.rows("pins", "job", job["name"])}
        pauses = self.planning.get("settings", {}).get("breaks") == "pause"
        before = None
        for index, step in enumerate(job["steps"]):
            pin = pins.get(index)
            earliest, latest = (pin["start"], pin["start"]) if pin else (0, self.horizon)
            task = self.model.add_task(owner, earliest, latest, allow_breaks=pauses)
            for option in step["alternatives"]:
                if pin is None or pin["machine"] == self.names[option["machine"]]:
                    self.model.add_mode(
                        task, self.machines[option["machine"]], self.ticks(option["duration"])
                    )
                    self.candidates[option["machine"]].append((task, order.get("family", "")))
            if before is not None:
                self.model.add_end_before_start(before, task)
            before = task
            self.places.append((number, index))

    def add_setups(self) -> None:
        for name, machine, tasks in zip(self.names, self.machines, self.candidates, strict=True):
            times = {
                (row.get("from"), row.get("to")): row["time"] for row in self.rows("setups", "machine", name)
            }
            for (first, old), (second, new) in permutations(tasks if times else [], 2):
                if old != new:
                    self.model.add_setup_time(
                        machine, first, second, times.get((old, new), times[None, None])
                    )

    def solution(self, result: Result) -> Json:
        if result.status == SolveStatus.INFEASIBLE:
            raise SystemExit("CP-SAT finds the shop infeasible, so its model is wrong")
        fields: Json = {
            "lower_bound": self.units(result.lower_bound),
            "ending": "optimal" if result.status == SolveStatus.OPTIMAL else "budget",
            "seconds": result.runtime,
        }
        if result.status not in (SolveStatus.OPTIMAL, SolveStatus.FEASIBLE):
            return fields
        operations = [
            {
                "job": job,
                "step": step,
                "machine": task.resources[0],
                "start": self.units(task.start),
                "end": self.units(task.end),
            }
            for (job, step), task in zip(self.places, result.best.tasks, strict=True)
        ]
        return fields | {"makespan": max(it["end"] for it in operations), "operations": operations}


def is_in_shift(hour: int, shift: Json) -> bool:
    first, last = (DAYS.index(day) for day in shift["days"].split("-"))
    return first <= hour // 24 % 7 <= last and exact(shift["from"]) <= hour % 24 < exact(shift["to"])


def exact(time: float | str) -> Fraction:
    """A time that no float holds is text: a decimal, or sixtieths as in 1:20 and 1:20:05."""
    return sum((Fraction(part) / 60**place for place, part in enumerate(str(time).split(":"))), Fraction())


def times_in(shop: Json) -> list[Fraction]:
    steps = (step for job in shop["jobs"] for step in job["steps"])
    return [exact(option["duration"]) for step in steps for option in step["alternatives"]]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shop", type=Path)
    parser.add_argument("--seconds", type=float, required=True)
    parser.add_argument("--workers", type=int, required=True)
    parser.add_argument("--seed", type=int, required=True)
    parser.add_argument("--objective", choices=OBJECTIVES, default="makespan")
    parser.add_argument("--horizon", type=int, default=MAX_VALUE, help="needed for shifts and downtime")
    arguments = parser.parse_args()
    translation = Translation(json.loads(arguments.shop.read_text(encoding="utf-8")), arguments.horizon)
    translation.model.set_objective(**{OBJECTIVES[arguments.objective]: 1})
    result = translation.model.solve(
        solver="ortools",
        time_limit=arguments.seconds,
        display=False,
        num_workers=arguments.workers,
        random_seed=arguments.seed,
    )
    print(json.dumps(translation.solution(result)))


if __name__ == "__main__":
    main()
