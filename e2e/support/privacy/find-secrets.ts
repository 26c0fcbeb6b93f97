import { createHash } from 'node:crypto'
import { leavesIn } from './leaves'
import type { Party, Receipt } from './recording'

/** Something that a party must not be told, and what it is: "alias", "address of an issuer". */
export type Secret = { what: string; value: string }

export type Disclosure = Secret & { party: Party; at: string; during: string }

function matcherOf({ value }: Secret): (text: string) => boolean {
  const literal = value.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
  // A short name would turn up inside random text by chance, so it has to stand alone.
  const pattern = new RegExp(value.length < 8 ? `(?<![\\w+/-])${literal}(?![\\w+/-])` : literal, 'iu')
  // The hash of a name hides nothing, and it is how authenticator data names a Relying Party.
  const hash = createHash('sha256').update(value).digest('base64url')
  return (text) => text === hash || pattern.test(text)
}

export function findSecrets(receipts: Receipt[], secrets: Secret[]): Disclosure[] {
  const texts = new Map<string, Omit<Disclosure, keyof Secret>>()
  for (const receipt of receipts) {
    const { party, step } = receipt
    for (const { path, value } of leavesIn(receipt)) {
      if (typeof value === 'string' && !texts.has(value)) {
        texts.set(value, { party, at: path, during: `${step.person.name}: ${step.title}` })
      }
    }
  }
  const entries = [...texts]
  return secrets.flatMap((secret) => {
    const matches = matcherOf(secret)
    const found = entries.find(([text]) => matches(text))
    return found ? [{ ...secret, ...found[1] }] : []
  })
}
