type Announcement = 'changed' | 'erased'

const CHANNEL = 'tessera-vault'

/** A channel does not hear itself, so each message gets its own and reaches this tab's listeners too. */
export function announce(announcement: Announcement): void {
  const channel = new BroadcastChannel(CHANNEL)
  channel.postMessage(announcement)
  channel.close()
}

export function listenFor(announcement: Announcement, listener: () => void): () => void {
  const channel = new BroadcastChannel(CHANNEL)
  channel.onmessage = ({ data }) => data === announcement && listener()
  return () => channel.close()
}
