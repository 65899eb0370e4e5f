// Where a hand's replay stands.

import { redraw } from "../render.js";
import { addressOf } from "./address.js";
import { readingOf, shownHand, state } from "./state.js";

const STEP_MS = 1000;

/**
 * Those that may be seen.
 * @type {(hand: Hand) => Step[]}
 */
export function stepsOf(hand) {
  const replay = readingOf(hand)?.replay;
  return replay?.steps.slice(0, hand.isHidden ? replay.unspoilt_steps : undefined) ?? [];
}

/** @type {(hand: Hand) => number} */
export function positionOf(hand) {
  return Math.max(0, Math.min(hand.position ?? Infinity, stepsOf(hand).length - 1));
}

/** @type {(step: Step) => boolean} */
export function isLandmark(step) {
  return step.kind === "street" || step.kind === "result";
}

/** @type {(hand: Hand) => void} */
export function pause(hand) {
  clearTimeout(hand.player);
  hand.player = 0;
}

/** @type {(hand: Hand, index: number) => void} */
export function goTo(hand, index) {
  pause(hand);
  hand.position = index;
}

/** @type {(hand: Hand, count: number) => void} */
export function stepBy(hand, count) {
  goTo(hand, positionOf(hand) + count);
}

/** @type {(hand: Hand, index: number) => void} */
function playFrom(hand, index) {
  goTo(hand, index);
  if (index < stepsOf(hand).length - 1) hand.player = setTimeout(() => playFrom(hand, index + 1), STEP_MS);
  redraw();
}

/** @type {(hand: Hand) => void} */
export function playOrPause(hand) {
  if (hand.player) pause(hand);
  else playFrom(hand, (positionOf(hand) + 1) % stepsOf(hand).length);
}

/**
 * A file's hands are hidden together, since its list would give each away.
 * @type {(hand: Hand, isHidden: boolean) => void}
 */
export function hide(hand, isHidden) {
  for (const each of hand.kind === "file" ? (state.file?.hands ?? []) : [hand]) {
    pause(each);
    Object.assign(each, { isHidden, position: null, report: null });
  }
  if (hand.kind === "stored") history.replaceState(null, "", addressOf(hand));
}

/** @type {Record<string, (hand: Hand, steps: Step[], position: number) => void>} */
const KEYS = {
  ArrowLeft: (hand) => stepBy(hand, -1),
  ArrowRight: (hand) => stepBy(hand, 1),
  "Shift+ArrowLeft": (hand, steps, position) => goTo(hand, steps.slice(0, position).findLastIndex(isLandmark)),
  "Shift+ArrowRight": (hand, steps, position) => {
    const next = steps.findIndex((step, index) => index > position && isLandmark(step));
    goTo(hand, next < 0 ? steps.length : next);
  },
  Home: (hand) => goTo(hand, 0),
  End: (hand, steps) => goTo(hand, steps.length),
  " ": playOrPause,
};

/** @type {(event: KeyboardEvent) => void} */
export function pressKey(event) {
  const takers = `textarea, select, dialog, ${event.key === " " ? "input, button" : "input:not(#hide)"}`;
  const isTaken = event.target instanceof Element && event.target.closest(takers);
  const [hand, move] = [shownHand(), KEYS[(event.shiftKey ? "Shift+" : "") + event.key]];
  if (!hand || !move || isTaken || event.altKey || event.ctrlKey || event.metaKey) return;
  const steps = stepsOf(hand);
  if (steps.length === 0) return;
  event.preventDefault();
  move(hand, steps, positionOf(hand));
  redraw();
}
