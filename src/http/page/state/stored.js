// A hand of the library.

import { Refusal, call, keyOf, refusalOf } from "../api.js";
import { redraw } from "../render.js";
import { addressOf, go } from "./address.js";
import { libraryAddress, refreshLibrary } from "./library.js";
import { showAnew, shownHand, state, storedHand } from "./state.js";
import { dismiss, isBusy, run, say, taskOf } from "./tasks.js";

const STALE = "This hand was changed elsewhere, so nothing was done. It now shows as it is.";

/** @type {(hand: StoredHand, signal?: AbortSignal) => Promise<void>} */
export async function load(hand, signal) {
  const mine = (hand.loads += 1);
  try {
    /** @type {StoredReading} */
    const reading = await call("GET", `v1/hands/${hand.id}`, { query: { replay: "true" }, signal });
    if (mine !== hand.loads) return;
    if (!hand.reading || reading.revision !== hand.reading.revision) showAnew(hand);
    Object.assign(hand, { reading, isDeleted: false });
  } catch (error) {
    const { code, detail } = refusalOf(error).problem;
    if (code !== "not_found") throw error;
    /** @type {{hands: DeletedHand[]}} */
    const { hands } = await call("GET", "v1/hands/deleted", { signal });
    if (mine !== hand.loads) return;
    showAnew(hand);
    Object.assign(hand, { reading: null, hint: detail, isDeleted: hands.some(({ id }) => id === hand.id) });
  }
}

/** @type {(hand: StoredHand) => Promise<void>} */
export function openStored(hand) {
  return run(hand, "load", "Opening the hand", (signal) => load(hand, signal));
}

/**
 * Nobody asked for it, so it fails in silence.
 * @type {(hand: StoredHand) => Promise<void>}
 */
export async function refreshStored(hand) {
  if (isBusy(hand, "change") || isBusy(hand, "load")) return;
  await load(hand).then(() => dismiss(taskOf(hand, "load")), refusalOf);
  redraw();
}

/**
 * Changes the revision that is on show, and no other.
 * @param {StoredHand} hand
 * @param {"messages" | "undo" | "reread"} route
 * @param {Amendment | null} amendment
 * @param {(answer: Reading) => void} done
 */
export function changeStored(hand, route, amendment, done) {
  let revision = hand.reading?.revision;
  return run(hand, "change", route === "reread" ? "Reading again" : "Changing the hand", async (signal) => {
    const options = {
      messages: { body: { ...amendment, revision } },
      undo: { query: { revision: String(revision) } },
      reread: {},
    }[route];
    const key = route === "reread" ? undefined : keyOf(hand, route, options);
    const answer = await call("POST", `v1/hands/${hand.id}/${route}`, { ...options, key, signal }).catch(failed);
    await load(hand, signal);
    done(answer);
  });

  /** @type {(error: unknown) => Promise<never>} */
  async function failed(error) {
    const { problem, isUnanswered } = refusalOf(error);
    // A cancelled change may have gone through, and a message that the model failed on is kept as a revision.
    if (problem.code === "cancelled" || !isUnanswered) await load(hand).catch(refusalOf);
    if (!isUnanswered && amendment?.text) revision = hand.reading?.revision;
    throw problem.code === "stale" ? new Refusal({ code: "stale", detail: STALE }) : error;
  }
}

/** @type {(hand: StoredHand) => Promise<void>} */
export function reread(hand) {
  return changeStored(hand, "reread", null, ({ changes }) =>
    showAnew(hand, changes?.length ? changes : ["It reads the same."]),
  );
}

/** @type {(hand: StoredHand, isForever: boolean) => Promise<void>} */
export function remove(hand, isForever) {
  hand.sheet = null;
  return run(hand, "delete", "Deleting", async (signal) => {
    await call("DELETE", `v1/hands/${hand.id}`, { query: { forever: String(isForever) }, signal }).catch((error) => {
      // An earlier try has gone through.
      if (refusalOf(error).problem.code !== "not_found") throw error;
    });
    hand.reading = null;
    state.library.rows = state.library.rows.filter(({ id }) => id !== hand.id);
    if (shownHand() === hand) go(libraryAddress());
    else refreshLibrary();
    if (isForever) say(`Hand ${hand.id} is erased.`);
    else say(`Hand ${hand.id} is deleted.`, ["Undo", () => restore(hand.id)]);
  });
}

/** @type {(id: number) => Promise<void>} */
export function restore(id) {
  const [hand, address] = [storedHand(id), location.hash];
  return run(hand, "restore", "Bringing it back", async (signal) => {
    // On a hand that is back already, an undo would take back its last change.
    await load(hand, signal);
    if (!hand.reading) await call("POST", `v1/hands/${id}/undo`, { signal });
    if (location.hash === address) go(addressOf(hand));
  });
}
