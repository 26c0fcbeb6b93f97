import {
  Agent,
  ConsoleLogger,
  type DependencyManager,
  InjectionSymbols,
  Kms,
  LogLevel,
  X509Certificate,
  X509Module,
} from '@credo-ts/core'
import { agentDependencies, NodeInMemoryKeyManagementStorage, NodeKeyManagementService } from '@credo-ts/node'
import type { MemoryStorage } from './memory-storage'
import type { Party } from './pki'

type Parts<Protocols> = { anchors: string[]; storage: MemoryStorage; openid4vc: Protocols }

/** Credo with keys and records in memory, which needs no native code. `CREDO_LOG=1` shows why it refuses something. */
export async function startAgent<Protocols extends Agent['modules'][string]>(parts: Parts<Protocols>) {
  const { anchors, storage, openid4vc } = parts
  const keys = new NodeKeyManagementService(new NodeInMemoryKeyManagementStorage())
  const logger = new ConsoleLogger(process.env.CREDO_LOG ? LogLevel.warn : LogLevel.off)
  const agent = new Agent({
    config: { logger, allowInsecureHttpUrls: true, autoUpdateStorageOnStartup: true },
    dependencies: agentDependencies,
    modules: {
      storage: {
        register: (manager: DependencyManager) => manager.registerInstance(InjectionSymbols.StorageService, storage),
      },
      kms: new Kms.KeyManagementModule({ backends: [keys] }),
      x509: new X509Module({ trustedCertificates: anchors }),
      openid4vc,
    },
  })
  await agent.initialize()
  return agent
}

/** Hands the party's key to the agent. Credo signs with the key that the returned certificate names. */
export async function actAs({ kms }: Pick<Agent, 'kms'>, party: Party): Promise<X509Certificate> {
  const certificate = X509Certificate.fromEncodedCertificate(party.certificate)
  certificate.keyId = (await kms.importKey({ privateJwk: party.privateJwk as Kms.KmsJwkPrivateEc })).keyId
  return certificate
}
