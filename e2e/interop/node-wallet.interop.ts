import { listCards } from '@/lib/wallet/cards/list-cards'
import { finishIssuance } from '@/lib/wallet/issuance/finish-issuance'
import { openOffer } from '@/lib/wallet/issuance/open-offer'
import { startIssuance } from '@/lib/wallet/issuance/start-issuance'
import { activateNodeWallet, addPid, enterPin } from '../support/node-wallet'
import { FORMATS, NAMES } from './credo/pid'
import { answerCredo } from './support/answer-credo'
import { expect, test } from './support/fixtures'
import { asReported, ERIKA, namesDefinition, namesQuery } from './support/queries'

/** What Credo finds wrong with a presentation that was made for another request. */
const UNBOUND = { 'dc+sd-jwt': /nonce/i, mso_mdoc: /device signature/i }

let wallet: Awaited<ReturnType<typeof activateNodeWallet>>

test.beforeEach(async ({ server }) => {
  wallet = await activateNodeWallet(server.url)
})

for (const format of FORMATS) {
  const query = namesQuery(format)
  const erika = [asReported(format, ERIKA)]

  test.describe(format, () => {
    test("the wallet answers Credo's verifier under its DNS name", async ({ credo }) => {
      await addPid(wallet)
      const { request, claims } = await answerCredo(wallet, credo, { query, prefix: 'x509_san_dns' })
      expect(request.client_id).toBe('x509_san_dns:localhost')
      expect(claims).toMatchObject(erika)
    })

    test("Credo's verifier takes a plain direct_post, but not for another request", async ({ credo }) => {
      await addPid(wallet)
      const plain = { query, responseMode: 'direct_post' } as const
      const first = await answerCredo(wallet, credo, plain)
      expect(first.request.response_mode).toBe('direct_post')
      expect(first.claims).toMatchObject(erika)

      const { id } = await credo.request(plain)
      const { response_uri, state } = (await credo.result(id)).request
      const body = new URLSearchParams({ state, vp_token: String(first.response?.vp_token) })
      expect((await fetch(response_uri, { method: 'POST', body })).status).toBe(400)
      expect(await credo.result(id)).toMatchObject({ state: 'Error', error: expect.stringMatching(UNBOUND[format]) })
    })

    for (const [version, clientId] of [
      ['v1.draft21', 'localhost'],
      ['v1.draft24', 'x509_san_dns:localhost'],
    ] as const) {
      test(`the wallet answers Credo's Presentation Definition in ${version}`, async ({ credo }) => {
        await addPid(wallet)
        const definition = namesDefinition(format)
        const { request, claims } = await answerCredo(wallet, credo, { definition, version, prefix: 'x509_san_dns' })
        expect(request.client_id).toBe(clientId)
        expect(claims).toMatchObject(erika)
        expect(JSON.stringify(claims), 'a claim that was not asked for').not.toContain('birth')
      })
    }

    test('a card from a Credo issuer with no batch is called linkable, and can be shown twice', async ({ credo }) => {
      const offer = await openOffer(wallet, (await credo.offer({ format, issuer: 'single' })).link)
      expect(offer.isLinkable).toBe(true)
      const step = await startIssuance(wallet, offer, enterPin)
      if (step.next !== 'finish') throw new Error('A pre-authorized offer needs no further step.')
      await finishIssuance(wallet, step.response, { askPin: enterPin })
      expect(await listCards(wallet)).toMatchObject([{ isLinkable: true, formats: [{ format, copiesLeft: 1 }] }])
      for (const time of ['first', 'second']) {
        expect((await answerCredo(wallet, credo, { query })).claims, time).toMatchObject([asReported(format, NAMES)])
      }
    })
  })
}
