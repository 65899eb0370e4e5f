-- HRS's four tables, as views of the stored hand. The file for SQLite gives the same rows.
-- A stored amount is a count of ten-thousandths, {"about": count} for an estimate, or null.

-- jsonb cannot hold a NUL, which a name may have.
CREATE VIEW replayed_hands AS
SELECT hand_id, timestamp_utc, hero_net, replace(reading_json, E'\\u0000', E'\\ufffd')::jsonb -> 'replayed' AS hand
FROM hands;

CREATE VIEW hand_players AS
SELECT hand_id,
    seat_no,
    player ->> 'seat' AS position,
    COALESCE(player ->> 'id', player ->> 'name') AS player_id,
    COALESCE(player -> 'stack' ->> 'about', player ->> 'stack')::BIGINT AS starting_stack,
    COALESCE((player ->> 'is_hero')::BOOLEAN::INT, 0)::BIGINT AS is_hero,
    (SELECT string_agg(CASE WHEN card LIKE 'x%' THEN 'x' ELSE card END, ' ' ORDER BY place)
        FROM jsonb_array_elements_text(player -> 'cards') WITH ORDINALITY AS held (card, place)) AS cards,
    timestamp_utc
FROM replayed_hands, jsonb_array_elements(hand -> 'players') WITH ORDINALITY AS listed (player, seat_no);

CREATE VIEW hand_events AS
SELECT hand_id,
    ROW_NUMBER() OVER (PARTITION BY hand_id ORDER BY place) AS seq,
    event ->> 'street' AS street,
    CASE event ->> 'type' WHEN 'act' THEN event ->> 'kind' ELSE event ->> 'type' END AS type,
    (event ->> 'player')::BIGINT + 1 AS actor_seat,
    COALESCE(event -> 'amount' ->> 'about', event ->> 'amount')::BIGINT AS amount,
    COALESCE(event -> 'total' ->> 'about', event ->> 'total')::BIGINT AS to_amount,
    COALESCE(event -> 'pot' ->> 'about', event ->> 'pot')::BIGINT AS pot_after,
    COALESCE(event -> 'stack' ->> 'about', event ->> 'stack')::BIGINT AS actor_stack_after,
    NULLIF(jsonb_strip_nulls(jsonb_build_object(
        'cards', event -> 'cards',
        'estimate', CASE WHEN event -> 'amount' -> 'about' IS NOT NULL THEN TRUE END,
        'dead', CASE WHEN event ->> 'kind' IN ('ante', 'table_ante', 'dead') THEN TRUE END,
        'all_in', event -> 'all_in',
        'assumed', CASE WHEN event ->> 'source' = 'assumed' THEN TRUE END
    ))::TEXT, '{}') AS payload_json
FROM replayed_hands, jsonb_array_elements(hand -> 'events') WITH ORDINALITY AS listed (event, place)
WHERE event ->> 'type' <> 'remark'
    AND (event ->> 'type' <> 'board' OR event -> 'cards' <> '[]')
    -- In a flop game, hand_players says all there is to say of the deal.
    AND (event ->> 'type' <> 'deal' OR event ->> 'street' <> 'preflop');

-- Run 1, and 2 for a board run twice or a double board. Stud and draw have none.
CREATE VIEW hand_board AS
SELECT hand_id, run,
    MAX(CASE street WHEN 'flop' THEN cards ->> 0 END) AS flop1,
    MAX(CASE street WHEN 'flop' THEN cards ->> 1 END) AS flop2,
    MAX(CASE street WHEN 'flop' THEN cards ->> 2 END) AS flop3,
    MAX(CASE street WHEN 'turn' THEN cards ->> 0 END) AS turn,
    MAX(CASE street WHEN 'river' THEN cards ->> 0 END) AS river
FROM (
    SELECT hand_id, run, event ->> 'street' AS street, event -> field AS cards
    FROM replayed_hands, jsonb_array_elements(hand -> 'events') AS event,
        (VALUES (1::BIGINT, 'cards'), (2, 'second')) AS runs (run, field)
    WHERE event ->> 'type' = 'board'
) AS dealt
WHERE street IN ('flop', 'turn', 'river') AND cards IS NOT NULL
GROUP BY hand_id, run;

CREATE VIEW hand_outcomes AS
SELECT hand_id,
    COALESCE(hand -> 'pot' ->> 'about', hand ->> 'pot')::BIGINT AS pot,
    COALESCE(hand -> 'rake' ->> 'about', hand ->> 'rake')::BIGINT AS rake,
    (SELECT COALESCE(json_agg(json_build_object('seat_no', seat_no, 'amount', amount) ORDER BY seat_no), '[]')::TEXT
        FROM (
            SELECT (share ->> 0)::BIGINT + 1 AS seat_no,
                CASE WHEN COUNT(*) = COUNT(share ->> 1)
                    THEN SUM(COALESCE(share -> 1 ->> 'about', share ->> 1)::BIGINT) END AS amount
            FROM jsonb_array_elements(hand -> 'awards') AS award, jsonb_array_elements(award -> 'shares') AS share
            GROUP BY 1
        ) AS won) AS winners_json,
    hero_net
FROM replayed_hands
WHERE jsonb_typeof(hand) = 'object';
