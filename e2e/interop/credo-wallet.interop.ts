import { submitCard } from '../support/node-wallet'
import { DRIVER, DRIVING_LICENCE, MEMBER } from '../support/source'
import { createHolder, type Holder } from './credo/holder'
import { FORMATS, NAMES, PID_TYPE } from './credo/pid'
import { type Bank, expect, test } from './support/fixtures'
import { pidOffer } from './support/pid-offer'
import { asReported, ERIKA, namesQuery } from './support/queries'

const withIdCard = { authorize: (url: string) => submitCard(url) }

async function prove(holder: Holder, bank: Bank, query: object, options?: object) {
  const { id, request_url } = await bank.ask(query, options)
  await holder.present(request_url)
  return bank.read(id)
}

for (const format of FORMATS) {
  test.describe(format, () => {
    test("Credo's wallet gets a PID and presents it", async ({ server, holder, bank }) => {
      expect(await holder.receive(pidOffer(server.url, format), withIdCard)).toEqual([10])

      for (const options of [{}, { request_uri_method: 'post' }]) {
        const { error, credentials } = await prove(holder, bank, namesQuery(format), options)
        expect(error).toBeUndefined()
        expect(credentials.pid).toEqual([
          {
            format,
            type: PID_TYPE[format],
            issuer: `${server.url}/issuer`,
            status: 'valid',
            claims: asReported(format, ERIKA),
          },
        ])
      }
    })

    test('the verifier accepts what Credo issued, from a trusted authority only', async ({ credo, holder, bank }) => {
      await holder.receive((await credo.offer({ format })).link)
      const { error, credentials } = await prove(holder, bank, namesQuery(format))
      expect(error).toBeUndefined()
      expect(credentials.pid[0].claims).toEqual(asReported(format, NAMES))

      holder.reset()
      await holder.receive((await credo.offer({ format, issuer: 'stranger' })).link)
      const refused = await prove(holder, bank, namesQuery(format))
      expect(refused).toMatchObject({ status: 'failed', error: { code: 'untrusted_chain' } })
      expect(refused.credentials).toBeUndefined()
    })
  })
}

test("Credo's wallet gets no PID under an unknown Wallet Provider", async ({ server, pki, anchors }) => {
  const holder = await createHolder({ anchors: [anchors.issuers], provider: pki.stranger })
  await expect(holder.receive(pidOffer(server.url, 'dc+sd-jwt'), withIdCard)).rejects.toThrow('invalid_client')
})

test("Credo's wallet gets a library card with a code, and presents it", async ({ holder, source, bank }) => {
  const { offer_url } = await source.offer({ tx_code: '204816', by_reference: true })
  await expect(holder.receive(offer_url, { txCode: '111111' })).rejects.toThrow('invalid_grant')
  expect(await holder.receive(offer_url, { txCode: '204816' })).toEqual([10])

  const meta = { vct_values: ['urn:tessera:library-card:1'] }
  const query = { credentials: [{ id: 'card', format: 'dc+sd-jwt', meta, claims: [{ path: ['member_number'] }] }] }
  const { credentials } = await prove(holder, bank, query)
  expect(credentials.card).toMatchObject([{ status: 'valid' }])
  expect(credentials.card[0].claims).toEqual({ member_number: MEMBER.member_number })
})

test("Credo's wallet shows its PID for a driving licence, and presents that", async ({
  server,
  holder,
  source,
  bank,
}) => {
  await holder.receive(pidOffer(server.url, 'dc+sd-jwt'), withIdCard)
  const claims = { ...DRIVER, issuing_country: 'DE' }
  const { offer_url, subject } = await source.offer({ credential_configuration_id: DRIVING_LICENCE, claims })
  async function authorize(url: string): Promise<string> {
    const [, link = ''] = /href="(openid4vp:[^"]+)"/.exec(await (await fetch(url)).text()) ?? []
    return (await holder.present(link.replaceAll('&amp;', '&'))).redirectUri ?? ''
  }
  expect(await holder.receive(offer_url, { authorize })).toEqual([10])

  const meta = { doctype_value: 'org.iso.18013.5.1.mDL' }
  const path = ['org.iso.18013.5.1', 'birth_date']
  const query = { credentials: [{ id: 'licence', format: 'mso_mdoc', meta, claims: [{ path }] }] }
  const { credentials } = await prove(holder, bank, query)
  expect(credentials.licence[0].claims).toEqual({ 'org.iso.18013.5.1': { birth_date: DRIVER.birth_date } })

  await source.event({ subject, event: 'revoked' })
  await expect.poll(async () => (await prove(holder, bank, query)).error?.code, { intervals: [2000] }).toBe('revoked')
})
