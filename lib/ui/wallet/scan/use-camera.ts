import { type RefObject, useEffect, useEffectEvent, useState } from 'react'

export type CameraProblem = 'refused' | 'missing' | 'failed'

const FRAME_PAUSE_MS = 150

function problemOf(error: unknown): CameraProblem {
  const name = error instanceof Error ? error.name : ''
  if (name === 'NotAllowedError') return 'refused'
  return name === 'NotFoundError' || !navigator.mediaDevices ? 'missing' : 'failed'
}

type Handlers = { onCode: (text: string) => void; onProblem: (problem: CameraProblem) => void }

/** Films into `video` and reports the codes it sees. Where there is another camera, gives a way to switch to it. */
export function useCamera(video: RefObject<HTMLVideoElement | null>, handlers: Handlers): (() => void) | undefined {
  const [chosen, setChosen] = useState<string>()
  const [next, setNext] = useState<string>()
  const onCode = useEffectEvent(handlers.onCode)
  const onProblem = useEffectEvent(handlers.onProblem)

  useEffect(() => {
    let stopped = false
    let stream: MediaStream | undefined
    const release = () => {
      for (const track of stream?.getTracks() ?? []) track.stop()
    }

    async function film(element: HTMLVideoElement): Promise<void> {
      const camera = chosen ? { deviceId: { exact: chosen } } : { facingMode: 'environment' }
      stream = await navigator.mediaDevices.getUserMedia({ video: { ...camera, width: { ideal: 1280 } } })
      if (stopped) return release()
      element.srcObject = stream
      await element.play()

      // Browsers list the cameras only once one of them has been allowed.
      const cameras = (await navigator.mediaDevices.enumerateDevices()).filter(({ kind }) => kind === 'videoinput')
      const filming = stream.getVideoTracks()[0]?.getSettings().deviceId
      const position = cameras.findIndex(({ deviceId }) => deviceId === filming)
      setNext(cameras.length > 1 ? cameras[(position + 1) % cameras.length]?.deviceId : undefined)

      const { readQrCode } = await import('./read-qr-code')
      while (!stopped) {
        const text = await readQrCode(element)
        if (text && !stopped) onCode(text)
        await new Promise((resolve) => setTimeout(resolve, FRAME_PAUSE_MS))
      }
    }

    if (video.current) film(video.current).catch((error) => stopped || onProblem(problemOf(error)))
    return () => {
      stopped = true
      release()
    }
  }, [video, chosen])

  return next ? () => setChosen(next) : undefined
}
