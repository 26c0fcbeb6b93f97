import {
  type BaseRecord,
  type BaseRecordConstructor,
  JsonTransformer,
  RecordDuplicateError,
  RecordNotFoundError,
  type StorageService,
  type TagsBase,
} from '@credo-ts/core'

type Kind = BaseRecordConstructor<BaseRecord>
type Row = { type: string; text: string; tags: TagsBase }

const keyOf = (type: string, id: string): string => `${type}/${id}`

/** Credo's OpenID4VC code asks only for tags with given values, and for one of several such sets. */
function satisfies(tags: TagsBase, query: object): boolean {
  return Object.entries(query).every(([name, wanted]) => {
    if (wanted === undefined) return true
    if (name === '$or') return wanted.some((option: object) => satisfies(tags, option))
    if (name.startsWith('$')) throw new Error(`The record store has no ${name}.`)
    return [wanted].flat().every((value) => [tags[name]].flat().includes(value))
  })
}

/** Credo's own stores need native code. This one keeps records as text, so that no caller shares an object with it. */
export class RecordStore implements StorageService<BaseRecord> {
  readonly supportsCursorPagination = false
  readonly #rows = new Map<string, Row>()

  async save(_context: unknown, record: BaseRecord): Promise<void> {
    const key = keyOf(record.type, record.id)
    if (this.#rows.has(key)) throw new RecordDuplicateError(`${key} exists.`, { recordType: record.type })
    this.#write(record)
  }

  async update(_context: unknown, record: BaseRecord): Promise<void> {
    this.#read(record.type, record.id)
    this.#write(record)
  }

  async delete(context: unknown, record: BaseRecord): Promise<void> {
    await this.deleteById(context, record, record.id)
  }

  async deleteById(_context: unknown, { type }: { type: string }, id: string): Promise<void> {
    this.#read(type, id)
    this.#rows.delete(keyOf(type, id))
  }

  async getById(_context: unknown, kind: Kind, id: string): Promise<BaseRecord> {
    return JsonTransformer.deserialize(this.#read(kind.type, id).text, kind)
  }

  getAll(context: unknown, kind: Kind): Promise<BaseRecord[]> {
    return this.findByQuery(context, kind, {})
  }

  async findByQuery(_context: unknown, kind: Kind, query: object): Promise<BaseRecord[]> {
    return [...this.#rows.values()]
      .filter(({ type, tags }) => type === kind.type && satisfies(tags, query))
      .map(({ text }) => JsonTransformer.deserialize(text, kind))
  }

  #read(type: string, id: string): Row {
    const row = this.#rows.get(keyOf(type, id))
    if (!row) throw new RecordNotFoundError(`There is no ${keyOf(type, id)}.`, { recordType: type })
    return row
  }

  #write(record: BaseRecord): void {
    const { type, id } = record
    this.#rows.set(keyOf(type, id), { type, text: JsonTransformer.serialize(record), tags: record.getTags() })
  }
}
