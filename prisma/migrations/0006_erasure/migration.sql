CREATE TABLE verifier_erasure (
  id uuid PRIMARY KEY,
  relying_party_id uuid NOT NULL REFERENCES verifier_relying_party ON DELETE CASCADE,
  status text NOT NULL,
  identified_by text NOT NULL,
  sealed_subject text,
  created_at timestamptz(3) NOT NULL,
  answered_at timestamptz(3)
);
CREATE INDEX ON verifier_erasure (relying_party_id, created_at);
CREATE INDEX ON verifier_erasure (created_at);

ALTER TABLE verifier_webhook_delivery ADD COLUMN erasure_id uuid REFERENCES verifier_erasure ON DELETE CASCADE;
CREATE INDEX ON verifier_webhook_delivery (erasure_id);

ALTER TABLE verifier_request ADD COLUMN for_erasure boolean NOT NULL DEFAULT false;
CREATE INDEX ON verifier_request (for_erasure, relying_party_id);

CREATE TABLE shop_customer (
  id uuid PRIMARY KEY,
  pseudonym_id text UNIQUE,
  person_digest text,
  opened_by text UNIQUE,
  sealed_person text,
  over_18 boolean,
  created_on date NOT NULL DEFAULT CURRENT_DATE
);
CREATE INDEX ON shop_customer (person_digest);

CREATE TABLE shop_session (
  digest text PRIMARY KEY,
  customer_id uuid NOT NULL REFERENCES shop_customer ON DELETE CASCADE,
  expires_at timestamptz(3) NOT NULL
);
CREATE INDEX ON shop_session (customer_id);
CREATE INDEX ON shop_session (expires_at);

CREATE TABLE shop_webhook (
  url text PRIMARY KEY,
  webhook_id text NOT NULL,
  sealed_secret text NOT NULL
);

CREATE TABLE shop_erasure (
  id text PRIMARY KEY,
  outcome text NOT NULL,
  created_at timestamptz(3) NOT NULL DEFAULT now()
);
