export const MIN_PASSPHRASE_LENGTH = 12

/** Keyboards compose accents differently and phones add a space after a word; neither may lock anyone out. */
export const normalisePassphrase = (text: string): string => text.normalize('NFKC').trim()

/** Whoever copies the vault can guess offline, so length is all that protects it. */
export function isWeakPassphrase(text: string): boolean {
  const characters = [...normalisePassphrase(text)]
  return characters.length < MIN_PASSPHRASE_LENGTH || new Set(characters).size < 5
}
