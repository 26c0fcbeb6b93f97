import { MonitorSmartphone } from 'lucide-react'
import type { ReactNode } from 'react'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Badge } from '@/lib/ui/kit/badge'
import { Card } from '@/lib/ui/portal/content/card'
import { Item, Items } from '@/lib/ui/portal/content/items'
import { Time } from '@/lib/ui/portal/content/time'
import { ActionForm } from '@/lib/ui/portal/forms/action-form'
import type { SessionView } from '../../sessions/session'
import { SignOutEverywhere } from './sign-out-everywhere'

export async function SessionsCard({
  sessions,
  ownId,
}: {
  sessions: SessionView[]
  ownId: string
}): Promise<ReactNode> {
  const t = await translator('portal')
  const nameOf = ({ device }: SessionView): string => device || t('unknownDevice')
  const end = (session: SessionView): ReactNode =>
    session.id === ownId ? (
      <Badge tone="good">{t('sessions.own')}</Badge>
    ) : (
      <ActionForm
        action="end-session"
        input={{ id: session.id }}
        submit={t('signOut')}
        look={{ variant: 'quiet', compact: true, about: nameOf(session) }}
        done={t('sessions.ended')}
      />
    )
  const actions = sessions.length > 1 && (
    <>
      <ActionForm
        action="end-other-sessions"
        submit={t('sessions.endOthers')}
        look={{ variant: 'secondary', compact: true }}
        done={t('sessions.endedOthers')}
      />
      <SignOutEverywhere />
    </>
  )
  return (
    <Card icon={MonitorSmartphone} title={t('sessions.title')} text={t('sessions.text')} actions={actions}>
      <Items>
        {sessions.map((session) => (
          <Item key={session.id} title={nameOf(session)} end={end(session)}>
            <span className="block">
              {t('sessions.since')} · <Time at={session.createdAt} />
            </span>
            <span className="block">
              {t('sessions.lastSeen')} · <Time at={session.lastSeenAt} />
            </span>
          </Item>
        ))}
      </Items>
    </Card>
  )
}
