/** A vault for wallets in Node, where there is one IndexedDB at most and no Web Locks. */
export function memoryVault(changes = []) {
  const records = new Map()
  let queue = Promise.resolve()
  const apply = ({ collection, id, value }) => {
    if (value === undefined) records.delete(`${collection}/${id}`)
    else records.set(`${collection}/${id}`, JSON.stringify(value))
  }
  changes.forEach(apply)

  return {
    records,
    get: async (collection, id) =>
      records.has(`${collection}/${id}`) ? JSON.parse(records.get(`${collection}/${id}`)) : undefined,
    list: async (collection) =>
      [...records].filter(([key]) => key.startsWith(`${collection}/`)).map(([, json]) => JSON.parse(json)),
    write: async (...batch) => batch.forEach(apply),
    async keepOnly(collections, ...batch) {
      for (const key of [...records.keys()]) if (!collections.includes(key.split('/')[0])) records.delete(key)
      batch.forEach(apply)
    },
    exclusive(work) {
      const result = queue.then(work)
      queue = result.catch(() => undefined)
      return result
    },
    onChange: () => () => {},
    lock() {},
  }
}
