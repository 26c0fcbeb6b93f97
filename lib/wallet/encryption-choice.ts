import type { Encryption } from '@/lib/formats/jose/jwe'

const BEST_FIRST: Encryption[] = ['A256GCM', 'A128GCM']

export const chooseEncryption = (offered: string[] = []): Encryption | undefined =>
  BEST_FIRST.find((enc) => offered.includes(enc))
