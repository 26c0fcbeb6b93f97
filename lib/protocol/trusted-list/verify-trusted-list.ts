import { z } from 'zod'
import { type Bytes, fromBase64 } from '@/lib/formats/bytes'
import { CheckError } from '@/lib/formats/check-error'
import { parseAs } from '@/lib/formats/parse'
import { checkValidity, toSeconds } from '@/lib/formats/time'
import { parseCertificate } from '@/lib/formats/x509/certificate'
import type { TrustList } from '../trust-lists'
import { KINDS, type SourcedAnchor, type TrustedList } from './trusted-list'
import { verifyListSignature } from './verify-list-signature'

const dateTime = z.iso.datetime({ offset: true }).transform((text) => new Date(text))

const serviceSchema = z.object({
  ServiceTypeIdentifier: z.string().optional(),
  ServiceStatus: z.string().optional(),
  StatusStartingTime: dateTime.optional(),
  ServiceDigitalIdentity: z.object({ X509Certificates: z.array(z.object({ val: z.string() })).default([]) }),
  ServiceInformationExtensions: z.array(z.unknown()).default([]),
})

type Service = z.infer<typeof serviceSchema>

const listSchema = z.object({
  LoTE: z.object({
    ListAndSchemeInformation: z.object({
      LoTEVersionIdentifier: z.literal(1),
      LoTESequenceNumber: z.int().nonnegative(),
      LoTEType: z.string(),
      ListIssueDateTime: dateTime,
      NextUpdate: dateTime,
    }),
    TrustedEntitiesList: z
      .array(z.object({ TrustedEntityServices: z.array(z.object({ ServiceInformation: serviceSchema })) }))
      .default([]),
  }),
})

const sourceSchema = z.object({ TesseraSource: z.object({ Own: z.boolean(), Lists: z.array(z.string()) }) })

const IN_FORCE = [
  'http://uri.etsi.org/19602/PubEAAProvidersList/SvcStatus/notified',
  'http://uri.etsi.org/TrstSvc/TrustedList/Svcstatus/granted',
]

/** Most kinds of list state no status: to be on them is to be in force. */
const isInForce = ({ ServiceStatus: status, StatusStartingTime: since }: Service, now: Date): boolean =>
  status === undefined || (IN_FORCE.includes(status) && (!since || since <= now))

function anchorsOf(service: Service): SourcedAnchor[] {
  const [source] = service.ServiceInformationExtensions.flatMap(
    (entry) => sourceSchema.safeParse(entry).data?.TesseraSource ?? [],
  )
  return service.ServiceDigitalIdentity.X509Certificates.flatMap(({ val }) => {
    try {
      return {
        certificate: parseCertificate(fromBase64(val)).der,
        isOwn: source?.Own ?? true,
        lists: source?.Lists ?? [],
      }
    } catch {
      // One damaged entry must not disable the others.
      return []
    }
  })
}

/** The anchors of the issuing services that are in force, from a current list of the right kind and signer. */
export async function verifyTrustedList(
  jws: string,
  { list, signers, now }: { list: TrustList; signers: Bytes[]; now: Date },
): Promise<TrustedList> {
  const { LoTE } = parseAs('trusted list', listSchema, await verifyListSignature(jws.trim(), signers, now))
  const {
    LoTEType,
    LoTESequenceNumber: sequence,
    ListIssueDateTime: issuedAt,
    NextUpdate: nextUpdate,
  } = LoTE.ListAndSchemeInformation
  const kind = KINDS[list].find(({ listType }) => listType === LoTEType)
  if (!kind) {
    throw new CheckError(
      'wrong_type',
      `The trusted list is no list of ${list}: its LoTEType is not ${KINDS[list][0].listType}.`,
    )
  }
  checkValidity('trusted list', { nbf: toSeconds(issuedAt), exp: toSeconds(nextUpdate) }, now)

  const anchors = LoTE.TrustedEntitiesList.flatMap((entity) => entity.TrustedEntityServices)
    .map(({ ServiceInformation }) => ServiceInformation)
    .filter(
      (service) => (service.ServiceTypeIdentifier ?? kind.serviceType) === kind.serviceType && isInForce(service, now),
    )
    .flatMap(anchorsOf)
  return { sequence, issuedAt, nextUpdate, anchors }
}
