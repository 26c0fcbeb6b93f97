import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import { requireRole } from '@/lib/platform/roles'
import { translator } from '@/lib/ui/i18n/catalogue'
import { ApiReference } from '@/lib/verifier/reference/ui/api-reference'
import { DocsFrame } from '@/lib/verifier/reference/ui/docs-frame'
import { apiDocument } from '../../openapi.json/api-document'

export const dynamic = 'force-dynamic'

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await translator('workbench.reference'))('title') }
}

export default function ReferencePage(): ReactNode {
  requireRole('verifier')
  return (
    <DocsFrame current="reference">
      <ApiReference document={apiDocument()} />
    </DocsFrame>
  )
}
