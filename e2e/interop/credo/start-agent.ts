import { Agent, ConsoleLogger, DependencyManager, InjectionSymbols, Kms, LogLevel, type Module } from '@credo-ts/core'
import { agentDependencies, NodeInMemoryKeyManagementStorage, NodeKeyManagementService } from '@credo-ts/node'
import { RecordStore } from './record-store'

/** Starts Credo with its OpenID4VC module in the given roles. It trusts `anchors`, in PEM, for every purpose. */
export async function startAgent<Roles extends Module>(openid4vc: Roles, anchors: string[]) {
  const services = new DependencyManager()
  services.registerInstance(InjectionSymbols.StorageService, new RecordStore())

  const keys = new NodeKeyManagementService(new NodeInMemoryKeyManagementStorage())
  const modules = { openid4vc, kms: new Kms.KeyManagementModule({ backends: [keys] }) }
  const logger = new ConsoleLogger(process.env.CREDO_LOG ? LogLevel.debug : LogLevel.off)
  // Credo takes an empty store for one of its first version.
  const config = { logger, allowInsecureHttpUrls: true, autoUpdateStorageOnStartup: true }

  const agent = new Agent({ config, modules, dependencies: agentDependencies }, services)
  agent.x509.config.setTrustedCertificates(anchors)
  await agent.initialize()
  return agent
}
