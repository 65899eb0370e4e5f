// Opens the sheet that changes a part of a hand.

import { pause } from "../state/replay.js";
import { canEdit, readingOf } from "../state/state.js";
import { dismiss, isBusy, taskOf } from "../state/tasks.js";

export const MOVES = ["fold", "check", "call", "bet", "raise"];

/** @type {(event: HandEvent) => boolean} */
export function isEditable({ action }) {
  return MOVES.includes(action) || action === "post";
}

/** @type {(hand: Hand) => Scene | null} */
export function sceneOf(hand) {
  const { record, replay } = readingOf(hand) ?? {};
  return record && replay ? { hand, record, replay } : null;
}

/**
 * Null closes it. A refusal belongs to the sheet that it came in.
 * @type {(hand: Hand, topic: Topic | null) => void}
 */
export function openSheet(hand, topic) {
  if (hand.sheet && !isBusy(hand, "change")) dismiss(taskOf(hand, "change"));
  pause(hand);
  hand.sheet = topic && { ...topic, typed: {} };
}

/**
 * There is none for a hand that cannot be edited.
 * @type {(hand: Hand, topic: Topic) => (() => void) | undefined}
 */
export function opener(hand, topic) {
  return canEdit(hand) ? () => openSheet(hand, topic) : undefined;
}

/**
 * For the part that a note points at.
 * @type {(hand: Hand, pointer: string) => (() => void) | undefined}
 */
export function openerOf(hand, pointer) {
  const scene = sceneOf(hand);
  const topic = scene && topicOf(scene, pointer);
  return topic ? opener(hand, topic) : undefined;
}

/** @type {(scene: Scene, pointer: string) => Topic | undefined} */
function topicOf({ record, replay }, pointer) {
  const [, list, number, part] = pointer.split("/");
  const index = Number(number);
  const [player, event] = [record.players[index], record.events[index]];
  const isCards = part === "cards" || part === "suits";
  switch (list) {
    case "events":
      return event && isEditable(event) ? { kind: "action", event: index, isOnSize: part === "amount" } : undefined;
    case "players":
      return (
        player &&
        (isCards ? { kind: "cards", holder: { player: index }, slot: 0 } : { kind: "player", seat: player.seat })
      );
    case "streets":
      if (!record.streets[index]) return undefined;
      return isCards && replay.choices.board_cards[index]
        ? { kind: "cards", holder: { street: index, board: 0 }, slot: 0 }
        : { kind: "street", street: index };
    case "pot":
    case "pots":
    case "rake":
      return { kind: "pot" };
    case "game":
    case "format":
    case "blinds":
    case "table_size":
    case "effective_stack":
      return { kind: "game" };
  }
}
