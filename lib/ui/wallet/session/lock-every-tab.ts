const CHANNEL = 'tessera-lock'

export function announceLock(): void {
  const channel = new BroadcastChannel(CHANNEL)
  channel.postMessage('lock')
  channel.close()
}

export function onLockAnnounced(listener: () => void): () => void {
  const channel = new BroadcastChannel(CHANNEL)
  channel.onmessage = () => listener()
  return () => channel.close()
}
