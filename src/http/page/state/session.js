// What the server is set up with, and its token.

import { call, refusalOf } from "../api.js";
import { browserMemory } from "../memory.js";
import { redraw } from "../render.js";
import { refresh } from "./address.js";
import { state } from "./state.js";

export async function greet() {
  state.about = await call("GET", "v1/about").catch(() => null);
  if (state.about?.token && !isSignedIn()) askForToken();
  redraw();
}

export function isSignedIn() {
  return browserMemory.get("token") !== "";
}

export function askForToken() {
  state.signIn ??= { typed: "", hint: isSignedIn() ? "The last one was not accepted." : "It is kept in this browser." };
}

/** @type {(signIn: SignIn) => Promise<void>} */
export async function unlock(signIn) {
  const token = signIn.typed.trim();
  try {
    await call("GET", "v1/hands", { query: { limit: "1" }, token });
  } catch (error) {
    const { problem, isUnanswered } = refusalOf(error);
    // Any other problem, such as a library that is down, comes after the token has passed.
    if (problem.code === "unauthorized" || isUnanswered) {
      signIn.hint = isUnanswered ? problem.detail : "That token was not accepted.";
      return redraw();
    }
  }
  browserMemory.set("token", token);
  state.signIn = null;
  state.tasks.filter((task) => task.problem?.code === "unauthorized").forEach((task) => task.retry());
  refresh();
}

/** What the token has shown goes with it; what was typed stays. */
export function signOut() {
  browserMemory.set("token", "");
  Object.assign(state.library, { query: null, rows: [], next: null, total: null, deleted: null });
  for (const hand of state.stored.values()) Object.assign(hand, { reading: null, hint: "Sign in to see this hand." });
  askForToken();
}
