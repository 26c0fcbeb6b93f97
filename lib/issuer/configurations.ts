import type { Claims, CredentialContent } from '@/lib/formats/credential'
import { issueMdoc } from '@/lib/formats/mdoc/issue-mdoc'
import { issueSdJwt } from '@/lib/formats/sd-jwt/issue-sd-jwt'
import type { CertifiedSigner } from '@/lib/formats/signer'
import { issuerIdentifier } from '@/lib/platform/identifiers'
import type { Display } from '@/lib/protocol/openid4vci/issuer-metadata'
import type { PidFacts } from './pid/pid-attributes'
import { PID_CONFIGURATIONS } from './pid/pid-configurations'
import { toMdocElements } from './types/claim-values'
import type { CredentialType } from './types/credential-type'
import { credentialTypes } from './types/type-store'

type Issue<Content> = (
  content: Content,
  copy: Omit<CredentialContent, 'type'>,
  signer: CertifiedSigner,
) => Promise<string>

type Described = {
  /** Also its scope. */
  id: string
  format: { format: 'dc+sd-jwt'; vct: string } | { format: 'mso_mdoc'; doctype: string }
  display: Display
  claims: { path: string[]; mandatory: boolean; display: Display }[]
}

export type PidConfiguration = Described & { type?: undefined; issue: Issue<PidFacts> }
export type AttestationConfiguration = Described & { type: CredentialType; issue: Issue<Claims> }

/** One kind of credential in one format. */
export type Configuration = PidConfiguration | AttestationConfiguration

export function configurationsOf(type: CredentialType): AttestationConfiguration[] {
  const { 'dc+sd-jwt': sdJwt, mso_mdoc: mdoc } = type.formats
  const common = (prefix: string[]) => ({
    type,
    display: type.display,
    claims: type.claims.map(({ name, mandatory, display }) => ({ path: [...prefix, name], mandatory, display })),
  })
  const digestCount = type.claims.length
  const all: AttestationConfiguration[] = []
  if (sdJwt) {
    all.push({
      ...common([]),
      id: `${type.id}_sd_jwt`,
      format: { format: 'dc+sd-jwt', vct: sdJwt.vct },
      issue: (claims, copy, signer) =>
        issueSdJwt({ ...copy, type: sdJwt.vct, digestCount, issuer: issuerIdentifier(), claims }, signer),
    })
  }
  if (mdoc) {
    all.push({
      ...common([mdoc.namespace]),
      id: `${type.id}_mdoc`,
      format: { format: 'mso_mdoc', doctype: mdoc.doctype },
      issue: (claims, copy, signer) =>
        issueMdoc(
          {
            ...copy,
            type: mdoc.doctype,
            digestCount,
            namespaces: { [mdoc.namespace]: toMdocElements(type, claims) },
            maySignTransactions: true,
          },
          signer,
        ),
    })
  }
  return all
}

export const configurations = async (): Promise<Configuration[]> => [
  ...PID_CONFIGURATIONS,
  ...(await credentialTypes()).flatMap(configurationsOf),
]

export const findConfiguration = async (id: string): Promise<Configuration | undefined> =>
  (await configurations()).find((configuration) => configuration.id === id)

export const needsKeyAttestation = ({ type }: Configuration): boolean => type?.key_attestation_required ?? true
