import { CheckError } from '../check-error'

/** The code of the refusal, or 'accepted'. Any other exception fails the test. */
export async function outcome(check: Promise<unknown> | (() => unknown)): Promise<string> {
  try {
    await (typeof check === 'function' ? check() : check)
    return 'accepted'
  } catch (error) {
    if (error instanceof CheckError) return error.code
    throw error
  }
}

/** Copies of the bytes, each with one byte changed or cut off at one point. */
export function* damaged(bytes: Uint8Array, step = 1): Generator<Uint8Array<ArrayBuffer>> {
  for (let at = 0; at < bytes.length; at += step) {
    yield bytes.map((byte, index) => (index === at ? byte ^ (1 << (at % 8)) : byte))
    yield bytes.slice(0, at)
  }
}
