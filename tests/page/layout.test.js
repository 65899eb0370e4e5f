// The table on screens of every shape.

import assert from "node:assert/strict";
import { test } from "node:test";
import { NINE_PLAYERS, WHOLE, drop, open, press, shows, tell } from "./browser.js";

const limpers = (verb) => ["UTG", "UTG1", "UTG2", "MP", "LJ", "HJ", "CO"].map((seat) => `${seat} ${verb}`).join(", ");
const TABLES = [
  [2, "Heads up 5/10, I have 1000. I raise JsTs to 25 on the button, BB calls. Flop Q 9 4 rainbow, he bets 30."],
  [6, "1/3 6max, 300 effective. UTG opens 10, CO calls, I call AKs on the button. Flop Kh7h2c, UTG bets 20, CO calls."],
  [
    10,
    `2/5 ten-handed, 12500 effective. ${limpers("limps")}, I call on the button with 7d6d, SB calls, BB checks. ` +
      `Flop Td 8d 2c, SB bets 1250, BB calls, ${limpers("calls")}.`,
  ],
  [
    4,
    "1/2 PLO. I raise AsAhKsJd to 7 in the CO, the button calls, BB calls. Flop Ad Ts 4s, BB bets 20, I call, the " +
      "button calls. Turn 2h checks through. River 9c checks through. The button shows TcTd8h7h, BB shows KdQcJh9h.",
  ],
];

function faultsOnTable() {
  const parts = [...document.querySelectorAll("#table :is(.plate, .seat .cards, .bet, .deed, .board, .pots > *)")];
  const boxes = parts.map((part) => ({ part, box: part.getBoundingClientRect(), seat: part.closest(".seat") }));
  const depth = (a, b) =>
    Math.min(a.right - b.left, b.right - a.left, a.bottom - b.top, b.bottom - a.top, a.width, b.width);
  const name = ({ part }) => `${part.className} ${part.textContent}`;
  const overlaps = boxes.flatMap((one, index) =>
    boxes
      .slice(index + 1)
      .filter((other) => !(one.seat && one.seat === other.seat) && depth(one.box, other.box) > 1)
      .map((other) => `${name(one)} | ${name(other)}`),
  );
  const off = boxes.filter(({ box }) => box.left < 0 || box.right > innerWidth).map((one) => `${name(one)} is off`);
  const texts = [...document.querySelectorAll("#table :is(.who, bdi, .deed, .figure, .position)")];
  const unreadable = texts.filter(
    (text) => parseFloat(getComputedStyle(text).fontSize) < 11 || text.scrollHeight > text.clientHeight + 4,
  );
  const tooTall = document.querySelector(".view").offsetHeight > innerHeight;
  return [
    ...overlaps,
    ...off,
    ...unreadable.map((text) => `${text.textContent} is small or cut`),
    ...(tooTall ? ["the table and its buttons do not fit together"] : []),
    ...(document.documentElement.scrollWidth > innerWidth ? ["the page scrolls sideways"] : []),
  ];
}

for (const [width, height] of [
  [390, 844],
  [844, 390],
  [1280, 800],
]) {
  test(`nothing on the table overlaps or leaves the screen at ${width} by ${height}`, async (t) => {
    const page = await open(t, { width, height });
    for (const [seats, recap] of TABLES) {
      await tell(page, recap);
      await page.waitForFunction((seats) => document.querySelectorAll(".seat").length === seats, seats);
      assert.deepEqual(await page.evaluate(faultsOnTable), [], `${seats} seats`);
    }
    await drop(page, NINE_PLAYERS);
    await shows(page, "#table", "TheMightyGrinder02");
    for (let step = await page.locator("#actions .jump").count(); step > 0; step -= 1) {
      assert.deepEqual(await page.evaluate(faultsOnTable), [], `step ${step}`);
      await page.dispatchEvent("#back", "click");
    }
  });
}

test("a swipe steps once, and a scroll that starts on the table does not count", async (t) => {
  const page = await open(t);
  await tell(page, WHOLE);
  await press(page, "Flop");
  const pointer = (selector, type, clientX) => page.dispatchEvent(selector, `pointer${type}`, { clientX });
  await pointer("#table", "down", 350);
  await pointer("#table", "cancel", 0);
  await pointer("#table", "up", 100);
  await press(page, "Step forward");
  await shows(page, "#caption", "BB checks");
  await pointer("#table", "down", 300);
  await pointer("#table", "up", 100);
  await shows(page, "#caption", "Hero bets 20");
});
