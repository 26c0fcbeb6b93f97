import type { Json } from '@/lib/formats/credential'
import { decodeSdJwt } from '@/lib/formats/sd-jwt/decode-sd-jwt'
import { membersOf } from '@/lib/formats/sd-jwt/members'
import { attributesOf } from '@/lib/formats/sd-jwt/registered-claims'
import type { TiedClaim } from './card'

type Path = TiedClaim['path']

/** The values of an SD-JWT VC that its issuer gave no disclosure of their own. */
export function tiedClaimsOf(token: string): TiedClaim[] {
  const { signedPayload, disclosures } = decodeSdJwt(token)

  const below = (node: Json, parent: Path, goesWith: Path): TiedClaim[] =>
    membersOf(node, disclosures).flatMap(({ key, value, digest }, index) => {
      const path = [...parent, Array.isArray(node) ? index : key]
      if (digest) return below(value, path, path)
      return typeof value === 'object' && value !== null ? below(value, path, goesWith) : [{ path, goesWith }]
    })
  return below(attributesOf(signedPayload), [], [])
}
