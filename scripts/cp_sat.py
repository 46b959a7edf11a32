#!/usr/bin/env python3
"""Solve a shop with OR-Tools CP-SAT, through PyJobShop. scripts/benchmark runs this.

The shop is the JSON of `shopwright convert`. The output has the fields of
`shopwright solve --json`, less the makespan and the operations if no schedule was found.
"""

import argparse
import json
import math
from fractions import Fraction
from pathlib import Path
from typing import Any

from pyjobshop import Model, Result, SolveStatus

Json = dict[str, Any]


class Translation:
    """A shop as a PyJobShop model, whose times are whole ticks."""

    def __init__(self, shop: Json) -> None:
        self.ticks_per_unit = math.lcm(*(time.denominator for time in times_in(shop)))
        self.model = Model()  # type: ignore[no-untyped-call]
        self.machines = [self.model.add_machine() for _ in shop["machines"]]
        # The job and the step of each task.
        self.places: list[tuple[int, int]] = []
        for number, job in enumerate(shop["jobs"]):
            self.add_job(number, job)

    def ticks(self, time: float | str) -> int:
        return int(exact(time) * self.ticks_per_unit)

    def units(self, ticks: float) -> float:
        return ticks / self.ticks_per_unit

    def add_job(self, number: int, job: Json) -> None:
        owner = self.model.add_job()
        before = None
        for index, step in enumerate(job["steps"]):
            task = self.model.add_task(job=owner)
            for option in step["alternatives"]:
                self.model.add_mode(task, self.machines[option["machine"]], self.ticks(option["duration"]))
            if before is not None:
                self.model.add_end_before_start(before, task)
            before = task
            self.places.append((number, index))

    def solution(self, result: Result) -> Json:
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
    arguments = parser.parse_args()
    translation = Translation(json.loads(arguments.shop.read_text(encoding="utf-8")))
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
