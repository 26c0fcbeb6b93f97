import { join } from 'node:path'
import { build } from 'esbuild'
import { expect, it } from 'vitest'

const root = join(import.meta.dirname, '../../..')

/** The files that a browser must load before it can run the module. The build fails on a Node import. */
async function staticImportsOf(entry) {
  const options = { absWorkingDir: root, entryPoints: [entry], platform: 'browser', format: 'esm' }
  const { metafile } = await build({ ...options, bundle: true, write: false, metafile: true })
  const files = new Set([entry])
  for (const file of files) {
    for (const { path, kind } of metafile.inputs[file]?.imports ?? []) if (kind !== 'dynamic-import') files.add(path)
  }
  return [...files]
}

it.each([
  'lib/protocol/presentation/credential-formats.ts',
  'lib/protocol/dcql/query.ts',
  'lib/protocol/dcql/match-credential.ts',
  'lib/formats/jose/verify-jwt.ts',
  'lib/formats/jose/jwe.ts',
  'lib/formats/sd-jwt/read-sd-jwt.ts',
  'lib/formats/sd-jwt/present-sd-jwt.ts',
  'lib/formats/mdoc/full-date.ts',
  'lib/formats/x509/pem.ts',
])('%s loads in a browser without CBOR or X.509 code', async (entry) => {
  expect((await staticImportsOf(entry)).filter((file) => /cbor|peculiar|asn1js/.test(file))).toEqual([])
})
