import type pg from 'pg'

// The database that a restore replaces may know of revocations and wrong PINs that the backup does not.

/** Reads only what the first migration made, since that database may be of any release. */
const SET_ASIDE = `
  CREATE TEMP TABLE kept_key ON COMMIT DROP AS SELECT purpose, reference FROM platform_key;
  CREATE TEMP TABLE kept_bit ON COMMIT DROP AS
    SELECT owner, number, idx FROM platform_status_entry WHERE owner = 'provider' AND value = 1;
  CREATE TEMP TABLE kept_wallet ON COMMIT DROP AS
    SELECT id, revoked_at, revocation_reason, case_reference FROM provider_instance WHERE revoked_at IS NOT NULL;
  CREATE TEMP TABLE kept_record ON COMMIT DROP AS
    SELECT id, revoked_at, revocation_reason FROM issuer_record WHERE revoked_at IS NOT NULL;
  CREATE TEMP TABLE kept_tries ON COMMIT DROP AS SELECT id, tries_left FROM signer_account`

/** By the bits, which outlast a purge. Their subject is a wallet, or the signer account of one that deleted its PID. */
const REVOKE_WALLETS = `
  CREATE TEMP TABLE ended ON COMMIT DROP AS
    SELECT DISTINCT subject AS id FROM platform_status_entry JOIN kept_bit USING (owner, number, idx)
    WHERE subject IS NOT NULL;
  UPDATE provider_instance SET key_tag = NULL, blocked_at = NULL, case_reference = kept.case_reference,
    revoked_at = coalesce(kept.revoked_at, now()), revocation_reason = coalesce(kept.revocation_reason, 'user_request')
  FROM ended LEFT JOIN kept_wallet kept USING (id) WHERE provider_instance.id = ended.id;
  WITH keyless AS (
    DELETE FROM signer_account WHERE id IN (SELECT id FROM ended) OR instance_id IN (SELECT id FROM ended)
    RETURNING instance_id
  )
  DELETE FROM provider_issuer_link WHERE instance_id IN (SELECT instance_id FROM keyless);
  UPDATE platform_status_entry SET value = 1, subject = NULL
  WHERE owner = 'provider' AND subject IN (SELECT id FROM ended)`

const REVOKE_CREDENTIALS = `
  UPDATE issuer_record SET revoked_at = kept.revoked_at, revocation_reason = kept.revocation_reason,
    suspended_by = '{}', sealed_claims = NULL
  FROM kept_record kept WHERE issuer_record.id = kept.id;
  DELETE FROM issuer_offer WHERE record_id IN (SELECT id FROM kept_record);
  UPDATE platform_status_entry SET value = 1 WHERE owner = 'issuer' AND subject IN (SELECT id FROM kept_record)`

const KEEP_PIN_COUNTS = `
  UPDATE signer_account SET tries_left = kept.tries_left
  FROM kept_tries kept WHERE signer_account.id = kept.id AND kept.tries_left < signer_account.tries_left`

/**
 * Call it before the tables are dropped, and what it returns once the backup is in. That says whether the two were the
 * same installation; another one's bits would mean nothing here.
 */
export async function setAsideRevocations(client: pg.Client): Promise<() => Promise<boolean>> {
  await client.query(SET_ASIDE)
  return async () => {
    const shared = await client.query('SELECT 1 FROM platform_key JOIN kept_key USING (purpose, reference) LIMIT 1')
    if (shared.rows.length === 0) return false
    for (const statements of [REVOKE_WALLETS, REVOKE_CREDENTIALS, KEEP_PIN_COUNTS]) await client.query(statements)
    return true
  }
}
