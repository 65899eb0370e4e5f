// What outlasts a reload. A browser may refuse storage, and then nothing does.

const PREFIX = "handscribe.";

/** @param {() => Storage} storage */
function memory(storage) {
  /** @type {Map<string, string>} */
  const refused = new Map();
  return {
    /** @type {(key: string) => string} */
    get(key) {
      try {
        return refused.get(key) ?? storage().getItem(PREFIX + key) ?? "";
      } catch {
        return "";
      }
    },
    /** @type {(key: string, value: string) => void} An empty value is forgotten. */
    set(key, value) {
      try {
        if (value) storage().setItem(PREFIX + key, value);
        else storage().removeItem(PREFIX + key);
        refused.delete(key);
      } catch {
        refused.set(key, value);
      }
    },
    /** @type {(start: string) => string[]} */
    keys(start) {
      try {
        return Object.keys(storage()).flatMap((key) =>
          key.startsWith(PREFIX + start) ? key.slice(PREFIX.length) : [],
        );
      } catch {
        return [];
      }
    },
  };
}

export const tabMemory = memory(() => sessionStorage);
export const browserMemory = memory(() => localStorage);

/** @type {(request: IDBRequest) => Promise<any>} */
function resultOf(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** @type {(use: (store: IDBObjectStore) => IDBRequest) => Promise<any>} */
async function withRecordings(use) {
  try {
    const opening = indexedDB.open("handscribe");
    opening.onupgradeneeded = () => opening.result.createObjectStore("recordings");
    /** @type {IDBDatabase} */
    const database = await resultOf(opening);
    const request = use(database.transaction("recordings", "readwrite").objectStore("recordings"));
    return await resultOf(request).finally(() => database.close());
  } catch {
    return undefined;
  }
}

/** @type {(uid: string, recordings: Recording[]) => Promise<void>} */
export function keepRecordings(uid, recordings) {
  return withRecordings((store) => (recordings.length ? store.put(recordings, uid) : store.delete(uid)));
}

/** @type {(uid: string) => Promise<Recording[]>} */
export async function keptRecordings(uid) {
  return (await withRecordings((store) => store.get(uid))) ?? [];
}
