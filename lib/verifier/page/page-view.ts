import { config } from '@/lib/platform/config'
import { database } from '@/lib/platform/database/client'
import { HttpError } from '@/lib/platform/http/http-error'
import { walletLink } from '@/lib/platform/identifiers'
import { isUnderWay } from '@/lib/protocol/verifier-api/hosted-page'
import type { HostedView, OfferedWays } from '@/lib/ui/hosted/hosted-view'
import { hostedUrl } from '../addresses'
import { withErasureUse } from '../erasure/erasure-use'
import { exchanges, type WayIn } from '../exchange/exchange'
import { dcApiRequestOf, exchangeRows, linkOf, type OpenRequest, openWay } from '../exchange/open-way'
import { chooseIntendedUse } from '../relying-parties/choose-intended-use'
import { findRelyingParty } from '../relying-parties/relying-party'
import { type Question, questions } from '../requests/question'
import { noteStep } from '../requests/steps'
import { findHostedRequest, progressOf } from './hosted-request'

export async function hostedView(pageId: string, now: Date): Promise<HostedView | undefined> {
  const request = await findHostedRequest(pageId, now)
  const registered = request && (await findRelyingParty(request.relyingPartyId))
  const party = registered && withErasureUse(registered)
  const question = request && (await questions.open(request.sealedQuestion, request.id))
  if (!request || !party || !question) return undefined

  const progress = await progressOf(request, now)
  const ways = isUnderWay(progress) ? await waysOf({ ...request, party, question }, now) : []
  if (!ways) return undefined

  const use = party.intendedUses.find(({ id }) => id === question.intendedUse)
  return {
    address: new URL(hostedUrl(pageId)).pathname,
    name: party.name,
    site: party.url,
    purpose: use?.purpose,
    privacyPolicy: use?.privacyPolicy ?? party.privacyPolicy,
    progress,
    ways: offered(ways, question),
  }
}

async function storedWays({ id: requestId, question }: OpenRequest): Promise<WayIn[]> {
  const rows = await database('verifier').verifierExchange.findMany({ where: { requestId } })
  const opened = question.ways.map(async (way) => {
    const row = rows.find((stored) => stored.way === way)
    const exchange = row && (await exchanges.open(row.sealedExchange, row.id))
    return row && exchange ? [{ id: row.id, way, exchange }] : []
  })
  return (await Promise.all(opened)).flat()
}

/** Nothing if the party could not make this request today: its registration has narrowed, or a certificate has ended. */
async function signWays(open: OpenRequest, now: Date): Promise<WayIn[] | undefined> {
  const { party, question } = open
  try {
    await chooseIntendedUse(party, question.query, question.intendedUse)
    return await Promise.all(
      question.ways.map((way) =>
        openWay(open, { way, origin: way === 'browser' ? config().origins.verifier : undefined }, now),
      ),
    )
  } catch (error) {
    if (error instanceof HttpError) return undefined
    throw error
  }
}

/** Made when the page is first opened, since many requests never use it. Of two first visits, one wins for both. */
async function waysOf(open: OpenRequest, now: Date): Promise<WayIn[] | undefined> {
  const stored = await storedWays(open)
  if (stored.length > 0) return stored

  const made = await signWays(open, now)
  if (!made) return undefined
  const count = await database('verifier').$executeRaw`
    INSERT INTO verifier_exchange (id, request_id, way, sealed_exchange)
    SELECT given.id, request.id, given.way, sealed FROM verifier_request request, ${await exchangeRows(made)}
    WHERE request.id = ${open.id}::uuid AND status = 'pending'
    FOR NO KEY UPDATE OF request
    ON CONFLICT DO NOTHING`
  if (count > 0) await noteStep(open.id, { step: 'page_opened' }, now)
  return storedWays(open)
}

function offered(ways: WayIn[], question: Question): OfferedWays {
  const links = (way: WayIn | undefined) =>
    way && { requestUrl: linkOf(way, question), walletUrl: walletLink(linkOf(way, question)) }
  const [thisDevice, qrCode, browser] = ['this_device', 'qr_code', 'browser'].map((name) =>
    ways.find(({ way }) => way === name),
  )
  return { thisDevice: links(thisDevice), qrCode: links(qrCode), browser: browser && dcApiRequestOf(browser) }
}
