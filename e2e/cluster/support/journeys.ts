import { expect } from '@playwright/test'
import { copies } from '@/lib/wallet/cards/card'
import { listCards } from '@/lib/wallet/cards/list-cards'
import { refillCard } from '@/lib/wallet/issuance/refill'
import { checkProvider } from '@/lib/wallet/lifecycle/check-provider'
import { walletStanding } from '@/lib/wallet/lifecycle/standing'
import { publishedStatus, readCopy } from '../../support/foreign/read-credentials'
import { enterPin } from '../../support/node-wallet'
import { signIn } from '../../support/portal-client'
import { mdocQuery, PID_NAMESPACE, sdJwtQuery } from '../../support/relying-party'
import { activate, addPid, answer, openAccount, purge, revoke } from './person'

const copiesLeft = async (wallet) => (await listCards(wallet))[0].formats.map(({ copiesLeft }) => copiesLeft)

/** One person's life with the Node wallet. Each journey goes on from the last, with what it left in `person`. */
export const JOURNEYS = {
  async account(cluster, person) {
    person.account = await openAccount(cluster)
    const exported = await (await signIn(person.account)).request('/portal/export')
    expect((await exported.json()).account.email).toBe(person.account.email)
  },

  async activation(cluster, person) {
    person.wallet = await activate(cluster, person.account)
    expect(await checkProvider(person.wallet)).toBeUndefined()
    expect(await walletStanding(person.wallet)).toEqual({ state: 'operational' })
  },

  async 'PID in both formats'(cluster, { wallet }) {
    await addPid(cluster, wallet)
    expect(await copiesLeft(wallet)).toEqual([10, 10])
  },

  async presentation(cluster, { wallet }) {
    const sdJwt = await answer(cluster, wallet, { dcql_query: sdJwtQuery(['family_name']) })
    const mdoc = await answer(cluster, wallet, { dcql_query: mdocQuery('birth_date') })
    expect(sdJwt.credentials.pid).toMatchObject([
      { issuer: `${cluster.origins.issuer}/issuer`, status: 'valid', claims: { family_name: 'Nordmann' } },
    ])
    expect(mdoc.credentials.pid[0].claims).toEqual({ [PID_NAMESPACE]: { birth_date: '1985-04-23' } })
    // Every node looks for deliveries, and only one may make each.
    const announced = () => cluster.webhooks.events.map(({ type, data }) => `${type} ${data.id}`).sort()
    await expect.poll(announced).toEqual([sdJwt, mdoc].map(({ id }) => `request.verified ${id}`).sort())
  },

  async refill(cluster, { wallet }) {
    expect(await copiesLeft(wallet)).toEqual([9, 9])
    await refillCard(wallet, (await listCards(wallet))[0].id, enterPin)
    expect(await copiesLeft(wallet)).toEqual([10, 10])
    expect((await answer(cluster, wallet, { dcql_query: sdJwtQuery(['given_name']) })).status).toBe('verified')
  },

  async pseudonym(cluster, { wallet }) {
    const registered = await answer(cluster, wallet, { pseudonym: { action: 'register' } })
    const signedIn = await answer(cluster, wallet, { pseudonym: { action: 'sign_in' } })
    expect(registered.pseudonym.id).toEqual(expect.any(String))
    expect(signedIn).toMatchObject({ status: 'verified', pseudonym: { id: registered.pseudonym.id } })
  },

  async revocation(cluster, { account, wallet }) {
    const { status } = await readCopy((await copies.list(wallet.vault))[0].credential)
    expect(await publishedStatus(status)).toBe(0)
    await revoke(account, wallet)
    await expect(answer(cluster, wallet, { dcql_query: sdJwtQuery(['given_name']) })).rejects.toMatchObject({
      code: 'wallet_revoked',
    })
    await checkProvider(wallet)
    expect(await walletStanding(wallet)).toMatchObject({ state: 'installed', revocation: { reason: 'user_request' } })
    await expect.poll(() => publishedStatus(status), 'the issuer has followed the provider').toBe(1)

    await purge(account)
    expect(await cluster.postgres.sql('SELECT id FROM account WHERE email = $1', [account.email])).toEqual([])
  },
}
