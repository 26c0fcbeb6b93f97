CREATE TABLE platform_key (
  purpose text NOT NULL,
  version integer NOT NULL,
  store text NOT NULL,
  reference bytea NOT NULL,
  public_jwk jsonb,
  certificate bytea,
  anchor bytea,
  profile jsonb,
  certified_until timestamptz(3),
  created_at timestamptz(3) NOT NULL DEFAULT now(),
  PRIMARY KEY (purpose, version)
);

CREATE TABLE platform_trust_anchor (
  list text NOT NULL,
  fingerprint text NOT NULL,
  certificate bytea NOT NULL,
  added_at timestamptz(3) NOT NULL DEFAULT now(),
  PRIMARY KEY (list, fingerprint)
);

CREATE TABLE platform_spent_value (
  digest bytea PRIMARY KEY,
  expires_at timestamptz(3) NOT NULL
);
CREATE INDEX ON platform_spent_value (expires_at);

CREATE TABLE platform_status_list (
  owner text NOT NULL,
  number integer NOT NULL,
  size integer NOT NULL,
  drawn integer NOT NULL DEFAULT 0,
  revision integer NOT NULL DEFAULT 0,
  PRIMARY KEY (owner, number)
);

CREATE TABLE platform_status_entry (
  owner text NOT NULL,
  number integer NOT NULL,
  idx integer NOT NULL,
  subject uuid,
  value smallint NOT NULL DEFAULT 0,
  PRIMARY KEY (owner, number, idx),
  FOREIGN KEY (owner, number) REFERENCES platform_status_list
);
CREATE INDEX ON platform_status_entry (subject);
-- Publishing a list reads only the entries that are set.
CREATE INDEX platform_status_entry_set_idx ON platform_status_entry (owner, number) WHERE value <> 0;

CREATE TABLE platform_throttle (
  key text PRIMARY KEY,
  subject text,
  count integer NOT NULL,
  ends_at timestamptz(3) NOT NULL
);
CREATE INDEX ON platform_throttle (subject);

CREATE TABLE platform_mail (
  id uuid PRIMARY KEY,
  sealed_mail text NOT NULL,
  attempts integer NOT NULL DEFAULT 0,
  due_at timestamptz(3) NOT NULL DEFAULT now(),
  created_at timestamptz(3) NOT NULL DEFAULT now()
);
CREATE INDEX ON platform_mail (due_at);

CREATE TABLE account (
  id uuid PRIMARY KEY,
  -- Byte order, so that one index serves lookup, paging and search by prefix.
  email text COLLATE "C" NOT NULL UNIQUE,
  password_hash text,
  role text NOT NULL,
  audit_id uuid NOT NULL UNIQUE,
  consent_version text,
  consented_at timestamptz(3),
  enrolled_at timestamptz(3),
  created_at timestamptz(3) NOT NULL DEFAULT now()
);
CREATE INDEX account_unenrolled_idx ON account (created_at) WHERE enrolled_at IS NULL;
CREATE INDEX account_staff_idx ON account (role) WHERE role <> 'person';

CREATE TABLE account_sign_up (
  ticket_digest text PRIMARY KEY,
  email text NOT NULL,
  password_hash text NOT NULL,
  code_digest text NOT NULL,
  tries_left smallint NOT NULL,
  consent_version text NOT NULL,
  created_at timestamptz(3) NOT NULL DEFAULT now()
);
CREATE INDEX ON account_sign_up (email);

CREATE TABLE account_password_link (
  token_digest text PRIMARY KEY,
  account_id uuid NOT NULL REFERENCES account ON DELETE CASCADE,
  expires_at timestamptz(3) NOT NULL
);
CREATE INDEX ON account_password_link (account_id);

CREATE TABLE account_factor (
  id uuid PRIMARY KEY,
  account_id uuid NOT NULL REFERENCES account ON DELETE CASCADE,
  kind text NOT NULL,
  device text NOT NULL,
  session_id uuid NOT NULL,
  sealed_secret text,
  credential_id text UNIQUE,
  public_key bytea,
  counter bigint NOT NULL,
  created_at timestamptz(3) NOT NULL DEFAULT now(),
  last_used_at timestamptz(3)
);
CREATE INDEX ON account_factor (account_id);

CREATE TABLE account_recovery_code (
  account_id uuid NOT NULL REFERENCES account ON DELETE CASCADE,
  digest text NOT NULL,
  PRIMARY KEY (account_id, digest)
);

