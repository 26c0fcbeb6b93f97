import type { Bytes } from '@/lib/formats/bytes'
import { toPem } from '@/lib/formats/x509/pem'
import { HttpError } from '@/lib/platform/http/http-error'
import { trustAddress } from '@/lib/platform/identifiers'
import { trustAnchors } from '@/lib/platform/trust/trust-anchors'
import { TRUST_LISTS } from '@/lib/protocol/trust-lists'
import { listSigner } from '../authority'
import { accessCrl } from './access-crl'
import { signedList } from './signed-list'

type File = { name: string; type: string; read(now: Date): Promise<string | Bytes> }

const PEM = 'application/x-pem-file'

const FILES: File[] = [
  ...TRUST_LISTS.flatMap((list): File[] => [
    { name: `${list}.pem`, type: PEM, read: async () => toPem(await trustAnchors(list)) },
    { name: `${list}.jwt`, type: 'application/jose', read: (now) => signedList(list, now) },
  ]),
  { name: 'list-signer.pem', type: PEM, read: async (now) => toPem([(await listSigner(now)).certificate]) },
  { name: 'relying-parties.crl', type: 'application/pkix-crl', read: accessCrl },
]

export async function publishFile(name: string): Promise<Response> {
  const file = FILES.find((known) => known.name === name)
  if (!file) throw new HttpError(404, 'not_found', `The files are ${FILES.map((known) => known.name).join(', ')}.`)
  return new Response(await file.read(new Date()), { headers: { 'content-type': file.type } })
}

export const publishIndex = async (): Promise<Response> =>
  Response.json(Object.fromEntries(FILES.map(({ name }) => [name, `${trustAddress()}/${name}`])))
