// Marks the words that the notes are about.

import { h } from "../render.js";

/**
 * Where notes overlap, the earlier one has the words. A span counts code points.
 * @type {(text: string, notes: Note[]) => Child[]}
 */
export function markedWords(text, notes) {
  const letters = [...text];
  const owners = letters.map(() => -1);
  for (const [index, note] of [...notes.entries()].reverse()) {
    for (const { span, quote } of note.marks?.length ? note.marks : [note]) {
      if (span && letters.slice(...span).join("") === quote) owners.fill(index, ...span);
    }
  }
  /** @type {Child[]} */
  const pieces = [];
  for (let start = 0, end = 0; start < letters.length; start = end) {
    const owner = owners[start] ?? -1;
    while (owners[end] === owner) end += 1;
    const [words, note] = [letters.slice(start, end).join(""), notes[owner]];
    pieces.push(note ? h("mark", { class: note.kind, "data-number": owner + 1 }, words) : words);
  }
  return pieces;
}
