export class EmbeddedDatabaseError extends Error {
  override readonly name = 'EmbeddedDatabaseError'

  constructor(problem: string) {
    super(`${problem.trim()}\nTo use another PostgreSQL instead of the embedded one, set DATABASE_URL.`)
  }
}
