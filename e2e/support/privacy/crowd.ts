import { randomInt } from 'node:crypto'
import { expect } from '@playwright/test'
import { specimenCards } from '@/lib/issuer/identity/specimen-cards'
import type { Holder } from './holders'
import type { Claims, Visit } from './itinerary'
import type { Person } from './recording'
import type { World } from './world'

export type Member<H extends Holder = Holder> = Person & {
  holder: H
  claims: Claims
  /** All of the person's attributes, shown or not. */
  attributes: string[]
  aliases: string[]
}

const textsIn = (value: unknown): string[] =>
  typeof value === 'string' ? [value] : Object.values(value ?? {}).flatMap(textsIn)

/** The holder of a specimen card, whose id is the person's name here. */
export function member<H extends Holder>(name: string, device: string, holder: H): Member<H> {
  const { chip } = specimenCards(new Date()).find(({ id }) => id === name) ?? {}
  if (!chip) throw new Error(`There is no specimen card ${name}.`)
  const { familyName, givenName, birthDate } = chip
  const claims = { familyName, givenName, birthDate, memberNumber: `M${randomInt(1e9, 1e10)}` }
  // A country code is any two letters.
  const attributes = textsIn([chip, claims]).filter((text) => text.length > 2)
  return { name, device, holder, claims, attributes, aliases: [] }
}

export const activate = ({ recorder }: World, person: Member): Promise<void> =>
  recorder.during({ person, title: 'set-up', kind: 'set-up' }, () => person.holder.activate())

export const getPid = ({ recorder }: World, person: Member): Promise<void> =>
  recorder.during({ person, title: 'PID', kind: 'issuance' }, () => person.holder.addPid(person.name))

export const getLibraryCard = ({ recorder, source }: World, person: Member): Promise<void> =>
  recorder.during({ person, title: 'library card', kind: 'issuance' }, async () => {
    const { givenName, familyName, memberNumber } = person.claims
    const claims = { member_name: `${givenName} ${familyName}`.trim(), member_number: memberNumber }
    const offer = await source.offer({ claims })
    await person.holder.takeOffer(offer)
  })

export function makeVisit(world: World, person: Member, visit: Visit): Promise<void> {
  const { title, at, way = 'scan', query, discloses = [], pseudonym } = visit
  const disclosed = discloses.map((claim) => person.claims[claim])
  const step = { person, title, kind: 'presentation' as const, pseudonym: pseudonym?.name, disclosed }
  const action = pseudonym?.action
  const alias = action === 'register' ? `Secret self ${randomInt(1e9)}` : undefined
  if (alias) person.aliases.push(alias)

  return world.recorder.during(step, async () => {
    const party = world.parties[at]
    const redirect_uri = way === 'scan' ? undefined : `${world.site.originOf(at)}/back`
    const links = await party.ask(query, { redirect_uri, pseudonym: action && { action } })
    expect(links, title).toHaveProperty('request_url')
    const back = await person.holder.answer(links, { at, way, alias, action })
    const result = await party.read(links.id, back && new URL(back).searchParams.get('response_code'))
    expect(result, `${person.name}: ${title}`).toMatchObject({ status: 'verified' })
    world.site.results.push(result)
  })
}
