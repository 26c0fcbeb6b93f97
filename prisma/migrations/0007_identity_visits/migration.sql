ALTER TABLE issuer_authorization
  ADD COLUMN visit_digest text UNIQUE,
  ADD COLUMN browser_digest text,
  ADD COLUMN sealed_visit text;
