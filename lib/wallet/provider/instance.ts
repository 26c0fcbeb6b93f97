import { z } from 'zod'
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
  pinSalt: z.string(),
  /** Where, and under whose signature, the provider would say that this wallet is revoked. */
  status: statusReferenceSchema,
  providerAnchor: z.string(),
})

export type DeviceKey = z.infer<typeof deviceKeySchema>
export type Instance = z.infer<typeof instanceSchema>

export const instances = collection('instance', instanceSchema)

export async function loadInstance({ vault }: Wallet): Promise<Instance> {
  const instance = await instances.get(vault, 'instance')
  if (!instance) throw new WalletError('vault_damaged', 'The vault holds no device key.')
  return instance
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
