export { decodeText } from './decode-text.mjs'
