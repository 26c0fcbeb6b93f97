import { z } from 'zod'
import { readForm } from '@/lib/platform/http/read-body'
import { type Identity, identitySchema } from './identity'
import type { FormSource } from './identity-source'
import { specimenCards } from './specimen-cards'

const formSchema = z.object({ card: z.string().optional(), pin: z.string().optional() })

const alpha2 = (country: string): string => (country === 'D' ? 'DE' : country)

function readChip(chip: Identity): Identity {
  const { placeOfBirth, address } = chip
  return identitySchema.parse({
    ...chip,
    placeOfBirth: { ...placeOfBirth, country: placeOfBirth.country && alpha2(placeOfBirth.country) },
    nationalities: chip.nationalities.map(alpha2),
    address: address && { ...address, country: address.country && alpha2(address.country) },
    issuingCountry: alpha2(chip.issuingCountry),
  })
}

/** For demo mode: a made-up card and its PIN. */
export const specimenSource: FormSource = {
  kind: 'form',
  name: 'specimen',
  async identify(request) {
    const form = await readForm(request, formSchema)
    const card = specimenCards(new Date()).find(({ id }) => id === form.card?.trim())
    if (!card) return { failure: 'unknown_card' }
    if (form.pin?.trim() !== card.pin) return { failure: 'wrong_pin', card: card.id }
    return { subjectId: card.id, identity: readChip(card.chip) }
  },
}
