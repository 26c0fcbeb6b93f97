import { attributeRules, pathsOf } from './mapping'
import type { OidcSettings } from './settings'

/** A path that is a URI counts as one claim's name. */
const claimOf = (path: string): string => (path.includes(':') ? path : (path.split('.')[0] ?? path))

const askFor = (paths: string[]): Record<string, null> => Object.fromEntries(paths.map((path) => [claimOf(path), null]))

/** The `claims` parameter: no scope of the standard covers a place of birth or a nationality. */
export function claimsRequest({ mapping, trustFramework }: OidcSettings, hasUserInfo: boolean): string {
  const claims = askFor(attributeRules(mapping).flatMap(pathsOf))
  const wanted = {
    ...(mapping.subject === 'sub' ? {} : askFor([mapping.subject])),
    ...(trustFramework
      ? { verified_claims: { verification: { trust_framework: { value: trustFramework } }, claims } }
      : claims),
  }
  const authentication = { acr: null, auth_time: { essential: true } }
  return JSON.stringify(
    hasUserInfo ? { id_token: authentication, userinfo: wanted } : { id_token: { ...authentication, ...wanted } },
  )
}
