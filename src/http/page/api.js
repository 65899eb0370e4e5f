// Calls the server. Paths are relative, so that a proxy may serve the page under any prefix.

import { browserMemory } from "./memory.js";

export class Refusal extends Error {
  /** @param {Problem} problem */
  constructor(problem) {
    super(problem.detail);
    this.problem = problem;
  }

  /** Whether the request may have been carried out all the same. */
  get isUnanswered() {
    return ["unreachable", "failed", "cancelled"].includes(this.problem.code);
  }
}

/**
 * @typedef {object} Options
 * @property {Record<string, string>} [query]
 * @property {object} [body] A Blob goes as it is, and anything else as JSON.
 * @property {string} [key] Makes a retry count once.
 * @property {AbortSignal} [signal]
 * @property {string} [token] In place of the one that is kept.
 */

/** @type {(method: string, path: string, options?: Options) => Promise<any>} */
export async function call(method, path, { query, body, key, signal, token = browserMemory.get("token") } = {}) {
  const headers = new Headers();
  if (token) headers.set("authorization", `Bearer ${token}`);
  if (key) headers.set("idempotency-key", key);
  if (body && !(body instanceof Blob)) headers.set("content-type", "application/json");
  const url = query ? `${path}?${new URLSearchParams(query)}` : path;
  const sent = { method, headers, signal, body: body instanceof Blob ? body : JSON.stringify(body) };
  const response = await fetch(url, sent).catch(() => null);
  const answer = await response?.json().catch(() => null);
  if (signal?.aborted) throw new Refusal({ code: "cancelled", detail: "Cancelled." });
  if (!response) throw new Refusal({ code: "unreachable", detail: "The server cannot be reached. Nothing is lost." });
  if (response.ok && (answer || response.status === 204)) return answer;
  const detail = response.ok ? "The answer was cut off." : `The server answered with error ${response.status}.`;
  throw new Refusal(answer?.code ? answer : { code: "failed", detail });
}

/**
 * Lets a bug through.
 * @type {(error: unknown) => Refusal}
 */
export function refusalOf(error) {
  if (error instanceof Refusal) return error;
  throw error;
}

/** `crypto.randomUUID` is missing from a page on plain HTTP. */
export function newId() {
  return crypto.getRandomValues(new Uint32Array(4)).join("-");
}

/**
 * The same request for the same hand has the same key, so it counts once whether it is sent again by "Try again", by
 * its own button or after a reload.
 * @type {(hand: Hand, ...request: unknown[]) => string}
 */
export function keyOf(hand, ...request) {
  // FNV-1a, as `crypto.subtle` is missing too.
  let hash = 0xcbf29ce484222325n;
  for (const byte of new TextEncoder().encode(JSON.stringify(request))) {
    hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  }
  return `${hand.uid}-${hash.toString(36)}`;
}
