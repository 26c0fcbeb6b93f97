import type { ReactNode } from 'react'
import { Notice } from '@/lib/ui/kit/notice'
import { InlineCode } from '@/lib/ui/portal/code/inline-code'
import type { Problem } from '../problem'

export function ProblemNotice({ problem, children }: { problem: Problem; children?: ReactNode }): ReactNode {
  const { status, code, detail, errors } = problem
  return (
    <Notice tone="bad" role="alert" title={`${status} ${code}`}>
      {errors?.length ? (
        <ul className="space-y-1.5 wrap-anywhere">
          {errors.map(({ field, message }) => (
            <li key={field + message}>
              {field && <InlineCode>{field}</InlineCode>} {message}
            </li>
          ))}
        </ul>
      ) : (
        <p className="wrap-anywhere">{detail}</p>
      )}
      {children}
    </Notice>
  )
}
