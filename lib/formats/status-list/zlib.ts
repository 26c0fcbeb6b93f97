// The platform's streams, because @owf/token-status-list inflates without a limit and spends a string on each entry.
import { type Bytes, concatBytes } from '../bytes'
import { CheckError } from '../check-error'

/** Room for 64 million entries of two bits. */
export const MAX_LIST_BYTES = 16 * 1024 * 1024

// A browser inflates each chunk whole, so only small ones let the limit act in time.
const CHUNK_BYTES = 4096

function streamOf(bytes: Bytes, chunkBytes: number): ReadableStream<BufferSource> {
  let offset = 0
  return new ReadableStream({
    pull(controller) {
      if (offset >= bytes.length) return controller.close()
      controller.enqueue(bytes.subarray(offset, offset + chunkBytes))
      offset += chunkBytes
    },
  })
}

async function collect(stream: ReadableStream<Uint8Array>): Promise<Bytes> {
  const reader = stream.getReader()
  const chunks: Uint8Array[] = []
  let length = 0
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    length += next.value.length
    if (length > MAX_LIST_BYTES) {
      await reader.cancel()
      throw new CheckError('malformed', 'The status list is too large.')
    }
    chunks.push(next.value)
  }
  return concatBytes(chunks)
}

export const deflate = (bytes: Bytes): Promise<Bytes> =>
  collect(streamOf(bytes, bytes.length).pipeThrough(new CompressionStream('deflate')))

export async function inflate(bytes: Bytes): Promise<Bytes> {
  try {
    return await collect(streamOf(bytes, CHUNK_BYTES).pipeThrough(new DecompressionStream('deflate')))
  } catch (error) {
    throw error instanceof CheckError ? error : new CheckError('malformed', 'The status list is not a zlib stream.')
  }
}
