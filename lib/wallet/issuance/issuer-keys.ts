import { z } from 'zod'
import { randomToken } from '@/lib/formats/bytes'
import { attestationRenewal, issuerKeys, type ResponseOf, remoteKeySchema } from '@/lib/protocol/wallet-backend/calls'
import { callAsDevice } from '../provider/call-provider'
import type { PinAccess } from '../provider/pin-access'
import { collection } from '../vault/vault'
import type { Wallet } from '../wallet'
import { asWalletError } from '../wallet-error'

const linkSchema = z.object({
  id: z.string(),
  issuer: z.string(),
  /** The provider's name for these keys. Only the wallet knows which issuer they are for. */
  issuerId: z.string(),
  attestationKey: remoteKeySchema,
  dpopKey: remoteKeySchema,
})

type IssuerLink = z.infer<typeof linkSchema>

export type AttestedKeys = IssuerLink & ResponseOf<typeof attestationRenewal>

const issuerLinks = collection('issuer-links', linkSchema)

/** The keys that this wallet shows to one issuer and no other, with fresh attestations. */
export async function attestedKeysFor(wallet: Wallet, issuer: string, access: PinAccess): Promise<AttestedKeys> {
  const find = async () => (await issuerLinks.list(wallet.vault)).find((link) => link.issuer === issuer)
  const renew = async (link: IssuerLink) => ({
    ...link,
    ...(await callAsDevice(wallet, attestationRenewal, { issuer_id: link.issuerId })),
  })

  const known = await find()
  try {
    if (known) return await renew(known)
  } catch (error) {
    // Stored by a flow that a deletion overtook. Its keys are gone, so new ones take its place.
    if (!known || !asWalletError(error).message.includes('unknown_issuer_id')) throw error
    await wallet.vault.write(issuerLinks.delete(known.id))
  }

  const { issuer_id, attestation_key, dpop_key, ...attestations } = await access.withSession(issuerKeys, () => ({}))
  const link = { id: randomToken(16), issuer, issuerId: issuer_id, attestationKey: attestation_key, dpopKey: dpop_key }
  const ofOtherTab = await wallet.vault.exclusive(async () => {
    const first = await find()
    if (!first) await wallet.vault.write(issuerLinks.put(link))
    return first
  })
  return ofOtherTab ? renew(ofOtherTab) : { ...link, ...attestations }
}
