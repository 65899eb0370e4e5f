// Copies a hand as text, and downloads it in any format.

import { call, refusalOf } from "../api.js";
import { readingOf, state } from "./state.js";
import { run, say } from "./tasks.js";
import { bodyOf } from "./telling.js";

const DOWNLOAD_MS = 60_000;

/** @type {(hand: Hand) => string} */
export function forumText(hand) {
  const reading = readingOf(hand);
  return (hand.isHidden ? reading?.replay?.unspoilt_text : reading?.text) ?? "";
}

/** @type {(text: string) => Promise<void>} */
export async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    // A page on plain HTTP has only the old way.
    const box = Object.assign(document.createElement("textarea"), { className: "spoken", readOnly: true, value: text });
    document.body.appendChild(box).select();
    const isCopied = document.execCommand("copy");
    box.remove();
    if (!isCopied) return say("This browser does not let the page copy. Download the hand as forum text instead.");
  }
  say("Copied.");
}

/** @type {(blob: Blob, name: string) => void} */
export function handOver(blob, name) {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}

/** @type {(hand: Hand, query: Record<string, string>, signal: AbortSignal) => Promise<{file?: string, notes: string[]}>} */
async function exported(hand, query, signal) {
  if (hand.isHidden && query.to === "text") return { file: forumText(hand), notes: [] };
  if (hand.kind === "stored") return call("GET", `v1/hands/${hand.id}`, { query, signal });
  if (hand.kind === "file") return call("POST", "v1/convert", { query, body: new Blob([hand.reading.source]), signal });
  return call("POST", "v1/parse", { query, body: hand.telling ? bodyOf(hand.telling) : {}, signal });
}

/** @type {(hand: Hand, fill: boolean) => Promise<void>} */
export function download(hand, fill) {
  const to = hand.format;
  const extension = state.about?.formats.find(({ name }) => name === to)?.extension ?? "txt";
  return run(hand, "download", "Writing the file", async (signal) => {
    try {
      const answer = await exported(hand, { to, fill: String(fill), report: "true" }, signal);
      const name = `hand${hand.kind === "stored" ? `-${hand.id}` : ""}.${extension}`;
      handOver(new Blob([answer.file ?? JSON.stringify(answer, null, 2)]), name);
      const lines = answer.file ? answer.notes : [];
      hand.report = { heading: lines.length ? "Downloaded. The file cannot say that:" : "Downloaded.", lines };
      if (hand.isHidden && to !== "text") {
        hand.report = { heading: "Downloaded, with the result: only forum text can leave it out.", lines: [] };
      }
    } catch (error) {
      const { code, missing = ["exact amounts"] } = refusalOf(error).problem;
      if (code !== "incomplete" || fill) throw error;
      hand.report = {
        heading: "This format needs what was not told:",
        lines: hand.isHidden ? [] : missing,
        canFill: true,
      };
    }
  });
}
