import { existsSync, readFileSync } from 'node:fs'
import { parseEnv } from 'node:util'

/**
 * Fills in the settings that `env` does not have yet.
 * @param {string} file
 * @param {Record<string, string | undefined>} env
 * @returns {void}
 */
export function loadEnvFile(file, env) {
  if (!existsSync(file)) return
  // TextDecoder drops the byte order mark that some editors write.
  const text = new TextDecoder().decode(readFileSync(file)).replaceAll('\r\n', '\n')
  for (const [name, value] of Object.entries(parseEnv(text))) env[name] ??= value
}
