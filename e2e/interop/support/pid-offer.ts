import type { Format } from '../credo/pid'

/** Tessera's issuer needs no offer for a PID, but Credo's wallet starts from nothing else. */
export function pidOffer(url: string, format: Format): string {
  const offer = {
    credential_issuer: `${url}/issuer`,
    credential_configuration_ids: [format === 'mso_mdoc' ? 'pid_mdoc' : 'pid_sd_jwt'],
    grants: { authorization_code: {} },
  }
  return `openid-credential-offer://?${new URLSearchParams({ credential_offer: JSON.stringify(offer) })}`
}
