import { readFileSync, statSync } from 'node:fs'
import { decodeText } from '../../lib/formats/decode-text.mjs'
import { SetupError } from './setup-error.mjs'

// Not `util.parseEnv`, which joins a line that it cannot read to the next name, and so drops a setting in silence.
const SKIPPED = /[\s\u200b]+|#.*/y
const SETTING =
  /(?:export[^\S\n]+)?([\w.-]+)[^\S\n]*=[^\S\n]*(?:"([^"]*)"|'([^']*)'|`([^`]*)`|[“„‘](.*?)[”“’]|(?![\s"'`])([^#\n]*)|)[^\S\n]*(?=#|\n|$)/y

/**
 * Fills in the settings that `env` does not have yet.
 * @param {string} file
 * @param {Record<string, string | undefined>} env
 * @returns {void}
 */
export function loadEnvFile(file, env) {
  // Python's tools make a folder of that name.
  if (!file || statSync(file, { throwIfNoEntry: false })?.isDirectory() !== false) return
  for (const [name, value] of settingsIn(file, decodeText(readFileSync(file)))) env[name] ??= value
}

/**
 * @param {string} file
 * @param {string} text
 * @returns {Map<string, string>}
 */
function settingsIn(file, text) {
  const settings = new Map()
  for (let at = 0; at < text.length; ) {
    SKIPPED.lastIndex = at
    SETTING.lastIndex = at
    const [whole, name, doubleQuoted, ...others] = SKIPPED.exec(text) ?? SETTING.exec(text) ?? []
    // A message names the line and never quotes it, since it may hold a secret.
    const place = `${file}, line ${text.slice(0, at).split('\n').length}`
    if (!whole) throw new SetupError(`${place}: write NAME=value on one line, and close any quotes.`)
    const value = doubleQuoted?.replaceAll('\\n', '\n') ?? others.find((part) => part !== undefined) ?? ''
    if (value.includes('\ufffd')) throw new SetupError(`${place}: ${name} is not UTF-8. Save the file as UTF-8.`)
    if (name) settings.set(name, others.at(-1) === undefined ? value : value.trim())
    at += whole.length
  }
  return settings
}
