import { CircleCheck, CircleDashed, CircleX } from 'lucide-react'

export const VERDICT_LOOKS = {
  valid: { tone: 'good', icon: CircleCheck },
  invalid: { tone: 'bad', icon: CircleX },
  incomplete: { tone: 'warn', icon: CircleDashed },
} as const
