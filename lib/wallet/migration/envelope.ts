import { CompactEncrypt, compactDecrypt, decodeProtectedHeader } from 'jose'
import { z } from 'zod'
import { utf8 } from '@/lib/formats/bytes'
import { parseJson } from '../http'

const alg = 'PBES2-HS256+A128KW'
const enc = 'A128GCM'

/** OWASP's figure for PBKDF2 with SHA-256. */
const ITERATIONS = 600_000
/** A file chooses its own count, and could otherwise keep the device busy for hours. */
const MAX_ITERATIONS = 5_000_000

export const MAX_FILE_BYTES = 100 * 1024 * 1024

export type ImportProblem = 'too_large' | 'foreign' | 'damaged' | 'unsupported' | 'wrong_password' | 'too_new'

export class ImportError extends Error {
  override readonly name = 'ImportError'

  constructor(readonly problem: ImportProblem) {
    super(problem)
  }
}

/** Keyboards compose accents differently, and phones add a space after a word. */
const normalised = (password: string): string => password.normalize('NFC').trim()

export const seal = (content: object, password: string): Promise<string> =>
  new CompactEncrypt(utf8(JSON.stringify(content)))
    .setProtectedHeader({ alg, enc, cty: 'json' })
    .setKeyManagementParameters({ p2c: ITERATIONS })
    .encrypt(utf8(normalised(password)))

/** A JWE is ASCII, so a zero byte gives UTF-16 away even without a byte-order mark. */
function textOf(bytes: Uint8Array): string {
  const [first, second] = bytes
  const encoding = first === 0xfe || first === 0 ? 'utf-16be' : first === 0xff || second === 0 ? 'utf-16le' : 'utf-8'
  return new TextDecoder(encoding).decode(bytes)
}

const jsonFormSchema = z.object({
  protected: z.string(),
  encrypted_key: z.string().optional(),
  recipients: z.array(z.object({ encrypted_key: z.string() })).optional(),
  iv: z.string(),
  ciphertext: z.string(),
  tag: z.string(),
})

/** From the compact or the JSON serialisation, as an editor or a mail program may have left it. */
function compactIn(text: string): string {
  const json = jsonFormSchema.safeParse(parseJson(text)).data
  if (!json) return text.replace(/[\s"'\p{Cc}\p{Cf}]+/gu, '')
  const key = json.encrypted_key ?? json.recipients?.[0]?.encrypted_key
  return [json.protected, key, json.iv, json.ciphertext, json.tag].join('.')
}

function checkShape(jwe: string): void {
  const [head = '', key, iv, ciphertext = '', tag, ...rest] = jwe.split('.', 6)
  let header: ReturnType<typeof decodeProtectedHeader>
  try {
    header = decodeProtectedHeader({ protected: head })
  } catch {
    throw new ImportError('foreign')
  }
  if (!header.enc) throw new ImportError('foreign')
  if (header.alg !== alg || header.enc !== enc || Number(header.p2c) > MAX_ITERATIONS) {
    throw new ImportError('unsupported')
  }
  const isWhole = key?.length === 32 && iv?.length === 16 && tag?.length === 22 && rest.length === 0
  if (!isWhole || !ciphertext || /[^\w.-]/.test(jwe)) throw new ImportError('damaged')
}

/** The JSON in a file, if that is what it holds. Encryption cannot tell a wrong password from a changed character. */
export async function unseal(file: Uint8Array, password: string): Promise<unknown> {
  if (file.length > MAX_FILE_BYTES) throw new ImportError('too_large')
  const jwe = compactIn(textOf(file))
  checkShape(jwe)
  const limits = {
    keyManagementAlgorithms: [alg],
    maxPBES2Count: MAX_ITERATIONS,
    maxDecompressedLength: MAX_FILE_BYTES,
  }
  // Another wallet may have taken the password as it was typed.
  for (const spelling of new Set([normalised(password), password])) {
    try {
      return parseJson(new TextDecoder().decode((await compactDecrypt(jwe, utf8(spelling), limits)).plaintext))
    } catch (error) {
      if ((error as { code?: string }).code !== 'ERR_JWE_DECRYPTION_FAILED') throw new ImportError('damaged')
    }
  }
  throw new ImportError('wrong_password')
}
