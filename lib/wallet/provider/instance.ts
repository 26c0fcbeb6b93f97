import { z } from 'zod'
import { type Bytes, fromBase64Url } from '@/lib/formats/bytes'
import { publicJwkSchema } from '@/lib/formats/jose/jwk'
import type { Signer } from '@/lib/formats/signer'
import { statusReferenceSchema } from '@/lib/formats/status-list/reference'
import { collection } from '../vault/vault'
import type { Wallet } from '../wallet'
import { WalletError } from '../wallet-error'

const deviceKeySchema = z.object({ publicJwk: publicJwkSchema, d: z.string() })

const instanceSchema = z.object({
  id: z.literal('instance'),
  instanceId: z.string(),
  clientId: z.string(),
  /** Encrypted with the vault. As a browser's non-extractable key it would sign while the wallet is locked. */
  deviceKey: deviceKeySchema,
  /** Absent from the end of a deletion until a new PIN is set. */
  pinSalt: z.string().optional(),
  /** From when the person has confirmed a deletion until its last step. */
  isDeleting: z.literal(true).optional(),
  /** Where, and under whose signature, the provider would say that this wallet is revoked. */
  status: statusReferenceSchema,
  providerAnchor: z.string(),
})

export type DeviceKey = z.infer<typeof deviceKeySchema>
export type Instance = z.infer<typeof instanceSchema>

export const instances = collection('instance', instanceSchema)

export async function loadInstance({ vault }: Wallet): Promise<Instance> {
  const instance = await instances.get(vault, 'instance')
  if (!instance) throw new WalletError('not_activated')
  return instance
}

export async function loadPinSalt(wallet: Wallet): Promise<Bytes> {
  const { pinSalt, isDeleting } = await loadInstance(wallet)
  if (!pinSalt || isDeleting) throw new WalletError('no_pin')
  return fromBase64Url(pinSalt)
}

const P256 = { name: 'ECDSA', namedCurve: 'P-256' }

export async function createDeviceKey(): Promise<DeviceKey> {
  const { privateKey } = await crypto.subtle.generateKey(P256, true, ['sign'])
  const { d, ...publicJwk } = await crypto.subtle.exportKey('jwk', privateKey)
  return deviceKeySchema.parse({ publicJwk, d })
}

export async function deviceSigner({ publicJwk, d }: DeviceKey): Promise<Signer> {
  const key = await crypto.subtle.importKey('jwk', { ...publicJwk, d }, P256, false, ['sign'])
  return {
    publicJwk,
    sign: async (data) =>
      new Uint8Array(await crypto.subtle.sign({ name: 'ECDSA', hash: 'SHA-256' }, key, new Uint8Array(data))),
  }
}
