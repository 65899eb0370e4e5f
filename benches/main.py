"""Runs the benchmarks of docs/performance.md. Each prints its figures, and fails if an answer was wrong."""

import argparse
import tempfile
from collections.abc import Callable
from pathlib import Path

import files
import follow_ups
import heavy
import hostile
import library
import reader
import tokens
from process import Bench

import service

BENCHMARKS: dict[str, Callable[[Bench], None]] = {
    "replay": files.replay,
    "file-growth": files.growth,
    "reader": reader.latency,
    "start-up": reader.start_up,
    "text-growth": reader.growth,
    "follow-ups": follow_ups.latency,
    "tokens": tokens.count,
    "throughput": service.throughput,
    "memory": service.memory,
    "storm": service.storm,
    "heavy": heavy.neighbours,
    "library": library.growth,
    "hostile": hostile.refusals,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary")
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"of {', '.join(BENCHMARKS)}; default: all")
    parser.add_argument("--phhs", type=Path, metavar="FOLDER", help="the Pluribus hands, as .phhs files")
    args = parser.parse_intermixed_args()
    if unknown := set(args.names) - set(BENCHMARKS):
        parser.error(f"no such benchmark: {', '.join(unknown)}")
    hand_files = sorted(args.phhs.glob("*.phhs")) if args.phhs else []
    for name in args.names or BENCHMARKS:
        print(f"{name}:", flush=True)
        if not hand_files and name in ("replay", "file-growth", "library"):
            print("  skipped: it needs --phhs")
            continue
        with tempfile.TemporaryDirectory() as folder:
            BENCHMARKS[name](Bench(args.binary, Path(folder), hand_files))


if __name__ == "__main__":
    main()
