import type { Bytes } from '@/lib/formats/bytes'
import { toPem } from '@/lib/formats/x509/pem'
import { HttpError } from '@/lib/platform/http/http-error'
import { trustAddress } from '@/lib/platform/identifiers'
import { trustAnchors } from '@/lib/platform/trust/trust-anchors'
import { TRUST_LISTS } from '@/lib/protocol/trust-lists'
import { listSignerCertificates } from '../authority'
import { accessCrl } from './access-crl'
import { signedList } from './signed-list'

type File = { name: string; type: string; read(now: Date): Promise<string | Bytes | undefined> }

const PEM = 'application/x-pem-file'
const CRL = 'application/pkix-crl'

const FILES: File[] = [
  ...TRUST_LISTS.flatMap((list): File[] => [
    { name: `${list}.pem`, type: PEM, read: async () => toPem(await trustAnchors(list)) },
    { name: `${list}.jwt`, type: 'application/jose', read: (now) => signedList(list, now) },
  ]),
  { name: 'list-signer.pem', type: PEM, read: async () => toPem(await listSignerCertificates()) },
  { name: 'relying-parties.crl', type: CRL, read: accessCrl },
]

function crlOfLaterCa(name: string): File | undefined {
  const version = Number(/^relying-parties\.([1-9]\d{0,5})\.crl$/.exec(name)?.[1])
  return version > 1 ? { name, type: CRL, read: (now) => accessCrl(now, version) } : undefined
}

export async function publishFile(name: string): Promise<Response> {
  const file = FILES.find((known) => known.name === name) ?? crlOfLaterCa(name)
  const content = await file?.read(new Date())
  if (!file || content === undefined) {
    throw new HttpError(404, 'not_found', `The files are ${FILES.map((known) => known.name).join(', ')}.`)
  }
  return new Response(content, { headers: { 'content-type': file.type } })
}

export const publishIndex = async (): Promise<Response> =>
  Response.json(Object.fromEntries(FILES.map(({ name }) => [name, `${trustAddress()}/${name}`])))
