import type { Claims, Json } from '@/lib/formats/credential'
import { fullDate, type MdocValue } from '@/lib/formats/mdoc/full-date'
import { issueMdoc } from '@/lib/formats/mdoc/issue-mdoc'
import { issueSdJwt } from '@/lib/formats/sd-jwt/issue-sd-jwt'
import { issuerIdentifier } from '@/lib/platform/identifiers'
import { PID_DOCTYPE, PID_VCT } from '@/lib/protocol/openid4vci/pid'
import type { PidConfiguration } from '../configurations'
import { PID_ATTRIBUTES, type PidAttribute, type PidFacts } from './pid-attributes'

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

const display = [
  {
    locale: 'en',
    name: 'Digital ID',
    description: 'Proves who you are, or only how old you are.',
    background_color: '#142c73',
    text_color: '#ffffff',
  },
]

const describeClaims = (pathOf: (attribute: PidAttribute) => string[]): PidConfiguration['claims'] =>
  PID_ATTRIBUTES.map((attribute) => ({
    path: pathOf(attribute),
    mandatory: attribute.mandatory ?? false,
    display: [{ locale: 'en', name: attribute.label }],
  }))

export const PID_CONFIGURATIONS: PidConfiguration[] = [
  {
    id: 'pid_sd_jwt',
    format: { format: 'dc+sd-jwt', vct: PID_VCT },
    display,
    claims: describeClaims(({ sdJwt }) => sdJwt),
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
  {
    id: 'pid_mdoc',
    format: { format: 'mso_mdoc', doctype: PID_DOCTYPE },
    display,
    claims: describeClaims(({ mdoc }) => [PID_DOCTYPE, mdoc]),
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
]
