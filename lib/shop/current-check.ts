import { z } from 'zod'
import { PID_DOCTYPE } from '@/lib/protocol/openid4vci/pid'
import type { RequestState } from '@/lib/protocol/verifier-api/requests'
import { type BrowserSession, loadSession } from './browser-session'
import { readRequest } from './verifier-client'

export type CurrentCheck = Omit<BrowserSession, 'requestId'> & {
  status: RequestState['status']
  person?: { givenName: string; familyName: string; birthDate: string }
  over18?: boolean
  member?: { name: string; number: string }
  idHasExpired?: boolean
  errorCode?: string
}

const claimsSchema = z
  .object({
    given_name: z.string(),
    family_name: z.string(),
    birthdate: z.string(),
    birth_date: z.string(),
    age_equal_or_over: z.object({ 18: z.boolean() }),
    age_over_18: z.boolean(),
  })
  .partial()

const memberSchema = z.object({ member_name: z.string(), member_number: z.string() })

/** A check that this browser began, as it stands now. */
export async function currentCheck(ref?: string | null): Promise<CurrentCheck | undefined> {
  const session = await loadSession(ref)
  const state = session && (await readRequest(session.requestId))
  if (!session || !state) return undefined
  const { requestId: _, ...check } = session
  return { ...check, status: state.status, errorCode: state.error?.code, ...findings(state) }
}

function findings({ credentials }: RequestState): Pick<CurrentCheck, 'person' | 'over18' | 'member' | 'idHasExpired'> {
  const claims = credentials?.pid?.[0]?.claims
  const pid = claimsSchema.safeParse(claims?.[PID_DOCTYPE] ?? claims).data
  const { given_name: givenName = '', family_name: familyName, birthdate, birth_date } = pid ?? {}
  const member = memberSchema.safeParse(credentials?.library?.[0]?.claims).data
  return {
    member: member && { name: member.member_name, number: member.member_number },
    idHasExpired: credentials?.pid?.[0]?.status === 'expired',
    person: familyName === undefined ? undefined : { givenName, familyName, birthDate: birthdate ?? birth_date ?? '' },
    over18: pid?.age_equal_or_over?.[18] ?? pid?.age_over_18,
  }
}
