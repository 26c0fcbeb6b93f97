/** Progress goes to stderr, so that stdout holds nothing but a command's result. */
export function progress(message: string): void {
  console.error(message)
}
