import { describe, expect, test } from 'vitest'
import { sdJwtQuery } from '@/e2e/support/relying-party'
import { sharedServer } from '@/e2e/support/shared-server'
import { listLog } from '@/lib/wallet/log/log'
import { decline } from '@/lib/wallet/presentation/decline'
import { lastEntry, refusal, refusing, unreachable, walletWithPid } from './harness'
import { answer, askAsClub } from './test-verifier'

const wallet = await walletWithPid(sharedServer())

describe('the log', () => {
  const familyName = [{ type: 'urn:eudi:pid:1', claims: [{ path: ['family_name'] }] }]
  const party = { id: 'club-1', name: { '': 'Chess Club' } }

  test('has the issuance', async () => {
    expect(await listLog(wallet)).toMatchObject([{ type: 'issuance', outcome: 'completed', copies: 20 }])
  })

  test('has a request that was opened and left', async () => {
    await (await askAsClub(wallet)).open()
    expect(await lastEntry(wallet)).toMatchObject({ outcome: 'unfinished', party, presented: [] })
  })

  test('says who got which claims, and why', async () => {
    await answer(wallet)
    expect(await lastEntry(wallet)).toMatchObject({
      outcome: 'completed',
      party,
      purpose: { en: 'To admit members' },
      requested: familyName,
      presented: familyName,
    })
  })

  test('has a declined request, even if the verifier cannot be told', async () => {
    const asked = await askAsClub(wallet, { acknowledge: unreachable })
    await decline(asked.wallet, await asked.open())
    expect(asked.received).toEqual([{ error: 'access_denied', state: asked.claims.state }])
    expect(await lastEntry(wallet)).toMatchObject({ outcome: 'declined', requested: familyName, presented: [] })
  })

  test('counts the claims as given when the verifier refuses them', async () => {
    const { error } = await answer(wallet, { acknowledge: refusing('invalid_request') })
    expect(error).toMatchObject(refusal('verifier_refused', 'invalid_request'))
    expect(await lastEntry(wallet)).toMatchObject({ outcome: 'failed', presented: familyName })
  })

  test('still opens an entry from before it kept registrations', async () => {
    const value = {
      id: 'old',
      time: '2026-01-01T00:00:00.000Z',
      type: 'presentation',
      outcome: 'completed',
      party,
      privacyPolicy: 'https://club.example/privacy',
      requested: [{ type: 'urn:eudi:pid:1', claims: [{ path: ['family_name'], label: {} }] }],
      presented: [],
    }
    await wallet.vault.write({ collection: 'log', id: 'old', value })
    expect(await listLog(wallet)).toContainEqual(value)
  })

  test('holds no value, not even one that the query names', async () => {
    const query = sdJwtQuery(['family_name'], ['birthdate'])
    query.credentials[0].claims[0].values = ['Mustermann']
    expect((await answer(wallet, { query })).error).toBeUndefined()
    expect(JSON.stringify(await listLog(wallet))).not.toMatch(/Mustermann|1964-08-12/)
  })
})
