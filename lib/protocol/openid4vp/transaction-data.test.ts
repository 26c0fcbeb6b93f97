import { expect, it } from 'vitest'
import { toBase64Url } from '@/lib/formats/bytes'
import {
  CONFIRMATION,
  decodeTransactionData,
  encodeTransactionData,
  objectionToTransaction,
  PAYMENT,
  transactionDataSchema,
} from './transaction-data'

const credential_ids = ['card']
const payment = { type: PAYMENT, credential_ids, payee: 'Café Łąka', amount: '12.50', currency: 'EUR' }
const confirmation = { type: CONFIRMATION, credential_ids, title: 'Rent', details: [{ label: 'Car', value: 'Van' }] }
const foreign = { type: 'qes_authorization', credential_ids, documentDigests: [{ hash: 'abc' }] }
const nested = (depth) => (depth === 0 ? 1 : [nested(depth - 1)])

it.each([payment, confirmation, foreign])('carries $type through its encoding unchanged', (entry) => {
  expect(decodeTransactionData(encodeTransactionData(entry))).toEqual(entry)
})

it.each([
  ['amount', { ...payment, amount: 12.5 }],
  ['amount', { ...payment, amount: '-1' }],
  ['amount', { ...payment, amount: '1e3' }],
  ['amount', { ...payment, amount: '12,50' }],
  ['currency', { ...payment, currency: 'eur' }],
  ['payee', { ...payment, payee: undefined }],
  ['payee', { ...payment, payee: ' \u200b' }],
  ['payee', { ...payment, payee: 'Shop\u202e01' }],
  ['reference', { ...payment, reference: 'a\nb' }],
  ['reference', { ...payment, reference: 'x'.repeat(141) }],
  ['', { ...payment, recurring: true }],
  ['credential_ids', { ...foreign, credential_ids: [] }],
  ['transaction_data_hashes_alg', { ...foreign, transaction_data_hashes_alg: ['md5'] }],
  ['details.0.value', { ...confirmation, details: [{ label: 'Car', value: 1 }] }],
  ['details', { ...confirmation, details: Array(13).fill(confirmation.details[0]) }],
  ['', { ...foreign, text: 'x'.repeat(9000) }],
  ['', { ...foreign, deep: nested(8) }],
])('refuses a bad entry at "%s" (%#)', (path, entry) => {
  expect(transactionDataSchema.safeParse(entry).error.issues[0].path.join('.')).toBe(path)
})

it.each(['', '*', toBase64Url('text'), toBase64Url('[]')])('refuses to decode %j', (encoded) => {
  expect(() => decodeTransactionData(encoded)).toThrow(expect.objectContaining({ code: 'invalid_transaction_data' }))
})

const sdJwt = { id: 'card', format: 'dc+sd-jwt', meta: { vct_values: ['urn:card'] } }
const mdoc = { id: 'card', format: 'mso_mdoc', meta: { doctype_value: 'org.card' } }

it.each([
  [payment, sdJwt],
  [payment, mdoc],
  [foreign, sdJwt],
])('lets an attestation sign (%#)', (entry, asked) => {
  expect(objectionToTransaction(entry, { credentials: [asked] })).toBeUndefined()
})

it.each([
  ['not the id', { ...payment, credential_ids: ['card', 'other'] }, sdJwt],
  ['waives holder binding', payment, { ...sdJwt, require_cryptographic_holder_binding: false }],
  ['PID', payment, { ...sdJwt, meta: { vct_values: ['urn:card', 'urn:eudi:pid:de:1'] } }],
  ['PID', payment, { ...mdoc, meta: { doctype_value: 'eu.europa.ec.eudi.pid.1' } }],
  ['defines no element', foreign, mdoc],
  ['format', payment, { ...sdJwt, format: 'ldp_vc' }],
])('objects: %s', (words, entry, asked) => {
  expect(objectionToTransaction(entry, { credentials: [asked] })).toContain(words)
})
