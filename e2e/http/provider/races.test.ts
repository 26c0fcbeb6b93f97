import { beforeAll, expect, test } from 'vitest'
import { backendClient } from '../../support/backend-client'
import { activationGrant } from '../../support/portal-client'
import { sharedServer } from '../../support/shared-server'
import { actFreshly, atOnce, newAccount } from '../portal/accounts'
import { entryOf, newCase, statusesOf, tablesNaming, walletInUse } from './wallets'

const server = sharedServer()
let support

beforeAll(async () => {
  support = await newAccount(server, { role: 'support' })
})

const ENDINGS = {
  revocation: (account, wallet) => account.browser.act('revoke-wallet', { id: wallet.instanceId, reason: 'lost' }),
  purge: (account) => account.browser.act('purge-account', { email: account.email }),
  bar: (_, wallet) =>
    actFreshly(server, support, 'staff-revoke-wallet', {
      id: wallet.instanceId,
      reason: 'order',
      case_reference: newCase(),
    }),
}

const errorsBeyond = (expected, answers) =>
  answers.map(({ error }) => error).filter((error) => error && !expected.includes(error))

/** Keeps calls in flight from before the ending until they are refused. */
async function makeKeysAround(wallet, end) {
  const answers = []
  let ending
  await atOnce(6, async (index) => {
    const call = index % 2 ? ['issuer-keys', {}] : ['batch-keys', { batches: [{ count: 1 }, { count: 1 }] }]
    for (let round = 0, status = 200; status === 200 && round < 50; round++) {
      const answer = await wallet.inSession(...call)
      ending ??= end()
      answers.push(answer)
      status = answer.status
    }
  })
  expect((await ending).status).toBe(200)
  return answers
}

test.each(['revocation', 'purge'])('a %s amid key creation leaves no valid attestation and no trace', async (name) => {
  for (const _ of [1, 2]) {
    const account = await newAccount(server)
    const wallet = await walletInUse(server, account)
    const answers = await makeKeysAround(wallet, () => ENDINGS[name](account, wallet))
    expect(
      errorsBeyond(['instance_revoked', 'unknown_instance', 'unknown_account', 'session_expired'], answers),
    ).toEqual([])

    const attestations = answers
      .filter(({ status }) => status === 200)
      .flatMap(
        (made) =>
          made.batches?.map(({ key_attestation }) => key_attestation) ?? [
            made.wallet_attestation,
            made.dpop_key_attestation,
          ],
      )
    expect(new Set(await statusesOf(server, attestations.map(entryOf)))).toEqual(new Set(['revoked']))
    // A batch can be refused while its sibling in the same call is still being undone.
    const traces = name === 'purge' ? [wallet.signerId, wallet.instanceId] : [wallet.signerId]
    await expect.poll(() => tablesNaming(server, traces), { timeout: 5000 }).toEqual([])
  }
})

test.each(['purge', 'bar'])('a %s amid activations leaves no wallet that is valid', async (name) => {
  const account = await newAccount(server)
  const wallet = await walletInUse(server, account)
  const client = backendClient(server.url)
  const bodies = await atOnce(14, async () => {
    const request = { unlock_method: 'passphrase', ...(await activationGrant(server.url, account)) }
    const own = backendClient(server.url)
    return own.proofs('instances', request, { pin: own.pin })
  })

  const answers = []
  let ending
  await atOnce(3, async () => {
    while (bodies.length > 0) {
      answers.push(await client.post('instances', bodies.pop()))
      ending ??= ENDINGS[name](account, wallet)
    }
  })
  expect((await ending).status).toBe(200)
  expect(errorsBeyond(['invalid_grant', 'activation_barred'], answers)).toEqual([])

  const activated = answers.filter(({ status }) => status === 201)
  expect(
    new Set(
      await statusesOf(
        server,
        activated.map(({ status_list }) => status_list),
      ),
    ),
  ).toEqual(new Set(['revoked']))
  const ids = activated.map(({ instance_id }) => instance_id)
  expect(await server.sql('SELECT id FROM signer_account WHERE instance_id = ANY($1)', [ids])).toEqual([])
})
