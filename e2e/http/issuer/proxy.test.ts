import { expect, onTestFinished, test } from 'vitest'
import { form, send } from '../../support/foreign/http'
import { makeJwt, newKey, randomText, seconds } from '../../support/foreign/jwt'
import { PRE_AUTHORIZED } from '../../support/foreign-wallet'
import { startServer } from '../../support/server'
import { addSource } from '../../support/source'
import { codeOf } from '../credentials/issuer'
import { expectRefusal, expectSuccess } from './refusals'

// The test stands where a proxy would. The public name is only ever written, never called.
test('behind a proxy, the identifier and a proof’s htu are the public address and no other', async () => {
  const server = await startServer({ env: { TESSERA_ISSUER_URL: 'https://id.example/' } })
  onTestFinished(() => server.stop())
  const { body } = await send('GET', `${server.url}/.well-known/openid-credential-issuer/issuer`)
  expect(body.credential_issuer).toBe('https://id.example/issuer')

  const key = await newKey()
  const code = codeOf(await (await addSource(server)).offer())
  const nonce = (await send('POST', `${server.url}/issuer/nonce`)).headers.get('dpop-nonce')
  async function redeem(htu, headers = {}) {
    const claims = { jti: randomText(), htm: 'POST', htu, iat: seconds(), nonce }
    const dpop = await makeJwt(key, { typ: 'dpop+jwt', jwk: key.jwk }, claims)
    const grant = form({ grant_type: PRE_AUTHORIZED, 'pre-authorized_code': code })
    return send('POST', `${server.url}/issuer/token?via=proxy`, { dpop, ...headers }, grant)
  }

  const refusal = [400, 'invalid_dpop_proof', 'must have the htu https://id.example/issuer/token']
  const forwarded = { 'x-forwarded-host': 'other.example', 'x-forwarded-proto': 'https' }
  expectRefusal(await redeem(`${server.url}/issuer/token`), ...refusal)
  expectRefusal(await redeem('https://other.example/issuer/token', forwarded), ...refusal)
  expectSuccess(await redeem('https://id.example/issuer/token?a=1#b'))
})
