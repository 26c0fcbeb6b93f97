import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { root, stateDir } from '@/bin/setup/paths.mjs'
import { sharedServer } from '@/e2e/support/shared-server'
import { publishedAnchors } from '@/e2e/support/test-issuer'
import { fromBase64Url, randomToken, sha256, toBase64Url } from '@/lib/formats/bytes'
import { decodeCbor, encodeCbor } from '@/lib/formats/cose/cbor'
import { createTestHolder } from '@/lib/formats/testing/fixtures'
import { issueCertificate } from '@/lib/formats/x509/issue-certificate'
import { setUpCeremonies } from './harness'

const server = sharedServer()
const { account, open } = await setUpCeremonies(server)

// Inside the checkout, so that it finds the library.
const file = join(stateDir, 'documented-pseudonyms.mjs')
mkdirSync(stateDir, { recursive: true })
writeFileSync(file, /```js\n(.*?)```/s.exec(readFileSync(join(root, 'docs/pseudonyms.md'), 'utf8'))[1])
const snippet = await import(file)

const challenge = randomToken()
const expected = { challenge, rpId: 'bank.example', anchors: await publishedAnchors(server, 'pseudonyms') }
const registration = await open({ action: 'register', challenge })

test("requirements 21 and 22: the manual's code verifies both ceremonies with the unmodified library", async () => {
  const key = await account.newPseudonym()
  const registered = (await registration.answer(key)).pseudonym
  const credential = await snippet.register(registered.webauthn.response, expected)
  expect(toBase64Url(credential.publicKey)).toBe(registered.webauthn.public_key)

  const { pseudonym } = await (await open({ action: 'sign_in', challenge })).answer({
    ...key,
    userHandle: registered.id,
  })
  await snippet.signIn(pseudonym.webauthn.response, credential, expected)
  const another = await snippet.register(await registration.respond(await account.newPseudonym()), expected)
  await expect(snippet.signIn(pseudonym.webauthn.response, another, expected)).rejects.toThrow('signature is wrong')
})

test('it refuses a software key in place of the certified one', async () => {
  const response = await registration.respond({
    ...(await account.newPseudonym()),
    publicJwk: createTestHolder().publicJwk,
  })
  await expect(snippet.register(response, expected)).rejects.toThrow('for another key')
})

test("it refuses, as our verifier does, a certificate that a pseudonym's key has issued", async () => {
  const [key, holder, request] = [
    await account.newPseudonym(),
    createTestHolder(),
    await open({ action: 'register', challenge }),
  ]
  const sign = async (data) =>
    (await account.sign([[key, { hash: sha256(data), withSignature: (bytes) => bytes }]])).signed[0]
  const forged = await issueCertificate({
    ...{ name: 'Forged', organization: 'Tessera', unit: 'Authenticator Attestation', publicJwk: holder.publicJwk },
    ...{ notBefore: new Date(0), notAfter: new Date('2060-01-01') },
    issuer: { certificate: key.chain[0], signer: { ...key, sign } },
  })
  const response = await holder.finish(
    request.prepare({ ...key, publicJwk: holder.publicJwk, chain: [forged, ...key.chain] }),
  )
  await expect(snippet.register(response, expected)).rejects.toThrow(/certificate/i)
  expect((await request.deliver(response)).error.code).toBe('unattested_pseudonym')
})

test('it refuses another anchor, no anchor, and no certificate', async () => {
  const response = await registration.respond(await account.newPseudonym())
  const anchors = await publishedAnchors(server, 'issuers')
  await expect(snippet.register(response, { ...expected, anchors })).rejects.toThrow('could not be chained')
  await expect(snippet.register(response, { ...expected, anchors: '' })).rejects.toThrow('Without anchors')

  const object = decodeCbor('attestation', fromBase64Url(response.response.attestationObject))
  object.get('attStmt').delete('x5c')
  response.response.attestationObject = toBase64Url(encodeCbor(object))
  await expect(snippet.register(response, expected)).rejects.toThrow('No wallet attests')
})
