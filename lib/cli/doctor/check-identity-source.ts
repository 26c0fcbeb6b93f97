import { identitySource } from '@/lib/issuer/identity/identity-source'
import { config, serves } from '@/lib/platform/config'
import { type Finding, failed, ok, skipped } from './finding'

export async function checkIdentitySource(): Promise<Finding[]> {
  if (!serves('issuer')) return [skipped('This node is no issuer.')]
  const source = identitySource()
  if (source.kind === 'form') return [ok('Specimen cards.')]

  await source.checkSettings()
  const kind = config().identitySource
  const problem = await source.probe()
  if (!problem) return [ok(`The ${kind} source answers.`)]
  return [failed(problem, `Check the TESSERA_${kind.toUpperCase()}_… settings, and that this machine may reach it.`)]
}
