//! Which seats the hand keeps, who is in them, and who of them is meant by "he wins".

use super::impossible::{Culprit, Impossible};
use super::script::script;
use super::search::Solution;
use super::state::{EdgeKind, Occupant};
use crate::draft::{Actor, Extra, Person, Stack};
use crate::hand::{Claim, Comment, Hand, Payment, Player, ReplayError, Script, Source};
use crate::poker::{Amount, Family, Move, Part, PostKind, Seat};

/// How the people of a draft map to the players of its hand.
pub struct Cast {
    /// For each player, the seat of the layout's ring.
    pub chairs: Vec<usize>,
    /// For each person, the seat of the ring. Several may turn out to be one player.
    homes: Vec<Option<usize>>,
    /// People whose cards went to a player by a guess, or to nobody.
    pub unsure: Vec<usize>,
}

impl Cast {
    pub fn player_at(&self, chair: usize) -> Option<usize> {
        self.chairs.iter().position(|&kept| kept == chair)
    }

    pub fn player_of(&self, person: usize) -> Option<usize> {
        self.player_at((*self.homes.get(person)?)?)
    }

    pub fn doers(&self, solution: &Solution) -> Vec<Option<usize>> {
        let mut doers = vec![None; solution.layout.told_actions.len()];
        for edge in &solution.path {
            if let EdgeKind::Act { played, told_action: Some(told_action), .. } = edge.kind {
                doers[told_action] = self.player_at(played.player);
            }
        }
        doers
    }

    pub fn people_at<'a>(&self, solution: &Solution<'a>, chair: usize) -> Vec<&'a Person> {
        let people = solution.layout.draft.people.iter().zip(&self.homes);
        people.filter(|(_, home)| **home == Some(chair)).map(|(person, _)| person).collect()
    }
}

pub fn replay(solution: &Solution) -> Result<(Hand, Cast), Impossible> {
    let cast = cast(solution);
    let mut script = script(solution, &cast);
    let draft = solution.layout.draft;
    let named = |actor: &Actor| if let Actor::Person(person) = actor { cast.player_of(*person) } else { None };
    let claims = |opponent: Option<usize>| {
        let is_bare =
            |winner: &&Actor| !draft.result.parts.is_empty() && draft.result.parts.iter().all(|(by, _)| by != *winner);
        let bare = draft.result.winners.iter().filter(is_bare).map(|winner| (*winner, Part::default()));
        let all = draft.result.parts.iter().copied().chain(bare);
        all.filter_map(|(actor, part)| Some(Claim { player: named(&actor).or(opponent)?, part })).collect()
    };
    let named: Vec<usize> = draft.result.winners.iter().filter_map(named).collect();
    // "He wins" means whichever opponent the cards allow.
    let has_unnamed = draft.result.winners.iter().any(|winner| !matches!(winner, Actor::Person(_)));
    let mut opponents: Vec<Option<usize>> =
        opponents(solution).into_iter().filter_map(|chair| cast.player_at(chair)).map(Some).collect();
    opponents.retain(|opponent| has_unnamed && opponent.is_some_and(|player| !named.contains(&player)));
    opponents.sort_by_key(|opponent| {
        opponent.map(|player| {
            (!solution.state.table.is_in(cast.chairs[player]), script.opening.players[player].cards.says_nothing())
        })
    });
    let mut first_error = None;
    for opponent in if opponents.is_empty() { vec![None] } else { opponents } {
        script.closing.winners = named.iter().copied().chain(opponent).collect();
        script.closing.claims = claims(opponent);
        match script.replay() {
            Ok(hand) => return Ok((with_extras(with_revealed_stacks(hand), solution, &cast), cast)),
            Err(error) => first_error = first_error.or(Some(error)),
        }
    }
    Err(explain(first_error, &script).at(draft.result.span))
}

