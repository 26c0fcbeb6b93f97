import { type FactorView, listFactors } from '../../factors/list-factors'

export type FactorKinds = Record<FactorView['kind'], boolean>

export async function factorKinds(accountId: string): Promise<FactorKinds> {
  const kinds = (await listFactors(accountId)).factors.map(({ kind }) => kind)
  return { app: kinds.includes('app'), passkey: kinds.includes('passkey') }
}
