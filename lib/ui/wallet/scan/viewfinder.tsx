import { Camera, SwitchCamera } from 'lucide-react'
import { useTranslations } from 'next-intl'
import { type ReactNode, useRef, useState } from 'react'
import { Button } from '../../kit/button'
import { Mosaic } from '../../kit/mosaic'
import { Notice } from '../../kit/notice'
import { type CameraProblem, useCamera } from './use-camera'

type Props = { onCode: (text: string) => void }

function Film(props: Props & { onProblem: (problem: CameraProblem) => void }): ReactNode {
  const t = useTranslations('wallet.scan.camera')
  const video = useRef<HTMLVideoElement>(null)
  const switchCamera = useCamera(video, props)
  return (
    <>
      <video
        ref={video}
        muted
        playsInline
        aria-label={t('picture')}
        className="absolute inset-0 size-full object-cover"
      />
      <p role="status" className="absolute bottom-2 rounded-md bg-black/70 px-2 py-0.5 text-sm">
        {t('aim')}
      </p>
      {switchCamera && (
        <button
          type="button"
          onClick={switchCamera}
          aria-label={t('switch')}
          className="absolute top-2 right-2 rounded-xl bg-black/70 p-3"
        >
          <SwitchCamera aria-hidden className="size-5" />
        </button>
      )}
    </>
  )
}

/** The camera starts on a tap, so that the browser's question about it does not come out of the blue. */
export function Viewfinder({ onCode }: Props): ReactNode {
  const t = useTranslations('wallet.scan.camera')
  const [state, setState] = useState<'off' | 'on' | CameraProblem>('off')
  return (
    <div className="space-y-3">
      <div className="relative grid aspect-[5/4] place-items-center overflow-hidden rounded-3xl bg-linear-160 from-lapis to-night text-white">
        <Mosaic gold={false} className="top-1/2 left-1/2 w-[130%] -translate-1/2" />
        {state === 'on' ? (
          <Film onCode={onCode} onProblem={setState} />
        ) : (
          <Button variant="gold" className="relative" onClick={() => setState('on')}>
            <Camera aria-hidden />
            {t('start')}
          </Button>
        )}
        <svg aria-hidden="true" viewBox="0 0 100 100" className="pointer-events-none absolute h-[76%]" fill="none">
          <path
            d="M2 18V9a7 7 0 0 1 7-7h9M82 2h9a7 7 0 0 1 7 7v9M98 82v9a7 7 0 0 1-7 7h-9M18 98H9a7 7 0 0 1-7-7v-9"
            stroke="currentColor"
            strokeWidth="1.5"
            strokeLinecap="round"
          />
        </svg>
      </div>
      {state !== 'on' && state !== 'off' && (
        <Notice tone="warn" role="alert">
          {t(state)}
        </Notice>
      )}
    </div>
  )
}
