// The screen is fresh, and says what is so.

import assert from "node:assert/strict";
import { test } from "node:test";
import {
  NINE_PLAYERS,
  RECAP,
  WHOLE,
  api,
  download,
  drop,
  follow,
  open,
  press,
  shows,
  stored,
  tell,
} from "./browser.js";

const focus = (page) => page.evaluate(() => dispatchEvent(new Event("focus")));

test("Read shows the typed hand after a file, and after being offline", async (t) => {
  const page = await open(t);
  await tell(page, RECAP);
  await drop(page, NINE_PLAYERS);
  await shows(page, "#title", "25,000/50,000");
  await press(page, "Read");
  await shows(page, "#title", "1/3");
  await page.route(/v1\/parse/, (route) => route.abort(), { times: 1 });
  await page.getByLabel("Tell a hand").fill(WHOLE);
  await shows(page, "#table", "cannot be reached");
  await press(page, "Read");
  await shows(page, "#caption", "Hero: -75");
});

test("a hand is fresh on focus, and an undo of what was never shown is refused", async (t) => {
  const page = await open(t);
  await stored(page, WHOLE);
  await api(page, "POST", "/v1/hands/1/messages", { text: "I bet 25 on the flop" });
  await focus(page);
  await shows(page, "#actions", "Hero bets 25");
  await api(page, "POST", "/v1/hands/1/messages", { text: "I bet 30 on the flop" });
  await press(page, "Undo");
  await shows(page, "#status", "changed elsewhere");
  await shows(page, "#actions", "Hero bets 30");
  await api(page, "DELETE", "/v1/hands/1");
  await focus(page);
  await press(page, "Bring back");
  await shows(page, "#actions", "Hero bets 30");
});

test("a hidden result stays hidden", async (t) => {
  const page = await open(t);
  const isHidden = async () => {
    await shows(page, "#caption", "Hero calls 40");
    assert.doesNotMatch(await page.locator(".stage").innerText(), /wins|-75/);
    assert.equal(await page.locator(".seat:not(.hero) .card:not(.back)").count(), 0);
  };
  await tell(page, WHOLE);
  await page.getByLabel("Hide the result").check();
  await page.reload();
  await isHidden();
  await press(page, "Copy as forum text");
  await shows(page, "#status", "Copied");
  await page.getByLabel("Format").selectOption("Forum text");
  for (const text of [await page.evaluate(() => navigator.clipboard.readText()), await download(page, "Download")]) {
    assert.match(text, /BB bets 40/);
    assert.doesNotMatch(text, /wins|9 9/);
  }
  await press(page, "Save to the library");
  await page.waitForURL(/hand\/1\/hidden$/);
  await page.reload();
  await isHidden();
  await drop(page, NINE_PLAYERS);
  await shows(page, "#picker", "25,000");
  assert.doesNotMatch(await page.locator("main").innerText(), /go to|Hero: /);
  await follow(page, "Library");
  await shows(page, "#hands", "The result is hidden");
});

test("a row of the list has its mark and its unit", async (t) => {
  const page = await open(t);
  const blinds = "I raise AhKh to 3bb on the button, BB calls. Flop Kd 7c 2s, he checks, I bet 4bb, he folds.";
  for (const text of [RECAP.replace("leads", "leads about 40"), `${WHOLE} The pot was 500.`, blinds]) {
    await api(page, "POST", "/v1/hands", { text });
  }
  await follow(page, "Library");
  await shows(page, "#hands", "may be wrong");
  assert.deepEqual(await page.locator(".net").allInnerTexts(), ["+3.5 bb", "-75 ?", "~-75"]);
});

test("money is written one way, an uncalled bet has its step, and no seat is named twice", async (t) => {
  const page = await open(t);
  const text =
    "0.05/0.10, I have 12.60 and raise AhKh to 0.30 on the button, BB calls. Flop Kd 7c 2s, he checks, I bet 0.50, he folds.";
  await tell(page, text);
  await shows(page, "#title", "0.05/0.10");
  await press(page, "Flop");
  await shows(page, ".hero .plate", "12.30");
  await press(page, "End");
  await press(page, "Step back");
  await shows(page, "#caption", "Uncalled 0.50 goes back to Hero");
  await drop(page, (await api(page, "POST", "/v1/parse?to=pokerstars&fill=true&report=true", { text })).file);
  await shows(page, "#reader", "file");
  assert.doesNotMatch(await page.locator('[data-seat="SB"] .plate').innerText(), /SB\s*SB/);
  await drop(page, NINE_PLAYERS);
  await shows(page, "#actions", "Maximilian_von_Habsburg bets 837,500");
  await shows(page, "#actions", "xX_river_rat_2004_Xx calls 416,000");
});
