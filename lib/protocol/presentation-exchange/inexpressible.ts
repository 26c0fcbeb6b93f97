/** A sound question that the other query language cannot put. `field` leads to the member at fault. */
export class Inexpressible extends Error {
  override readonly name = 'Inexpressible'

  constructor(
    readonly field: string,
    message: string,
  ) {
    super(message)
  }

  // Next.js loads a module once per bundle, so the class itself is no reliable mark.
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof Error && value.name === 'Inexpressible'
  }
}
