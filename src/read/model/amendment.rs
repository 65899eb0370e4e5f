//! A model's edits: their form, and what is kept of the draft that they make.

use serde::Deserialize;
use serde_json::{Value, json};

use super::verdict::Detail;
use crate::draft::{Defaults, Doubt, Draft, Edit};
use crate::edit;
use crate::note_code::NoteCode;
use crate::poker::{Card, Cards};
use crate::read::lex::lex;
use crate::read::lexicon::{Mood, Term};

#[derive(Deserialize)]
struct Reply {
    edits: Vec<Edit>,
    #[serde(default)]
    cited: Vec<Value>,
    #[serde(default)]
    unsure: Vec<Value>,
}

/// In the subset that strict mode takes.
pub fn schema() -> Value {
    let object = |properties: Value| {
        let required: Vec<&String> = properties.as_object().into_iter().flat_map(|fields| fields.keys()).collect();
        json!({"type": "object", "properties": properties, "required": required, "additionalProperties": false})
    };
    let (list, text) = (|item: Value| json!({"type": "array", "items": object(item)}), json!({"type": "string"}));
    object(json!({
        "edits": list(json!({"fact": text, "value": {"anyOf": [text, {"type": "null"}]}})),
        "cited": list(json!({"value": text, "quote": text})),
        "unsure": list(json!({"quote": text, "why": text})),
    }))
}

/// The draft that a reply makes of `before`, or the fault in its form.
pub fn read(reply: Value, before: &Draft, defaults: &Defaults) -> Result<Draft, Vec<String>> {
    const MAX_EDITS: usize = 64;
    let Reply { mut edits, cited, unsure } = Reply::deserialize(reply).map_err(|error| vec![error.to_string()])?;
    // A model closes no doubt of its own accord.
    edits.retain(|edit| !["settled", "unsure", "cited", "reads"].contains(&edit.fact.trim()));
    let asides = [("cited", cited), ("unsure", unsure)].into_iter();
    edits.extend(asides.flat_map(|(fact, items)| items.into_iter().map(move |item| Edit::to(fact, item.to_string()))));
    if edits.len() > MAX_EDITS {
        return Err(vec![format!("a message makes at most {MAX_EDITS} edits")]);
    }
    edit::apply(before, &edits, defaults).map_err(|fault| vec![fault])
}

/// All that a draft tells, as words in which the check of evidence finds each value as often as the draft has it.
pub fn facts(draft: &Draft) -> String {
    let json = draft.to_json();
    let labelled = |label: &str, value: &Option<String>| value.as_ref().map(|value| format!("{label}: {value}"));
    let mut facts = vec![
        labelled("Game", &json.game),
        labelled("Blinds", &json.blinds),
        labelled("Players at the table", &json.table.map(|size| size.to_string())),
        labelled("Effective stack", &json.effective),
        Some(Cards::from(draft.rerun.clone()).to_string()),
    ];
    facts.extend(json.extras.iter().map(|extra| Some(extra.replace('_', " "))));
    facts.extend(
        json.players.iter().flat_map(|own| [own.seat.clone(), own.name.clone(), labelled("Stack", &own.stack)]),
    );
    facts.extend(draft.card_groups().map(|group| Some(format!("Cards: {group}"))));
    for street in &json.streets {
        facts.push(labelled("Pot", &street.pot));
        facts.extend(street.actions.iter().map(|action| action.split_once(' ').map(|(_, deed)| format!("He {deed}"))));
    }
    facts.extend(
        json.result
            .iter()
            .flat_map(|own| [labelled("Pot", &own.pot), labelled("Result", &own.net), labelled("Rake", &own.rake)]),
    );
    let cards = draft.card_groups().flat_map(|group| &group.cards);
    facts.extend(cards.filter(|card| card.rank.is_none()).map(|card| Some(format!("a {}", card.suit?.name()))));
    facts.into_iter().flatten().collect::<Vec<_>>().join(".\n")
}

/// Facts that vanish with no word of denial are doubted.
pub fn checked(before: &Draft, mut after: Draft, message: &str) -> Draft {
    if after.doubts.iter().skip(before.doubts.len()).any(|doubt| doubt.code == NoteCode::NotInText) {
        restore(before, &mut after);
    }
    after.question = after.question.filter(|question| message.contains(question)).or_else(|| before.question.clone());
    let takes_back = |term: Term| matches!(term, Term::Mood(Mood::Not | Mood::Correction | Mood::MaybeCorrection));
    let (old, new) = (Detail::of(before), Detail::of(&after));
    if (new.slots < old.slots || new.values < old.values) && !lex(message).0.iter().any(|token| takes_back(token.term))
    {
        let why = "The model left out something that was told before, which the message does not seem to take back.";
        after.doubts.push(Doubt::at(None, message, why).coded(NoteCode::LeftOut));
    }
    after
}

/// What was known stays known, where the check has dropped what the model put in its place.
fn restore(before: &Draft, after: &mut Draft) {
    let restore_cards = |new: &mut Cards, old: &Cards| {
        let is_less =
            |(new, old): (&Card, &Card)| new.rank.is_none_or(|_| new.rank == old.rank) && new.agrees_with(*old);
        let count = |group: &Cards| {
            group
                .cards
                .iter()
                .map(|card| usize::from(card.rank.is_some()) + usize::from(card.suit.is_some()))
                .sum::<usize>()
        };
        let has_no_news = new.suits.is_none() && count(new) < count(old);
        if has_no_news && new.cards.len() == old.cards.len() && new.cards.iter().zip(&old.cards).all(is_less) {
            new.clone_from(old);
        }
    };
    after.game = after.game.or(before.game);
    (after.small_blind, after.big_blind) =
        (after.small_blind.or(before.small_blind), after.big_blind.or(before.big_blind));
    (after.table_size, after.effective) =
        (after.table_size.or(before.table_size), after.effective.or(before.effective));
    for new in &mut after.people {
        let Some(old) = before.people.iter().find(|old| old.id == new.id) else { continue };
        new.stack = new.stack.or(old.stack);
        restore_cards(&mut new.cards, &old.cards);
    }
    for (new, old) in after.streets.iter_mut().zip(&before.streets) {
        restore_cards(&mut new.cards, &old.cards);
        for (new, old) in new
            .told_actions
            .iter_mut()
            .zip(&old.told_actions)
            .take_while(|(new, old)| (new.actor, new.verb) == (old.actor, old.verb))
        {
            new.size = new.size.or(old.size);
        }
    }
}
