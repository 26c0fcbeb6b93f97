// Credo's issuer and verifier as a process of their own. `startCredo` runs it, and sends its settings as a message.
import { once } from 'node:events'
import {
  OpenId4VcIssuanceSessionRecord,
  OpenId4VcModule,
  OpenId4VcVerificationSessionRecord,
} from '@credo-ts/openid4vc'
import express from 'express'
import { actAs, startAgent } from './agent'
import { allowBrowsers } from './allow-browsers'
import { createIssuers, createOffer, describeCredentials, type Signers } from './issuer'
import { loginRoutes } from './login'
import { MemoryStorage } from './memory-storage'
import type { Pki } from './pki'
import { createRequest, readResult, VERIFIER_ID } from './verifier'

/** `anchors` vouch for wallets and for the issuers of what is presented. */
export type ServerSettings = { port: number; pki: Pki; anchors: string[] }

process.on('disconnect', () => process.exit())
const [{ port, pki, anchors }] = (await once(process, 'message')) as [ServerSettings]
const url = `http://localhost:${port}`
const login = `${url}/login`

const app = express().use(allowBrowsers, loginRoutes(login))
const storage = new MemoryStorage()
const openid4vc = new OpenId4VcModule({
  app,
  issuer: {
    baseUrl: `${url}/issuers`,
    walletAttestationsRequired: true,
    dpopRequired: true,
    credentialRequestToCredentialMapper: (request) => describeCredentials(request, signers),
  },
  verifier: { baseUrl: `${url}/verifiers` },
})
const agent = await startAgent({ anchors, storage, openid4vc })
const { issuer, verifier } = agent.openid4vc

const signers: Signers = { issuer: await actAs(agent, pki.issuer), stranger: await actAs(agent, pki.stranger) }
const requestSigner = await actAs(agent, pki.verifier)
await createIssuers(issuer, signers, login)
await verifier.createVerifier({ verifierId: VERIFIER_ID })

function control<Body>(name: string, answer: (body: Body) => Promise<object>): void {
  app.post(`/control/${name}`, express.json(), async ({ body }, response) => void response.json(await answer(body)))
}

control('offer', (options: Parameters<typeof createOffer>[1]) => createOffer(issuer, options, login))
control('request', (options: Parameters<typeof createRequest>[2]) => createRequest(verifier, requestSigner, options))
control('result', ({ id }: { id: string }) => readResult(verifier, id))
control('reset', async () => {
  storage.clear(OpenId4VcIssuanceSessionRecord, OpenId4VcVerificationSessionRecord)
  return {}
})

await once(app.listen(port, '127.0.0.1'), 'listening')
process.send?.('ready')
