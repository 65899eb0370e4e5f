// Mending a hand by taps.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { NINE_PLAYERS, RECAP, WHOLE, api, drop, open, press, shows, stored, tell } from "./browser.js";

const plate = (page, seat) => page.locator(`[data-seat="${seat}"] .plate`).click();
const pick = (page, name) => page.locator("#sheet").getByRole("button", { name, exact: true }).click();
const closed = (page) => page.locator("#sheet").waitFor({ state: "detached" });

/** Taps the last of them, which changes the hand. */
async function apply(page, ...names) {
  for (const name of names) await pick(page, name);
  await closed(page);
}

async function set(page, label, value) {
  await page.locator("#sheet").getByLabel(label, { exact: true }).fill(value);
  await page.keyboard.press("Enter");
  await closed(page);
}

test("the limped pot is mended in six taps", async (t) => {
  const page = await open(t);
  await tell(page, readFileSync("tests/page/limped-pot.txt", "utf8"));
  await shows(page, "#actions", "CO raises to 45");
  await plate(page, "CO");
  await apply(page, "MP");
  for (const seat of ["CO", "HJ"]) {
    await plate(page, seat);
    await apply(page, "Remove the player");
  }
  await press(page, "Save to the library");
  await page.waitForURL(/hand\/1$/);
  for (const words of ["Flop (pot 18)", "MP raises to 45", "MP raises to 310 all in", "MP has 6 6", "a pot of 683"]) {
    await shows(page, "#actions", words);
  }
});

for (const [kind, start] of [
  ["an unsaved", tell],
  ["a saved", stored],
]) {
  test(`a size, a card, a stack and a seat of ${kind} hand change by taps, and undo takes one back`, async (t) => {
    const page = await open(t);
    await start(page, WHOLE);
    await press(page, "Change the size: Hero bets 20");
    await set(page, "Size, in total", "25");
    await shows(page, "#caption", "Hero: -80");
    await page.locator(".hero .card").first().click();
    await apply(page, "spades", "spades", "Done");
    assert.equal(await page.locator(".hero .card.spades").count(), 2);
    await page.locator("#actions").getByRole("button", { name: "Change the 4 of diamonds" }).click();
    await apply(page, "3", "Done");
    await page.locator("#table").getByRole("button", { name: "Change the 3 of diamonds" }).waitFor();
    await plate(page, "BB");
    await set(page, "Stack at the start", "500");
    await shows(page, '[data-seat="BB"] .plate', "581");
    await plate(page, "BTN");
    await apply(page, "CO");
    await shows(page, ".hero .plate", "CO");
    await page.reload();
    await press(page, "Undo");
    await shows(page, ".hero .plate", "BTN");
    await shows(page, "#caption", "Hero: -80");
  });
}

test("an action is added, changed and removed, and the next street is dealt", async (t) => {
  const page = await open(t);
  await tell(page, "1/3, I raise AhKh to 15 on the button, BB calls. Flop Kd 7c 2s, he checks, I bet 20.");
  await press(page, "Add an action");
  await pick(page, "Raise");
  await set(page, "Size, in total", "60");
  await press(page, "Change: BB raises to 60");
  await apply(page, "Call");
  await press(page, "Deal the next street");
  await apply(page, "Q", "hearts", "Done");
  await shows(page, "#actions", "Turn (pot 71)");
  await press(page, "Change the turn");
  await set(page, "All its action", "BB bet 30, hero raise 90");
  await page.locator(".hero .front").click();
  await apply(page, "Remove");
  await shows(page, "#caption", "The action is on Hero");
});

test("the blinds, the game's stack and the winner change by taps", async (t) => {
  const page = await open(t);
  await tell(page, WHOLE.replace(" and he shows 99", ""));
  await press(page, "1/3 NLH");
  await set(page, "Blinds", "2/5");
  await press(page, "2/5 NLH");
  await set(page, "Effective stack", "500");
  await page.locator(".pot").click();
  await apply(page, "BTN Hero");
  await shows(page, "#caption", "Hero wins a pot of 152");
});

test("an edit that cannot be is refused in its sheet, and loses nothing", async (t) => {
  const page = await open(t);
  await tell(page, WHOLE);
  await press(page, "Change the size: Hero raises to 15");
  await page.keyboard.type("2");
  await page.keyboard.press("Enter");
  await page.locator("#sheet .failure").waitFor();
  assert.equal(await page.getByLabel("Size, in total", { exact: true }).inputValue(), "2");
  await page.keyboard.press("Escape");
  await closed(page);
  await shows(page, "#caption", "Hero: -75");
});

test("an edit against a hand that has changed elsewhere is refused", async (t) => {
  const page = await open(t);
  await stored(page, WHOLE);
  await press(page, "Change the size: Hero bets 20");
  await api(page, "POST", "/v1/hands/1/messages", { text: "I bet 30 on the flop" });
  await apply(page, "50%");
  await shows(page, "#status", "changed elsewhere");
  await shows(page, "#actions", "Hero bets 30");
});

test("a question has its choices, a doubt can be closed, and a question retired", async (t) => {
  const page = await open(t);
  await tell(page, WHOLE.replace(" and he shows 99", ""));
  await page.locator("#note-list li", { hasText: "Who won" }).getByRole("button", { name: "BB", exact: true }).click();
  await shows(page, "#caption", "BB wins");
  await press(page, "Clear");
  await press(page, "Close");
  await tell(page, RECAP);
  const size = page.locator("#note-list li", { hasText: "How much" });
  await size.getByRole("button", { name: "I don't remember" }).click();
  await size.waitFor({ state: "detached" });
  await stored(page, readFileSync("tests/page/limped-pot.txt", "utf8"));
  await press(page, "That's right");
  await page.locator("#caveat").waitFor({ state: "detached" });
});

test("a card that is told twice is marked twice", async (t) => {
  const page = await open(t);
  await tell(page, "1/3, I raise AhKh to 15 on the button, BB calls. Flop Ah 7c 2s, he checks, I bet 20, he folds.");
  assert.equal(await page.locator("#recap-marks mark.impossible").count(), 2);
  await page.locator("#note-list .choices button").last().click();
  await shows(page, "#caption", "Hero wins");
});

test("a new rank keeps what was told of the suits, and an impossible answer keeps the hand", async (t) => {
  const page = await open(t);
  await tell(page, readFileSync("tests/page/limped-pot.txt", "utf8"));
  await page.locator("#note-list").getByRole("button", { name: "BB", exact: true }).click();
  await shows(page, "#status", "cannot");
  await press(page, "Close");
  await page.locator(".hero .card").last().click();
  await apply(page, "9", "Done");
  await shows(page, ".hero .cards", /7.9.offsuit/);
});

test("a room's hand offers no edits", async (t) => {
  const page = await open(t);
  await drop(page, NINE_PLAYERS);
  await shows(page, "#reader", "file");
  assert.equal(await page.locator("#table button, #actions .said button").count(), 0);
});
