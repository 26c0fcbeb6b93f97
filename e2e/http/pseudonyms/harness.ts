import { activatedClient } from '@/e2e/support/backend-client'
import { fromBase64, fromBase64Url, randomToken, toBase64Url } from '@/lib/formats/bytes'
import { ceremonyIn } from '@/lib/protocol/pseudonym/ceremony'
import { prepareAuthentication, prepareRegistration } from '@/lib/protocol/pseudonym/prepare-response'
import { fetchRequestObject, setUpParties } from '../verifier/harness'

/** An account at the real signer, driven by hand so that each part of a ceremony can be got wrong. */
export async function signerAccount(server) {
  const client = await activatedClient(server.url)
  const hashesOf = (pairs) => pairs.map(([{ handle }, { hash }]) => ({ handle, hash: toBase64Url(hash) }))
  return {
    client,
    async newPseudonym() {
      const key = await client.withPin('pseudonym-keys', {})
      return { ...key, credentialId: randomToken(), publicJwk: key.jwk, chain: key.chain.map(fromBase64) }
    },
    newCredentialKey: async () => (await client.withPin('batch-keys', { batches: [{ count: 1 }] })).batches[0].keys[0],
    /** Signs each `[key, unsigned]`. */
    async sign(pairs, more = {}) {
      const answer = await client.withPin('signer/signatures', { hashes: hashesOf(pairs), ...more })
      const signed = answer.signatures?.map((signature, at) => pairs[at][1].withSignature(fromBase64Url(signature)))
      return { ...answer, signed }
    },
  }
}

export async function setUpCeremonies(server) {
  const [parties, account] = await Promise.all([setUpParties(server), signerAccount(server)])

  async function open(pseudonym, more = {}, party = parties.bank) {
    const created = await (await party.post({ pseudonym, ...more })).json()
    const wallet = parties.walletFor((await fetchRequestObject(created)).payload)
    const asked = ceremonyIn(wallet.request.dcql_query)

    function prepare(key, change = {}) {
      const binding = { aud: wallet.request.client_id, nonce: wallet.request.nonce, ...change.binding }
      const ceremony = { ...asked, ...change.ceremony }
      return (ceremony.action === 'register' ? prepareRegistration : prepareAuthentication)(ceremony, binding, key)
    }

    async function deliver(response, others = {}) {
      const { body } = await wallet.send({ vp_token: { pseudonym: response && [response], ...others } })
      return { ...(await party.read(created.id)), redirectUri: body.redirect_uri }
    }

    const respond = async (key, change = {}) =>
      (await account.sign([[change.signedBy ?? key, prepare(key, change)]])).signed[0]
    const answer = async (key, change) => deliver(await respond(key, change))
    return {
      ...created,
      wallet,
      asked,
      prepare,
      respond,
      deliver,
      answer,
      read: (code) => party.read(created.id, code),
    }
  }

  async function register(party) {
    const key = await account.newPseudonym()
    const result = await (await open({ action: 'register' }, {}, party)).answer(key)
    return { ...key, userHandle: result.pseudonym.id, result }
  }

  return { ...parties, account, open, register }
}
