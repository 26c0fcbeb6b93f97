import {
  type AgentContext,
  type BaseRecord,
  type BaseRecordConstructor,
  JsonTransformer,
  RecordNotFoundError,
} from '@credo-ts/core'

type Fields = Record<string, unknown>
type Row = { json: string; tags: Fields }

/** Credo's query language: tags that must be equal, lists that must be contained, and three operators. */
function satisfies(tags: Fields, { $and, $or, $not, ...wanted }: Fields): boolean {
  const holds = (query: unknown) => satisfies(tags, query as Fields)
  if (Array.isArray($and) && !$and.every(holds)) return false
  if (Array.isArray($or) && !$or.some(holds)) return false
  if ($not && holds($not)) return false
  return Object.entries(wanted).every(([name, value]) => {
    const tag = tags[name] ?? null
    if (!Array.isArray(value)) return value === undefined || value === tag
    return Array.isArray(tag) && value.every((entry) => tag.includes(entry))
  })
}

const revive = <T extends BaseRecord>(kind: BaseRecordConstructor<T>, { json }: Row): T =>
  JsonTransformer.deserialize(json, kind, { validate: false })

/** Takes the place of Credo's native store. A query reads every row of its type, so it slows as rows pile up. */
export class MemoryStorage {
  readonly supportsCursorPagination = false
  private readonly rowsByType = new Map<string, Map<string, Row>>()

  private rows(type: string): Map<string, Row> {
    const rows = this.rowsByType.get(type) ?? new Map<string, Row>()
    this.rowsByType.set(type, rows)
    return rows
  }

  clear(...kinds: { type: string }[]): void {
    for (const { type } of kinds) this.rowsByType.delete(type)
  }

  async save(_: AgentContext, record: BaseRecord): Promise<void> {
    record.updatedAt = new Date()
    this.rows(record.type).set(record.id, { json: JsonTransformer.serialize(record), tags: record.getTags() })
  }

  update(context: AgentContext, record: BaseRecord): Promise<void> {
    return this.save(context, record)
  }

  delete(context: AgentContext, record: BaseRecord): Promise<void> {
    return this.deleteById(context, record, record.id)
  }

  async deleteById(_: AgentContext, { type }: { type: string }, id: string): Promise<void> {
    this.rows(type).delete(id)
  }

  async getById<T extends BaseRecord>(_: AgentContext, kind: BaseRecordConstructor<T>, id: string): Promise<T> {
    const row = this.rows(kind.type).get(id)
    if (row) return revive(kind, row)
    throw new RecordNotFoundError(`There is no ${kind.type} with the id ${id}.`, { recordType: kind.type })
  }

  getAll<T extends BaseRecord>(context: AgentContext, kind: BaseRecordConstructor<T>): Promise<T[]> {
    return this.findByQuery(context, kind, {})
  }

  async findByQuery<T extends BaseRecord>(
    _: AgentContext,
    kind: BaseRecordConstructor<T>,
    query: Fields,
  ): Promise<T[]> {
    return [...this.rows(kind.type).values()].flatMap((row) => (satisfies(row.tags, query) ? revive(kind, row) : []))
  }
}
