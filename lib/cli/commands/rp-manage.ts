import { parseArgs } from 'node:util'
import { HttpError } from '@/lib/platform/http/http-error'
import { line } from '@/lib/verifier/relying-parties/application/values'
import { listRelyingParties } from '@/lib/verifier/relying-parties/relying-party'
import { reinstateParty, removeParty, suspendParty } from '@/lib/verifier/relying-parties/review/decide'
import { UsageError } from '../command'
import { withInstallation } from '../installation'
import { syncCertificates } from '../sync-certificates'

export const MANAGE_USAGE = 'tessera rp list | suspend ID --reason TEXT | reinstate ID | remove ID --reason TEXT'

const DECISIONS = {
  suspend: {
    needsReason: true,
    done: 'Suspended',
    run: (id: string, reason: string) => suspendParty(undefined, id, reason),
  },
  reinstate: { needsReason: false, done: 'Reinstated', run: (id: string) => reinstateParty(undefined, id) },
  remove: { needsReason: true, done: 'Removed', run: removeParty },
}

export const isDecision = (word: string | undefined): word is keyof typeof DECISIONS =>
  Object.hasOwn(DECISIONS, word ?? '')

export async function printParties(): Promise<void> {
  const parties = await withInstallation(listRelyingParties)
  console.log(
    JSON.stringify(
      parties.map(({ id, name, url, state }) => ({ id, name, url, state })),
      null,
      2,
    ),
  )
}

export async function decideAboutParty(word: keyof typeof DECISIONS, args: string[]): Promise<void> {
  const { needsReason, done, run } = DECISIONS[word]
  const { values, positionals } = parseArgs({ args, options: { reason: { type: 'string' } }, allowPositionals: true })
  const [id, ...rest] = positionals
  if (!id || rest.length > 0 || (!needsReason && values.reason !== undefined))
    throw new UsageError(`Usage: ${MANAGE_USAGE}`)
  const reason = needsReason ? line(500).safeParse(values.reason).data : ''
  if (reason === undefined)
    throw new UsageError('--reason must be one line of up to 500 characters. The developer reads it.')

  await withInstallation(async () => {
    await run(id, reason).catch((error) => {
      throw error instanceof HttpError ? new UsageError(error.message) : error
    })
    await syncCertificates(id)
  })
  console.log(`${done} ${id}.`)
}
