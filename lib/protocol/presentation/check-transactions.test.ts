import { createHash } from 'node:crypto'
import { decodeJwt } from 'jose'
import { describe, expect, it } from 'vitest'
import { decodeCbor } from '@/lib/formats/cose/cbor'
import { issueMdoc } from '@/lib/formats/mdoc/issue-mdoc'
import { decodeMdocText } from '@/lib/formats/mdoc/issuer-signed'
import { issueSdJwt } from '@/lib/formats/sd-jwt/issue-sd-jwt'
import { contentFor, createTestHolder, now } from '@/lib/formats/testing/fixtures'
import { outcome } from '@/lib/formats/testing/outcome'
import { createTestCa } from '@/lib/formats/testing/test-pki'
import { encodeTransactionData, hashTransactions, PAYMENT } from '../openid4vp/transaction-data'
import { loadFormat } from './credential-formats'
import { verifyVpToken } from './verify-vp-token'

const issuer = 'https://issuer.example'
const ca = await createTestCa()
const signer = await ca.issueSigner({ uris: [issuer] })
const holder = createTestHolder()
const binding = { clientId: 'x509_hash:rp', nonce: 'n', responseUri: 'https://rp.example/r' }
const pay = (more) =>
  encodeTransactionData({ type: PAYMENT, credential_ids: ['a'], payee: 'Shop', amount: '5', currency: 'EUR', ...more })
const [five, six] = [pay(), pay({ amount: '6' })]
const hash = (text, name = 'sha256') => createHash(name).update(text).digest('base64url')
const REFUSED = 'invalid_transaction_data'

async function present(format, transactions, { type = 'card', maySignTransactions = true } = {}) {
  const content = contentFor(type, holder.publicJwk)
  const token = await (format === 'mso_mdoc'
    ? issueMdoc({ ...content, namespaces: { card: { number: 1 } }, maySignTransactions }, signer)
    : issueSdJwt({ ...content, issuer, claims: { number: 1 } }, signer))
  return holder.finish(await (await loadFormat(format)).present(token, [], { ...binding, now }, transactions))
}

function verify(format, vpToken, transactionData, type = 'card') {
  const meta = { vct_values: [type], doctype_value: type }
  const query = { credentials: Object.keys(vpToken).map((id) => ({ id, format, meta })) }
  const statusOf = async () => 'valid'
  return outcome(verifyVpToken(vpToken, { query, binding, anchors: [ca.anchor], now, statusOf, transactionData }))
}

describe.each(['dc+sd-jwt', 'mso_mdoc'])('transaction data in %s', (format) => {
  const signing = async (...entries) => [await present(format, hashTransactions(entries))]

  it.each([
    ['signed as asked', [five, six], [six, five], 'accepted'],
    ['not signed', [five], [], REFUSED],
    ['signed in part', [five, six], [five], REFUSED],
    ['signed with another amount', [five], [six], REFUSED],
    ['signed with more', [five], [five, six], REFUSED],
    ['signed unasked', undefined, [five], REFUSED],
  ])('is judged when %s', async (_, asked, signed, result) => {
    expect(await verify(format, { a: await signing(...signed) }, asked)).toBe(result)
  })

  it('counts only from a credential that it names', async () => {
    const either = pay({ credential_ids: ['a', 'b'] })
    expect(await verify(format, { a: await signing(), b: await signing(five) }, [five])).toBe(REFUSED)
    expect(await verify(format, { a: await signing(), b: await signing(either) }, [either])).toBe('accepted')
  })

  it('is refused from a PID', async () => {
    const type = format === 'mso_mdoc' ? 'eu.europa.ec.eudi.pid.1' : 'urn:eudi:pid:1'
    const a = [await present(format, hashTransactions([five]), { type })]
    expect(await verify(format, { a }, [five], type)).toBe(REFUSED)
  })
})

it('is refused from an mdoc whose issuer did not authorise the element', async () => {
  const a = [await present('mso_mdoc', hashTransactions([five]), { maySignTransactions: false })]
  expect(await verify('mso_mdoc', { a }, [five])).toBe(REFUSED)
})

it('may be hashed only with an algorithm that the entry offers', async () => {
  const offering = pay({ transaction_data_hashes_alg: ['sha-384', 'sha-256'] })
  for (const [entry, result] of [
    [offering, 'accepted'],
    [five, REFUSED],
  ]) {
    const a = [await present('dc+sd-jwt', { hashes: [hash(entry, 'sha384')], algorithm: 'sha-384' })]
    expect(await verify('dc+sd-jwt', { a }, [entry])).toBe(result)
  }
})

it('goes on the wire as the profile says', async () => {
  const proofOf = async (entry) => decodeJwt((await present('dc+sd-jwt', hashTransactions([entry]))).split('~').at(-1))
  const proof = await proofOf(five)
  expect(proof.transaction_data_hashes).toEqual([hash(five)])
  expect(proof).not.toHaveProperty('transaction_data_hashes_alg')
  expect((await proofOf(pay({ transaction_data_hashes_alg: ['sha-256'] }))).transaction_data_hashes_alg).toBe('sha-256')

  const [document] = decodeMdocText('test', await present('mso_mdoc', hashTransactions([five]))).get('documents')
  const elements = decodeCbor('test', document.get('deviceSigned').get('nameSpaces').content)
  const [bytes] = elements.get('urn:tessera:transaction:1').get('transaction_data_hashes')
  expect(Buffer.from(bytes).toString('base64url')).toBe(hash(five))
})
