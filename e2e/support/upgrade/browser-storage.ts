import 'fake-indexeddb/auto'
import { IDBFactory } from 'fake-indexeddb'
import { openDB } from 'idb'

// IndexedDB's content as it is, read and written without the wallet's own code.

/** An empty IndexedDB, and what else the wallet needs of a browser with one tab. */
export function newBrowser() {
  globalThis.indexedDB = new IDBFactory()
  globalThis.sessionStorage = { removeItem() {} }
  let queue = Promise.resolve()
  function request(_name, work) {
    const result = queue.then(work)
    queue = result.catch(() => undefined)
    return result
  }
  Object.defineProperty(globalThis, 'navigator', { value: { locks: { request } }, configurable: true })
}

export async function dumpStorage() {
  const databases = []
  for (const { name, version } of await indexedDB.databases()) {
    const db = await openDB(name)
    const stores = []
    for (const store of db.objectStoreNames) {
      const { keyPath } = db.transaction(store).store
      stores.push({ name: store, keyPath, keys: await db.getAllKeys(store), values: await db.getAll(store) })
    }
    db.close()
    databases.push({ name, version, stores })
  }
  return JSON.stringify(databases, (_, value) =>
    value instanceof Uint8Array ? { $bytes: Buffer.from(value).toString('base64') } : value,
  )
}

export async function loadStorage(json) {
  const databases = JSON.parse(json, (_, value) =>
    value?.$bytes === undefined ? value : new Uint8Array(Buffer.from(value.$bytes, 'base64')),
  )
  for (const { name, version, stores } of databases) {
    const db = await openDB(name, version, {
      upgrade(created) {
        for (const { name, keyPath, keys, values } of stores) {
          const store = created.createObjectStore(name, { keyPath })
          for (const [index, value] of values.entries()) store.put(value, keyPath ? undefined : keys[index])
        }
      },
    })
    db.close()
  }
}
