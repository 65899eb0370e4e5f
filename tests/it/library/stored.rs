//! What a released version has stored must open in every later one. The files in `tests/stored` are never rewritten.
//! An export is named for its format version, and a database for its last migration.

use std::path::Path;

use serde_json::{Value, json};
use sqlx::any::AnyRow;
use sqlx::migrate::{Migration, MigrationType, Migrator};
use sqlx::{AssertSqlSafe, Executor, Row, SqlSafeStr};

use crate::process::Database;
use crate::support::{call, read, root, run};

fn stored(version: u8) -> Database {
    let database = Database::sqlite();
    std::fs::create_dir_all(Path::new(&database.url).parent().unwrap()).unwrap();
    std::fs::copy(root().join(format!("tests/stored/version-{version}.db")), &database.url).unwrap();
    database
}

/// A later release may add fields.
fn has_all(now: &Value, before: &Value) -> bool {
    match (now, before) {
        (_, Value::Object(fields)) => fields.iter().all(|(name, value)| has_all(&now[name], value)),
        (Value::Array(now), Value::Array(before)) => {
            now.len() == before.len() && now.iter().zip(before).all(|(now, before)| has_all(now, before))
        }
        _ => now == before,
    }
}

fn assert_shows(hand: &Value, shown: &Value) {
    for part in ["hand", "outcome", "text", "notes", "draft", "problem"] {
        assert!(has_all(&hand[part], &shown[part]), "{part}: {}\n{}", hand[part], shown[part]);
    }
    assert_eq!(hand["record"].is_object(), shown["problem"].is_null());
}

/// Each row of HRS's four tables, whether they are tables or views.
async fn rows(database: &Database) -> Vec<Vec<Value>> {
    let (mut connection, mut rows) = (database.connect().await, Vec::new());
    for table in ["hand_players", "hand_events", "hand_board", "hand_outcomes"] {
        let query = AssertSqlSafe(format!("SELECT * FROM {table} WHERE hand_id < 5 ORDER BY 1, 2"));
        rows.extend(connection.fetch_all(query).await.unwrap().iter().map(cells));
    }
    let parsed = |cell: Value| {
        cell.as_str()
            .filter(|text| text.starts_with(['{', '[']))
            .map_or(cell.clone(), |text| serde_json::from_str(text).unwrap())
    };
    rows.into_iter().map(|row: Vec<Value>| row.into_iter().map(parsed).collect()).collect()
}

fn cells(row: &AnyRow) -> Vec<Value> {
    let cell = |index: usize| {
        row.try_get::<Option<i64>, _>(index)
            .map(|number| json!(number))
            .unwrap_or_else(|_| json!(row.get::<Option<String>, _>(index)))
    };
    (0..row.len()).map(cell).collect()
}

/// The rows of the SQLite file of version 1, in the tables that version 1 made on PostgreSQL.
async fn fill_as_version_1(database: &Database) {
    let file = stored(1);
    let (mut from, mut to) = (file.connect().await, database.connect().await);
    let sql = AssertSqlSafe(read("migrations/0001_library.sql")).into_sql_str();
    let first = Migration::new(1, "library".into(), MigrationType::Simple, sql, false);
    Migrator::with_migrations(vec![first]).run_direct(None, &mut to, false).await.unwrap();
    to.execute("DELETE FROM hand_ids").await.unwrap();
    for table in ["hand_ids", "hands", "hand_messages", "hand_players", "hand_events", "hand_board", "hand_outcomes"] {
        for row in from.fetch_all(AssertSqlSafe(format!("SELECT * FROM {table}"))).await.unwrap() {
            let literal =
                |cell: Value| cell.as_str().map_or(cell.to_string(), |text| format!("'{}'", text.replace('\'', "''")));
            let values: Vec<String> = cells(&row).into_iter().map(literal).collect();
            to.execute(AssertSqlSafe(format!("INSERT INTO {table} VALUES ({})", values.join(", ")))).await.unwrap();
        }
    }
}

super::on_both!(
    version_1_opens_whole_and_its_tables_keep_their_rows,
    hands_whose_drafts_replay_otherwise_show_what_they_showed
);

async fn version_1_opens_whole_and_its_tables_keep_their_rows(database: Database) {
    if database.url.starts_with("postgres") {
        fill_as_version_1(&database).await;
    } else {
        std::fs::create_dir_all(Path::new(&database.url).parent().unwrap()).unwrap();
        std::fs::copy(root().join("tests/stored/version-1.db"), &database.url).unwrap();
    }
    let before = rows(&database).await;
    database.service().get(1).await.unwrap();
    assert!(before.len() > 20);
    assert_eq!(rows(&database).await, before);
    assert_whole(&database).await;
}

