//! What differs between two replayed hands, in words for the teller.

use std::fmt::Display;

use super::pairing::pair;
use crate::draft::Edit;
use crate::hand::{Comment, Event, Hand, Handling, NoteCode, NoteKind, Player, Source, Street};
use crate::poker::{Amount, Cards, Family, Move, PostKind};

struct Changes<'a> {
    hands: [&'a Hand; 2],
    /// For each player of the earlier hand, the same one in the later.
    successors: Vec<Option<usize>>,
    found: Vec<String>,
}

/// One entry for each fact, as `what: old → new`. Where either does not replay, there are only the edits to go by.
pub fn changes(before: Option<&Hand>, after: Option<&Hand>, edits: &[Edit]) -> Vec<String> {
    let Some((before, after)) = before.zip(after) else {
        let told = edits.iter().filter(|edit| !["unsure", "cited", "reads"].contains(&edit.fact.as_str()));
        let told = told.map(|edit| format!("{}: {}", edit.fact, edit.value.as_deref().unwrap_or("removed")));
        let state = match (before, after) {
            (None, Some(hand)) => Some(format!("The hand replays, with a pot of {}", hand.pot)),
            (Some(_), None) => Some("The hand does not replay".to_owned()),
            _ => None,
        };
        return told.chain(state).collect();
    };
    let mut changes = Changes { hands: [before, after], successors: successors(before, after), found: Vec::new() };
    changes.setting();
    changes.players();
    (0..before.streets.len().max(after.streets.len())).for_each(|index| changes.street(index));
    changes.ending();
    if changes.found.is_empty() {
        changes.notes();
    }
    changes.found
}

/// A blind of whom nothing was told.
fn is_bystander(player: &Player) -> bool {
    player.seat_source == Source::Derived && !player.is_hero && player.name.is_none() && player.cards.says_nothing()
}

fn successors(before: &Hand, after: &Hand) -> Vec<Option<usize>> {
    let tests: [fn(&Player, &Player) -> bool; 6] = [
        |old, new| old.is_hero && new.is_hero,
        |old, new| old.name.is_some() && old.name == new.name,
        |old, new| !old.cards.says_nothing() && old.cards == new.cards,
        |old, new| old.seat == new.seat && is_bystander(old) == is_bystander(new),
        |old, new| !is_bystander(old) && !is_bystander(new),
        |old, new| old.seat == new.seat,
    ];
    pair(&before.players, &after.players, &tests)
}

fn known(amount: Amount) -> String {
    if amount.is_known() { amount.to_string() } else { String::new() }
}

fn listed(items: impl IntoIterator<Item = String>) -> String {
    items.into_iter().collect::<Vec<_>>().join(", ")
}

fn seat(player: &Player) -> String {
    format!("{}{}", player.seat, if player.seat_source == Source::Assumed { " (assumed)" } else { "" })
}

/// Each player's doing, without his name.
fn deeds(hand: &Hand, street: Option<&Street>) -> Vec<(usize, String)> {
    let deed = |event: &Event| match event {
        Event::Act(played, origin) if played.kind == Move::Fold && origin.action != Source::Told => None,
        Event::Act(played, origin) => {
            let size =
                |link: &str| if played.total.is_known() { format!("{link} {}", played.total) } else { String::new() };
            let words = match played.kind {
                Move::BringIn => format!("brings it in{}", size(" for")),
                Move::Fold => "folds".to_owned(),
                Move::Check => "checks".to_owned(),
                Move::Call => "calls".to_owned(),
                Move::Bet => format!("bets{}", size("")),
                Move::Raise => format!("raises{}", size(" to")),
            };
            let all_in = if played.all_in { " all in" } else { "" };
            let mark = if origin.action == Source::Assumed { " (assumed)" } else { "" };
            Some((played.player, format!("{words}{all_in}{mark}")))
        }
        Event::Cards(moved) if hand.game.family() == Family::Draw && moved.handling != Handling::Show => {
            let verb = if moved.handling == Handling::Deal { "gets" } else { "discards" };
            Some((moved.player, format!("{verb} {}", Cards::from(hand.as_known(moved)))))
        }
        _ => None,
    };
    street.into_iter().flat_map(|street| &street.events).filter_map(deed).collect()
}

