-- A request gets several ways in, a log and webhooks. Results stay readable; requests that are still open end here.
ALTER TABLE verifier_request
  DROP COLUMN exchange_id,
  DROP COLUMN sealed_exchange,
  ADD COLUMN page_id text UNIQUE,
  ADD COLUMN way text,
  ADD COLUMN reference text,
  ADD COLUMN asked text NOT NULL DEFAULT '{"credentials":[]}',
  ADD COLUMN steps text[] NOT NULL DEFAULT '{}',
  ADD COLUMN sealed_question text,
  ADD COLUMN settled boolean NOT NULL DEFAULT false,
  ADD COLUMN created_at timestamptz(3) NOT NULL DEFAULT now(),
  ADD COLUMN kept_until timestamptz(3);
UPDATE verifier_request SET
  kept_until = expires_at + interval '15 minutes',
  expires_at = CASE WHEN status = 'pending' THEN least(expires_at, now()) ELSE expires_at END,
  settled = status NOT IN ('pending', 'answered');
ALTER TABLE verifier_request ALTER COLUMN asked DROP DEFAULT, ALTER COLUMN created_at DROP DEFAULT;

DROP INDEX verifier_request_expires_at_idx, verifier_request_relying_party_id_idx;
CREATE INDEX ON verifier_request (expires_at) WHERE NOT settled;
CREATE INDEX ON verifier_request (kept_until) WHERE kept_until IS NOT NULL;
CREATE INDEX ON verifier_request (created_at);
CREATE INDEX ON verifier_request (relying_party_id, created_at, id);

CREATE TABLE verifier_exchange (
  id text PRIMARY KEY,
  request_id uuid NOT NULL REFERENCES verifier_request ON DELETE CASCADE,
  way text NOT NULL,
  sealed_exchange text NOT NULL,
  fetched boolean NOT NULL DEFAULT false,
  UNIQUE (request_id, way)
);

CREATE TABLE verifier_webhook (
  id uuid PRIMARY KEY,
  relying_party_id uuid NOT NULL REFERENCES verifier_relying_party ON DELETE CASCADE,
  url text NOT NULL,
  sealed_secret text NOT NULL,
  created_at timestamptz(3) NOT NULL DEFAULT now()
);
CREATE INDEX ON verifier_webhook (relying_party_id);

CREATE TABLE verifier_webhook_delivery (
  id uuid PRIMARY KEY,
  webhook_id uuid NOT NULL REFERENCES verifier_webhook ON DELETE CASCADE,
  request_id uuid REFERENCES verifier_request ON DELETE CASCADE,
  type text NOT NULL,
  tries integer NOT NULL DEFAULT 0,
  attempts jsonb NOT NULL DEFAULT '[]',
  delivered boolean NOT NULL DEFAULT false,
  due_at timestamptz(3),
  created_at timestamptz(3) NOT NULL DEFAULT now()
);
CREATE INDEX ON verifier_webhook_delivery (due_at) WHERE due_at IS NOT NULL;
CREATE INDEX ON verifier_webhook_delivery (webhook_id, created_at);
CREATE INDEX ON verifier_webhook_delivery (request_id);
CREATE INDEX ON verifier_webhook_delivery (created_at);
