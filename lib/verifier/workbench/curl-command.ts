import { printJson } from './print-value'

/** For a POSIX shell, where nothing between single quotes is special. */
const shellWord = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`

export type Call = { method: string; url: string; body?: unknown }

export function curlCommand({ method, url, body }: Call): string {
  const hasBody = body !== undefined
  const isImplied = method === (hasBody ? 'POST' : 'GET')
  return [
    `curl ${isImplied ? '' : `-X ${method} `}${shellWord(url)}`,
    '-H "Authorization: Bearer $TESSERA_API_KEY"',
    ...(hasBody ? ["-H 'Content-Type: application/json'", `--data-raw ${shellWord(printJson(body))}`] : []),
  ].join(' \\\n  ')
}
