/** In base64, the two together fit the body of one request. */
export const MAX_BYTES = { content: 256 * 1024, trust: 96 * 1024 }
