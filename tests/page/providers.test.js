// A model and a transcriber that answer, fail and hang.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { RECAP, correct, follow, press, shows, stored, tell, withModel, withTranscriber } from "./browser.js";

const [RAZZ_REPLY, RAZZ] = ["reply-1.txt", "recap.txt"].map((name) => readFileSync(`golden/told-razz/${name}`, "utf8"));

async function dictate(page) {
  await press(page, "Dictate");
  await shows(page, "#microphone", "Stop");
  await page.waitForTimeout(1500);
}

test("a model reads once, and the page says that it did", async (t) => {
  const { page, model } = await withModel(t);
  model.says(RAZZ_REPLY);
  await page.getByLabel("Tell a hand").fill(RAZZ);
  await press(page, "Read with the model");
  await shows(page, "#actions", /brings it in/);
  await shows(page, "#actions", /Fourth/);
  await page.reload();
  await press(page, "Read with the model");
  await shows(page, "#reader", "Read by the model");
  assert.equal(model.paths.length, 1);
});

test("typing never asks the model, and with one that fails the questions can still be answered", async (t) => {
  const { page, model } = await withModel(t);
  model.fails();
  await tell(page, RECAP);
  assert.deepEqual(model.paths, []);
  await press(page, "Read with the model");
  await shows(page, "#status", "Save the text as it is");
  await press(page, "Close");
  await shows(page, "#reader", "built-in");
  await page.getByLabel(/How much/).fill("40");
  await page.keyboard.press("Enter");
  await shows(page, "#caption", "Hero: -75");
  assert.deepEqual(model.paths, ["/v1/chat/completions"]);
});

test("a message that the model failed on stays in its box, and can be tried again", async (t) => {
  const { page, model } = await withModel(t);
  await stored(page, RECAP, { reader: "builtin" });
  model.fails();
  await correct(page, "he tanked forever and it was more like two thirds");
  await press(page, "Try again");
  await shows(page, ".failure", "bad key");
  assert.equal(model.paths.length, 2);
  assert.match(await page.getByLabel("Correct or add something").inputValue(), /tanked/);
});

test("a model that hangs shows as working, can be cancelled, and its time-out is told", async (t) => {
  const { page } = await withModel(t, { HANDSCRIBE_MODEL_TIMEOUT: "3", HANDSCRIBE_MODEL_DEADLINE: "3" });
  await tell(page, RECAP);
  await press(page, "Read with the model");
  await shows(page, ".working", "The model is reading");
  await press(page, "Cancel");
  await press(page, "Read with the model");
  await tell(page, RECAP.replace("bet 20", "bet 25"));
  await shows(page, "#actions", "Hero bets 25");
  await shows(page, ".failure", "Try again");
});

test("a model's late answer does not replace a newer text, and is there when its own comes back", async (t) => {
  const { page, model } = await withModel(t);
  await page.getByLabel("Tell a hand").fill(RAZZ);
  await press(page, "Read with the model");
  await tell(page, RECAP);
  model.says(RAZZ_REPLY);
  await shows(page, "#status", "before you typed on");
  await shows(page, "#title", "NLH");
  await page.getByLabel("Tell a hand").fill(RAZZ);
  await shows(page, "#title", "RAZZ");
});

test("a recording outlasts a transcriber that fails or hangs, and a reload", async (t) => {
  const { page, transcriber } = await withTranscriber(t);
  transcriber.fails();
  await dictate(page);
  await press(page, "Stop");
  await shows(page, ".failure", "bad key");
  transcriber.hangs();
  await press(page, "Try again");
  await press(page, "Cancel");
  await shows(page, ".aside", "A recording is kept");
  await page.reload();
  transcriber.answers(200, { text: RECAP });
  await press(page, "Transcribe");
  await shows(page, "#caption", "BB wins");
  assert.equal(await page.locator(".aside").count(), 0);
  assert.deepEqual([...new Set(transcriber.paths)], ["/v1/audio/transcriptions"]);
});

test("dictation stops when the box is left, and its words are kept", async (t) => {
  const { page, transcriber } = await withTranscriber(t);
  await dictate(page);
  await follow(page, "Library");
  await shows(page, ".working", "Transcribing");
  transcriber.answers(200, { text: RECAP });
  await follow(page, "Tell");
  await shows(page, "#caption", "BB wins");
  await shows(page, "#microphone", "Dictate");
});
