// A server with an empty library, and a Chromium tab on its page.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { chromium } from "playwright-core";

export const RECAP =
  "1/3, 300 effective. I make it 15 on the button with AKs, BB calls. Flop Kh7h2c, he checks, I bet 20, he calls. " +
  "Turn 9s x/x. River 4d, he leads, I call and he shows 99.";
/** With no size left to ask for. */
export const WHOLE = RECAP.replace("leads", "leads 40");
export const NINE_PLAYERS = readFileSync("tests/page/nine-players-four-side-pots.txt", "utf8");

const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
  args: ["--use-fake-ui-for-media-stream", "--use-fake-device-for-media-stream"],
});
after(() => browser.close());

async function serve(t, settings) {
  const folder = mkdtempSync(join(tmpdir(), "handscribe-page-"));
  const server = spawn(process.env.BINARY, ["serve", "--listen", "127.0.0.1:0"], {
    env: { HANDSCRIBE_DATABASE_URL: join(folder, "hands.db"), ...settings },
  });
  t.after(async () => {
    if (server.kill("SIGKILL")) await once(server, "exit");
    rmSync(folder, { recursive: true });
  });
  let log = "";
  return new Promise((resolve, reject) => {
    server.on("exit", () => reject(new Error(log)));
    server.stderr.on("data", (text) => {
      const url = (log += text).match(/listening on (\S+)\n/)?.[1];
      if (url) resolve(url);
    });
  });
}

/** The test fails if a script throws, the policy is broken, or another host is asked for anything. */
export async function open(t, { settings, width = 390, height = 844, ...options } = {}) {
  const url = await serve(t, settings);
  const context = await browser.newContext({
    viewport: { width, height },
    permissions: ["clipboard-read", "clipboard-write"],
    ...options,
  });
  const faults = [];
  context.setDefaultTimeout(Number(process.env.PAGE_TIMEOUT_MS ?? 20_000));
  context.on("weberror", (error) => faults.push(error.error().stack));
  context.on("dialog", (dialog) => faults.push(dialog.message()) && dialog.dismiss());
  context.on("console", (line) => /Content Security Policy|Trusted/.test(line.text()) && faults.push(line.text()));
  context.on("request", (request) => request.url().includes(url) || faults.push(request.url()));
  // For trying a change to the page without a build.
  if (process.env.PAGE_FROM_DISK) {
    await context.route(/:\d+\/(page\/.*)?$/, (route) => {
      const name = new URL(route.request().url()).pathname.slice("/page/".length) || "index.html";
      return route.fulfill({ path: join("src/http/page", name) });
    });
  }
  t.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  return visit(await context.newPage(), url);
}

async function visit(page, url) {
  await page.goto(url);
  await page.locator("main").waitFor();
  return page;
}

export async function secondTab(page, address = "#/") {
  return visit(await page.context().newPage(), new URL(address, page.url()).href);
}

/** Calls the API, as another client would. */
export async function api(page, method, path, data) {
  const response = await page.request.fetch(new URL(path, page.url()).href, { method, data });
  assert.ok(response.ok(), await response.text());
  return response.status() === 204 ? null : response.json();
}

/** Stores a hand, and opens it. */
export async function stored(page, text = RECAP, labels = {}) {
  const { id } = await api(page, "POST", "/v1/hands", { text, ...labels });
  await page.goto(new URL(`#/hand/${id}`, page.url()).href);
  await shows(page, "#kept-title", `Hand ${id} `);
  return id;
}

/** An OpenAI-compatible server. `answers` sets what it says from then on, also to the requests that `hangs` has held. */
async function provider(t) {
  const [paths, held] = [[], []];
  let reply = null;
  const flush = () => reply && held.splice(0).forEach((response) => response.writeHead(reply[0]).end(reply[1]));
  const server = createServer((request, response) => {
    paths.push(request.url);
    request.resume().on("end", () => held.push(response) && flush());
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  t.after(() => server.close().closeAllConnections());
  const answers = (status, body) => {
    reply = [status, JSON.stringify(body)];
    flush();
  };
  return {
    url: `http://127.0.0.1:${server.address().port}/v1`,
    paths,
    answers,
    fails: () => answers(401, { error: { message: "bad key" } }),
    hangs: () => (reply = null),
  };
}

/** It hangs until it is told otherwise. */
export async function withModel(t, more) {
  const model = await provider(t);
  const settings = { HANDSCRIBE_MODEL: "mock", OPENAI_BASE_URL: model.url, ...more };
  const says = (content) => model.answers(200, { choices: [{ message: { content }, finish_reason: "stop" }] });
  return { model: { ...model, says }, page: await open(t, { settings }) };
}

/** It hangs until it is told otherwise. */
export async function withTranscriber(t) {
  const transcriber = await provider(t);
  const settings = { HANDSCRIBE_TRANSCRIBER_MODEL: "mock", HANDSCRIBE_TRANSCRIBER_URL: transcriber.url };
  return { transcriber, page: await open(t, { settings }) };
}

/** The server gets the next such request and carries it out, but its answer never arrives. */
export function loseAnswer(page, pattern) {
  return page.route(pattern, (route) => route.fetch().then(() => route.abort()), { times: 1 });
}

/** Holds the next such request. `arrival` says that it has been made, and `release` lets it go on. */
export async function hold(page, pattern) {
  let [arrive, release] = [];
  const [arrival, gate] = [new Promise((done) => (arrive = done)), new Promise((done) => (release = done))];
  const wait = async (route) => {
    arrive();
    await gate;
    await route.continue();
  };
  await page.route(pattern, wait, { times: 1 });
  return { arrival, release };
}

export async function drop(page, content) {
  const dataTransfer = await page.evaluateHandle((content) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([content], "hands"));
    return transfer;
  }, content);
  await page.dispatchEvent("body", "drop", { dataTransfer });
}

export function follow(page, name) {
  return page.getByRole("link", { name, exact: true }).click();
}

export async function correct(page, text) {
  await page.getByLabel("Correct or add something").fill(text);
  await press(page, "Send");
}

export async function tell(page, recap) {
  await Promise.all([page.waitForResponse(/v1\/parse/), page.getByLabel("Tell a hand").fill(recap)]);
  await page.locator("#notes").waitFor();
}

export function press(page, name) {
  return page.getByRole("button", { name, exact: true }).click();
}

/** Waits until the part shows the words. */
export function shows(page, selector, hasText) {
  return page.locator(selector, { hasText }).first().waitFor();
}

export async function download(page, button) {
  const [file] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
  return readFileSync(await file.path(), "utf8");
}
