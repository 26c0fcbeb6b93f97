import { PID_VCT } from '@/lib/protocol/openid4vci/pid'
import { PAYMENT } from '@/lib/protocol/openid4vp/transaction-data'
import type { NewRequest } from '@/lib/protocol/verifier-api/requests'

const libraryCard = {
  id: 'card',
  format: 'dc+sd-jwt',
  meta: { vct_values: ['urn:tessera:library-card:1'] },
  claims: [{ path: ['member_number'] }],
}

/** Starting points for what ticking cannot say. */
export const EXAMPLES = {
  values: {
    dcql_query: {
      credentials: [
        {
          id: 'adult',
          format: 'dc+sd-jwt',
          meta: { vct_values: [PID_VCT] },
          claims: [{ path: ['age_equal_or_over', '18'], values: [true] }],
        },
      ],
    },
  },
  multiple: { dcql_query: { credentials: [{ ...libraryCard, multiple: true }] } },
  payment: {
    dcql_query: { credentials: [libraryCard] },
    transaction_data: [
      { type: PAYMENT, credential_ids: ['card'], payee: 'City Library', amount: '4.50', currency: 'EUR' },
    ],
  },
} satisfies Record<string, NewRequest>
