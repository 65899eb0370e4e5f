// Chooses the view by the address: #/ to tell a hand, #/library?tag=bluff, #/hand/7, and #/hand/7/hidden.

import { redraw } from "../render.js";
import { stopDictation } from "./dictation.js";
import { openLibrary, refreshLibrary } from "./library.js";
import { pause } from "./replay.js";
import { greet } from "./session.js";
import { shownHand, state, storedHand } from "./state.js";
import { openStored, refreshStored } from "./stored.js";
import { preview } from "./telling.js";

/** @type {(hand: StoredHand) => string} */
export function addressOf({ id, isHidden }) {
  return `#/hand/${id}${isHidden ? "/hidden" : ""}`;
}

/** @type {(address: string) => void} */
export function go(address) {
  if (location.hash !== address) history.pushState(null, "", address);
  followAddress();
}

export function followAddress() {
  const [path = "", query = ""] = location.hash.split("?");
  const [, view, id, option] = path.split("/");
  leave();
  state.view = view === "library" || view === "hand" ? view : "tell";
  if (state.view === "library") openLibrary(query);
  else if (state.view === "tell") preview(state.told);
  else {
    const hand = storedHand((state.storedId = Number(id) || 0));
    hand.isHidden ||= option === "hidden";
    history.replaceState(null, "", addressOf(hand));
    openStored(hand);
  }
  redraw();
  queueMicrotask(() => scrollTo(0, state.view === "library" ? state.library.scroll : 0));
}

/** Nothing goes on unseen, and no dialog stands over another hand. */
function leave() {
  const hand = shownHand();
  if (hand) {
    hand.sheet = null;
    pause(hand);
  } else Object.assign(state.library, { scroll: scrollY, deleted: null });
  stopDictation();
}

/** Another tab may have changed what is on show, or the network may be back. */
export function refresh() {
  if (!state.about) greet();
  if (state.view === "library") refreshLibrary();
  else if (state.view === "hand") refreshStored(storedHand(state.storedId));
  else preview(state.told);
  redraw();
}
