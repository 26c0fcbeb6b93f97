CREATE TABLE platform_followed_list (
  list text NOT NULL,
  url text NOT NULL,
  signers bytea[] NOT NULL,
  anchors bytea[] NOT NULL,
  sequence bigint NOT NULL,
  issued_at timestamptz(3) NOT NULL,
  next_update timestamptz(3) NOT NULL,
  checked_at timestamptz(3) NOT NULL,
  problem text,
  PRIMARY KEY (list, url)
);

CREATE TABLE registry_certificate (
  id uuid PRIMARY KEY,
  holder text NOT NULL,
  use_id text,
  serial_number text,
  digest text NOT NULL,
  certificate text NOT NULL,
  status text NOT NULL,
  reason text,
  since timestamptz(3),
  expires_at timestamptz(3) NOT NULL
);
CREATE INDEX ON registry_certificate (holder);
CREATE INDEX ON registry_certificate (status);

CREATE TABLE registry_publication (
  name text PRIMARY KEY,
  sequence integer NOT NULL,
  digest text NOT NULL,
  content bytea NOT NULL,
  issued_at timestamptz(3) NOT NULL
);

CREATE TABLE verifier_certification (
  relying_party_id uuid PRIMARY KEY,
  revision integer NOT NULL,
  registry text NOT NULL,
  key_version integer,
  issued jsonb,
  renew_at timestamptz(3),
  imported jsonb,
  warn_at timestamptz(3)
);

-- Relying Parties keep their keys. At the next start they get certificates that can be revoked.
UPDATE platform_key SET profile = NULL WHERE profile ->> 'list' = 'relying-parties';
UPDATE platform_key SET certificate = NULL, anchor = NULL, certified_until = NULL
WHERE purpose LIKE 'verifier/relying-party/%';
