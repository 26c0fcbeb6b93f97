/** Something about the machine or the data folder is in the way. Shown without a stack; the exit code is 1. */
export class StartError extends Error {
  override readonly name = 'StartError'
}
