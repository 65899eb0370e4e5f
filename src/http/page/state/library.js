// The list of saved hands. Its filters are in the address, and its rows stay while a hand is looked at.

import { call, refusalOf } from "../api.js";
import { redraw } from "../render.js";
import { state } from "./state.js";
import { dismiss, isBusy, run, taskOf } from "./tasks.js";

const FILTERS = ["stakes", "seat", "result", "tag", "venue", "since", "until"];
const PAGE_SIZE = 50;
const MAX_PAGE_SIZE = 500;

/**
 * With no cursor, it fetches as many rows as are on show.
 * @type {(cursor: string | null, signal?: AbortSignal) => Promise<void>}
 */
async function fetchRows(cursor, signal) {
  const { library } = state;
  const mine = (library.loads += 1);
  const limit = cursor ? PAGE_SIZE : Math.min(Math.max(library.rows.length, PAGE_SIZE), MAX_PAGE_SIZE);
  const filters = Object.fromEntries(new URLSearchParams(library.query ?? ""));
  const query = { ...filters, detail: "true", limit: String(limit), cursor: cursor ?? "" };
  const { hands, next, total } = await call("GET", "v1/hands", { query, signal });
  if (mine === library.loads)
    Object.assign(library, { rows: cursor ? [...library.rows, ...hands] : hands, next, total });
}

/** @type {(query: string) => Promise<void>} */
export function openLibrary(query) {
  const { library } = state;
  const given = [...new URLSearchParams(query)].filter(([name, value]) => FILTERS.includes(name) && value.trim());
  const wanted = String(new URLSearchParams(given));
  if (wanted !== library.query) {
    Object.assign(library, { query: wanted, rows: [], next: null, total: null, scroll: 0 });
    library.filters = Object.fromEntries(given);
  }
  history.replaceState(null, "", libraryAddress());
  dismiss(taskOf(library, "list"));
  return run(library, "list", "Fetching the list", (signal) => fetchRows(null, signal));
}

export function libraryAddress() {
  return `#/library${state.library.query ? `?${state.library.query}` : ""}`;
}

export function applyFilters() {
  if (state.view === "library") openLibrary(String(new URLSearchParams(state.library.filters)));
}

export function moreRows() {
  return run(state.library, "list", "Fetching the list", (signal) => fetchRows(state.library.next, signal));
}

/** Nobody asked for it, so it fails in silence. */
export async function refreshLibrary() {
  if (state.view !== "library" || isBusy(state.library, "list")) return;
  await fetchRows(null).catch(refusalOf);
  redraw();
}

export function toggleDeleted() {
  const { library } = state;
  if (library.deleted) return void (library.deleted = null);
  run(library, "deleted", "Fetching the list", async (signal) => {
    library.deleted = (await call("GET", "v1/hands/deleted", { signal })).hands;
  });
}
