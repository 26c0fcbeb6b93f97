import { randomUUID } from 'node:crypto'
import { parseArgs } from 'node:util'
import { z } from 'zod'
import { config } from '@/lib/platform/config'
import { newApiKey } from '@/lib/platform/http/api-key'
import { dcqlQuerySchema } from '@/lib/protocol/dcql/query'
import { type RegisteredCredentials, registeredFor } from '@/lib/protocol/registration/registered-claims'
import { isSafeUrl } from '@/lib/protocol/urls'
import { PLAIN_LINE, SHOWS } from '@/lib/verifier/relying-parties/application/values'
import { type Command, UsageError } from '../command'
import { withInstallation } from '../installation'
import { readGivenJson } from '../read-file'
import { registerRelyingParty } from '../register-relying-party'
import { decideAboutParty, isDecision, MANAGE_USAGE, printParties } from './rp-manage'

const text = (max: number) =>
  z
    .string('is required')
    .trim()
    .regex(SHOWS, 'must not be empty')
    .max(max, `must have at most ${max} characters`)
    .regex(PLAIN_LINE, 'must be one line of plain text')

const url = text(500)
  .refine(
    (given) => isSafeUrl(given, config().mode === 'demo'),
    'must be an https URL (in demo mode, http on loopback too)',
  )
  .transform((given) => new URL(given).href)

const optionsSchema = z.object({
  name: text(64),
  url,
  purpose: text(300).optional(),
  'privacy-policy': url.optional(),
  allow: z.string().optional(),
})

export const rp: Command = {
  usage: `tessera rp add --name NAME --url URL [--purpose TEXT] [--privacy-policy URL] [--allow DCQL_FILE]\n${MANAGE_USAGE}`,

  async run(args) {
    const [word, ...rest] = args
    if (word === 'list' && rest.length === 0) return printParties()
    if (isDecision(word)) return decideAboutParty(word, rest)

    const options = Object.fromEntries(
      Object.keys(optionsSchema.shape).map((name) => [name, { type: 'string' } as const]),
    )
    const { values, positionals } = parseArgs({ args, options, allowPositionals: true })
    if (positionals.join(' ') !== 'add') throw new UsageError(`Usage: ${rp.usage}`)

    const parsed = optionsSchema.safeParse(values)
    if (!parsed.success) {
      throw new UsageError(
        parsed.error.issues.map(({ path, message }) => `--${String(path[0])} ${message}.`).join('\n'),
      )
    }
    const { name, url, purpose, 'privacy-policy': privacyPolicy, allow } = parsed.data
    const use = {
      id: 'default',
      purpose,
      privacyPolicy,
      credentials: allow === undefined ? undefined : readAllowed(allow),
    }

    const id = randomUUID()
    const apiKey = newApiKey()
    await withInstallation(() => registerRelyingParty({ id, name, url, intendedUses: [use] }, apiKey))
    console.log(JSON.stringify({ id, name, url, api_key: apiKey }, null, 2))
  },
}

function readAllowed(path: string): RegisteredCredentials {
  return registeredFor(readGivenJson(path, 'a DCQL query', dcqlQuerySchema))
}
