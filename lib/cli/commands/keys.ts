import { parseArgs } from 'node:util'
import type { KeyPlan } from '@/lib/platform/keys/key-plan'
import { ROOTS } from '@/lib/registry/authority'
import { addNextKey } from '@/lib/verifier/certificates/change-certificates'
import { requestKeyPurpose } from '@/lib/verifier/keys'
import { listRelyingParties } from '@/lib/verifier/relying-parties/relying-party'
import { type Command, UsageError } from '../command'
import { withInstallation } from '../installation'
import { type ListedKey, listKeys } from '../keys/list-keys'
import { prepareKeys, rotateKeys } from '../keys/rotate-key'
import { progress } from '../progress'
import { keyPlans } from '../provision'
import { syncCertificates } from '../sync-certificates'

type Choice = { names: string[]; all: boolean; prepare: boolean }

export const keys: Command = {
  usage: ['tessera keys list', 'tessera keys rotate KEY... | --all [--prepare]'].join('\n'),

  async run(args) {
    const flag = { type: 'boolean', default: false } as const
    const { values, positionals } = parseArgs({ args, options: { all: flag, prepare: flag }, allowPositionals: true })
    const [action, ...names] = positionals
    const isList = action === 'list' && args.length === 1
    const isRotation = action === 'rotate' && values.all === (names.length === 0)
    if (!isList && !isRotation) throw new UsageError(`Usage:\n${keys.usage}`)
    const listed = await withInstallation(() => (isList ? listKeys() : rotate({ names, ...values })))
    console.log(JSON.stringify(listed, null, 2))
  },
}

/** `--all` leaves out the Relying Parties' own keys: a new one would end the certificates that they have imported. */
async function rotate({ names, all, prepare }: Choice): Promise<ListedKey[]> {
  const existing = new Set((await listKeys()).map(({ key }) => key))
  const isChosen = (purpose: string): boolean => existing.has(purpose) && (all || names.includes(purpose))
  const roots = ROOTS.map(({ purpose }): KeyPlan => ({ purpose, kind: 'signing' }))
  const plans = [...roots, ...keyPlans()].filter(({ purpose }) => isChosen(purpose))
  const parties = all ? [] : (await listRelyingParties()).filter(({ id }) => isChosen(requestKeyPurpose(id)))
  const chosen = [...plans.map(({ purpose }) => purpose), ...parties.map(({ id }) => requestKeyPurpose(id))]

  const unknown = names.find((name) => !chosen.includes(name))
  if (unknown !== undefined) throw new UsageError(`There is no key "${unknown}" here. See tessera keys list.`)
  if (prepare && parties.length > 0) throw new UsageError("A Relying Party's key cannot be prepared, only rotated.")
  const unapproved = parties.find(({ state }) => state !== 'approved')
  if (unapproved) throw new UsageError(`The Relying Party ${unapproved.id} gets a new key only while it is approved.`)

  if (prepare) await prepareKeys(plans)
  else if (plans.length > 0) {
    progress('Rotating, and waiting for running nodes to follow…')
    await rotateKeys(plans)
  }
  for (const party of parties) {
    await addNextKey(party)
    await syncCertificates(party.id)
  }
  return listKeys(chosen)
}