CREATE TABLE account_session (
  id uuid PRIMARY KEY,
  token_digest text NOT NULL UNIQUE,
  account_id uuid NOT NULL REFERENCES account ON DELETE CASCADE,
  device text NOT NULL,
  factor_at timestamptz(3),
  pending_password_hash text,
  pending_app_secret text,
  created_at timestamptz(3) NOT NULL DEFAULT now(),
  last_seen_at timestamptz(3) NOT NULL DEFAULT now(),
  expires_at timestamptz(3) NOT NULL
);
CREATE INDEX ON account_session (account_id);

CREATE TABLE account_event (
  id bigserial PRIMARY KEY,
  account_id uuid NOT NULL REFERENCES account ON DELETE CASCADE,
  type text NOT NULL,
  device text,
  at timestamptz(3) NOT NULL DEFAULT now()
);
CREATE INDEX ON account_event (account_id, id);
CREATE INDEX ON account_event (at);

CREATE TABLE account_audit_entry (
  id bigserial PRIMARY KEY,
  at timestamptz(3) NOT NULL DEFAULT now(),
  actor uuid,
  action text NOT NULL,
  subject uuid,
  details jsonb NOT NULL
);
CREATE FUNCTION account_audit_refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION 'The audit log is append-only.';
END $$;
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON account_audit_entry
  FOR EACH STATEMENT EXECUTE FUNCTION account_audit_refuse_change();

CREATE TABLE provider_holder (
  account_id uuid PRIMARY KEY REFERENCES account ON DELETE CASCADE,
  barred_at timestamptz(3),
  bar_reason text
);

CREATE TABLE provider_activation_grant (
  code_digest text PRIMARY KEY,
  account_id uuid NOT NULL REFERENCES provider_holder ON DELETE CASCADE,
  code_challenge text NOT NULL,
  portal_session_id uuid NOT NULL,
  consent_version text NOT NULL,
  consented_at timestamptz(3) NOT NULL
);
CREATE INDEX ON provider_activation_grant (account_id);

CREATE TABLE provider_instance (
  id uuid PRIMARY KEY,
  account_id uuid NOT NULL REFERENCES provider_holder ON DELETE CASCADE,
  key_tag text UNIQUE,
  unlock_method text NOT NULL,
  device jsonb NOT NULL,
  portal_session_id uuid NOT NULL,
  consent_version text NOT NULL,
  consented_at timestamptz(3) NOT NULL,
  activated_at timestamptz(3) NOT NULL DEFAULT now(),
  last_seen_on date NOT NULL DEFAULT CURRENT_DATE,
  blocked_at timestamptz(3),
  revoked_at timestamptz(3),
  revocation_reason text,
  case_reference text
);
CREATE INDEX ON provider_instance (account_id);
CREATE INDEX ON provider_instance (activated_at, id);
CREATE INDEX provider_instance_case_idx ON provider_instance (case_reference) WHERE case_reference IS NOT NULL;
CREATE INDEX provider_instance_blocked_idx ON provider_instance (id) WHERE blocked_at IS NOT NULL;

CREATE TABLE provider_block_rule (
  id uuid PRIMARY KEY,
  name text NOT NULL,
  model text,
  platform text,
  browser text,
  below_version text,
  unlock_method text,
  revocation_case text,
  created_at timestamptz(3) NOT NULL DEFAULT now()
);

CREATE TABLE provider_daily_count (
  day date NOT NULL,
  kind text NOT NULL,
  count integer NOT NULL,
  PRIMARY KEY (day, kind)
);

CREATE TABLE provider_issuer_link (
  id uuid PRIMARY KEY,
  instance_id uuid NOT NULL REFERENCES provider_instance ON DELETE CASCADE,
  attestation_key jsonb NOT NULL,
  dpop_key jsonb NOT NULL,
  client_status jsonb NOT NULL,
  key_status jsonb NOT NULL
);
CREATE INDEX ON provider_issuer_link (instance_id);

CREATE TABLE signer_account (
  id uuid PRIMARY KEY,
  instance_id uuid NOT NULL UNIQUE,
  pin_digest text NOT NULL,
  tries_left smallint NOT NULL CHECK (tries_left >= 0),
  session_digest text NOT NULL,
  session_expires_at timestamptz(3) NOT NULL
);

CREATE TABLE signer_seed (
  id uuid PRIMARY KEY,
  account_id uuid NOT NULL REFERENCES signer_account ON DELETE CASCADE,
  sealed_seed text NOT NULL,
  session_digest text NOT NULL
);
CREATE INDEX ON signer_seed (account_id);

