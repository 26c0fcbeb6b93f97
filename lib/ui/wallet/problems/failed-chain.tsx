import { FileText, FileX } from 'lucide-react'
import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import type { ChainFault, ChainLink } from '@/lib/formats/x509/chain-fault'
import { plainText } from '@/lib/wallet/plain-text'
import { Notice } from '../../kit/notice'
import { Section } from '../../kit/section'
import { Tile } from '../../kit/tile'

type LinkProps = { link: ChainLink | undefined; position: number; fault: ChainFault }

function Link({ link, position, fault }: LinkProps): ReactNode {
  const t = useTranslations('problems.chain')
  const hasFailed = position === fault.position
  return (
    <li className="flex gap-3.5 px-4 py-3">
      <Tile icon={hasFailed ? FileX : FileText} tone={hasFailed ? 'bad' : 'plain'} />
      <div className="min-w-0 flex-1 leading-snug wrap-anywhere">
        <p className="text-sm text-muted">{t(position === 0 ? 'own' : 'authority')}</p>
        <p className="font-semibold">
          <bdi>{plainText(link?.name ?? '') || t('noName')}</bdi>
        </p>
        {hasFailed && (
          <p className="mt-1 text-[0.9375rem] font-semibold text-bad">
            {t(`problems.${fault.problem}`, { issuer: plainText(link?.issuerName ?? '') })}
          </p>
        )}
      </div>
    </li>
  )
}

/** The certificates that an untrusted party showed, and which of them failed. Their names prove nothing. */
export function FailedChain({ fault }: { fault: ChainFault }): ReactNode {
  const t = useTranslations('problems.chain')
  if (fault.problem === 'missing' || fault.problem === 'too_long') {
    return <Notice tone="plain">{t(`problems.${fault.problem}`)}</Notice>
  }
  const positions = [...Array(Math.max(fault.links.length, fault.position + 1)).keys()]
  return (
    <Section title={t('title')}>
      <ol className="panel divide-y divide-line">
        {positions.map((position) => (
          <Link key={position} link={fault.links[position]} position={position} fault={fault} />
        ))}
      </ol>
      <p className="text-[0.9375rem] text-muted">{t('unproven')}</p>
    </Section>
  )
}
