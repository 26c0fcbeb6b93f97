import { X509Certificate } from 'node:crypto'
import { describe, expect, test, vi } from 'vitest'
import { newDeveloper } from '@/e2e/support/developer'
import { sdJwtQuery } from '@/e2e/support/relying-party'
import { sharedServer } from '@/e2e/support/shared-server'
import { decodeJwt } from '@/lib/formats/jose/decode-jwt'
import { openRequest } from '@/lib/wallet/presentation/open-request'
import { requestUriOf } from '../verifier/harness'
import { intercepted, refusal, walletWithPid } from '../wallet/harness'
import { accessCa } from '../wallet/test-verifier'

const server = sharedServer()
const wallet = await walletWithPid(server)
const AGE = sdJwtQuery(['age_equal_or_over', '18'])

/** A link that holds the signed request itself, so that it outlives whatever the verifier does next. */
async function linkOf(party) {
  const created = await party.ask(AGE)
  const request = await (await fetch(requestUriOf(created))).text()
  const { header, payload } = decodeJwt('request', request)
  return { header, payload, link: `openid4vp://?${new URLSearchParams({ client_id: payload.client_id, request })}` }
}

// A copy has no lists kept from an earlier request.
const outcomeOf = (link) =>
  openRequest({ ...wallet }, link).then(
    () => 'opened',
    ({ code }) => code,
  )

describe("one of the registry's own parties", () => {
  test('is certified as it registered, and the wallet learns all that in one round of calls', async () => {
    const party = await newDeveloper(server, { supportUris: ['mailto:help@wines.example', 'tel:+4930123456'] })
    const { header, payload, link } = await linkOf(party)

    const certificate = new X509Certificate(Buffer.from(header.x5c[0], 'base64'))
    expect(certificate.subject).toBe(`C=EU\nO=Test Wines Ltd\norganizationIdentifier=${party.id}\nCN=Test Wines`)
    expect(certificate.subjectAltName).toBe(
      'DNS:wines.example, URI:https://wines.example/, URI:tel:+4930123456, email:help@wines.example',
    )
    expect(decodeJwt('registration', payload.verifier_info[0].data).payload).toMatchObject({
      sub: party.id,
      country: 'DE',
      entitlements: ['https://uri.etsi.org/19475/Entitlement/Service_Provider'],
      status: { status_list: { uri: `${server.url}/trust/status/1` } },
    })

    // No list arrives before all four are asked for.
    const held = (_, pass) => vi.waitUntil(() => watched.calls.length === 4).then(pass)
    const watched = intercepted(wallet, { '': held })
    expect((await openRequest(watched, link)).view.verifier).toMatchObject({
      name: 'Test Wines',
      identifier: party.id,
      domains: ['wines.example'],
      registration: 'valid',
      purpose: { en: 'Check your age' },
      privacyPolicy: 'https://wines.example/privacy',
      registered: {
        registrar: 'Tessera Registrar',
        legalName: 'Test Wines Ltd',
        supportUris: ['mailto:help@wines.example', 'tel:+4930123456'],
        supervisoryAuthority: { name: 'Test Authority', uri: 'https://authority.example/' },
      },
    })
    expect(watched.calls.map(({ url }) => url.replace(`${server.url}/trust/`, '')).sort()).toEqual([
      'registrars.jwt',
      'relying-parties.crl',
      'relying-parties.jwt',
      'status/1',
    ])
  })

  test("is refused within seconds of a suspension that only the registry's job sees, and not after it is lifted", async () => {
    const party = await newDeveloper(server)
    const { link } = await linkOf(party)
    const setState = (state) =>
      server.sql('UPDATE verifier_relying_party SET state = $2, revision = revision + 1 WHERE id = $1', [
        party.id,
        state,
      ])
    await setState('suspended')
    await expect.poll(() => outcomeOf(link), { timeout: 10_000 }).toBe('verifier_revoked')
    await setState('approved')
    await expect.poll(() => outcomeOf(link), { timeout: 10_000 }).toBe('opened')
  })

  test('is refused under its old key at once, and admitted under the new one', async () => {
    const party = await newDeveloper(server)
    const { link } = await linkOf(party)
    await party.must('replace-signing-key')
    expect([await outcomeOf(link), await outcomeOf((await linkOf(party)).link)]).toEqual(['verifier_revoked', 'opened'])
  })
})

test('the wallet takes no trusted list from a signer that its settings do not pin', async () => {
  const { link } = await linkOf(await newDeveloper(server))
  const pinningAnother = {
    ...wallet,
    settings: { ...wallet.settings, listSigners: [Buffer.from(accessCa.anchor).toString('base64')] },
  }
  await expect(openRequest(pinningAnother, link)).rejects.toMatchObject(refusal('service_failed', 'another signer'))
})
