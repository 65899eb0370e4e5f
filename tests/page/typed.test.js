// What a person typed is never lost, and never lands on another hand.

import assert from "node:assert/strict";
import { test } from "node:test";
import {
  NINE_PLAYERS,
  RECAP,
  WHOLE,
  api,
  correct,
  drop,
  follow,
  hold,
  loseAnswer,
  open,
  press,
  secondTab,
  shows,
  stored,
  tell,
} from "./browser.js";

const box = (page) => page.getByLabel("Tell a hand");
const label = (page, name) => page.locator("#labels").getByLabel(name);
const hand = (page, id) => api(page, "GET", `/v1/hands/${id}`);

async function answerSize(page, size) {
  await page.getByLabel(/How much/).fill(size);
  await page.keyboard.press("Enter");
  await shows(page, "#messages", size);
}

test("answers outlast an edit of the recap, a press of Read and a reload", async (t) => {
  const page = await open(t);
  await tell(page, RECAP);
  await answerSize(page, "40");
  await tell(page, `${RECAP} Ouch.`);
  await shows(page, ".aside", "for an earlier text: 40");
  await box(page).fill(`${RECAP} `);
  await shows(page, "#caption", "Hero: -75");
  await box(page).fill(RECAP);
  await press(page, "Read");
  await page.reload();
  await shows(page, "#caption", "Hero: -75");
  await tell(page, RECAP.replace("bet 20", "bet 25"));
  await press(page, "Read");
  await shows(page, "#caption", "Hero: -80");
});

test("corrections are not carried to another hand that is typed over the first", async (t) => {
  const page = await open(t);
  await tell(page, WHOLE);
  await correct(page, "I bet 30 on the flop");
  await shows(page, "#actions", "Hero bets 30");
  await box(page).fill("2/5, I open QQ to 20 in the CO, BB calls. Flop 9 5 2, BB checks, I bet 25, BB folds.");
  await press(page, "Save to the library");
  await page.waitForURL(/hand\/1$/);
  await shows(page, "#actions", "Hero bets 25");
});

test("sending one answer leaves the other boxes as they are", async (t) => {
  const page = await open(t);
  await tell(page, RECAP);
  await page.getByLabel(/suits/).fill("spa");
  await page.getByLabel("Correct or add something").fill("we were");
  await answerSize(page, "40");
  await page.reload();
  assert.equal(await page.getByLabel(/suits/).inputValue(), "spa");
  assert.equal(await page.getByLabel("Correct or add something").inputValue(), "we were");
});

test("a save takes the text as it stands, and keeps what is typed meanwhile", async (t) => {
  const page = await open(t);
  await tell(page, RECAP);
  const save = await hold(page, /v1\/hands$/);
  await box(page).fill(WHOLE);
  await page.dispatchEvent("#save", "click");
  await save.arrival;
  await box(page).fill(`${WHOLE} Ouch.`);
  save.release();
  await shows(page, "#status", "Saved as hand 1");
  assert.equal((await hand(page, 1)).recap, WHOLE);
  assert.equal(await box(page).inputValue(), `${WHOLE} Ouch.`);
});

test("each tab keeps its own hand, and a later tab finds one that was left", async (t) => {
  const first = await open(t);
  await tell(first, RECAP);
  const second = await secondTab(first);
  await tell(second, WHOLE);
  await press(second, "Save to the library");
  await second.waitForURL(/hand\/1$/);
  await follow(first, "Library");
  await follow(first, "Tell");
  await first.reload();
  assert.equal(await box(first).inputValue(), RECAP);
  await first.close();
  const third = await secondTab(second);
  await press(third, "Take it up");
  await shows(third, "#caption", "BB wins");
  assert.equal(await box(third).inputValue(), RECAP);
});

