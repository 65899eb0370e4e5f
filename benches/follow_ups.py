"""What it takes to mend a hand, beside reading its recap."""

import asyncio
import json
import time
import tomllib
from statistics import median
from typing import Any

from process import ROOT, Bench
from wire import connect

MESSAGES = 200


async def times(port: int) -> dict[str, float]:
    """Medians, in milliseconds."""
    files = sorted((ROOT / "tests/follow-ups").glob("*.toml"))
    cases = [case for file in files for case in tomllib.loads(file.read_text())["case"] if "message" in case]
    found: dict[str, list[float]] = {}
    async with connect(port) as connection:

        async def timed(name: str, line: str, body: dict[str, Any]) -> dict[str, Any]:
            started = time.perf_counter()
            status, reply = await connection.call(line, body)
            found.setdefault(name, []).append(time.perf_counter() - started)
            assert status < 500, reply
            return dict(json.loads(reply))

        def stack(value: int) -> list[dict[str, Any]]:
            return [{"target": "/players/1/stack", "value": value}]

        for case in cases:
            first = await timed("a recap", "POST /v1/parse", {"text": case["text"]})
            earlier = {"draft": first["draft"], "told": [case["text"]]}
            await timed("a message", "POST /v1/parse", earlier | {"text": case["message"]})
            await timed("an edit", "POST /v1/parse", earlier | {"edits": stack(100_000)})
        await connection.call("POST /v1/hands", {"text": cases[0]["text"]})
        for number in range(MESSAGES):
            name = "the first 20 stored" if number < 20 else "the last 20" if number >= MESSAGES - 20 else "between"
            assert (await timed(name, "POST /v1/hands/1/messages", {"edits": stack(100_000 + number)}))["changes"]
    return {name: round(median(all_times) * 1000, 2) for name, all_times in found.items()}


def latency(bench: Bench) -> None:
    with bench.server(HANDSCRIBE_DATABASE_URL=str(bench.folder / "follow-ups.db")) as server:
        print(f"  in ms: {asyncio.run(times(server.port))}")