/// An all-in shows what the stack really was, and a rough stack that the bets exceed was wrong.
fn with_revealed_stacks(mut hand: Hand) -> Hand {
    for index in 0..hand.players.len() {
        let refunds = hand.refunds().filter(|refund| refund.player == index).map(|refund| refund.amount);
        let put_in = hand.results[index].invested + refunds.sum();
        let all_in = hand.actions().find(|played| played.player == index && played.all_in).map(|played| played.kind);
        let Player { stack, stack_source, .. } = &mut hand.players[index];
        let told = *stack;
        match all_in {
            Some(Move::Call) if stack.exact().is_some() => {}
            Some(_) => {
                *stack = if put_in.exact().is_none() && stack.exact().is_some() { *stack } else { put_in.or(*stack) }
            }
            None if stack.seems_below(put_in) => *stack = Amount::Unknown,
            None => {}
        }
        if *stack != told {
            *stack_source = Source::Derived;
        }
    }
    hand
}

/// Adds what the engine has no part in. Where the replay cannot count the hero's result, the teller's figure stands.
fn with_extras(mut hand: Hand, solution: &Solution, cast: &Cast) -> Hand {
    let (draft, scale) = (solution.layout.draft, solution.layout.scale);
    let seat_of = |actor: Actor| {
        let player = match actor {
            Actor::Person(person) => cast.player_of(person),
            Actor::Rest => None,
            _ => cast.player_at(*opponents(solution).first()?),
        };
        Some(hand.players[player?].seat)
    };
    let payment = |extra: &Extra| match *extra {
        Extra::Payment(kind, actor, amount) => {
            Some(Payment { kind, seat: seat_of(actor)?, amount: scale.optional(amount) })
        }
        _ => None,
    };
    let comment = |seat: Option<Seat>, quote: &String| Comment { seat, quote: quote.clone(), span: None };
    let payments = draft.extras.iter().filter_map(payment).collect();
    hand.reads = draft.reads.iter().map(|read| comment(seat_of(read.about), &read.quote)).collect();
    hand.question = draft.question.as_ref().map(|quote| comment(None, quote));
    hand.set_payments(payments);
    if let Some(result) = hand.hero().and_then(|hero| hand.results.get_mut(hero)) {
        result.net = result.net.or(scale.optional(draft.result.net));
    }
    hand
}

fn explain(error: Option<ReplayError>, script: &Script) -> Impossible {
    let label = |player: usize| script.opening.players[player].label();
    let message = match error {
        Some(ReplayError::WinnerFolded(winner)) => format!("{} is said to win, but has folded.", label(winner)),
        Some(ReplayError::WinnerLoses { winner, to }) => {
            format!("{} is said to win, but the told cards lose to those of {}.", label(winner), label(to))
        }
        Some(error) => {
            return Impossible::new(
                Culprit::Unknown,
                format!("The hand does not replay: {error}."),
                "What was the action, in order?",
            );
        }
        None => return Impossible::too_tangled(),
    };
    Impossible::new(Culprit::Winner, message, "Who won, and with which cards?")
}

/// The opponents of whom something was told: those still in first, the latest to act first.
fn opponents(solution: &Solution) -> Vec<usize> {
    let (layout, state) = (solution.layout, &solution.state);
    let last_told = |chair: usize| {
        solution.path.iter().rposition(
            |edge| matches!(edge.kind, EdgeKind::Act { played, told_action: Some(_), .. } if played.player == chair),
        )
    };
    let is_at_showdown = |chair: usize| state.table.is_in(chair) && !state.round().is_first();
    let mut chairs: Vec<usize> = (0..layout.ring.len())
        .filter(|&chair| {
            !state.is_hero(layout, chair) && (state.occupants[chair] != Occupant::Nobody || is_at_showdown(chair))
        })
        .collect();
    chairs.sort_by_key(|&chair| std::cmp::Reverse((state.table.is_in(chair), last_told(chair))));
    chairs
}

