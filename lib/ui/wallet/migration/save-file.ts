const TIME_TO_SAVE_MS = 60_000

/** Offers text as a download, without the network. */
export function saveFile(name: string, type: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type }))
  Object.assign(document.createElement('a'), { href, download: name }).click()
  setTimeout(() => URL.revokeObjectURL(href), TIME_TO_SAVE_MS)
}
