import { execFileSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll } from 'vitest'
import { bundle } from '@/bin/setup/cli.mjs'
import { root } from '@/bin/setup/paths.mjs'
import { pkcs11KeyStore } from '@/lib/platform/keys/pkcs11/pkcs11-key-store'
import { sessionPool } from '@/lib/platform/keys/pkcs11/session-pool'
import { readPkcs11Settings } from '@/lib/platform/keys/pkcs11/settings'
import { openToken } from '@/lib/platform/keys/pkcs11/token'
import type { SoftHsm } from './softhsm'

/** Compiles the session program for one test file, and returns a way to open the PKCS#11 store with it. */
export async function tokenStores() {
  // Inside the project, where it finds pkcs11js.
  mkdirSync(join(root, 'dist'), { recursive: true })
  const folder = mkdtempSync(join(root, 'dist', 'session-'))
  const path = join(folder, 'pkcs11-session.mjs')
  await bundle('lib/platform/keys/pkcs11/session-program.ts', path)
  afterAll(() => rmSync(folder, { recursive: true }))

  return (hsm: SoftHsm, settings = {}) => {
    const env = { ...process.env, ...hsm.env, ...settings }
    const failures = []
    const pool = sessionPool(readPkcs11Settings(env), { path, env }, (failure) => failure && failures.push(failure))
    return { store: pkcs11KeyStore(pool), ...pool, failures, sessionPids: () => childrenRunning(path) }
  }
}

function childrenRunning(program: string): number[] {
  const lines = execFileSync('ps', ['-A', '-ww', '-o', 'pid=,ppid=,args='], { encoding: 'utf8' }).split('\n')
  return lines
    .filter((line) => line.includes(program))
    .map((line) => line.trim().split(/\s+/).map(Number))
    .flatMap(([pid, parent]) => (parent === process.pid ? [pid] : []))
}

/** What the token says of each object in it, and what it answers when asked for the key's value. */
export async function objectsIn({ env }: SoftHsm) {
  process.env.SOFTHSM2_CONF = env.SOFTHSM2_CONF
  const { binding: p, api, session } = await openToken(readPkcs11Settings(env))
  try {
    api.C_FindObjectsInit(session, [])
    const objects = api.C_FindObjects(session, 1000)
    api.C_FindObjectsFinal(session)
    return objects.map((object) => {
      const read = (type) => api.C_GetAttributeValue(session, object, [{ type }])[0].value
      const attempt = (action) => {
        try {
          return action()
        } catch (error) {
          return error.message
        }
      }
      const abilities = ['SIGN', 'ENCRYPT', 'DECRYPT', 'WRAP', 'UNWRAP', 'DERIVE']
      return {
        id: read(p.CKA_ID).toString('hex'),
        label: read(p.CKA_LABEL).toString(),
        wasMadeInside: read(p.CKA_LOCAL)[0] === 1,
        neverExtractable: read(p.CKA_NEVER_EXTRACTABLE)[0] === 1,
        value: attempt(() => read(p.CKA_VALUE)),
        abilities: abilities.filter((name) => attempt(() => read(p[`CKA_${name}`])[0]) === 1),
      }
    })
  } finally {
    api.C_Finalize()
    api.close()
  }
}

export const KEPT_INSIDE = { wasMadeInside: true, neverExtractable: true, value: 'CKR_ATTRIBUTE_SENSITIVE' }
