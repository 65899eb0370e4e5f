//! Whole conversations with the bots, against mocks that enforce each platform's documented limits.

mod discord;
mod telegram;

use crate::support::RECAP;

const UNSIZED: &str = "I raise AK to 15 on the button and the BB calls. Flop Kd 7c 2s, he checks, I bet, he folds.";

/// The bots repeat a transcript, so this one is longer than a message, and tries to be markup and a ping.
fn hostile_speech() -> String {
    format!("{RECAP}\n\n{}", "@everyone <@1> **wow** <b>nice</b> [x](y) 😀 ".repeat(120))
}

const UNDECIDED: &str = "1/3, I raise AhKh to 15 on the button, BB calls. Flop Kd 7c 2s, check check. Turn 5d, check check. River 9h, check check.";
