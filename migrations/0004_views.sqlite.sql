-- HRS's four tables, as views of the stored hand. The file for PostgreSQL gives the same rows.
-- A stored amount is a count of ten-thousandths, {"about": count} for an estimate, or null.

CREATE VIEW hand_players AS
SELECT hand_id,
    player.key + 1 AS seat_no,
    player.value ->> '$.seat' AS position,
    COALESCE(player.value ->> '$.id', player.value ->> '$.name') AS player_id,
    COALESCE(player.value ->> '$.stack.about', player.value ->> '$.stack') AS starting_stack,
    COALESCE(player.value ->> '$.is_hero', 0) AS is_hero,
    (SELECT group_concat(CASE WHEN card.value LIKE 'x%' THEN 'x' ELSE card.value END, ' ')
        FROM json_each(player.value, '$.cards') AS card) AS cards,
    timestamp_utc
FROM hands, json_each(reading_json, '$.replayed.players') AS player;

CREATE VIEW hand_events AS
SELECT hand_id,
    ROW_NUMBER() OVER (PARTITION BY hand_id ORDER BY place) AS seq,
    event ->> '$.street' AS street,
    CASE kind WHEN 'act' THEN event ->> '$.kind' ELSE kind END AS type,
    (event ->> '$.player') + 1 AS actor_seat,
    COALESCE(event ->> '$.amount.about', event ->> '$.amount') AS amount,
    COALESCE(event ->> '$.total.about', event ->> '$.total') AS to_amount,
    COALESCE(event ->> '$.pot.about', event ->> '$.pot') AS pot_after,
    COALESCE(event ->> '$.stack.about', event ->> '$.stack') AS actor_stack_after,
    -- A patch leaves its nulls out.
    NULLIF(json_patch('{}', json_object(
        'cards', event -> '$.cards',
        'estimate', json(CASE WHEN event -> '$.amount.about' IS NOT NULL THEN 'true' END),
        'dead', json(CASE WHEN event ->> '$.kind' IN ('ante', 'table_ante', 'dead') THEN 'true' END),
        'all_in', event -> '$.all_in',
        'assumed', json(CASE WHEN event ->> '$.source' = 'assumed' THEN 'true' END)
    )), '{}') AS payload_json
FROM (
    SELECT hand_id, listed.key AS place, listed.value AS event, listed.value ->> '$.type' AS kind
    FROM hands, json_each(reading_json, '$.replayed.events') AS listed
)
WHERE kind <> 'remark'
    AND (kind <> 'board' OR json_array_length(event, '$.cards') > 0)
    -- In a flop game, hand_players says all there is to say of the deal.
    AND (kind <> 'deal' OR event ->> '$.street' <> 'preflop');

-- Run 1, and 2 for a board run twice or a double board. Stud and draw have none.
CREATE VIEW hand_board AS
SELECT hand_id, run,
    MAX(CASE street WHEN 'flop' THEN cards ->> 0 END) AS flop1,
    MAX(CASE street WHEN 'flop' THEN cards ->> 1 END) AS flop2,
    MAX(CASE street WHEN 'flop' THEN cards ->> 2 END) AS flop3,
    MAX(CASE street WHEN 'turn' THEN cards ->> 0 END) AS turn,
    MAX(CASE street WHEN 'river' THEN cards ->> 0 END) AS river
FROM (
    SELECT hand_id, run, event.value ->> '$.street' AS street, event.value -> field AS cards
    FROM hands, json_each(reading_json, '$.replayed.events') AS event,
        (SELECT 1 AS run, '$.cards' AS field UNION ALL SELECT 2, '$.second')
    WHERE event.value ->> '$.type' = 'board'
)
WHERE street IN ('flop', 'turn', 'river') AND cards IS NOT NULL
GROUP BY hand_id, run;

CREATE VIEW hand_outcomes AS
SELECT hand_id,
    COALESCE(reading_json ->> '$.replayed.pot.about', reading_json ->> '$.replayed.pot') AS pot,
    COALESCE(reading_json ->> '$.replayed.rake.about', reading_json ->> '$.replayed.rake') AS rake,
    (SELECT json_group_array(json_object('seat_no', seat_no, 'amount', amount)) FROM (
        SELECT (share.value ->> 0) + 1 AS seat_no,
            CASE WHEN COUNT(*) = COUNT(share.value ->> 1)
                THEN SUM(COALESCE(share.value ->> '$[1].about', share.value ->> '$[1]')) END AS amount
        FROM json_each(reading_json, '$.replayed.awards') AS award, json_each(award.value, '$.shares') AS share
        GROUP BY 1 ORDER BY 1
    )) AS winners_json,
    hero_net
FROM hands
WHERE json_type(reading_json, '$.replayed') = 'object';
