import { X509Certificate } from 'node:crypto'
import { decodeJwt, decodeProtectedHeader } from 'jose'
import { expect, test } from 'vitest'
import { readCertificates } from '@/lib/formats/x509/pem'
import { copies } from '@/lib/wallet/cards/card'
import { activatedClient } from '../support/backend-client'
import { readCbor } from '../support/foreign/read-credentials'
import { sharedServer } from '../support/shared-server'
import { publishedAnchors } from '../support/test-issuer'
import { storedCard, walletWithPid } from './wallet/harness'

// HAIP wants the certificates with each signature, without the trust anchor, and the signer's not self-signed.

const server = sharedServer()
const [wallet, client] = await Promise.all([walletWithPid(server), activatedClient(server.url)])
const held = (await copies.list(wallet.vault)).map(({ credential }) => credential)
const { uri } = (await storedCard(wallet)).holdings[0].status
const link = await client.inSession('issuer-keys', {})
const { batches } = await client.inSession('batch-keys', { batches: [{ count: 1 }] })

const read = async (url, accept) => Buffer.from(await (await fetch(url, { headers: { accept } })).arrayBuffer())
const ofJwt = (jwt) => decodeProtectedHeader(String(jwt).split('~')[0]).x5c.map((text) => Buffer.from(text, 'base64'))
const ofSign1 = ([protectedBytes, unprotected]) => [{ ...readCbor(protectedBytes), ...unprotected }[33]].flat()

const mdoc = readCbor(
  Buffer.from(
    held.find((text) => !text.includes('~')),
    'base64url',
  ),
)
const metadata = await read(`${server.url}/.well-known/openid-credential-issuer/issuer`, 'application/jwt')
const providersList = decodeJwt(link.wallet_attestation).status.status_list.uri

test.each([
  ['an SD-JWT VC', 'issuers', ofJwt(held.find((text) => text.includes('~')))],
  ['an mdoc', 'issuers', ofSign1(mdoc.issuerAuth)],
  ['signed metadata', 'issuers', ofJwt(metadata)],
  ['a status list JWT', 'issuers', ofJwt(await read(uri, 'application/statuslist+jwt'))],
  ['a status list CWT', 'issuers', ofSign1(readCbor(await read(uri, 'application/statuslist+cwt')).value)],
  ['a wallet attestation', 'wallet-providers', ofJwt(link.wallet_attestation)],
  ['a DPoP key attestation', 'wallet-providers', ofJwt(link.dpop_key_attestation)],
  ['a key attestation', 'wallet-providers', ofJwt(batches[0].key_attestation)],
  ['a status list of the provider', 'wallet-providers', ofJwt(await read(providersList, 'application/statuslist+jwt'))],
])('the chain of %s stops below an anchor on the list of %s', async (_, list, chain) => {
  const anchors = readCertificates(await publishedAnchors(server, list)).map((der) => new X509Certificate(der))
  const certificates = chain.map((der) => new X509Certificate(der))
  expect(certificates.filter((certificate) => certificate.verify(certificate.publicKey))).toEqual([])
  expect(anchors.filter(({ publicKey }) => certificates.at(-1).verify(publicKey))).toHaveLength(1)
})
