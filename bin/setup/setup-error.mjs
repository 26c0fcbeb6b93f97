/** A failure whose message says all there is to say, so that it is shown without a stack. */
export class SetupError extends Error {}

/**
 * @param {() => Promise<unknown>} work
 * @returns {Promise<void>}
 */
export async function reportSetupErrors(work) {
  try {
    await work()
  } catch (error) {
    console.error(error instanceof SetupError ? error.message : error)
    process.exit(1)
  }
}
