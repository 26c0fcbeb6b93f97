import { existsSync, linkSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { exportJWK, importJWK, type JWK } from 'jose'
import type { Bytes } from '@/lib/formats/bytes'
import type { PublicJwk } from '@/lib/formats/jose/jwk'
import { ALWAYS, createTestCa, type TestCa } from '@/lib/formats/testing/test-pki'
import { createSelfSignedCertificate, issueCertificate } from '@/lib/formats/x509/issue-certificate'
import type { ServerAccess } from '../installation'
import { type Key, newKey, randomText } from './jwt'

export type Certified = Key & { x5c: string[] }

/** A Wallet Provider's signers: one for each algorithm, and three that must not be believed. */
export type Signers = Record<'ES256' | 'ES384' | 'ES512' | 'expired' | 'untrusted' | 'selfSigned', Certified>

type Stored = Omit<Certified, 'privateKey'> & { privateJwk: JWK }

async function certify(ca: TestCa, alg: string, notAfter = ALWAYS.notAfter): Promise<Stored> {
  const { jwk, privateKey } = await newKey(alg)
  const certificate = await issueCertificate({
    ...ALWAYS,
    notAfter,
    name: 'Foreign Wallet Provider',
    publicJwk: jwk as PublicJwk,
    issuer: { certificate: ca.anchor, signer: ca.signer },
  })
  return { alg, jwk, privateJwk: await exportJWK(privateKey), x5c: [Buffer.from(certificate).toString('base64')] }
}

async function selfSigned(): Promise<Stored> {
  const { alg, jwk, privateKey } = await newKey()
  const sign = async (data: Bytes) =>
    new Uint8Array(await crypto.subtle.sign({ name: 'ECDSA', hash: 'SHA-256' }, privateKey, data))
  const signer = { publicJwk: jwk as PublicJwk, sign }
  const certificate = await createSelfSignedCertificate({ ...ALWAYS, name: 'Foreign Wallet Provider', signer })
  return { alg, jwk, privateJwk: await exportJWK(privateKey), x5c: [Buffer.from(certificate).toString('base64')] }
}

async function createAuthority(server: ServerAccess, file: string): Promise<void> {
  const ca = await createTestCa('Foreign Wallet Provider CA')
  const signers = {
    ES256: await certify(ca, 'ES256'),
    ES384: await certify(ca, 'ES384'),
    ES512: await certify(ca, 'ES512'),
    expired: await certify(ca, 'ES256', new Date('2021-01-01')),
    selfSigned: await selfSigned(),
    untrusted: await certify(await createTestCa('Foreign Wallet Provider CA'), 'ES256'),
  }
  const draft = `${file}.${randomText()}`
  writeFileSync(draft, JSON.stringify(signers))
  try {
    // Of the test files that get here at once, one wins for all.
    linkSync(draft, file)
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return
    throw error
  }
  writeFileSync(`${draft}.pem`, ca.pem)
  const { code, stderr } = await server.cli('trust', 'add', 'wallet-providers', `${draft}.pem`)
  if (code !== 0) throw new Error(`The test CA was not added: ${stderr}`)
}

/** One CA for each server, kept beside its log, so that only the first test file waits for it to be trusted. */
export async function signersFor(server: ServerAccess): Promise<Signers> {
  const file = join(dirname(server.logFile), 'foreign-provider.json')
  if (!existsSync(file)) await createAuthority(server, file)
  const stored: Record<string, Stored> = JSON.parse(readFileSync(file, 'utf8'))
  const signers = Object.entries(stored).map(async ([name, { privateJwk, ...signer }]) => [
    name,
    { ...signer, privateKey: await importJWK(privateJwk, signer.alg) },
  ])
  return Object.fromEntries(await Promise.all(signers))
}