fn cast(solution: &Solution) -> Cast {
    let (layout, state) = (solution.layout, &solution.state);
    let people = &layout.draft.people;
    let mut cast = Cast {
        chairs: Vec::new(),
        homes: (0..people.len()).map(|person| state.chair_of(person)).collect(),
        unsure: Vec::new(),
    };
    let opponents = opponents(solution);
    for (index, person) in people.iter().enumerate() {
        if cast.homes[index].is_some() {
            continue;
        }
        let has_cards = !person.cards.says_nothing();
        if person.is_hero() {
            // A hero who has yet to act sits in a seat that is still to be heard from.
            let empty = (0..layout.ring.len()).filter(|&chair| state.occupants[chair] == Occupant::Nobody);
            let fit = |&chair: &usize| {
                let seat = layout.ring[chair];
                (
                    state.table.is_in(chair),
                    person.assumed_seat == Some(seat),
                    person.place.is_some_and(|place| place.holds(seat)),
                )
            };
            cast.homes[index] = empty.max_by_key(fit);
            cast.unsure.extend(cast.homes[index].is_none_or(|chair| !state.table.is_in(chair)).then_some(index));
            continue;
        }
        // Somebody who never acts under this name, such as "the villain", is an opponent who does.
        let fits = |&chair: &usize| {
            let clashes = |other: &&Person| {
                (has_cards && !other.cards.says_nothing())
                    || (!has_cards && other.stack.is_some())
                    || (person.name.is_some() && other.name.is_some() && !has_cards)
            };
            !cast.people_at(solution, chair).iter().any(clashes)
                && person.place.is_none_or(|place| place.holds(layout.ring[chair]))
        };
        let candidates: Vec<usize> = opponents.iter().copied().filter(fits).collect();
        let is_in = |chair: &usize| state.table.is_in(*chair);
        let is_clear = candidates.iter().filter(|chair| is_in(chair)).count() <= 1
            && (candidates.first().is_some_and(is_in) || !opponents.iter().any(is_in));
        let is_winner = layout.draft.result.winners.contains(&Actor::Person(index));
        cast.homes[index] = candidates.first().copied().filter(|_| is_clear || has_cards || is_winner);
        if has_cards && (!is_clear || candidates.is_empty()) {
            cast.unsure.push(index);
        }
    }
    let posts = |chair: usize| {
        layout.posts.iter().any(|post| post.player == chair && (post.kind != PostKind::Ante || layout.is_counted))
    };
    let is_told_of = |chair: usize| state.occupants[chair] != Occupant::Nobody || cast.homes.contains(&Some(chair));
    cast.chairs = (0..layout.ring.len()).filter(|&chair| posts(chair) || is_told_of(chair)).collect();
    if cast.chairs.len() < 2 {
        cast.chairs = (0..layout.ring.len()).collect();
    }
    cast
}

pub(super) fn player(solution: &Solution, cast: &Cast, chair: usize) -> Player {
    let layout = solution.layout;
    let people = cast.people_at(solution, chair);
    let is_seat_told = people.iter().any(|person| person.seat().is_some());
    let is_anonymous = people.is_empty() && solution.state.occupants[chair] == Occupant::Nobody;
    let told_stack = people.iter().find(|person| person.stack.is_some());
    // The effective stack describes those who play the hand out, not everybody who pays a blind.
    let is_principal = opponents(solution).first() == Some(&chair) || people.iter().any(|person| person.is_hero());
    let stack = match told_stack {
        Some(person)
            if solution.state.occupants[chair]
                .person()
                .is_some_and(|seated| layout.draft.people[seated].id == person.id) =>
        {
            layout.stack_of(Some(person))
        }
        Some(person) if person.stack != Some(Stack::Covers) => layout.stack_of(Some(person)).blurred(),
        None if is_principal => layout.stack_of(None),
        _ => Amount::Unknown,
    };
    let cards = people.iter().find(|person| !person.cards.says_nothing()).map(|person| person.cards.clone());
    let is_stud = layout.draft.likely_game().family() == Family::Stud;
    let numbered = cast.player_at(chair).and_then(|player| u8::try_from(player + 1).ok()).map(Seat::Numbered);
    let seat = numbered.filter(|_| is_stud && !layout.is_counted).unwrap_or(layout.ring[chair]);
    Player {
        seat_source: match (is_seat_told, is_anonymous || is_stud || layout.ring.len() == 2) {
            (true, _) => Source::Told,
            (_, true) => Source::Derived,
            _ => Source::Assumed,
        },
        name: people.iter().find_map(|person| person.name.clone()),
        is_hero: people.iter().any(|person| person.is_hero()),
        covers: told_stack.is_some_and(|person| person.stack == Some(Stack::Covers)),
        cards: cards.map(|cards| cards.padded(layout.draft.likely_game().variant().hole_cards)).unwrap_or_default(),
        ..Player::new(seat, stack)
    }
}
