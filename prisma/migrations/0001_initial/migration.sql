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

CREATE TABLE provider_instance (
  id uuid PRIMARY KEY,
  key_tag text UNIQUE,
  unlock_method text NOT NULL,
  device jsonb NOT NULL,
  activated_at timestamptz(3) NOT NULL DEFAULT now(),
  revoked_at timestamptz(3)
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
  sealed_identification bytea,
  expires_at timestamptz(3) NOT NULL
);
CREATE INDEX ON issuer_authorization (expires_at);

CREATE TABLE issuer_record (
  id uuid PRIMARY KEY,
  person_digest text NOT NULL,
  identity_source text NOT NULL,
  identified_at timestamptz(3) NOT NULL,
  expires_at timestamptz(3) NOT NULL,
  revoked_at timestamptz(3)
);
CREATE INDEX ON issuer_record (person_digest);

CREATE TABLE issuer_attestation_status (
  record_id uuid NOT NULL REFERENCES issuer_record ON DELETE CASCADE,
  uri text NOT NULL,
  idx integer NOT NULL,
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
