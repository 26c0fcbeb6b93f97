import { z } from 'zod'
import type { Action } from '@/lib/accounts/actions/action'
import { fromBase64 } from '@/lib/formats/bytes'
import { DAY } from '@/lib/formats/time'
import { limitRate } from '@/lib/platform/throttle'
import { partyAction } from '../console/party-action'
import { addNextKey, dropImported, importAccessCertificate, importRegistration } from './change-certificates'
import { MAX_IMPORT_BYTES } from './import-size'
import { signingRequestFor, subjectSchema } from './signing-request'

/** Each one lengthens the CRL that every wallet fetches. */
const NEW_KEYS = { name: 'replace key', attempts: 5, seconds: DAY }

/** The bytes of a file or of pasted text. */
const content = z
  .base64()
  .max(Math.ceil(MAX_IMPORT_BYTES / 3) * 4)
  .transform(fromBase64)

const fresh = { fresh: true } as const

/** `sync` has the registry act on a party, which the verifier cannot do itself. */
export const certificateActions = (sync: (partyId: string) => Promise<void>): ReadonlyMap<string, Action> =>
  new Map(
    Object.entries({
      'create-signing-request': partyAction(subjectSchema, async ({ party }, subject) => ({
        pem: await signingRequestFor(party, subject),
      })),
      'import-access-certificate': partyAction(
        z.object({ content }),
        ({ party, now }, input) => importAccessCertificate(party, input.content, now),
        fresh,
      ),
      'import-registration-certificate': partyAction(
        z.object({ use: z.string(), content }),
        ({ party, now }, input) => importRegistration(party, input.use, input.content, now),
        fresh,
      ),
      'drop-imported-certificates': partyAction(z.object({}), ({ party, now }) => dropImported(party, now), fresh),
      'replace-signing-key': partyAction(
        z.object({}),
        async ({ party, now }) => {
          await limitRate(NEW_KEYS, party.id, now)
          await addNextKey(party)
          await sync(party.id)
        },
        fresh,
      ),
    }),
  )
