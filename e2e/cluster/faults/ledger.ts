import { EventEmitter } from 'node:events'
import { signatures } from '@/lib/protocol/wallet-backend/calls'
import { copies } from '@/lib/wallet/cards/card'
import { connectToIssuer } from '@/lib/wallet/issuance/issuer-connection'
import { pendingIssuances } from '@/lib/wallet/issuance/pending-issuance'
import { exchangeCode } from '@/lib/wallet/issuance/request-token'
import { loadPinState } from '@/lib/wallet/pin/pin-state'
import { loadInstance } from '@/lib/wallet/provider/instance'
import { pinAccess } from '@/lib/wallet/provider/pin-access'
import { WalletError } from '@/lib/wallet/wallet-error'
import { readCopy } from '../../support/foreign/read-credentials'
import { enterPin } from '../../support/node-wallet'
import * as person from '../support/person'
import { watchSingleUse } from './single-use'

const WRONG_PIN = '731652'

/** What people do, with a note of everything that the cluster acknowledged to them. */
export class Ledger extends EventEmitter {
  /** Each with `ending`, once its revocation or purge was asked for, and `isEnded`, once that was acknowledged. */
  holders = []
  /** By id: whether the wallet was told that its answer arrived. */
  requests = new Map()
  /** By credential or wallet: its place on a status list. */
  statusEntries = new Map()
  /** Each redeems an authorization code once more, with fresh proofs. */
  redemptions = new Map()
  acknowledged = { activation: 0, PID: 0, presentation: 0, refill: 0, 'PIN failure': 0, revocation: 0, purge: 0 }

  constructor(cluster, sendsTwice = () => false) {
    super()
    this.cluster = cluster
    this.singleUse = watchSingleUse(sendsTwice)
  }

  acknowledge(kind) {
    this.acknowledged[kind]++
    this.emit(kind)
  }

  async activate(account) {
    const wallet = await person.activate(this.cluster, account, { fetch: this.singleUse.fetch })
    const { instanceId: id, status } = await loadInstance(wallet)
    const holder = { id, account, wallet }
    this.holders.push(holder)
    this.statusEntries.set(`wallet ${id}`, status)
    this.acknowledge('activation')
    return holder
  }

  async noteCopies({ wallet }) {
    for (const { credential } of await copies.list(wallet.vault)) {
      if (!this.statusEntries.has(credential)) this.statusEntries.set(credential, (await readCopy(credential)).status)
    }
  }

  async collectPid(holder, response) {
    const { wallet } = holder
    const pending = (await pendingIssuances.list(wallet.vault)).find(({ state }) => state === response.get('state'))
    this.redemptions.set(pending.state, async () => {
      const connection = await connectToIssuer(wallet, pending.issuer, pinAccess(wallet, enterPin), pending)
      await exchangeCode(connection, response.get('code'), pending.codeVerifier)
    })
    holder.card = await person.collectPid(wallet, response)
    this.acknowledge('PID')
    await this.noteCopies(holder)
  }

  async present({ id, agree }) {
    this.requests.set(id, false)
    await agree()
    this.requests.set(id, true)
    this.acknowledge('presentation')
  }

  /** The wallet asks again only after the signer has said that the PIN was wrong. */
  async enterWrongPin(holder) {
    const askPin = async ({ wasWrong }) => (wasWrong ? Promise.reject(new WalletError('cancelled')) : WRONG_PIN)
    const hashes = [{ handle: 'never-reached', hash: 'A'.repeat(43) }]
    await pinAccess(holder.wallet, askPin)
      .withPin(signatures, () => ({ hashes }))
      .catch((error) => (error.code === 'cancelled' ? undefined : Promise.reject(error)))
    holder.triesLeft = (await loadPinState(holder.wallet)).triesLeft
    this.acknowledge('PIN failure')
  }

  async end(holder, ending) {
    holder.ending = ending
    await (ending === 'purge' ? person.purge(holder.account) : person.revoke(holder.account, holder.wallet))
    holder.isEnded = true
    this.acknowledge(ending)
  }
}
