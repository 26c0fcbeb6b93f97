import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

const MODULES = ['/usr/lib', '/usr/lib64', '/usr/local/lib', '/opt/homebrew/lib'].map(
  (folder) => `${folder}/softhsm/libsofthsm2.so`,
)

export type SoftHsm = {
  /** The settings with which a server or command uses this token. Several may do so at once. */
  env: Record<string, string>
  /** Takes the token away under those who use it. Does nothing if it is away. */
  cutOff(): void
  bringBack(): void
  remove(): void
}

/** A fresh SoftHSM2 token in a temporary folder. */
export function createSoftHsm(): SoftHsm {
  const module = MODULES.find(existsSync)
  if (!module) throw new Error('These tests need SoftHSM2. On Debian: apt-get install softhsm2.')

  const folder = mkdtempSync(join(tmpdir(), 'tessera-hsm-'))
  const [tokens, away] = [join(folder, 'tokens'), join(folder, 'away')]
  const env = {
    SOFTHSM2_CONF: join(folder, 'softhsm2.conf'),
    TESSERA_KEY_STORE: 'pkcs11',
    TESSERA_PKCS11_MODULE: module,
    TESSERA_PKCS11_TOKEN: 'tessera',
    TESSERA_PKCS11_PIN: 'the PIN of the token',
    // For a loaded machine.
    TESSERA_PKCS11_TIMEOUT_SECONDS: '25',
  }
  mkdirSync(tokens)
  writeFileSync(env.SOFTHSM2_CONF, `directories.tokendir = ${tokens}\nobjectstore.backend = file\nlog.level = ERROR\n`)
  const token = ['--label', env.TESSERA_PKCS11_TOKEN, '--pin', env.TESSERA_PKCS11_PIN, '--so-pin', 'the officer']
  execFileSync('softhsm2-util', ['--init-token', '--free', ...token], { env: { ...process.env, ...env } })

  const move = (from: string, to: string): void => {
    if (existsSync(from)) renameSync(from, to)
  }
  return {
    env,
    cutOff: () => move(tokens, away),
    bringBack: () => move(away, tokens),
    remove: () => rmSync(folder, { recursive: true, force: true }),
  }
}
