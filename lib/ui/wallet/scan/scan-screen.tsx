import { ImageUp } from 'lucide-react'
import { useTranslations } from 'next-intl'
import { type ReactNode, type SubmitEvent, useState } from 'react'
import { parseLink } from '@/lib/wallet/links/parse-link'
import { Button, buttonClass } from '../../kit/button'
import { FieldError } from '../../kit/field-error'
import { Spinner } from '../../kit/spinner'
import { TextField } from '../../kit/text-field'
import { webUrl } from '../../kit/web-url'
import { Columns, Page } from '../frame/page'
import { go } from '../navigation/history'
import { CALLBACK_PATH, callbackRoute } from '../navigation/route'
import { Viewfinder } from './viewfinder'

/** Opens what the text stands for, or returns false if it is nothing for a wallet. */
function follow(link: string): boolean {
  const url = webUrl(link)
  // Someone whose issuer returned them to another browser brings the link over by hand.
  if (url?.origin === location.origin && url.pathname === CALLBACK_PATH) {
    go(callbackRoute(url.search))
    return true
  }
  try {
    parseLink(link)
  } catch {
    return false
  }
  go({ name: 'link', link })
  return true
}

export function ScanScreen(): ReactNode {
  const t = useTranslations('wallet.scan')
  const [pasted, setPasted] = useState('')
  const [reading, setReading] = useState(false)
  const [problem, setProblem] = useState<'foreignCode' | 'noCode' | 'foreignLink'>()

  function scanned(text: string): void {
    if (!follow(text.trim())) setProblem('foreignCode')
  }

  async function readPicture(input: HTMLInputElement): Promise<void> {
    const picture = input.files?.[0]
    if (!picture) return
    setProblem(undefined)
    setReading(true)
    const text = await import('./read-qr-code').then(({ readQrCode }) => readQrCode(picture)).catch(() => undefined)
    // Otherwise choosing the same file again would not count as a change.
    input.value = ''
    setReading(false)
    if (!input.isConnected) return
    if (text) scanned(text)
    else setProblem('noCode')
  }

  function openPasted(event: SubmitEvent): void {
    event.preventDefault()
    if (!follow(pasted.trim())) setProblem('foreignLink')
  }

  return (
    <Page title={t('title')} lead={t('lead')}>
      <Columns>
        <div className="space-y-3">
          <Viewfinder onCode={scanned} />
          {problem && problem !== 'foreignLink' && <FieldError>{t(problem)}</FieldError>}
          <label
            className={buttonClass(
              'secondary',
              'relative w-full cursor-pointer outline-offset-2 outline-accent has-focus-visible:outline-3',
            )}
          >
            {reading ? <Spinner /> : <ImageUp aria-hidden />}
            {t('picture')}
            <input type="file" accept="image/*" className="sr-only" onChange={(event) => readPicture(event.target)} />
          </label>
        </div>
        <form onSubmit={openPasted} className="flex flex-col gap-3">
          <TextField
            required
            label={t('paste')}
            inputMode="url"
            autoComplete="off"
            autoCapitalize="none"
            spellCheck={false}
            value={pasted}
            onChange={(event) => setPasted(event.target.value)}
            error={problem === 'foreignLink' ? t('foreignLink') : undefined}
          />
          <Button type="submit" variant="secondary">
            {t('open')}
          </Button>
        </form>
      </Columns>
    </Page>
  )
}
