import type { ReactNode } from 'react'
import { translator } from '@/lib/ui/i18n/catalogue'
import { CodeBlock } from '@/lib/ui/portal/code/code-block'
import { printJson } from '../../workbench/print-value'
import type { Call } from '../read-document'
import { membersOf, type Schemas } from '../schema-facts'
import { Markdown } from './markdown'
import { Folded, MemberList } from './member-list'
import { MethodBadge } from './method-badge'

function Part({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <div className="space-y-2 pt-2">
      <h4 className="eyebrow">{title}</h4>
      {children}
    </div>
  )
}

/** One operation or event: what it takes and gives, with the examples beside it. */
export async function CallSection({ call, schemas }: { call: Call; schemas: Schemas }): Promise<ReactNode> {
  const t = await translator('workbench.reference')
  const { operationId: id, summary, description, method, path, curl } = call
  const body = call.requestBody?.content
  const responses = Object.entries(call.responses).map(([status, response]) => ({ status, ...response }))
  const successes = responses.filter(({ status }) => status.startsWith('2'))
  const parameters = call.parameters.map(({ required = false, schema, description, ...parameter }) => ({
    ...parameter,
    required,
    schema: { ...schema, description },
  }))
  return (
    <section
      aria-labelledby={id}
      className="grid gap-x-8 gap-y-4 border-t border-line pt-8 xl:grid-cols-2 xl:grid-rows-[auto_1fr]"
    >
      <div className="min-w-0 space-y-3">
        <h3 id={id} className="scroll-mt-4 text-xl font-bold">
          <a href={`#${id}`} className="hover:underline">
            {summary}
          </a>
        </h3>
        <p className="flex items-baseline gap-2.5">
          <MethodBadge method={method} />
          {path ? <code className="font-mono text-[0.9375rem] wrap-anywhere">{path}</code> : t('toWebhook')}
        </p>
        <Markdown text={description} />
      </div>
      <div className="min-w-0 xl:row-span-2">
        <div className="space-y-3 xl:sticky xl:top-4">
          {curl ? (
            <CodeBlock wrap title={t('request')} code={curl} />
          ) : (
            <CodeBlock wrap title={t('message')} code={printJson(body?.example)} />
          )}
          {successes.map(
            ({ status, content }) =>
              content && (
                <CodeBlock wrap key={status} title={t('response', { status })} code={printJson(content.example)} />
              ),
          )}
        </div>
      </div>
      <div className="min-w-0 space-y-3">
        {parameters.length > 0 && (
          <Part title={t('parameters')}>
            <MemberList members={parameters} schemas={schemas} />
          </Part>
        )}
        {body && (
          <Part title={t('body')}>
            <MemberList members={membersOf(body.schema, schemas)} schemas={schemas} />
          </Part>
        )}
        <Part title={t('responses')}>
          <dl className="text-[0.9375rem]">
            {responses.map(({ status, description, content }) => {
              const isSuccess = status.startsWith('2')
              const members = isSuccess && content ? membersOf(content.schema, schemas) : []
              return (
                <div key={status} className="flex items-baseline gap-3 border-t border-line py-2.5">
                  <dt className={`font-mono font-semibold ${isSuccess ? 'text-good' : 'text-bad'}`}>{status}</dt>
                  <dd className="min-w-0 flex-1">
                    <Markdown text={description} />
                    {members.length > 0 && (
                      <Folded summary={t('answerMembers', { count: members.length })}>
                        <MemberList members={members} schemas={schemas} />
                      </Folded>
                    )}
                  </dd>
                </div>
              )
            })}
          </dl>
        </Part>
      </div>
    </section>
  )
}
