import { FileBadge, Upload } from 'lucide-react'
import type { ReactNode } from 'react'
import { parseCertificate } from '@/lib/formats/x509/certificate'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Card } from '@/lib/ui/portal/content/card'
import { Time } from '@/lib/ui/portal/content/time'
import { DialogButton } from '@/lib/ui/portal/forms/dialog-button'
import type { CardProps } from './access-card'
import { DownloadLink } from './download-link'
import { ImportForm } from './import-form'
import { StandingBadge } from './standing-badge'

export async function RegistrationsCard({ party, view: { uses, isImported } }: CardProps): Promise<ReactNode> {
  const t = await translator('registry')
  return (
    <Card icon={FileBadge} title={t('uses.title')} text={t(isImported ? 'uses.imported' : 'uses.issued')}>
      <ul className="-mb-3 divide-y divide-line border-t border-line">
        {uses.map(({ use, registration }) => (
          <li key={use.id} className="flex flex-wrap items-center justify-between gap-x-4 gap-y-3 py-3">
            <div className="min-w-0 flex-1 basis-64 space-y-1 leading-snug wrap-anywhere">
              <p className="flex flex-wrap items-center gap-2 font-mono text-sm font-semibold">
                {use.id}
                <span className="font-sans">
                  <StandingBadge standing={registration?.standing ?? 'missing'} />
                </span>
              </p>
              <p>
                <bdi>{registration?.claims.purpose[0]?.value ?? use.purpose}</bdi>
              </p>
              {registration?.chain[0] && (
                <p className="text-[0.9375rem] text-muted">
                  {t.rich('uses.by', {
                    registrar: parseCertificate(registration.chain[0]).commonName,
                    day: () => <Time at={registration.until} to="day" />,
                  })}
                </p>
              )}
            </div>
            <div className="flex flex-wrap gap-2.5">
              {registration && (
                <DownloadLink
                  file={`registration-${use.id}.jwt`}
                  text={registration.jwt}
                  label={t('download')}
                  about={use.id}
                />
              )}
              {isImported && party.state === 'approved' && (
                <DialogButton
                  icon={<Upload aria-hidden />}
                  label={t('import.open')}
                  about={use.id}
                  title={t('import.registration.title')}
                  lead={t('import.registration.lead', { use: use.id })}
                >
                  <ImportForm action="import-registration-certificate" input={{ party: party.id, use: use.id }} />
                </DialogButton>
              )}
            </div>
          </li>
        ))}
      </ul>
    </Card>
  )
}
