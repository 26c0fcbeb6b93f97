// The part of JSONPath that a DCQL claims path can say. A JSONPath library would evaluate a stranger's expression.
import type { ClaimPath } from '@/lib/formats/credential'

const STEP = /\.([\p{L}\p{N}_#-]+)|\.?\[\s*(?:(\d{1,9})|\*|'((?:[^'\\]|\\['\\])*)'|"((?:[^"\\]|\\["\\])*)")\s*\]/guy

/** Nothing for the root, a search (`..`), a filter, a slice, a union or a wildcard for names. */
export function parseJsonPath(text: string): ClaimPath | undefined {
  const steps = [...text.slice(1).matchAll(STEP)]
  if (`$${steps.map(([step]) => step).join('')}` !== text) return undefined
  const path = steps.map(([, name, index, single, double]) =>
    index === undefined ? (name ?? (single ?? double)?.replace(/\\(.)/g, '$1') ?? null) : Number(index),
  )
  return typeof path[0] === 'string' ? path : undefined
}

/** Annex B wants brackets around every name, and wallets compare such paths as text. */
export function printJsonPath(path: ClaimPath, style: 'dots' | 'brackets'): string {
  const steps = path.map((step) => {
    if (typeof step !== 'string') return `[${step ?? '*'}]`
    return style === 'dots' && /^[a-z_]\w*$/i.test(step) ? `.${step}` : `['${step.replace(/['\\]/g, '\\$&')}']`
  })
  return `$${steps.join('')}`
}
