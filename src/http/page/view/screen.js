// The whole screen, drawn from the state.

import { h } from "../render.js";
import { sheet } from "../sheets/sheet.js";
import { libraryAddress } from "../state/library.js";
import { askForToken, isSignedIn, signOut, unlock } from "../state/session.js";
import { shownHand, state } from "../state/state.js";
import { composer } from "./composer.js";
import { button, dialog, field, input } from "./controls.js";
import { filePanel } from "./file.js";
import { keeping, kept } from "./keeping.js";
import { library } from "./library.js";
import { notes } from "./notes.js";
import { replayer } from "./replayer.js";
import { sharing } from "./sharing.js";
import { status } from "./status.js";

export function screen() {
  const hand = shownHand();
  return [
    top(),
    hand ? desk(hand) : library(state.library),
    status(),
    hand && sheet(hand),
    state.signIn && signIn(state.signIn),
  ];
}

function top() {
  const isTelling = state.view === "tell";
  return h(
    "header",
    { class: "top" },
    h("h1", {}, h("img", { src: "page/icon.svg", alt: "", width: 26, height: 26 }), h("span", {}, "Handscribe")),
    h(
      "nav",
      { "aria-label": "Main" },
      h("a", { id: "to-tell", href: "#/", "aria-current": isTelling && "page" }, "Tell"),
      h("a", { id: "to-library", href: libraryAddress(), "aria-current": !isTelling && "page" }, "Library"),
      state.about?.token &&
        button(isSignedIn() ? "Sign out" : "Sign in", isSignedIn() ? signOut : askForToken, { class: "quiet" }),
    ),
  );
}

/** @type {(hand: Hand) => View} */
function desk(hand) {
  const source = hand.kind === "stored" ? kept(hand) : [composer(state.told), state.file && filePanel(state.file)];
  return h(
    "main",
    { id: "desk", class: ["desk", state.isDropping && "dropping"] },
    h("div", { class: "side" }, source, notes(hand), keeping(hand)),
    h("div", { class: "stage" }, replayer(hand), sharing(hand)),
  );
}

/** @type {(form: SignIn) => View} */
function signIn(form) {
  const close = () => (state.signIn = null);
  const secret = { type: "password", autocomplete: "current-password", pattern: "[ -~]+", required: true };
  return dialog(
    "token-dialog",
    "This server needs its token",
    close,
    h(
      "form",
      { class: "stack", onsubmit: () => unlock(form) },
      field(
        "Token",
        input(form.typed, (text) => (form.typed = text), { id: "token", autofocus: true, ...secret }),
      ),
      h("p", { id: "token-hint", role: "status" }, form.hint),
      h("div", { class: "row" }, h("button", { class: "primary" }, "Unlock"), button("Cancel", close)),
    ),
  );
}