async fn hands_whose_drafts_replay_otherwise_show_what_they_showed(database: Database) {
    let file = read("tests/stored/version-1-lossy-drafts.jsonl");
    super::succeed(&database, &["import", "-"], &file);
    for mut kept in file.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()) {
        // It follows from marks that Lyra's record did not have.
        kept["reading"]["hand"].as_object_mut().map(|hand| hand.remove("completeness"));
        let service = database.service();
        assert_shows(
            &call(&service, &format!("GET /v1/hands/{}", kept["id"]), Value::Null).await.json(),
            &kept["reading"],
        );
        let exported = call(&service, &format!("GET /hand/{}/data", kept["id"]), Value::Null).await.json();
        assert!(has_all(&exported["structured"], &kept["reading"]["hand"]));
    }
}

#[tokio::test]
async fn a_hand_of_version_1_that_no_replay_fits_keeps_what_it_showed() {
    let mut kept: Value = serde_json::from_str(read("tests/stored/version-1.jsonl").lines().next().unwrap()).unwrap();
    kept["reading"]["hand"]["actions"][2]["amount"] = json!(4);
    let database = Database::sqlite();
    super::succeed(&database, &["import", "-"], &kept.to_string());
    let hand = call(&database.service(), "GET /v1/hands/1", Value::Null).await.json();
    assert!(
        ["hand", "text", "notes"].into_iter().all(|part| has_all(&hand[part], &kept["reading"][part]))
            && hand["record"].is_null()
    );
}

#[test]
fn format_2_opens_and_is_written_as_it_was() {
    let (file, imported) = (read("tests/stored/version-2.jsonl"), Database::sqlite());
    super::succeed(&imported, &["import", "-"], &file);
    for database in [imported, stored(4)] {
        let lines =
            |text: &str| text.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()).collect::<Value>();
        assert!(has_all(&lines(&super::succeed(&database, &["export"], "")), &lines(&file)));
    }
}

async fn assert_whole(database: &Database) {
    let service = database.service();
    for line in read("tests/stored/version-1.jsonl").lines() {
        let kept: Value = serde_json::from_str(line).unwrap();
        let hand = call(&service, &format!("GET /v1/hands/{}", kept["id"]), Value::Null).await.json();
        for field in ["recap", "at", "tag", "venue", "lesson", "analysis"] {
            assert_eq!(hand[field], kept[field], "{field}");
        }
        assert_shows(&hand, &kept["reading"]);
        assert_eq!(hand["messages"].as_array().unwrap().len(), kept["messages"].as_array().unwrap().len());
    }
    assert!(call(&service, "GET /v1/hands/1?to=phh", Value::Null).await.text.contains("cbr 30"));
    assert_eq!(
        call(&service, "POST /v1/hands/1/undo", Value::Null).await.json()["changes"],
        json!(["Action on the flop: Hero bets 30 → Hero bets 20"])
    );
    assert_eq!(
        call(&service, "POST /v1/hands/2/messages", json!({"text": "the flop was Ad 7c 2s"})).await.json()["outcome"],
        "won"
    );
}

#[tokio::test]
async fn a_database_of_version_2_opens_whole_with_its_deleted_hand() {
    let (database, now) = (stored(2), "UPDATE deleted_hands SET timestamp_utc = unixepoch() * 1000");
    database.connect().await.execute(now).await.unwrap();
    assert_whole(&database).await;
    assert_eq!(call(&database.service(), "POST /v1/hands/5/undo", Value::Null).await.json()["lesson"], "Fold less");
}

#[tokio::test]
async fn an_export_of_version_1_imports_whole() {
    let database = Database::sqlite();
    assert_eq!(run(&mut database.command(&["import", "tests/stored/version-1.jsonl"]), b"").0, 0);
    assert_whole(&database).await;
}

#[tokio::test]
async fn an_export_imports_with_its_fields_in_any_order() {
    let reversed = |line: &str| {
        let fields: serde_json::Map<String, Value> = serde_json::from_str(line).unwrap();
        format!("{}\n", Value::Object(fields.into_iter().rev().collect()))
    };
    let (database, file) =
        (Database::sqlite(), read("tests/stored/version-1.jsonl").lines().map(reversed).collect::<String>());
    assert_eq!(run(&mut database.command(&["import", "-"]), file.as_bytes()).0, 0);
    assert_whole(&database).await;
}

#[tokio::test]
async fn a_library_of_a_later_release_is_refused_and_left_alone() {
    let database = stored(1);
    let later = "INSERT INTO _sqlx_migrations (version, description, success, checksum, execution_time) VALUES (999, '', TRUE, x'00', 0)";
    database.connect().await.execute(later).await.unwrap();
    let (status, _, log) = run(&mut database.command(&["hands", "delete", "1"]), b"");
    assert!(status == 3 && log.contains("later release"), "{log}");
    assert_eq!(database.number("SELECT COUNT(*) FROM hands WHERE hand_id = 1").await, 1);
}
