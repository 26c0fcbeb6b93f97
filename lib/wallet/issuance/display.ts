import type { CredentialConfiguration, Display, IssuerMetadata } from '@/lib/protocol/openid4vci/issuer-metadata'
import { typeOf } from '@/lib/protocol/openid4vci/issuer-metadata'
import type { LabelledPath } from '../cards/card'
import type { CardLook, Localised } from '../cards/card-view'

function localise(display: Display | undefined, member: 'name' | 'description', fallback?: string): Localised {
  const texts = (display ?? []).flatMap((entry) => (entry[member] ? [[entry.locale ?? '', entry[member]]] : []))
  return Object.fromEntries(texts.length === 0 && fallback ? [['', fallback]] : texts)
}

/** Anything else in a style could make the browser fetch from a third party. */
const asColour = (text: string | undefined): string | undefined =>
  text && /^#([\da-f]{3}){1,2}$/i.test(text) ? text : undefined

export function lookOf(issuer: IssuerMetadata, configuration: CredentialConfiguration): CardLook {
  const display = configuration.credential_metadata?.display
  return {
    name: localise(display, 'name', typeOf(configuration)),
    description: localise(display, 'description'),
    issuerName: localise(issuer.display, 'name', new URL(issuer.credential_issuer).host),
    backgroundColor: asColour(display?.[0]?.background_color),
    textColor: asColour(display?.[0]?.text_color),
  }
}

export const labelsOf = (configuration: CredentialConfiguration): LabelledPath[] =>
  (configuration.credential_metadata?.claims ?? []).map(({ path, display }) => ({
    path,
    label: localise(display, 'name'),
  }))
