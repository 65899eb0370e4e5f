-- The edits that a message came to, and the question that it answered. Null for a message of an earlier release.
ALTER TABLE hand_messages ADD COLUMN meaning_json TEXT;
