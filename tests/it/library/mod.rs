//! The same tests on both databases.

mod commands;
mod durability;
mod edits;
mod losses;
mod routes;
mod stored;

/// Makes two tests of each function that takes a database.
macro_rules! on_both {
    ($($name:ident),* $(,)?) => {
        mod sqlite {
            $(#[tokio::test]
            async fn $name() {
                super::$name(crate::process::Database::sqlite()).await;
            })*
        }

        mod postgres {
            $(#[tokio::test]
            #[ignore = "needs TEST_POSTGRES_URL; .ci/run sets it"]
            async fn $name() {
                super::$name(crate::process::Database::postgres().await).await;
            })*
        }
    };
}
use on_both;

const IMPOSSIBLE: &str =
    "1/3, I raise AhKh to 15 on the button and the BB calls. Flop Ah 7c 2s, he checks, I bet 20, he folds.";
const LOST: &str = "2/5, I raise QsQd to 20 in the CO, the button 3-bets to 70, I fold.";

fn succeed(database: &crate::process::Database, arguments: &[&str], input: &str) -> String {
    let (status, output, log) = crate::support::run(&mut database.command(arguments), input.as_bytes());
    assert_eq!(status, 0, "{arguments:?}: {log}");
    output
}
