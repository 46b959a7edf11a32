"""Writes the first inputs for each fuzz target, from the fixtures. Usage: seeds.py FOLDER"""

import base64
import json
import re
import sys
import zlib
from collections.abc import Iterator
from pathlib import Path

FIXTURES = Path(__file__).parent.parent / "fixtures"
LINK = re.compile(rb"s=(\d)\.([\w-]+)")
LINK_HEADER_BYTES = 8
LARGEST = 20_000

# A small draft with a row in every table, packed as docs/stored-formats.md describes.
STEPS = "A\t1\tSaw\t2\t0.5\tAnn\tJig\t1\t\nA\t2\tDrill\t1:30\nB\t1\tSaw\t3\t\tWelding\t\t\tA:1\n"
TABLES = [
    "2027-03-08 06:00\t2027-03-08 08:00\tpause\n",
    "\1product\tquantity\nA\t\t2027-03-09\t2\tSteel\nB\t4\t30\t\tBrass\nC\t\t\t\t\tStool\t5\n",
    "\tSteel\tBrass\t0.5\n",
    "\tMon-Fri\t06:00\t14:00\n",
    "Saw\t2027-03-09 08:00\t2027-03-09 10:00\n",
    "A\t2\tDrill 1\t2027-03-10 08:00\tfit\n",
    "\1time per piece\nStool\t1\tDrill\t\t0.25\n",
    "Drill\t2\tDrills\n",
    "Ann\t1\tWelding\n",
    "Jig\t1\n",
    "A\t1\tstarted\t1\t\tSaw\n",
    "\1setup\toperator\ttool\twait after\tafter\n",
]


def files() -> Iterator[bytes]:
    return (path.read_bytes() for path in sorted(FIXTURES.rglob("*")) if path.is_file())


def links() -> Iterator[bytes]:
    for link in (link for content in files() for link in LINK.finditer(content)):
        packed = base64.urlsafe_b64decode(link[2] + b"==")[LINK_HEADER_BYTES:]
        yield link[0]
        yield bytes([int(link[1])]) + zlib.decompress(packed, wbits=-15)


def stored() -> Iterator[bytes]:
    yield from (path.read_bytes() for path in [FIXTURES / "mapping-1.json", *FIXTURES.glob("studies/*")])
    for path in FIXTURES.glob("storage/*"):
        draft = json.loads(path.read_bytes())["draft"]
        yield "\0".join([draft["time_unit"], draft["rows"], draft.get("conditions") or ""]).encode()
    yield "\0".join(["h", STEPS, "\f".join(TABLES)]).encode()


for target in (files, links, stored):
    folder = Path(sys.argv[1], target.__name__)
    folder.mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(seed for seed in target() if len(seed) <= LARGEST):
        (folder / f"seed-{number}").write_bytes(seed)
