import { Download } from 'lucide-react'
import type { ReactNode } from 'react'
import { ButtonLink } from '@/lib/ui/kit/button'
import { COMPACT } from '@/lib/ui/portal/forms/compact'

type Props = {
  file: string
  text: string
  label: string /** Tells screen readers which of several this is. */
  about?: string
}

export function DownloadLink({ file, text, label, about }: Props): ReactNode {
  const href = `data:application/octet-stream,${encodeURIComponent(text)}`
  return (
    <ButtonLink variant="secondary" className={COMPACT} href={href} download={file}>
      <Download aria-hidden />
      {label}
      {about && <span className="sr-only">({about})</span>}
    </ButtonLink>
  )
}
