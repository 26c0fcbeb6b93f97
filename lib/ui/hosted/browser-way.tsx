'use client'

import { WalletCards } from 'lucide-react'
import { useTranslations } from 'next-intl'
import { type ReactNode, useEffect, useState } from 'react'
import { progressSchema } from '@/lib/protocol/verifier-api/hosted-page'
import type { DcApiRequest } from '@/lib/protocol/verifier-api/requests'
import { Button } from '../kit/button'
import { Notice } from '../kit/notice'

type DigitalCredentials = { DigitalCredential?: { userAgentAllowsProtocol?(protocol: string): boolean } }

function isSupported({ protocol }: DcApiRequest): boolean {
  const api = (globalThis as DigitalCredentials).DigitalCredential
  return api !== undefined && (api.userAgentAllowsProtocol?.(protocol) ?? true)
}

async function askBrowser(address: string, request: DcApiRequest): Promise<string> {
  const options = { mediation: 'required', digital: { requests: [request] } } as CredentialRequestOptions
  const { data } = (await navigator.credentials.get(options)) as Credential & { data: unknown }
  const response = await fetch(`${address}/response`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    // Earlier versions of the API gave JSON text.
    body: JSON.stringify({ data: typeof data === 'string' ? JSON.parse(data) : data }),
  })
  return progressSchema.parse(await response.json()).redirect_uri ?? address
}

type Props = { address: string; request: DcApiRequest; isOnlyWay: boolean }

/** The Digital Credentials API, in browsers that have it. */
export function BrowserWay({ address, request, isOnlyWay }: Props): ReactNode {
  const t = useTranslations('hosted.browser')
  const [state, setState] = useState<'unknown' | 'unsupported' | 'ready' | 'asking' | 'failed'>('unknown')
  useEffect(() => setState(isSupported(request) ? 'ready' : 'unsupported'), [request])

  async function ask(): Promise<void> {
    setState('asking')
    try {
      location.replace(await askBrowser(address, request))
    } catch {
      setState('failed')
    }
  }

  if (state === 'unknown') return null
  if (state === 'unsupported') return isOnlyWay && <Notice tone="warn">{t('unsupported')}</Notice>
  return (
    <>
      <Button variant={isOnlyWay ? 'primary' : 'secondary'} busy={state === 'asking'} onClick={ask}>
        {state !== 'asking' && <WalletCards aria-hidden />}
        {t('action')}
      </Button>
      {state === 'failed' && (
        <Notice tone="warn" role="alert">
          {t('failed')}
        </Notice>
      )}
    </>
  )
}
