/** A backup cannot be made or used. Shown without a stack; the exit code is 1. */
export class BackupError extends Error {
  override readonly name = 'BackupError'
}
