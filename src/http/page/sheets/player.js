// Changes, seats or removes a player.

import { h } from "../render.js";
import { button } from "../view/controls.js";
import { written } from "../view/money.js";
import { openSheet } from "./open.js";
import { AMOUNT, choice, editButton, seatsOf, valueBox } from "./parts.js";

/** @type {(scene: Scene, sheet: {seat: string}) => Child[]} */
export function playerSheet(scene, { seat }) {
  const { hand, record } = scene;
  const index = record.players.findIndex((player) => player.seat === seat);
  const [player, target] = [record.players[index], `/players/${index}`];
  if (!player) {
    const seating = editButton(scene, "Seat a player here", [{ target: "/players/-", op: "add", value: seat }]);
    return [`${seat}: nothing was told of this seat`, seating];
  }
  /** @type {(value: string) => Edit[]} */
  const move = (value) => {
    const other = record.players.findIndex((player) => player.seat === value);
    const swap = other < 0 ? [] : [{ target: `/players/${other}/seat`, value: seat }];
    return [{ target: `${target}/seat`, value }, ...swap];
  };
  return [
    player.hero ? `Hero, ${seat}` : player.name ? `${player.name}, ${seat}` : seat,
    choice(scene, "Seat: whoever has it changes places", seatsOf(scene), seat, move),
    valueBox(scene, "Stack at the start", `${target}/stack`, written(player.stack), AMOUNT),
    !player.hero && valueBox(scene, "Name", `${target}/name`, player.name ?? ""),
    h(
      "div",
      { class: "row choices" },
      button("Cards", () => openSheet(hand, { kind: "cards", holder: { player: index }, slot: 0 })),
      !player.hero && editButton(scene, "Remove the player", [{ target, value: null }], { class: "danger" }),
    ),
  ];
}
