import { parseCertificate } from '@/lib/formats/x509/certificate'
import { config } from '@/lib/platform/config'
import { database } from '@/lib/platform/database/client'
import { invalidField } from '@/lib/platform/http/http-error'
import { credentialsFor } from '../certificates/credentials-for'
import type { RelyingParty } from '../relying-parties/relying-party'

const hostOf = (url: string): string => new URL(url).hostname

/** A domain that a wallet will find in the access certificate, and that in production is this party's alone. */
export async function chooseRpId(party: RelyingParty, wanted: string | undefined, now: Date): Promise<string> {
  const { signer } = await credentialsFor(party, party.intendedUses[0]?.id ?? '', now)
  const { dnsNames } = parseCertificate(signer.chain[0] as Uint8Array)
  const site = hostOf(party.url)
  const rpId = wanted ?? (dnsNames.includes(site) ? site : (dnsNames[0] ?? site))

  const refuse = (message: string): Error => invalidField('pseudonym.rp_id', message)
  if (!dnsNames.includes(rpId)) throw refuse(`must be a domain in your access certificate: ${dnsNames.join(', ')}`)
  if (config().mode === 'demo') return rpId

  if (Object.values(config().origins).map(hostOf).includes(rpId))
    throw refuse("must not be this installation's own host")
  if (!(await controls(party, rpId))) throw refuse('must be a domain that you have proven, and that no one else has')
  return rpId
}

/** The operator vouches for the site of a party that they added, unless it is another party's too. */
async function controls({ id, url, domains, redirectUris }: RelyingParty, domain: string): Promise<boolean> {
  // A party approved in demo mode has domains that it never proved.
  const held = { relyingPartyId: id, heldName: domain }
  if (redirectUris)
    return domains.includes(domain) && (await database('verifier').verifierDomain.count({ where: held })) > 0
  const rivals = await database('verifier').verifierRelyingParty.findMany({
    where: { id: { not: id }, state: 'approved', OR: [{ domains: { has: domain } }, { url: { contains: domain } }] },
    select: { url: true, domains: true },
  })
  return (
    hostOf(url) === domain && !rivals.some((rival) => rival.domains.includes(domain) || hostOf(rival.url) === domain)
  )
}
