import { describeFault, log } from '@/lib/platform/log'

const LEVELS = { error: 'error', warn: 'warn', log: 'debug', info: 'debug', debug: 'debug' } as const

/**
 * Next prints a page's error whole, and its warnings quote headers. Until the returned function is called, whatever is
 * printed becomes a log line with the error's kind and place, or the place that printed, and none of the text.
 */
export function captureConsole(): () => void {
  let isCapturing = true
  for (const method of Object.keys(LEVELS) as (keyof typeof LEVELS)[]) {
    const print = console[method]
    console[method] = (...values: unknown[]) => {
      if (!isCapturing) return print(...values)
      const error = values.find((value) => value instanceof Error)
      if (error) log()[LEVELS[method]]({ fault: describeFault(error) }, 'unhandled fault')
      else log()[LEVELS[method]]({ stack: describeFault(new Error()).stack?.slice(1) }, 'console output withheld')
    }
  }
  // Next wraps these methods too, so they cannot simply be put back.
  return () => {
    isCapturing = false
  }
}
