import { z } from 'zod'
import { CREDENTIAL_FORMATS } from '@/lib/formats/credential'
import { seeOther } from '@/lib/platform/http/endpoint'
import { readForm } from '@/lib/platform/http/read-body'
import { newRef, saveSession } from './browser-session'
import { CHECKS, requestFor, shopAddress } from './checks'
import { createRequest } from './verifier-client'

const choiceSchema = z.object({ check: z.enum(CHECKS), format: z.enum(CREDENTIAL_FORMATS).optional() })

export async function startCheck(http: Request): Promise<Response> {
  const { check, format } = await readForm(http, choiceSchema)
  const ref = newRef()
  const created = await createRequest({
    ...requestFor(check, format),
    reference: ref,
    redirect_uri: `${shopAddress()}/return?ref=${ref}`,
  })
  if (!created) return seeOther(`${shopAddress()}/check?problem=unavailable`)

  await saveSession({ ref, check, requestId: created.id })
  return seeOther(created.hosted_url)
}
