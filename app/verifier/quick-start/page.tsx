import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import quickStart from '@/docs/quick-start.md'
import { config } from '@/lib/platform/config'
import { portalAddress, walletAddress } from '@/lib/platform/identifiers'
import { requireRole } from '@/lib/platform/roles'
import { translator } from '@/lib/ui/i18n/catalogue'
import { DocsFrame } from '@/lib/verifier/reference/ui/docs-frame'
import { Markdown } from '@/lib/verifier/reference/ui/markdown'

export const dynamic = 'force-dynamic'

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await translator('workbench.reference'))('quickStart') }
}

/** The manual's own text, with this installation's addresses in place of the default ones. */
export default function QuickStartPage(): ReactNode {
  requireRole('verifier')
  const addresses: Record<string, string> = { '/portal': portalAddress(), '/wallet': walletAddress() }
  const text = quickStart.replace(
    /http:\/\/localhost:3000(\/portal|\/wallet)?/g,
    (_, path = '') => addresses[path] ?? config().origins.verifier,
  )
  return (
    <DocsFrame current="quickStart">
      <article className="mx-auto max-w-4xl space-y-4 text-[1.0625rem]">
        <Markdown text={text} />
      </article>
    </DocsFrame>
  )
}
