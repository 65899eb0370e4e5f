// A file that is chosen or dropped: a hand history, a backup, a recording, or a recap as text.

import { Refusal, call, refusalOf } from "../api.js";
import { go } from "./address.js";
import { addRecording, append } from "./dictation.js";
import { handParts, shownHand, state } from "./state.js";
import { dismiss, run, taskOf } from "./tasks.js";

/** @type {(blob: Blob, skip: number, signal: AbortSignal) => Promise<Preview>} */
function replay(blob, skip, signal) {
  return call("POST", "v1/replay", { query: { skip: String(skip) }, body: blob, signal });
}

/** @type {(file: OpenFile, preview: Preview, isHidden: boolean) => void} */
function add(file, { hands, refused, next }, isHidden) {
  for (const reading of hands) file.hands.push({ ...handParts(), kind: "file", reading, isHidden });
  file.refused.push(...refused);
  file.next = next;
}

/** @type {(blob: File | undefined) => void} */
export function openFile(blob) {
  if (!blob) return;
  const [hand, isHidden] = [state.told, Boolean(shownHand()?.isHidden)];
  if (state.view !== "tell") go("#/");
  if (/^(audio|video)\//.test(blob.type)) return addRecording(hand, blob);
  dismiss(taskOf(state, "open"));
  run(state, "open", `Opening ${blob.name}`, async (signal) => {
    try {
      const preview = await replay(blob, 0, signal);
      /** @type {OpenFile} */
      const file = { blob, isBackup: preview.is_backup, hands: [], refused: [], next: null, shown: null, outcome: "" };
      add(file, preview, isHidden);
      state.file = Object.assign(file, { shown: file.hands[0] ?? null });
    } catch (error) {
      const { text, code, detail } = refusalOf(error).problem;
      if (text) return append(hand, text);
      // The advice after the reason is for callers of the API.
      throw code === "unreadable_file" ? new Refusal({ code, detail: detail.replace(/ [^.]*`parse`\.$/, "") }) : error;
    }
  });
}

/** @type {(file: OpenFile) => Promise<void>} */
export function moreOfFile(file) {
  return run(file, "more", "Reading on", async (signal) => {
    if (file.next === null) return;
    add(file, await replay(file.blob, file.next, signal), Boolean(file.hands[0]?.isHidden));
  });
}

/**
 * They all get the tag and venue that are typed on the one on show. A lesson is one hand's own.
 * @type {(file: OpenFile) => Promise<void>}
 */
export function saveFile(file) {
  const typed = Object.entries(file.shown?.labels ?? {}).filter(([name, text]) => name !== "lesson" && text?.trim());
  return run(file, "save", `Saving ${file.blob.name}`, async (signal) => {
    const options = { query: Object.fromEntries(typed), body: file.blob, signal };
    /** @type {Imported} */
    const { added, updated = [], known, refused } = await call("POST", "v1/hands/import", options);
    const counts = { added, updated, "in the library already": known, refused };
    const parts = Object.entries(counts).flatMap(([words, { length }]) => (length ? `${length} ${words}` : []));
    const kept = typed.length && known.length ? " Those that had labels keep them." : "";
    file.outcome = `${parts.join(", ")}.${kept} ${refused[0]?.detail ?? ""}`.trim();
  });
}
