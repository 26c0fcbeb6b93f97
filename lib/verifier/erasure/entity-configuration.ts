import { toBase64 } from '@/lib/formats/bytes'
import { thumbprint } from '@/lib/formats/jose/jwk'
import { signJwt } from '@/lib/formats/jose/sign-jwt'
import { addSeconds, DAY, toSeconds } from '@/lib/formats/time'
import { FORMATS_SUPPORTED } from '@/lib/platform/exchange/exchange'
import { verifierAddress } from '@/lib/platform/identifiers'
import {
  ENTITY_STATEMENT,
  ENTITY_STATEMENT_MEDIA_TYPE,
  type EntityConfiguration,
} from '@/lib/protocol/erasure/entity-configuration'
import { findCertification } from '../certificates/certification'
import { credentialsFor } from '../certificates/credentials-for'
import { entityIdOf, erasureUrl } from './addresses'
import { requireServingParty } from './hosted-party'

/** Signed by the key that signs the party's requests, so that a wallet can tell that it is the same party's. */
export async function serveEntityConfiguration(partyId: string, now: Date): Promise<Response> {
  const party = await requireServingParty(partyId)
  const { signer } = await credentialsFor(party, party.intendedUses[0]?.id ?? '', now)
  const entityId = entityIdOf(party.id)
  const kid = thumbprint(signer.publicJwk)
  // A wallet may know the party from before it imported another registrar's certificate for the same key.
  const certification = await findCertification(party.id)
  const x5c = certification?.imported && certification.issued.chain
  const jwks = { keys: [{ ...signer.publicJwk, kid, x5c }] }
  // Each request has addresses of its own below this one.
  const exchanges = [`${verifierAddress()}/exchanges/`]

  const statement: EntityConfiguration = {
    iss: entityId,
    sub: entityId,
    iat: toSeconds(now),
    exp: toSeconds(addSeconds(now, DAY)),
    jwks,
    metadata: {
      federation_entity: {
        organization_name: party.legalName,
        homepage_uri: party.url,
        policy_uri: party.privacyPolicy,
        contacts: party.supportUris.length > 0 ? party.supportUris : undefined,
      },
      openid_credential_verifier: {
        client_id: entityId,
        client_name: party.name,
        application_type: 'web',
        request_uris: exchanges,
        response_uris: exchanges,
        vp_formats: FORMATS_SUPPORTED,
        jwks,
        erasure_endpoint: erasureUrl(party.id),
      },
    },
  }
  const jwt = await signJwt({ typ: ENTITY_STATEMENT, kid, x5c: signer.chain.map(toBase64) }, statement, signer)
  return new Response(jwt, { headers: { 'content-type': ENTITY_STATEMENT_MEDIA_TYPE } })
}
