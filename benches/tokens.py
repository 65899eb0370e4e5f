"""What a hand costs in o200k tokens, over the recorded replies."""

import asyncio
import json
from statistics import mean

import bpe_openai
import recorded
from process import ROOT, Bench
from recorded import compact
from wire import parse_each


def count(bench: Bench) -> None:
    encoding = bpe_openai.get_encoding("o200k_base")

    def size(text: str) -> int:
        return len(encoding.encode(text))

    drafts = recorded.replies()
    with bench.model("prompt") as model, bench.server(**model) as server:
        replies = asyncio.run(parse_each(server.port, list(drafts)))
    hands = {text: reply["hand"] for text, reply in replies.items() if reply.get("hand")}
    ours, lyra = mean(size(drafts[text][-1]) for text in hands), mean(size(compact(hand)) for hand in hands.values())
    print(
        f"  a reply has {ours:.0f} tokens, {ours / lyra:.0%} of the {lyra:.0f} in Lyra's JSON, over {len(hands)} hands"
    )
    prompt = size((ROOT / "prompts/read.md").read_text())
    asked = json.loads((ROOT / "schemas/draft.json").read_text())
    for field in ("spans", "assumed_seats", "settled", "history"):
        del asked["properties"][field]
        asked["required"].remove(field)
    schema = size(compact(asked))
    print(f"  the prompt has {prompt} and the schema {schema}: {prompt + schema}")
    calls = mean(reply.get("reader", {"attempts": 1})["attempts"] for reply in replies.values())
    print(f"  {calls:.2f} calls for each of {len(replies)} recaps")
