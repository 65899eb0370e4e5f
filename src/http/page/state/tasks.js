// Requests under way, each with its owner, and news of what was done.

import { refusalOf } from "../api.js";
import { redraw } from "../render.js";
import { askForToken } from "./session.js";
import { state } from "./state.js";

const NEWS_MS = 3000;

/** @type {(owner: object, name: string) => Task | undefined} */
export function taskOf(owner, name) {
  return state.tasks.find((task) => task.owner === owner && task.name === name);
}

/** @type {(owner: object, name: string) => boolean} */
export function isBusy(owner, name) {
  return taskOf(owner, name)?.problem === null;
}

/**
 * Runs one task of a name at a time for its owner. One that fails stays, with its problem, to be tried again.
 * @param {object} owner
 * @param {string} name
 * @param {string} label What it says while it is slow.
 * @param {(signal: AbortSignal) => Promise<unknown>} work
 * @returns {Promise<void>}
 */
export async function run(owner, name, label, work) {
  if (isBusy(owner, name)) return;
  dismiss(taskOf(owner, name));
  const retry = () => run(owner, name, label, work);
  /** @type {Task} */
  const task = { owner, name, label, retry, problem: null, controller: new AbortController() };
  state.tasks.push(task);
  redraw();
  try {
    await work(task.controller.signal);
    dismiss(task);
  } catch (error) {
    task.problem = { code: "bug", detail: "The page has failed. Reload it: what you typed is kept." };
    task.problem = refusalOf(error).problem;
    if (task.problem.code === "unauthorized" && state.about?.token) askForToken();
  } finally {
    redraw();
  }
}

/**
 * Cancels a task, or closes its failure.
 * @type {(task: Task | undefined) => void}
 */
export function dismiss(task) {
  task?.controller.abort();
  state.tasks = state.tasks.filter((other) => other !== task);
}

/**
 * News with an offer stays until that is taken or closed.
 * @type {(text: string, offer?: Offer) => void}
 */
export function say(text, offer) {
  const notice = (state.notice = { text, offer });
  const fade = () => {
    if (state.notice === notice) state.notice = null;
    redraw();
  };
  if (!offer) setTimeout(fade, NEWS_MS + text.length * 50);
  redraw();
}
