CREATE TABLE verifier_pseudonym (
  id text PRIMARY KEY,
  relying_party_id uuid NOT NULL REFERENCES verifier_relying_party ON DELETE CASCADE,
  rp_id text NOT NULL,
  credential_id text NOT NULL,
  public_key text NOT NULL,
  anchor_key text NOT NULL,
  registered_on date NOT NULL DEFAULT CURRENT_DATE
);
CREATE INDEX ON verifier_pseudonym (relying_party_id);
