// Plain JavaScript, since bin/ reads `.env` with it before anything is compiled.

/**
 * @param {Uint8Array} bytes
 * @returns {string}
 */
function encodingOf(bytes) {
  if (bytes[0] === 0xfe || bytes[0] === 0) return 'utf-16be'
  return bytes[0] === 0xff || bytes[1] === 0 ? 'utf-16le' : 'utf-8'
}

/**
 * Windows tools write UTF-16, with or without a byte order mark. Lines come out ending in a line feed alone, and
 * bytes of another encoding as U+FFFD.
 * @param {Uint8Array} bytes
 * @returns {string}
 */
export function decodeText(bytes) {
  // Joined files leave a mark at the start of each, and DOS ends a file with Ctrl-Z.
  return new TextDecoder(encodingOf(bytes))
    .decode(bytes)
    .replace(/\r\r?\n|\r/g, '\n')
    .replace(/^\ufeff+/gm, '')
    .replace(/\cZ\s?$/, '')
}
