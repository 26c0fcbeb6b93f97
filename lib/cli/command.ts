/** One word of `tessera …`. It prints its result on stdout, and anything else on stderr. */
export type Command = { usage: string; run(args: string[]): Promise<void> }

/** The command was called wrongly. Shown without a stack; the exit code is 2. */
export class UsageError extends Error {
  override readonly name = 'UsageError'
}
