import type { Claims, CredentialContent, Json } from '@/lib/formats/credential'
import { fullDate, type MdocValue } from '@/lib/formats/mdoc/full-date'
import { issueMdoc } from '@/lib/formats/mdoc/issue-mdoc'
import { issueSdJwt } from '@/lib/formats/sd-jwt/issue-sd-jwt'
import type { CertifiedSigner } from '@/lib/formats/signer'
import { issuerIdentifier } from '@/lib/platform/identifiers'
import { PID_DOCTYPE, PID_VCT } from '@/lib/protocol/openid4vci/pid'
import { PID_ATTRIBUTES, type PidAttribute, type PidFacts } from './pid-attributes'

export type Configuration = {
  /** The members of its metadata that depend on the format. */
  metadata: object
  pathOf(attribute: PidAttribute): string[]
  issue(facts: PidFacts, copy: Omit<CredentialContent, 'type'>, signer: CertifiedSigner): Promise<string>
}

function valuesOf(facts: PidFacts): [PidAttribute, Json][] {
  return PID_ATTRIBUTES.flatMap((attribute): [PidAttribute, Json][] => {
    const value = attribute.value(facts)
    return value === undefined ? [] : [[attribute, value]]
  })
}

function sdJwtClaims(facts: PidFacts): Claims {
  const claims: Claims = {}
  for (const [{ sdJwt }, value] of valuesOf(facts)) {
    const [name, member] = sdJwt
    claims[name] = member === undefined ? value : { ...(claims[name] as Claims | undefined), [member]: value }
  }
  return claims
}

function mdocElements(facts: PidFacts): Record<string, MdocValue> {
  return Object.fromEntries(
    valuesOf(facts).map(([{ mdoc, isDate }, value]) => [mdoc, isDate ? fullDate(String(value)) : value]),
  )
}

const TOP_LEVEL_CLAIMS = new Set(PID_ATTRIBUTES.map(({ sdJwt: [name] }) => name)).size

const COSE_ES256 = -7

/** By credential configuration id, which is also the scope. */
export const CONFIGURATIONS: ReadonlyMap<string, Configuration> = new Map<string, Configuration>([
  [
    'pid_sd_jwt',
    {
      metadata: {
        format: 'dc+sd-jwt',
        vct: PID_VCT,
        cryptographic_binding_methods_supported: ['jwk'],
        credential_signing_alg_values_supported: ['ES256'],
      },
      pathOf: ({ sdJwt }) => sdJwt,
      issue: (facts, copy, signer) =>
        issueSdJwt(
          {
            ...copy,
            type: PID_VCT,
            digestCount: TOP_LEVEL_CLAIMS,
            issuer: issuerIdentifier(),
            claims: sdJwtClaims(facts),
          },
          signer,
        ),
    },
  ],
  [
    'pid_mdoc',
    {
      metadata: {
        format: 'mso_mdoc',
        doctype: PID_DOCTYPE,
        cryptographic_binding_methods_supported: ['cose_key'],
        credential_signing_alg_values_supported: [COSE_ES256],
      },
      pathOf: ({ mdoc }) => [PID_DOCTYPE, mdoc],
      issue: (facts, copy, signer) =>
        issueMdoc(
          {
            ...copy,
            type: PID_DOCTYPE,
            digestCount: PID_ATTRIBUTES.length,
            namespaces: { [PID_DOCTYPE]: mdocElements(facts) },
          },
          signer,
        ),
    },
  ],
])
