//! Refuses a label that no reply could be compared with, which would otherwise pass or fail for no reason.

use super::Case;

const OUTCOMES: [&str; 4] = ["won", "lost", "split", "open"];
const REFUSALS: [&str; 4] = ["not_a_hand", "impossible", "unsupported_game", "needs_model"];

pub fn check(case: &Case) -> Result<(), String> {
    let one_of = |name: &str, value: &Option<String>, known: [&str; 4]| match value {
        Some(value) if !known.contains(&value.as_str()) => {
            Err(format!("`{name}` is `{value}`, and must be one of {}", known.join(", ")))
        }
        _ => Ok(()),
    };
    one_of("outcome", &case.outcome, OUTCOMES)?;
    one_of("refuse", &case.refuse, REFUSALS)?;
    case.asks.as_deref().map(regex::Regex::new).transpose().map_err(|_| "`asks` is no regular expression")?;
    let streets = [&case.preflop, &case.flop, &case.turn, &case.river];
    let actions = streets.into_iter().filter(|line| *line != "*").flat_map(|line| line.split(','));
    let unknown = actions.map(str::trim).find(|action| !action.is_empty() && !is_action(action));
    unknown.map_or(Ok(()), |action| {
        Err(format!("`{action}` is not an action such as `BB call`, `hero bet 20` or `v1 raise ?`"))
    })
}

fn is_action(action: &str) -> bool {
    match action.split_whitespace().collect::<Vec<_>>()[..] {
        [_, "call"] => true,
        [_, "bet" | "raise" | "allin", size] => matches!(size, "*" | "?") || size.parse::<f64>().is_ok(),
        _ => false,
    }
}
