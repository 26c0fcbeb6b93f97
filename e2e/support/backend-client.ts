import { createHash, generateKeyPairSync, randomUUID } from 'node:crypto'
import { calculateJwkThumbprint, SignJWT } from 'jose'
import { activationGrant } from './portal-client'

export function newKey() {
  const { privateKey, publicKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' })
  return { privateKey, jwk: publicKey.export({ format: 'jwk' }) }
}

const signProof = (typ, key, claims, changes = {}) =>
  new SignJWT({ ...claims, ...changes.claims })
    .setProtectedHeader({ alg: 'ES256', typ, jwk: key.jwk, ...changes.header })
    .sign((changes.signedBy ?? key).privateKey)

export const challengeFor = async (sessionId, device) =>
  createHash('sha256')
    .update(`tessera activation v1.${sessionId}.${await calculateJwkThumbprint(device.jwk)}`)
    .digest('base64url')

/** The wallet backend's protocol written out again from its documentation, so that each part can be got wrong. */
export function backendClient(url, headers = {}) {
  const provider = `${url}/provider`

  async function post(path, body) {
    const response = await fetch(`${provider}/${path}`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...headers },
      body: JSON.stringify(body),
    })
    return { status: response.status, ...(await response.json()) }
  }

  const client = {
    device: newKey(),
    pin: newKey(),
    instanceId: undefined,
    pinSession: undefined,
    post,
    freshSession: async () => (await post('session')).session_id,

    async proofs(path, request, { pin, sessionId, device = client.device, deviceProof, pinProof } = {}) {
      const session = { aud: provider, wallet_backend_session_id: sessionId ?? (await client.freshSession()) }
      const claims = { ...session, jti: randomUUID(), instance_id: client.instanceId, call: path, request }
      return {
        device_key_pop: await signProof(
          'device_key_pop',
          device,
          { ...claims, pin_derived_eph_pub: pin && { jwk: pin.jwk } },
          deviceProof,
        ),
        pin_derived_eph_pub_pop:
          pin &&
          (await signProof('pin_derived_eph_pub_pop', pin, { ...session, device_key: { jwk: device.jwk } }, pinProof)),
      }
    },

    async asDevice(path, request, options) {
      const answer = await post(path, await client.proofs(path, request, options))
      if (answer.status < 300) client.pinSession = answer.wallet_backend_session_id ?? client.pinSession
      return answer
    },
    withPin: (path, request, options) => client.asDevice(path, request, { pin: client.pin, ...options }),
    withWrongPin: (path, request) => client.asDevice(path, request, { pin: newKey() }),
    inSession: (path, request, options) => client.asDevice(path, request, { sessionId: client.pinSession, ...options }),

    async activate(request = { unlock_method: 'passphrase' }, options = {}) {
      const answer = await client.withPin(
        'instances',
        { ...(await activationGrant(url, options.account)), ...request },
        options,
      )
      client.instanceId ??= answer.instance_id
      return answer
    },
  }
  return client
}

export async function activatedClient(url, { account, headers } = {}) {
  const client = backendClient(url, headers)
  const { status, error_description } = await client.activate(undefined, { account })
  if (status !== 201) throw new Error(`Activation failed: ${error_description}`)
  return client
}