test("labels belong to their hand, and outlast a reload", async (t) => {
  const page = await open(t);
  await tell(page, RECAP);
  await label(page, "Lesson").fill("Fold the river");
  await page.reload();
  await press(page, "Clear");
  await press(page, "Bring it back");
  assert.equal(await label(page, "Lesson").inputValue(), "Fold the river");
  await press(page, "Clear");
  await press(page, "Close");
  await tell(page, WHOLE);
  await press(page, "Save to the library");
  await page.waitForURL(/hand\/1$/);
  assert.equal((await hand(page, 1)).lesson, null);
});

test("only the labels that were typed are sent", async (t) => {
  const page = await open(t);
  await stored(page, RECAP, { venue: "Aria" });
  await api(page, "PATCH", "/v1/hands/1", { venue: "Wynn" });
  await label(page, "Tag").fill("river");
  await press(page, "Save labels");
  await shows(page, "#status", "are saved");
  const { tag, venue } = await hand(page, 1);
  assert.deepEqual([tag, venue], ["river", "Wynn"]);
});

test("a tag is stored on a file's hands, known or not", async (t) => {
  const page = await open(t);
  await api(page, "POST", "/v1/hands/import?tag=old", Buffer.from(NINE_PLAYERS));
  await drop(page, `${NINE_PLAYERS}\n\n\n${NINE_PLAYERS.replace("#223456789012", "#2")}`);
  await label(page, "Tag").fill("final table");
  await press(page, "Save to the library");
  await shows(page, "#status", "Saved as hand 1");
  await press(page, "Close");
  await press(page, "Save them all");
  await shows(page, "#file-outcome", "1 added");
  const { hands } = await api(page, "GET", "/v1/hands");
  assert.deepEqual(
    hands.map(({ tag }) => tag),
    ["final table", "final table"],
  );
});

test("a save, a message and an undo whose answers are lost count once", async (t) => {
  const page = await open(t);
  await tell(page, WHOLE);
  await loseAnswer(page, /v1\/hands$/);
  await press(page, "Save to the library");
  await press(page, "Try again");
  await page.waitForURL(/hand\/1$/);
  await correct(page, "I bet 25 on the flop");
  await shows(page, "#actions", "Hero bets 25");
  await loseAnswer(page, /messages/);
  await correct(page, "I bet 30 on the flop");
  await press(page, "Try again");
  await shows(page, "#actions", "Hero bets 30");
  await loseAnswer(page, /undo/);
  await press(page, "Undo");
  await press(page, "Try again");
  await shows(page, "#actions", "Hero bets 25");
  assert.deepEqual(
    (await hand(page, 1)).messages.map(({ effect }) => effect),
    ["applied", "applied", "undo"],
  );
});

test("labels that failed to save go to their own hand when tried again", async (t) => {
  const page = await open(t);
  await stored(page);
  await label(page, "Tag").fill("first");
  await page.route(/hands\/1$/, (route) => route.abort(), { times: 1 });
  await press(page, "Save labels");
  await shows(page, "#status", "cannot be reached");
  await stored(page);
  await label(page, "Tag").fill("second");
  await shows(page, "#status", "Hand 1:");
  await press(page, "Try again");
  await shows(page, "#status", "are saved");
  assert.deepEqual([(await hand(page, 1)).tag, (await hand(page, 2)).tag], ["first", null]);
  assert.equal(await label(page, "Tag").inputValue(), "second");
});

test("a late answer goes to the hand that asked", async (t) => {
  const page = await open(t);
  await stored(page, WHOLE);
  const message = await hold(page, /messages/);
  await correct(page, "I bet 30 on the flop");
  await stored(page, WHOLE);
  await shows(page, ".working", "Hand 1");
  message.release();
  await page.locator(".working").waitFor({ state: "detached" });
  await shows(page, "#actions", "Hero bets 20");
  await page.goBack();
  await shows(page, "#actions", "Hero bets 30");
});

test("the dialog that deletes names its hand, and closes on Back", async (t) => {
  const page = await open(t);
  await stored(page);
  await stored(page);
  await press(page, "Delete");
  await shows(page, "dialog", "Delete hand 2?");
  await page.goBack();
  await shows(page, "#kept-title", "Hand 1");
  assert.equal(await page.locator("dialog").count(), 0);
});
