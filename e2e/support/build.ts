import { prepareApp } from '@/bin/setup/app.mjs'

/** Builds for production unless the run has a build already. Every server of the run then uses that one. */
export async function pinBuild(): Promise<string> {
  process.env.TESSERA_BUILD ||= await prepareApp()
  return process.env.TESSERA_BUILD
}
