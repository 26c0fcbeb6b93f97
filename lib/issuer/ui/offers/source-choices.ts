import { currentCatalogue } from '@/lib/ui/i18n/catalogue'
import { type Configuration, configurations } from '../../configurations'
import { listSources, mayUse } from '../../sources/source'
import type { ClaimDefinition } from '../../types/credential-type'
import { displayed } from '../display'

export type OfferChoice = { value: string; label: string; claims: ClaimDefinition[]; needsPid: boolean }

/** What the forms need to know of a source. Each `value` is the id of a configuration. */
export type SourceChoice = {
  id: string
  name: string
  offers: OfferChoice[]
  /** One for each type, since an event holds for all its formats. */
  eventTypes: { value: string; label: string }[]
}

export async function sourceChoices(): Promise<SourceChoice[]> {
  const [sources, all, { locale, messages }] = await Promise.all([listSources(), configurations(), currentCatalogue()])
  const nameOf = ({ type }: Configuration): string =>
    type ? displayed(type.display, locale) : messages.credentials.pid

  return sources.map((source) => {
    const own = all.filter((configuration) => mayUse(source, configuration))
    const offers = own.flatMap((configuration): OfferChoice[] => {
      const { id, type, format } = configuration
      if (!type) return []
      const name = nameOf(configuration)
      const label = Object.keys(type.formats).length > 1 ? `${name} (${messages.common.formats[format.format]})` : name
      return [{ value: id, label, claims: type.claims, needsPid: type.pid_required }]
    })
    const eventTypes = own
      .filter((one) => one === own.find(({ type }) => type?.id === one.type?.id))
      .map((configuration) => ({ value: configuration.id, label: nameOf(configuration) }))
    return { id: source.id, name: source.name, offers, eventTypes }
  })
}
