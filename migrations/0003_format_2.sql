-- Format version 2: reading_json holds the replayed hand itself. Handscribe upgrades each older row as it opens the
-- library, and sets its format.
ALTER TABLE hands ADD COLUMN format BIGINT NOT NULL DEFAULT 1;
CREATE INDEX hands_to_upgrade ON hands (hand_id) WHERE format < 2;

-- The next migration brings these back, as views of that hand.
DROP TABLE hand_players;
DROP TABLE hand_events;
DROP TABLE hand_board;
DROP TABLE hand_outcomes;
