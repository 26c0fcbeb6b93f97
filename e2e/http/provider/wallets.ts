import { createHash, randomUUID } from 'node:crypto'
import { decodeJwt } from 'jose'
import { verifyStatusListJwt } from '@/lib/formats/status-list/verify-status-list'
import { readCertificates } from '@/lib/formats/x509/pem'
import { backendClient, challengeFor } from '../../support/backend-client'
import { softAuthenticator } from '../../support/soft-authenticator'

export const newCase = () => `case-${randomUUID()}`

const hash = createHash('sha256').update('to be signed').digest('base64url')

export const toSign = ({ handle }) => ['signer/signatures', { hashes: [{ handle, hash }] }]

export const entryOf = (attestation) => decodeJwt(attestation).status.status_list

/** What the provider's published list says of each entry. */
export async function statusesOf(server, entries) {
  if (entries.length === 0) return []
  const anchors = readCertificates(await (await fetch(`${server.url}/trust/wallet-providers.pem`)).text())
  const [{ uri }] = entries
  const list = await verifyStatusListJwt(await (await fetch(uri)).text(), { anchors, uri, now: new Date() })
  return entries.map(({ idx }) => list.statusAt(idx))
}

/** A wallet with keys for an issuer and a batch, and the status entries of itself and of its keys. */
export async function walletInUse(server, account) {
  const client = backendClient(server.url)
  const { status_list } = await client.activate(undefined, { account })
  const link = await client.inSession('issuer-keys', {})
  const [batch] = (await client.inSession('batch-keys', { batches: [{ count: 1 }] })).batches
  const ownEntries = [status_list, entryOf(link.wallet_attestation)]
  const keyEntries = [entryOf(link.dpop_key_attestation), entryOf(batch.key_attestation)]
  const [signer] = await server.sql('SELECT id FROM signer_account WHERE instance_id = $1', [client.instanceId])
  return Object.assign(client, {
    link,
    batch,
    ownEntries,
    keyEntries,
    entries: [...ownEntries, ...keyEntries],
    signerId: signer.id,
  })
}

export const userAgent = (version, system = 'Linux; Android 15') =>
  `Mozilla/5.0 (${system}) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/${version} Mobile Safari/537.36`

/** Activates with a passkey. Rules are global, so each test brings a `model` of its own for them to name. */
export async function activateDevice(
  server,
  account,
  { model, agent = userAgent('140.0.1.2'), unlock = 'passkey_prf' },
) {
  const headers = { 'user-agent': agent }
  const client = backendClient(server.url, headers)
  const sessionId = await client.freshSession()
  const registration = softAuthenticator(server.url, model).register(await challengeFor(sessionId, client.device))
  const activation = await client.activate({ unlock_method: unlock, registration }, { sessionId, account })
  return Object.assign(client, { headers, activation })
}

export const rowOf = async (server, { instanceId }) =>
  (await server.sql('SELECT * FROM provider_instance WHERE id = $1', [instanceId]))[0]

/** `ok`, or the error with which the provider refuses this wallet. */
export const standingOf = async (client) => (await client.asDevice('check-in', {})).error ?? 'ok'

/** The tables of the provider, signer, accounts and platform in which any of the texts occurs. */
export async function tablesNaming(server, texts) {
  const tables = await server.sql(
    "SELECT tablename FROM pg_tables WHERE schemaname = 'public' AND tablename !~ '^(issuer|verifier)_'",
  )
  const searches = tables.map(
    ({ tablename }) => `SELECT '${tablename}' AS name FROM "${tablename}" dumped WHERE dumped::text ILIKE ANY($1)`,
  )
  const rows = await server.sql(`${searches.join(' UNION ')} ORDER BY name`, [texts.map((text) => `%${text}%`)])
  return rows.map(({ name }) => name)
}
