import type { Metadata } from 'next'
import { headers } from 'next/headers'
import { notFound, redirect } from 'next/navigation'
import type { ReactNode } from 'react'
import { clientStep } from '@/lib/issuer/identity/eid/client-step'
import { config } from '@/lib/platform/config'
import { requireRole } from '@/lib/platform/roles'
import { translator } from '@/lib/ui/i18n/catalogue'
import { EidClientStart } from '@/lib/ui/issuer/eid-client-start'
import { SiteFrame } from '@/lib/ui/kit/site-frame'

export const dynamic = 'force-dynamic'

type Props = { searchParams: Promise<Record<string, string | string[] | undefined>> }

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await translator('issuer'))('eidClient.title') }
}

export default async function EidPage({ searchParams }: Props): Promise<ReactNode> {
  requireRole('issuer')
  if (config().identitySource !== 'eid') notFound()
  const step = await clientStep(String((await searchParams).state), await headers())
  if ('leaveFor' in step) redirect(step.leaveFor)

  return (
    <SiteFrame service={(await translator('issuer'))('service')}>
      <EidClientStart {...step} />
    </SiteFrame>
  )
}
