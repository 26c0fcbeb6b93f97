/** Why an action was not done: the server's code, or one of the page's own. `portal.refusals` has the words. */
export class Refusal extends Error {
  override readonly name = 'Refusal'

  constructor(
    readonly code: string,
    readonly field?: string,
    /** In seconds. */
    readonly retryAfter?: number,
  ) {
    super(code)
  }
}
