import type { ReactNode } from 'react'
import { translator } from '@/lib/ui/i18n/catalogue'
import { ButtonLink } from '@/lib/ui/kit/button'
import { InlineCode } from '@/lib/ui/portal/code/inline-code'
import { COMPACT } from '@/lib/ui/portal/forms/compact'
import { PageTitle } from '@/lib/ui/portal/frame/page-title'
import { readDocument } from '../read-document'
import { membersOf } from '../schema-facts'
import { CallSection } from './call-section'
import { Contents } from './contents'
import { Markdown } from './markdown'
import { MemberList } from './member-list'

function Chapter({ id, title, children }: { id: string; title: string; children: ReactNode }): ReactNode {
  return (
    <section aria-labelledby={id} className="space-y-3">
      <h2 id={id} className="title scroll-mt-4 text-[1.75rem]">
        {title}
      </h2>
      {children}
    </section>
  )
}

/** Any change to the document shows here by itself. */
export async function ApiReference({ document }: { document: object }): Promise<ReactNode> {
  const t = await translator('workbench.reference')
  const { info, servers, keys, groups, schemas } = readDocument(document)
  return (
    <div className="grid items-start gap-x-10 gap-y-6 lg:grid-cols-[13rem_1fr]">
      <Contents groups={groups} />
      <div className="min-w-0 space-y-14">
        <div className="max-w-3xl space-y-4">
          <PageTitle title={t('title')}>
            <ButtonLink href="/openapi.json" variant="secondary" className={COMPACT}>
              {t('document', { version: info.version })}
            </ButtonLink>
          </PageTitle>
          <Markdown text={info.description} />
          <p className="flex flex-wrap items-baseline gap-2">
            {t('servers')}
            {servers.map((url) => (
              <InlineCode key={url}>{url}</InlineCode>
            ))}
          </p>
        </div>
        <div className="max-w-3xl space-y-14">
          <Chapter id="authentication" title={t('authentication')}>
            <Markdown text={[t('bearer'), '', ...keys.map((key) => `- ${key}`)].join('\n')} />
          </Chapter>
          <Chapter id="errors" title={t('errors')}>
            <Markdown text={t('errorBody')} />
            <MemberList members={membersOf(schemas.Problem ?? {}, schemas)} schemas={schemas} />
          </Chapter>
        </div>
        {groups.map(({ id, name, description, calls }) => (
          <Chapter key={id} id={id} title={name}>
            <Markdown text={description} />
            <div className="space-y-8 pt-3">
              {calls.map((call) => (
                <CallSection key={call.operationId} call={call} schemas={schemas} />
              ))}
            </div>
          </Chapter>
        ))}
      </div>
    </div>
  )
}
