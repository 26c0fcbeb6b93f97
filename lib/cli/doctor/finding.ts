import { describeFailure } from '../failure'

/** What a check saw, and for a warning or a failure what to do about it. */
export type Finding =
  { status: 'ok' | 'skipped'; message: string } | { status: 'warning' | 'failed'; message: string; advice: string }

export const ok = (message: string): Finding => ({ status: 'ok', message })

export const skipped = (message: string): Finding => ({ status: 'skipped', message })

export const warning = (message: string, advice: string): Finding => ({ status: 'warning', message, advice })

export const failed = (message: string, advice: string): Finding => ({ status: 'failed', message, advice })

/** One finding for each problem that the error names, and no stack. */
export function failedWith(error: unknown, advice: string): Finding[] {
  const [explanation = ''] = describeFailure(error).message.split('\n    at ', 1)
  return explanation
    .split('\n')
    .filter((line) => line.trim())
    .map((line) => failed(line.trim(), advice))
}
