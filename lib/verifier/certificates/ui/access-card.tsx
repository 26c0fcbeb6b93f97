import { KeyRound, ShieldCheck } from 'lucide-react'
import type { ReactNode } from 'react'
import { toPem } from '@/lib/formats/x509/pem'
import { clientIdOf } from '@/lib/protocol/openid4vp/request-object'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Notice } from '@/lib/ui/kit/notice'
import { Card } from '@/lib/ui/portal/content/card'
import { Detail, Details } from '@/lib/ui/portal/content/details'
import { Time } from '@/lib/ui/portal/content/time'
import { ActionForm } from '@/lib/ui/portal/forms/action-form'
import { DialogButton } from '@/lib/ui/portal/forms/dialog-button'
import type { RelyingParty } from '../../relying-parties/relying-party'
import type { CertificatesView } from '../certificates-view'
import { DownloadLink } from './download-link'
import { StandingBadge } from './standing-badge'

export type CardProps = { party: RelyingParty; view: CertificatesView }

export async function AccessCard({ party, view: { access, isImported } }: CardProps): Promise<ReactNode> {
  const t = await translator('registry')
  const { certificate } = access
  const replaceKey = (
    <DialogButton icon={<KeyRound aria-hidden />} label={t('key.replace')} title={t('key.title')} lead={t('key.lead')}>
      <ActionForm
        action="replace-signing-key"
        input={{ party: party.id }}
        submit={t('key.submit')}
        look={{ variant: 'danger' }}
        done={t('key.done')}
      >
        {isImported && <Notice tone="warn">{t('key.imported')}</Notice>}
      </ActionForm>
    </DialogButton>
  )
  return (
    <Card
      icon={ShieldCheck}
      title={t('access.title')}
      badge={<StandingBadge standing={access.standing} />}
      text={t(isImported ? 'access.imported' : 'access.issued')}
      actions={
        <>
          <DownloadLink
            file="access-certificate.pem"
            text={toPem(access.chain)}
            label={t('download')}
            about={t('access.title')}
          />
          {party.state === 'approved' && replaceKey}
        </>
      }
    >
      <Details>
        <Detail label={t('access.name')}>
          <bdi>{certificate.commonName}</bdi>
        </Detail>
        <Detail label={t('issuedBy')}>
          <bdi>{certificate.issuerName}</bdi>
        </Detail>
        <Detail label={t('until')}>
          <Time at={access.until} to="day" />
        </Detail>
        <Detail code label={t('access.domains')}>
          {certificate.dnsNames.join(', ') || t('none')}
        </Detail>
        <Detail code label={t('access.identifier')}>
          {certificate.organizationIdentifier ?? t('none')}
        </Detail>
        <Detail code label={t('access.clientId')}>
          {clientIdOf(certificate.der)}
        </Detail>
      </Details>
    </Card>
  )
}
