/** Another party's text, less the characters that could break a line or turn the words around it back to front. */
export const plainText = (text: string): string =>
  text.replace(/\p{Bidi_Control}/gu, '').replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, ' ')
