import { ChevronRight } from 'lucide-react'
import type { ReactNode } from 'react'
import { translator } from '@/lib/ui/i18n/catalogue'
import { InlineCode } from '@/lib/ui/portal/code/inline-code'
import { allowedValues, descriptionsOf, type Member, membersOf, rangeOf, type Schemas, typeText } from '../schema-facts'
import { Markdown } from './markdown'

/** Ends a schema that holds itself. */
const MAX_DEPTH = 6

type Props = { members: (Member & { in?: string })[]; schemas: Schemas; depth?: number }

export async function MemberList({ members, schemas, depth = 0 }: Props): Promise<ReactNode> {
  const t = await translator('workbench.reference')
  return (
    <dl className="members">
      {members.map(({ name, required, schema, in: place }) => {
        const range = rangeOf(schema)
        const values = allowedValues(schema, schemas).map(String)
        const inner = depth < MAX_DEPTH ? membersOf(schema, schemas) : []
        const facts = [typeText(schema), place && t('in', { place }), range && t(`ranges.${range.of}`, range)]
        return (
          <div key={name}>
            <dt>
              <code>{name}</code> <span>{facts.filter(Boolean).join(' · ')}</span> {required && <b>{t('required')}</b>}
            </dt>
            <dd>
              <Markdown text={descriptionsOf(schema, schemas).join(' ')} />
              {values.length > 0 && (
                <p className="flex flex-wrap items-baseline gap-1.5">
                  {t('values', { count: values.length })}
                  {values.map((value) => (
                    <InlineCode key={value}>{value}</InlineCode>
                  ))}
                </p>
              )}
              {inner.length > 0 && (
                <Folded summary={t('members', { count: inner.length, name })}>
                  <MemberList members={inner} schemas={schemas} depth={depth + 1} />
                </Folded>
              )}
            </dd>
          </div>
        )
      })}
    </dl>
  )
}

/** Unlike the kit's disclosure, it can be nested. */
export function Folded({ summary, children }: { summary: string; children: ReactNode }): ReactNode {
  return (
    <details className="folded">
      <summary>
        <ChevronRight aria-hidden />
        {summary}
      </summary>
      {children}
    </details>
  )
}
