import { createHash, X509Certificate } from 'node:crypto'
import { verifySDJWT } from '@meeco/sd-jwt'
import { decodeProtectedHeader, importJWK, type JWK, jwtVerify } from 'jose'
import { sdJwtQuery } from '../support/relying-party'
import { expect, test } from './support/fixtures'
import { altered, type Samples, takeSamples, ZOE } from './support/samples'

type Request = { client_id: string; nonce: string }

let samples: Samples
let anchor: string

const sha256 = (text: string): string => createHash('sha256').update(text).digest('base64url')

/** The library takes the token apart and resolves its disclosures. It leaves every signature to its caller. */
function verify(token: string, request?: Request, trusted = anchor): Promise<Record<string, unknown>> {
  async function checkIssuer(jwt: string): Promise<boolean> {
    const certificate = new X509Certificate(Buffer.from(decodeProtectedHeader(jwt).x5c?.[0] ?? '', 'base64'))
    await jwtVerify(jwt, certificate.publicKey, { typ: 'dc+sd-jwt' })
    return certificate.verify(new X509Certificate(trusted).publicKey)
  }
  async function checkHolder(jwt: string, key: object): Promise<boolean> {
    const expected = { typ: 'kb+jwt', audience: request?.client_id, requiredClaims: ['iat'] }
    const { payload } = await jwtVerify(jwt, await importJWK(key as JWK, 'ES256'), expected)
    return payload.nonce === request?.nonce && payload.sd_hash === sha256(token.slice(0, -jwt.length))
  }
  return verifySDJWT(token, checkIssuer, async () => sha256, request && { kb: { verifier: checkHolder } })
}

function withOtherName(token: string): string {
  const holdsName = (part: string) => Buffer.from(part, 'base64url').includes('"family_name"')
  return token.replace(/(?<=~)[\w-]+(?=~)/g, (part) => (holdsName(part) ? altered(part, 'LLER', 'HLER') : part))
}

test.beforeAll(async ({ server, credo, anchors }) => {
  const query = sdJwtQuery(['family_name'], ['address', 'locality'], ['nationalities', null])
  samples = await takeSamples(server.url, credo, 'dc+sd-jwt', query)
  anchor = anchors.issuers
})

test('an issued PID is read whole', async ({ server }) => {
  expect(await verify(samples.issued)).toMatchObject({
    ...ZOE,
    iss: `${server.url}/issuer`,
    vct: 'urn:eudi:pid:1',
    place_of_birth: { locality: 'ŁÓDŹ', country: 'PL' },
    address: { street_address: 'GRÖẞENSTRAẞE 9', postal_code: '80331', locality: 'MÜNCHEN', country: 'DE' },
    nationalities: ['DE', 'PL'],
    age_equal_or_over: { 18: true, 65: false },
  })
})

test('a presentation is bound to its request, and holds only what was asked for', async () => {
  const { iss, iat, nbf, exp, vct, cnf, status, ...disclosed } = await verify(samples.presented, samples.request)
  expect(disclosed).toEqual({
    family_name: ZOE.family_name,
    address: { locality: 'MÜNCHEN' },
    nationalities: ['DE', 'PL'],
  })
})

test('an altered credential is refused, and an altered disclosure is not taken', async ({ pki }) => {
  const forged = samples.issued.replace(/(?<=\.)[\w-]+(?=\.)/, (payload) => altered(payload, 'pid:1', 'pid:2'))
  await expect(verify(forged)).rejects.toThrow('Failed to verify SD-JWT')
  await expect(verify(samples.issued, undefined, pki.stranger.anchor)).rejects.toThrow('Failed to verify SD-JWT')

  // RFC 9901 would have the whole token refused. This library drops a disclosure that no digest names.
  const claims = await verify(withOtherName(samples.issued))
  expect(claims.given_name).toBe(ZOE.given_name)
  expect(claims).not.toHaveProperty('family_name')
})

test('an altered or replayed presentation is refused', async () => {
  const { presented, request } = samples
  const refusal = 'Failed to verify Key Binding JWT'
  await expect(verify(withOtherName(presented), request)).rejects.toThrow(refusal)
  await expect(verify(presented, { ...request, nonce: 'other' })).rejects.toThrow(refusal)
  await expect(verify(presented, { ...request, client_id: 'other' })).rejects.toThrow(refusal)
  await expect(verify(presented.replace(/[^~]+$/, ''), request)).rejects.toThrow('No Key Binding JWT found')
})
