import { once } from 'node:events'
import type { AddressInfo } from 'node:net'
import { type Agent, type Kms, X509Certificate } from '@credo-ts/core'
import { OpenId4VcModule } from '@credo-ts/openid4vc'
import express from 'express'
import { allowBrowsers } from './allow-browsers'
import { createIssuers, createOffer, describeCredentials, type OfferOptions, type Signers } from './issuer'
import type { Party, Pki } from './pki'
import { startSignIn } from './sign-in'
import { startAgent } from './start-agent'
import { createRequest, type RequestOptions, readResult, VERIFIER_ID } from './verifier'

/** Credo signs with a certificate that names a key in its store. */
async function adopt({ kms }: Pick<Agent, 'kms'>, party: Party): Promise<X509Certificate> {
  const { keyId } = await kms.importKey({ privateJwk: party.privateJwk as Kms.KmsJwkPrivate })
  return Object.assign(X509Certificate.fromEncodedCertificate(party.certificate), { keyId })
}

/** Credo's issuer and verifier, in this process, on a free loopback port. Both trust `anchors`. */
export async function startCredo(pki: Pki, anchors: string[]) {
  const app = express().use(allowBrowsers)
  const listener = app.listen(0, '127.0.0.1')
  await once(listener, 'listening')
  // The name in the certificates.
  const origin = `http://localhost:${(listener.address() as AddressInfo).port}`

  const roles = new OpenId4VcModule({
    app,
    verifier: { baseUrl: `${origin}/verifiers` },
    issuer: {
      baseUrl: `${origin}/issuers`,
      dpopRequired: true,
      walletAttestationsRequired: true,
      credentialRequestToCredentialMapper: (request) => describeCredentials(request, signers),
    },
  })
  const agent = await startAgent(roles, anchors)
  const { issuer, verifier } = agent.openid4vc
  const signers: Signers = { issuer: await adopt(agent, pki.issuer), stranger: await adopt(agent, pki.stranger) }
  const accessCertificate = await adopt(agent, pki.verifier)
  const signIn = await startSignIn(`${origin}/issuers/batch/redirect`)
  await createIssuers(issuer, signers, signIn.server)
  await verifier.createVerifier({ verifierId: VERIFIER_ID })

  return {
    /** What a person types at the sign-in page of the issuer `batch`. */
    account: signIn.account,
    offer: (options: OfferOptions) => createOffer(issuer, options, signIn.server.issuer),
    request: (options: RequestOptions) => createRequest(verifier, accessCertificate, options),
    result: (id: string) => readResult(verifier, id),
    async stop(): Promise<void> {
      listener.close().closeAllConnections()
      await Promise.all([signIn.close(), agent.shutdown()])
    },
  }
}

export type Credo = Awaited<ReturnType<typeof startCredo>>
