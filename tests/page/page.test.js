// The main ways through the page, files, the list and the token.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { NINE_PLAYERS, RECAP, api, download, drop, follow, open, press, shows, stored, tell } from "./browser.js";

function convert(file, format) {
  return execFileSync(process.env.BINARY, ["convert", "-", "--to", format, "--fill"], { input: file, stdio: "pipe" });
}

test("a hand is told, mended, stepped through, saved, reloaded, exported and deleted", async (t) => {
  const page = await open(t);
  await tell(page, RECAP);
  await shows(page, "#recap-marks mark.missing", "leads");
  await shows(page, ".pot .unknown", "?");
  assert.equal(await page.locator(".hero .card.no-suit").count(), 2);

  await page.getByLabel(/How much/).fill("40");
  await page.keyboard.press("Enter");
  await shows(page, ".pot", "151");
  await shows(page, "#caption", "Hero: -75");

  await press(page, "Step back");
  await shows(page, "#caption", "Pot odds 2.8 to 1: 40 to win 111");
  await press(page, "Flop");
  await shows(page, ".pot", "31");
  assert.equal(await page.locator(".board .card:not(.gap)").count(), 3);
  await page.keyboard.press("ArrowRight");
  await shows(page, "#caption", "BB checks");
  await press(page, "Play");
  await shows(page, "#caption", "Hero bets 20");

  await page.reload();
  await shows(page, "#caption", "Hero: -75");
  await page.locator("#labels").getByLabel("Tag").fill("rivered");
  await press(page, "Save to the library");
  await page.waitForURL(/#\/hand\/1$/);
  await page.reload();
  await shows(page, "#kept-words", RECAP);
  await shows(page, "#messages", "40");

  await press(page, "Download");
  await shows(page, "#export-notes", "needs what was not told");
  const file = await download(page, "Fill the gaps and download");
  assert.match(file, /Total pot \$?151/);
  await shows(page, "#export-notes li", /Hero's cards/);

  await page.getByRole("link", { name: "Library" }).click();
  for (const [tag, part, words] of [
    ["other", "#no-hands", "No hands"],
    ["rivered", "#hands a", "-75"],
  ]) {
    await page.locator("#filters").getByLabel("Tag").fill(tag);
    await press(page, "Filter");
    await shows(page, part, words);
  }
  await page.locator("#hands a").click();
  await press(page, "Delete");
  await press(page, "Yes, delete");
  await shows(page, "#no-hands", "No hands");
  await press(page, "Undo");
  await shows(page, "#delete", "Delete");
  await press(page, "Delete");
  await press(page, "Yes, delete");
  await press(page, "Close");
  await page.getByText("Recently deleted").click();
  await press(page, "Bring back");
  await press(page, "Delete");
  await press(page, "Erase now");
  await shows(page, "#no-hands", "No hands");
});

test("a recap's file is read however it was saved", async (t) => {
  const page = await open(t);
  const text = "£1/£2, I raise AK to £10 on the button and everyone folds";
  for (const buffer of [Buffer.from(text, "latin1"), Buffer.from(`\uFEFF${text}`, "utf16le")]) {
    await page.locator("textarea").first().fill("");
    await page.locator("#file").setInputFiles({ name: "hand.txt", mimeType: "text/plain", buffer });
    await page.waitForFunction((words) => globalThis.document.querySelector("textarea")?.value === words, text);
  }
});

test("a doubt is shown above the table", async (t) => {
  const page = await open(t);
  await tell(page, RECAP.replace(" with AKs", ""));
  await press(page, "This may be wrong: see 2 notes");
  await shows(page, "#note-list .doubt", "No cards were found for the hero");
});

test("an impossible hand marks the words at fault, and a correction mends it", async (t) => {
  const page = await open(t);
  await tell(page, "1/3, I raise AhKh to 15 on the button, BB calls. Flop Ah 7c 2s, he checks, I bet 20, he folds.");
  await shows(page, "#recap-marks mark.impossible", "Ah");
  await page.getByLabel("Correct or add something").fill("the flop was Ad 7c 2s");
  await press(page, "Send");
  await shows(page, "#caption", "Hero wins");
  await press(page, "Undo");
  await shows(page, "#table", "cannot have happened");
});

test("a dropped file replays, and a player's name stays text", async (t) => {
  const name = "<img src=x onerror=alert(1)>";
  const page = await open(t);
  const file = `variant = "NT"
antes = [0, 0, 0]
blinds_or_straddles = [1, 2, 0]
min_bet = 2
starting_stacks = [200, 200, 200]
players = ["Ann", "Bo", "${name}"]
actions = ["d dh p1 ????", "d dh p2 ????", "d dh p3 AsKs", "p3 cbr 6", "p1 f", "p2 f"]`;
  await drop(page, convert(file, "ohh").toString());
  await shows(page, "#table .who", name);
  await press(page, "Save to the library");
  await press(page, "Open it");
  await shows(page, "#kept-title", "Hand 1");
  await shows(page, "#actions", `${name} raises to 6`);
  await page.getByRole("link", { name: "Library" }).click();
  await shows(page, "#hands", "1/2");
  assert.equal(await page.locator("main img").count(), 0);
});

test("a wrong token is said to be wrong, and one can sign out", async (t) => {
  const token = "a-token-for-this-test";
  const page = await open(t, { settings: { HANDSCRIBE_TOKEN: token } });
  await page.locator("#token").fill("wrong");
  await press(page, "Unlock");
  await shows(page, "#token-hint", "not accepted");
  await page.locator("#token").fill(token);
  await press(page, "Unlock");
  await follow(page, "Library");
  await shows(page, "#no-hands", "No hands");
  await press(page, "Sign out");
  await press(page, "Cancel");
  await page.reload();
  await shows(page, "#status", "needs its token");
  assert.doesNotMatch(await page.locator("body").innerText(), /header|Bearer/);
  await page.locator("#token").fill(token);
  await press(page, "Unlock");
  await shows(page, "#no-hands", "No hands");
});

test("every hand of a long file can be picked, and saving one leaves the file open", async (t) => {
  const page = await open(t);
  const hands = Array.from({ length: 52 }, (_, index) => NINE_PLAYERS.replace("#223456789012", `#${index + 1}`));
  await drop(page, hands.join("\n\n\n"));
  await shows(page, "#open-file", "The first 50 hands");
  await press(page, "Show more");
  const last = page.locator("#picker button", { hasText: /52\. .*2024/ });
  await last.click();
  assert.equal(await last.locator(".card").count(), 7);
  await press(page, "Save to the library");
  await shows(page, "#picker [aria-current]", "saved");
  await press(page, "Save them all");
  await shows(page, "#file-outcome", "51 added, 1 in the library already");
  await follow(page, "Library");
  await shows(page, "#count", "52 hands");
});

test("a backup is restored", async (t) => {
  const page = await open(t);
  const folder = mkdtempSync(join(tmpdir(), "handscribe-backup-"));
  t.after(() => rmSync(folder, { recursive: true }));
  const env = { HANDSCRIBE_DATABASE_URL: join(folder, "hands.db") };
  execFileSync(process.env.BINARY, ["hands", "add"], { env, input: RECAP });
  await drop(page, execFileSync(process.env.BINARY, ["export"], { env, encoding: "utf8", stdio: "pipe" }));
  await press(page, "Restore it");
  await shows(page, "#file-outcome", "1 added");
});

test("a player gets no advice that is meant for callers of the API", async (t) => {
  const page = await open(t);
  await tell(page, `${RECAP}\n\nHand 2: 2/5, I raise QQ to 20 in the CO and everyone folds.`);
  await shows(page, "#note-list", "Another hand");
  await drop(page, "no hand at all ".repeat(2000));
  await shows(page, "#status", "cannot be read");
  assert.doesNotMatch(await page.locator("body").innerText(), /v1|`parse`|--all/);
});

test("the list keeps its filters and its place, counts, and finds a venue by a part", async (t) => {
  const page = await open(t);
  await stored(page, RECAP, { venue: "Wynn" });
  const hands = Array.from({ length: 55 }, (_, index) => NINE_PLAYERS.replace("#223456789012", `#${index + 1}`));
  await api(page, "POST", "/v1/hands/import?venue=Aria Poker Room", Buffer.from(hands.join("\n\n\n")));
  await follow(page, "Library");
  await shows(page, "#count", "56 hands");
  await page.getByLabel("Venue").fill("%");
  await press(page, "Filter");
  await shows(page, "#no-hands", "No hands");
  await page.getByLabel("Venue").fill("aria");
  await press(page, "Filter");
  await shows(page, "#count", "55 hands");
  await press(page, "Show more");
  const row = page.locator("#hands a").nth(54);
  await row.click();
  await page.locator("#kept").waitFor();
  await page.goBack();
  await row.waitFor();
  assert.ok((await row.boundingBox()).y < 844);
  await page.reload();
  await shows(page, "#count", "55 hands");
  assert.equal(await page.getByLabel("Venue").inputValue(), "aria");
});
