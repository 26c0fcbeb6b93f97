import { useTranslations } from 'next-intl'
import { type ReactNode, useState } from 'react'
import { CodeBlock } from '@/lib/ui/portal/code/code-block'
import { partyPath } from '../../../console/paths'
import { curlCommand } from '../../curl-command'
import { typescriptProgram } from '../../playground/typescript-program'
import { Switch } from './switch'

const LANGUAGES = [
  { value: 'curl', label: 'curl' },
  { value: 'typescript', label: 'TypeScript' },
]

type Props = { partyId: string; api: string; request: unknown; requestId: string | undefined }

export function Snippets({ partyId, api, request, requestId = 'REQUEST_ID' }: Props): ReactNode {
  const t = useTranslations('workbench.playground.snippets')
  const [language, setLanguage] = useState('curl')
  return (
    <>
      <Switch legend={t('language')} options={LANGUAGES} value={language} onChange={setLanguage} />
      {language === 'curl' ? (
        <>
          <CodeBlock
            title={t('create')}
            code={curlCommand({ method: 'POST', url: `${api}/requests`, body: request })}
          />
          <CodeBlock
            wrap
            title={t('read')}
            code={curlCommand({ method: 'GET', url: `${api}/requests/${requestId}` })}
          />
        </>
      ) : (
        <CodeBlock title="check.mts" code={typescriptProgram(api, request)} />
      )}
      <p className="text-[0.9375rem] text-muted">
        {t(language === 'curl' ? 'runCurl' : 'runTypescript')}{' '}
        <a href={partyPath(partyId, 'keys')} className="link">
          {t('getKey')}
        </a>
      </p>
    </>
  )
}
