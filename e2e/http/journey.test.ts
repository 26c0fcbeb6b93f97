import { beforeAll, expect, test } from 'vitest'
import { listCards } from '@/lib/wallet/cards/list-cards'
import { topUpCards } from '@/lib/wallet/issuance/refill'
import { openRequest } from '@/lib/wallet/presentation/open-request'
import { present } from '@/lib/wallet/presentation/present'
import { activateNodeWallet, addPid, enterPin } from '../support/node-wallet'
import { addRelyingParty, mdocQuery, PID_NAMESPACE, sdJwtQuery } from '../support/relying-party'
import { sharedServer } from '../support/shared-server'

const server = sharedServer()
let bank
let wallet

beforeAll(async () => {
  bank = await addRelyingParty(server)
  wallet = await activateNodeWallet(server.url)
  await addPid(wallet)
})

async function prove(query) {
  const { id, request_url } = await bank.ask(query)
  await present(wallet, await openRequest(wallet, request_url), enterPin)
  return bank.read(id)
}

const copiesLeft = async () => (await listCards(wallet))[0].formats.map(({ copiesLeft }) => copiesLeft)

test('a new PID has ten copies in each format', async () => {
  expect(await copiesLeft()).toEqual([10, 10])
})

test('an SD-JWT VC presentation gives the verifier what it asked for and no more', async () => {
  const { status, credentials } = await prove(sdJwtQuery(['family_name'], ['address', 'locality']))
  expect(status).toBe('verified')
  expect(credentials).toEqual({
    pid: [
      {
        format: 'dc+sd-jwt',
        type: 'urn:eudi:pid:1',
        issuer: `${server.url}/issuer`,
        status: 'valid',
        claims: { family_name: 'Mustermann', address: { locality: 'Köln' } },
      },
    ],
  })
})

test('an mdoc presentation nests its claims by namespace', async () => {
  const { credentials } = await prove(mdocQuery('birth_date', 'age_over_18'))
  expect(credentials.pid[0].claims).toEqual({ [PID_NAMESPACE]: { birth_date: '1964-08-12', age_over_18: true } })
})

test('only the format that runs low is refilled, with no ID card and no further PIN', async () => {
  while ((await copiesLeft())[0] > 2) await prove(sdJwtQuery(['given_name']))
  const [, mdocs] = await copiesLeft()
  await topUpCards(wallet)
  expect(await copiesLeft()).toEqual([10, mdocs])
  expect((await prove(sdJwtQuery(['given_name']))).status).toBe('verified')
})
