ALTER TABLE platform_key
  ADD COLUMN used_from timestamptz(3) DEFAULT now(),
  ADD COLUMN links bytea[] NOT NULL DEFAULT '{}';
UPDATE platform_key SET used_from = created_at;

-- Session cookies are sealed by the key store now, under a key of another name.
DELETE FROM platform_key WHERE purpose = 'accounts/cookie';

CREATE TABLE platform_loose_key (
  reference bytea PRIMARY KEY,
  due_at timestamptz(3) NOT NULL
);

ALTER TABLE platform_status_list ADD COLUMN key_version integer NOT NULL DEFAULT 1;
