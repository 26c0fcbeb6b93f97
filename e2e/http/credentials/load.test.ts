import { expect, test } from 'vitest'
import { readCopies } from '@/e2e/support/foreign/read-credentials'
import { setUpIssuer } from '@/e2e/support/foreign/set-up-issuer'
import { addSource, LIBRARY_CARD } from '@/e2e/support/source'
import { atOnce } from '../portal/accounts'
import { ANONYMOUS, BITS, codeOf, PLAIN_PROOF, publishedBits } from './issuer'

const { server, newWallet } = setUpIssuer()
const library = await addSource(server)

async function readyToFetch() {
  const [wallet, offer] = [await newWallet(), await library.offer()]
  await wallet.redeemOffer(codeOf(offer), undefined, ANONYMOUS)
  await wallet.fetchNonce()
  return {
    fetchCard: () => wallet.requestCredentials({ ...PLAIN_PROOF, body: { credential_configuration_id: LIBRARY_CARD } }),
    revoke: () => library.event({ subject: offer.subject, event: 'revoked' }),
  }
}

async function prepare(count) {
  const holders = []
  while (holders.length < count) holders.push(...(await atOnce(20, readyToFetch)))
  return holders
}

const entriesIn = async ({ body }) =>
  (await readCopies(body.credentials.map(({ credential }) => credential))).map(({ status }) => status)

test('200 issuances at once, half of them revoked as they come, lose nothing and share no index', {
  timeout: 240_000,
}, async () => {
  const isRevoked = (index) => index % 2 === 0
  const issued = await Promise.all(
    (await prepare(200)).map(async ({ fetchCard, revoke }, index) => {
      const answer = await fetchCard()
      expect(answer.status, answer.text).toBe(200)
      if (isRevoked(index)) expect(await revoke()).toEqual({ affected: 1 })
      return entriesIn(answer)
    }),
  )
  const entries = issued.flat()
  expect(new Set(entries.map(({ uri, idx }) => `${uri} ${idx}`)).size).toBe(200)
  expect(await publishedBits(entries)).toEqual(
    entries.map((_, index) => (isRevoked(index) ? BITS.revoked : BITS.valid)),
  )
})

test('a copy that races its own revocation is either refused or revoked', async () => {
  const outcomes = (await prepare(20)).map(async ({ fetchCard, revoke }) => {
    const [answer] = await Promise.all([fetchCard(), revoke()])
    return answer.status === 200 ? (await publishedBits(await entriesIn(answer)))[0] : BITS[answer.body.state]
  })
  expect(await Promise.all(outcomes)).toEqual(Array(20).fill(BITS.revoked))
})