CREATE TABLE issuer_authorization (
  id text PRIMARY KEY,
  request jsonb NOT NULL,
  tries_left smallint NOT NULL,
  code_digest text UNIQUE,
  sealed_exchange text,
  sealed_identification bytea,
  expires_at timestamptz(3) NOT NULL
);
CREATE INDEX ON issuer_authorization (expires_at);

CREATE TABLE issuer_credential_type (
  id text PRIMARY KEY,
  definition jsonb NOT NULL
);

CREATE TABLE issuer_source (
  id uuid PRIMARY KEY,
  name text NOT NULL,
  api_key_digest text NOT NULL UNIQUE,
  type_ids text[] NOT NULL,
  identity_source text,
  created_at timestamptz(3) NOT NULL DEFAULT now()
);

CREATE TABLE issuer_answer (
  source_id uuid NOT NULL REFERENCES issuer_source ON DELETE CASCADE,
  key_digest text NOT NULL,
  request_digest text NOT NULL,
  sealed_answer text,
  expires_at timestamptz(3) NOT NULL,
  PRIMARY KEY (source_id, key_digest)
);
CREATE INDEX ON issuer_answer (expires_at);

CREATE TABLE issuer_registration (
  id text PRIMARY KEY,
  certificate text NOT NULL
);

CREATE TABLE issuer_record (
  id uuid PRIMARY KEY,
  type text NOT NULL,
  person_digest text NOT NULL,
  identity_source text,
  source_id uuid REFERENCES issuer_source,
  client_id text,
  wallet_digest text,
  sealed_claims bytea,
  created_at timestamptz(3) NOT NULL DEFAULT now(),
  first_issued_at timestamptz(3),
  last_issued_at timestamptz(3),
  pid_holder_digest text,
  replaced_by uuid,
  update_digest text,
  wallet_event text,
  starts_at timestamptz(3),
  expires_at timestamptz(3) NOT NULL,
  suspended_by text[] NOT NULL DEFAULT '{}',
  revoked_at timestamptz(3),
  revocation_reason text
);
CREATE INDEX ON issuer_record (person_digest);
CREATE INDEX ON issuer_record (created_at, id);
CREATE INDEX ON issuer_record (expires_at);
CREATE INDEX issuer_record_pid_holder_idx ON issuer_record (pid_holder_digest) WHERE pid_holder_digest IS NOT NULL;

CREATE TABLE issuer_offer (
  record_id uuid PRIMARY KEY REFERENCES issuer_record ON DELETE CASCADE,
  configuration_id text NOT NULL,
  grant_type text NOT NULL,
  code_digest text UNIQUE,
  sealed_code text,
  tx_code_digest text,
  tx_code_hint jsonb,
  tries_left smallint NOT NULL,
  sealed_claims text NOT NULL,
  awaits_claims boolean NOT NULL,
  expires_at timestamptz(3) NOT NULL
);
CREATE INDEX ON issuer_offer (expires_at);

CREATE TABLE issuer_attestation_status (
  record_id uuid NOT NULL REFERENCES issuer_record ON DELETE CASCADE,
  uri text NOT NULL,
  idx integer NOT NULL,
  trust_list text NOT NULL DEFAULT 'wallet-providers',
  maintained_until timestamptz(3) NOT NULL,
  PRIMARY KEY (record_id, uri, idx)
);

CREATE TABLE verifier_relying_party (
  id uuid PRIMARY KEY,
  name text NOT NULL,
  url text NOT NULL,
  intended_uses jsonb NOT NULL,
  created_at timestamptz(3) NOT NULL DEFAULT now()
);

CREATE TABLE verifier_api_key (
  digest text PRIMARY KEY,
  relying_party_id uuid NOT NULL REFERENCES verifier_relying_party ON DELETE CASCADE,
  created_at timestamptz(3) NOT NULL DEFAULT now()
);
CREATE INDEX ON verifier_api_key (relying_party_id);

CREATE TABLE verifier_request (
  id uuid PRIMARY KEY,
  relying_party_id uuid NOT NULL REFERENCES verifier_relying_party ON DELETE CASCADE,
  exchange_id text NOT NULL UNIQUE,
  status text NOT NULL,
  sealed_exchange text,
  sealed_result text,
  response_code_digest text,
  expires_at timestamptz(3) NOT NULL
);
CREATE INDEX ON verifier_request (expires_at);
CREATE INDEX ON verifier_request (relying_party_id);
