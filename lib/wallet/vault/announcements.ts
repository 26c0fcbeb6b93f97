type Announcement = 'changed' | 'erased' | 'replaced'

const CHANNEL = 'tessera-vault'
const TAB = Math.random()

/** A channel does not hear itself, so each message gets its own and reaches this tab's listeners too. */
export function announce(announcement: Announcement): void {
  const channel = new BroadcastChannel(CHANNEL)
  channel.postMessage({ announcement, tab: TAB })
  channel.close()
}

export function listenFor(announcement: Announcement, listener: () => void, { ownTab } = { ownTab: true }): () => void {
  const channel = new BroadcastChannel(CHANNEL)
  channel.onmessage = ({ data }) => data?.announcement === announcement && (ownTab || data.tab !== TAB) && listener()
  return () => channel.close()
}
