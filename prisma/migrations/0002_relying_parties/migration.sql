ALTER TABLE verifier_relying_party
  ADD COLUMN legal_name text,
  ADD COLUMN state text NOT NULL DEFAULT 'approved' CHECK (state IN ('pending', 'approved', 'rejected', 'suspended')),
  ADD COLUMN domains text[] NOT NULL DEFAULT '{}',
  ADD COLUMN redirect_uris jsonb,
  ADD COLUMN privacy_policy text,
  ADD COLUMN support_uris text[] NOT NULL DEFAULT '{}',
  ADD COLUMN supervisory_authority jsonb,
  ADD COLUMN revision integer NOT NULL DEFAULT 1,
  ADD COLUMN owner_id uuid REFERENCES account,
  ADD COLUMN application jsonb,
  ADD COLUMN approved_application jsonb,
  ADD COLUMN review text CHECK (review IN ('waiting', 'refused')),
  ADD COLUMN refusal_reason text,
  ADD COLUMN suspension_reason text;
UPDATE verifier_relying_party SET legal_name = name, privacy_policy = intended_uses -> 0 ->> 'privacyPolicy';
ALTER TABLE verifier_relying_party ALTER COLUMN legal_name SET NOT NULL, ALTER COLUMN state DROP DEFAULT;
CREATE INDEX ON verifier_relying_party (owner_id);

ALTER TABLE verifier_api_key
  ADD COLUMN id uuid NOT NULL UNIQUE DEFAULT gen_random_uuid(),
  ADD COLUMN name text NOT NULL DEFAULT '',
  ADD COLUMN ending text NOT NULL DEFAULT '',
  ADD COLUMN last_used_on date,
  ADD COLUMN expires_at timestamptz(3);

CREATE TABLE verifier_domain (
  relying_party_id uuid NOT NULL REFERENCES verifier_relying_party ON DELETE CASCADE,
  name text NOT NULL,
  token text NOT NULL,
  proven_at timestamptz(3),
  held_name text UNIQUE,
  last_try jsonb,
  PRIMARY KEY (relying_party_id, name)
);
