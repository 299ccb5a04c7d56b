// Keeps each tab's unsent batch across reloads. A file can be larger than sessionStorage allows, hence IndexedDB.

const STORE = "drafts";
const TAB_KEY = "hiveline.tab";
const KEPT_MILLIS = 24 * 60 * 60 * 1000;

/** The key starts with the time of the last save, so that one range holds the drafts that closed tabs left behind. */
const newKey = () => Date.now() + Math.random();

/** @type {Promise<IDBDatabase> | undefined} */
let database;

/**
 * Storage may be refused, as in some private windows. The page then works as before, but forgets on reload.
 * @param {(store: IDBObjectStore) => IDBRequest} use
 * @returns {Promise<unknown>} the request's result, once the transaction has ended
 */
async function transact(use) {
  try {
    database ??= new Promise((resolve, reject) => {
      const opening = indexedDB.open("hiveline");
      opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
      opening.onsuccess = () => resolve(opening.result);
      opening.onerror = () => reject(opening.error);
    });
    const transaction = (await database).transaction(STORE, "readwrite");
    const request = use(transaction.objectStore(STORE));
    transaction.commit();
    await new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error);
    });
    return request.result;
  } catch (error) {
    console.warn("This browser cannot keep the batch across a reload.", error);
    return undefined;
  }
}

export const loadDraft = () => transact((store) => store.get(Number(sessionStorage.getItem(TAB_KEY))));

/** @param {unknown} draft */
export function saveDraft(draft) {
  const old = Number(sessionStorage.getItem(TAB_KEY));
  const key = newKey();
  sessionStorage.setItem(TAB_KEY, String(key));
  return transact((store) => {
    store.delete(old);
    store.delete(IDBKeyRange.upperBound(key - KEPT_MILLIS));
    return store.put(draft, key);
  });
}
