import { submitCard } from '../support/node-wallet'
import { addRelyingParty } from '../support/relying-party'
import { DRIVER, DRIVING_LICENCE, MEMBER, MEMBER_QUERY } from '../support/source'
import { FORMATS, NAMES, PID_TYPE } from './credo/pid'
import { CredoWallet } from './credo/wallet'
import { type Bank, expect, test } from './support/fixtures'
import { pidOffer } from './support/pid-offer'
import { asReported, ERIKA, namesQuery } from './support/queries'

const withIdCard = { authorize: (url: string) => submitCard(url) }

async function prove(holder: CredoWallet, bank: Bank, query: object, options?: object) {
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

    test("Credo's wallet answers a Presentation Definition", async ({ server, holder }) => {
      await holder.receive(pidOffer(server.url, format), withIdCard)
      // The drafts know a verifier only by the name of the host that takes the answer.
      const local = await addRelyingParty(server, '--url', server.url)
      const { error, credentials } = await prove(holder, local, namesQuery(format), {
        profile: 'presentation_exchange',
      })
      expect(error).toBeUndefined()
      expect(credentials.pid).toMatchObject([{ format, status: 'valid' }])
      expect(credentials.pid[0].claims).toEqual(asReported(format, ERIKA))
    })

    test('the verifier accepts what Credo issued', async ({ credo, holder, bank }) => {
      await holder.receive((await credo.offer({ format })).link)
      const { error, credentials } = await prove(holder, bank, namesQuery(format))
      expect(error).toBeUndefined()
      expect(credentials.pid[0].claims).toEqual(asReported(format, NAMES))
    })

    test('the verifier refuses what Credo issued under an unknown authority', async ({ credo, holder, bank }) => {
      await holder.receive((await credo.offer({ format, issuer: 'stranger' })).link)
      const refused = await prove(holder, bank, namesQuery(format))
      expect(refused).toMatchObject({ status: 'failed', error: { code: 'untrusted_chain' } })
      expect(refused.credentials).toBeUndefined()
    })
  })
}

test("Credo's wallet gets no PID under an unknown Wallet Provider", async ({ server, pki, anchors }) => {
  const holder = await CredoWallet.open([anchors.issuers], pki.stranger)
  await expect(holder.receive(pidOffer(server.url, 'dc+sd-jwt'), withIdCard)).rejects.toThrow('invalid_client')
})

test("Credo's wallet gets a library card with a code, and presents it", async ({ holder, source, bank }) => {
  const { offer_url } = await source.offer({ tx_code: '204816', by_reference: true })
  await expect(holder.receive(offer_url, { txCode: '111111' })).rejects.toThrow('invalid_grant')
  expect(await holder.receive(offer_url, { txCode: '204816' })).toEqual([10])

  const { credentials } = await prove(holder, bank, MEMBER_QUERY)
  expect(credentials.card).toMatchObject([{ status: 'valid' }])
  expect(credentials.card[0].claims).toEqual({ member_number: MEMBER.member_number })
})

test("Credo's verifier takes a library card until the issuer's status list revokes it", async ({
  holder,
  source,
  credo,
}) => {
  async function show() {
    const { id, link } = await credo.request({ query: MEMBER_QUERY })
    await holder.present(link)
    return credo.result(id)
  }
  const { offer_url, subject } = await source.offer()
  await holder.receive(offer_url)
  expect((await show()).claims).toMatchObject([{ member_number: MEMBER.member_number }])

  await source.event({ subject, event: 'revoked' })
  await expect.poll(async () => (await show()).error, { intervals: [2000] }).toContain('Status is not valid')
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
    return (await holder.present(link.replaceAll('&amp;', '&'))) ?? ''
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
