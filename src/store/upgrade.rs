//! Brings hands of format version 1 up to version 2. Working the hand out takes more than the store knows, so its
//! owner gives it a function for that.

use serde_json::{Value, json};
use sqlx::any::AnyRow;
use sqlx::{AnyPool, Row};

use super::statement::Statement;
use super::{StoreError, StoredReading, VERSION};

/// From a reading of version 1, and its hand's `origin`, `recap` and `defaults`.
pub type Upgrade = fn(reading: &Value, entry: &Value) -> StoredReading;

/// How many hands one transaction changes. An upgrade that is stopped goes on from there.
const BATCH: i64 = 200;

/// A line of an export. One of this version stays as it is.
pub fn upgrade_line(line: &mut Value, upgrade: Upgrade) {
    if line["handscribe_library"] != 1 {
        return;
    }
    let entry = json!({"origin": line["origin"], "recap": line["recap"], "defaults": line["defaults"]});
    let convert = |reading: &mut Value| *reading = json!(upgrade(reading, &entry));
    let earlier = line["messages"].as_array_mut().into_iter().flatten().filter_map(|message| message.get_mut("before"));
    earlier.filter(|before| before.is_object()).for_each(convert);
    line.get_mut("reading").into_iter().filter(|reading| reading.is_object()).for_each(convert);
    line["handscribe_library"] = VERSION.into();
}

pub(super) async fn upgrade_hands(pool: &AnyPool, upgrade: Upgrade) -> Result<(), StoreError> {
    loop {
        let old =
            Statement::new("SELECT hand_id, origin, recap, defaults_json, reading_json FROM hands WHERE format < 2");
        let hands = old.sql(" ORDER BY hand_id LIMIT ").value(BATCH).rows(pool).await?;
        let Some((first, last)) = hands.first().zip(hands.last()) else { return Ok(()) };
        let earlier = Statement::new(
            "SELECT hand_id, seq, before_json FROM hand_messages WHERE before_json IS NOT NULL AND hand_id BETWEEN ",
        );
        let earlier = earlier
            .value(first.try_get::<i64, _>(0)?)
            .sql(" AND ")
            .value(last.try_get::<i64, _>(0)?)
            .rows(pool)
            .await?;
        let work = move || hands.iter().map(|hand| updates(hand, &earlier, upgrade)).collect::<Result<Vec<_>, _>>();
        let failed = |_| StoreError::Damaged("a hand of an earlier release cannot be upgraded".to_owned());
        let all = tokio::task::spawn_blocking(work).await.map_err(failed)??;
        let mut transaction = pool.begin().await?;
        for (of_hand, of_messages) in all {
            // Another process may have been quicker, and may have changed the hand since.
            if of_hand.run(&mut *transaction).await? > 0 {
                for statement in of_messages {
                    statement.run(&mut *transaction).await?;
                }
            }
        }
        transaction.commit().await?;
    }
}

/// A reading that is no JSON stays as it is, so that one damaged hand does not lock the others away.
fn updates(hand: &AnyRow, messages: &[AnyRow], upgrade: Upgrade) -> Result<(Statement, Vec<Statement>), StoreError> {
    let (id, text) = (hand.try_get::<i64, _>(0)?, |column: &str| hand.try_get::<String, _>(column));
    let defaults: Value = serde_json::from_str(&text("defaults_json")?).unwrap_or_default();
    let entry = json!({"origin": text("origin")?, "recap": text("recap")?, "defaults": defaults});
    let convert = |old: String| {
        serde_json::from_str(&old).map_or(old, |reading: Value| json!(upgrade(&reading, &entry)).to_string())
    };
    let mut of_messages = Vec::new();
    for message in messages.iter().filter(|message| message.try_get(0).ok() == Some(id)) {
        let update =
            Statement::new("UPDATE hand_messages SET before_json = ").value(convert(message.try_get(2)?).as_str());
        of_messages
            .push(update.sql(" WHERE hand_id = ").value(id).sql(" AND seq = ").value(message.try_get::<i64, _>(1)?));
    }
    let update =
        Statement::new("UPDATE hands SET format = 2, reading_json = ").value(convert(text("reading_json")?).as_str());
    Ok((update.sql(" WHERE format < 2 AND hand_id = ").value(id), of_messages))
}
