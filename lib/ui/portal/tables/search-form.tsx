import { Search } from 'lucide-react'
import type { ReactNode } from 'react'
import { translator } from '../../i18n/catalogue'
import { buttonClass } from '../../kit/button'
import { TextField } from '../../kit/text-field'

type Props = { path: string; label: string; query: string; children?: ReactNode }

export async function SearchForm({ path, label, query, children }: Props): Promise<ReactNode> {
  const t = await translator('staff')
  return (
    <search>
      <form action={path} className="flex flex-col gap-3 md:flex-row md:items-end">
        <div className="flex-1">
          <TextField
            type="search"
            name="q"
            label={label}
            defaultValue={query}
            autoComplete="off"
            autoCapitalize="none"
            spellCheck={false}
          />
        </div>
        {children}
        <button type="submit" className={buttonClass()}>
          <Search aria-hidden />
          {t('search')}
        </button>
      </form>
    </search>
  )
}