impl Changes<'_> {
    fn note(&mut self, what: impl Display, old: &str, new: &str) {
        self.found.extend(match (old, new) {
            _ if old == new => None,
            ("", _) => Some(format!("{what}: {new}")),
            (_, "") => Some(format!("{what}: {old} → removed")),
            _ => Some(format!("{what}: {old} → {new}")),
        });
    }

    fn compare(&mut self, what: impl Display, fact: impl Fn(&Hand) -> String) {
        let [old, new] = self.hands.map(fact);
        self.note(what, &old, &new);
    }

    /// A player who has only moved does what he did. Whatever both lists start and end with is left out.
    fn compare_deeds(&mut self, what: impl Display, deeds: impl Fn(&Hand) -> Vec<(usize, String)>) {
        let [old, new] = self.hands.map(deeds);
        let is_same =
            |(old, new): &(&(usize, String), &(usize, String))| self.successors[old.0] == Some(new.0) && old.1 == new.1;
        let start = old.iter().zip(&new).take_while(is_same).count();
        let (old, new) = (&old[start..], &new[start..]);
        let end = old.iter().rev().zip(new.iter().rev()).take_while(is_same).count();
        let told = |hand: &Hand, deeds: &[(usize, String)]| {
            let words = |(player, deed): &(usize, String)| format!("{} {deed}", hand.label(*player)).trim().to_owned();
            listed(deeds[..deeds.len() - end].iter().map(words))
        };
        self.note(what, &told(self.hands[0], old), &told(self.hands[1], new));
    }

    fn setting(&mut self) {
        let is_assumed = |hand: &Hand| hand.notes.iter().any(|note| note.code == NoteCode::GameAssumed);
        self.compare("Game", |hand| if is_assumed(hand) { String::new() } else { hand.game.to_string() });
        self.compare("Kind of game", |hand| match (&hand.details.tournament, hand.details.is_cash_game) {
            (Some(_), _) => "tournament".to_owned(),
            (_, is_cash) => if is_cash { "cash" } else { "" }.to_owned(),
        });
        self.compare("Currency", |hand| hand.details.currency.clone().unwrap_or_default());
        self.compare("Blinds", |hand| {
            let posted = |kind: PostKind| hand.setup.post(kind).map(|post| known(post.amount));
            let both = [PostKind::SmallBlind, PostKind::BigBlind].into_iter().filter_map(posted).collect::<Vec<_>>();
            both.join("/").trim_matches('/').to_owned()
        });
        self.compare("Limits", |hand| {
            let limits = hand.setup.limits.iter().filter(|limit| limit.is_known() && hand.game.is_fixed_limit());
            limits.map(Amount::to_string).collect::<Vec<_>>().join("/")
        });
        self.compare("Bring-in", |hand| known(hand.setup.bring_in));
        self.compare("Ante", |hand| {
            hand.setup.post(PostKind::Ante).map(|post| post.amount.to_string()).unwrap_or_default()
        });
        self.compare_deeds("Forced bets", |hand| {
            let others = hand
                .posts()
                .filter(|post| ![PostKind::SmallBlind, PostKind::BigBlind, PostKind::Ante].contains(&post.kind));
            others
                .map(|post| (post.player, format!("{} {}", post.kind.name().replace('_', " "), post.amount)))
                .collect()
        });
        self.compare("Players at the table", |hand| {
            hand.ring.as_ref().map(|ring| ring.len().to_string()).unwrap_or_default()
        });
        self.compare("Effective stack", |hand| {
            hand.stakes.effective.value().map(|stack| stack.to_string()).unwrap_or_default()
        });
    }

    fn players(&mut self) {
        let [before, after] = self.hands;
        let pairs = before.players.iter().zip(self.successors.clone());
        let pairs = pairs.map(|(old, new)| (Some(old), new.map(|new| &after.players[new])));
        let added = (0..after.players.len()).filter(|new| !self.successors.contains(&Some(*new)));
        for (old, new) in pairs.chain(added.map(|new| (None, Some(&after.players[new])))).collect::<Vec<_>>() {
            let Some(player) = old.or(new) else { continue };
            let (who, sides) = (player.label(), [(before, old), (after, new)]);
            let of = |fact: &dyn Fn(&Hand, &Player) -> String| {
                sides.map(|(hand, own)| own.map(|own| fact(hand, own)).unwrap_or_default())
            };
            let stack = |hand: &Hand, own: &Player| match own.stack {
                _ if own.covers => "covers".to_owned(),
                stack if stack == hand.stakes.effective && before.stakes.effective != after.stakes.effective => {
                    String::new()
                }
                stack => known(stack),
            };
            let facts = [
                ("seat", if old.is_some() && new.is_some() { of(&|_, own| seat(own)) } else { Default::default() }),
                ("name", of(&|_, own| own.name.clone().unwrap_or_default())),
                ("stack", of(&stack)),
                ("cards", of(&|_, own| if own.cards.says_nothing() { String::new() } else { own.cards.to_string() })),
            ];
            if (old.is_none() || new.is_none()) && !is_bystander(player) {
                self.found.push(format!("Player {}: {who}", if new.is_some() { "added" } else { "removed" }));
            }
            for (what, [old, new]) in facts {
                self.note(format_args!("{who}'s {what}"), &old, &new);
            }
        }
    }

    fn street(&mut self, index: usize) {
        let Some(round) = self.hands.iter().rev().find_map(|hand| Some(hand.streets.get(index)?.round)) else { return };
        self.compare(round.title(), |hand| {
            hand.streets.get(index).map(|street| street.cards.to_string()).unwrap_or_default()
        });
        self.compare(format_args!("Stated pot {}", round.when()), |hand| known(hand.stated.pots[index]));
        self.compare_deeds(format_args!("Action {}", round.when()), |hand| deeds(hand, hand.streets.get(index)));
    }

    fn ending(&mut self) {
        let quotes = |comments: &[Comment]| listed(comments.iter().map(|comment| format!("{:?}", comment.quote)));
        self.compare("Second board", |hand| {
            hand.second_board.iter().map(Cards::to_string).collect::<Vec<_>>().join(" ")
        });
        self.compare_deeds("Apart from the pot", |hand| {
            let paid = hand.payments.iter();
            paid.filter_map(|paid| Some((hand.player_in(paid.seat)?, format!("{} {}", paid.kind.words(), paid.amount))))
                .collect()
        });
        self.compare("Reads", |hand| quotes(&hand.reads));
        self.compare("Question", |hand| quotes(hand.question.as_slice()));
        self.compare("Stated pot", |hand| known(hand.stated.pot));
        self.compare("Stated result", |hand| known(hand.stated.net));
        self.compare("Rake", |hand| if hand.rake == Amount::ZERO { String::new() } else { known(hand.rake) });
        self.compare_deeds("Winner", |hand| {
            let mark = |player: usize| if hand.assumed_winners.contains(&player) { "(assumed)" } else { "" };
            hand.winners().into_iter().map(|player| (player, mark(player).to_owned())).collect()
        });
        for (what, [old, new]) in [
            ("Pot", self.hands.map(|hand| hand.pot)),
            ("Hero's result", self.hands.map(|hand| hand.hero_result().map_or(Amount::Unknown, |result| result.net))),
        ] {
            let new = if new.is_known() || !old.is_known() { known(new) } else { "not known".to_owned() };
            self.note(what, &known(old), &new);
        }
    }

    /// Where the hand is the same, a doubt may have been closed or a question retired.
    fn notes(&mut self) {
        let [before, after] = self.hands;
        for (from, to, [of_doubt, of_question]) in
            [(before, after, ["Confirmed", "No longer asked"]), (after, before, ["In doubt", "Asked"])]
        {
            for note in from.notes.iter().filter(|note| note.id.is_some()) {
                match (to.notes.iter().find(|other| other.id == note.id), &note.question) {
                    (None, _) if note.kind <= NoteKind::Mismatch => {
                        self.found.push(format!("{of_doubt}: {}", note.message))
                    }
                    (Some(other), Some(question)) if other.question.is_none() => {
                        self.found.push(format!("{of_question}: {question}"));
                    }
                    _ => {}
                }
            }
        }
    }
}
