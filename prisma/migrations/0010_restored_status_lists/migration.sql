ALTER TABLE platform_status_list ADD COLUMN lost_entries boolean NOT NULL DEFAULT false;
