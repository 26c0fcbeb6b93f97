import { keyedDigest } from '@/lib/platform/keys/keyed-digest'
import { PERSON_KEY } from './keys'

// A person is a keyed digest of some source's stable id for them, never of names: namesakes stay apart.

/** A source's name may be a URL. Encoded, it cannot run on into the subject. */
export const pidHolderDigest = (identitySource: string, subjectId: string): Promise<string> =>
  keyedDigest(PERSON_KEY, `${encodeURIComponent(identitySource)}:${subjectId}`)

export const subjectDigest = (sourceId: string, subject: string): Promise<string> =>
  keyedDigest(PERSON_KEY, `source ${sourceId}:${subject}`)
