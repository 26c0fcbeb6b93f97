import { setTimeout as sleep } from 'node:timers/promises'
import type { Content, Party, Person, Recording, Step } from './recording'

/** Gives what a party has received since it was last asked. */
export type Tap = { party: Party; drain(): Promise<Content[]> }

/** Runs steps one at a time, and puts what the parties receive meanwhile down to each. */
export class Recorder {
  private readonly recording: Recording = []
  private readonly lastActive = new Map<Person, number>()

  constructor(private readonly taps: Tap[]) {}

  /** Leaves out what the operators did to set the parties up. */
  async start(): Promise<void> {
    await Promise.all(this.taps.map((tap) => tap.drain()))
  }

  async during<T>(step: Step, work: () => Promise<T>): Promise<T> {
    // Proofs carry the time in seconds. Two of one person in the same second would link them, as timing does.
    const nextSecond = (Math.floor((this.lastActive.get(step.person) ?? 0) / 1000) + 2) * 1000
    await sleep(Math.max(0, nextSecond - Date.now()))

    const result = await work()
    const drained = this.taps.map(async ({ party, drain }) => (await drain()).map((got) => ({ ...got, party, step })))
    this.recording.push(...(await Promise.all(drained)).flat())
    this.lastActive.set(step.person, Date.now())
    return result
  }

  /** What was recorded since the last call. */
  take(): Recording {
    return this.recording.splice(0)
  }
}
