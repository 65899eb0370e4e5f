//! Why no reading makes a draft legal, in words for the teller and for a model's next try.

use super::layout::Layout;
use super::state::State;
use crate::draft::{Condition, Draft, Verb};

use crate::poker::{Card, Clash, Fault, Round, Rule, Seat, find_clash};
use crate::span::Span;

/// The part of a draft that is at fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Culprit {
    Cards(Clash),
    /// An index into [`Draft::told_actions`], and the rule broken; with no rule, the action fits no turn.
    ToldAction(usize, Option<Rule>),
    Winner,
    /// The players, their seats or their holdings do not fit the game.
    Seats,
    /// The search gave up.
    Unknown,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Impossible {
    pub culprit: Culprit,
    pub message: String,
    pub span: Option<Span>,
    /// The question whose answer would mend it.
    pub question: String,
    pub topic: Topic,
}

/// What the question asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    /// Of a wager, by its number among all told actions.
    Size(Round, usize),
    Action(Round),
    Duplicate(Card),
    Other,
}

impl Topic {
    pub fn street(self) -> Option<Round> {
        match self {
            Self::Size(round, _) | Self::Action(round) => Some(round),
            _ => None,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct CardPlace {
    pub holder: Holder,
    /// As the teller would answer: "my hand", "the flop".
    pub name: String,
    pub span: Option<Span>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Holder {
    Person(usize),
    Street(Round),
    SecondRun,
}

/// A told action that the engine refused.
#[derive(Clone, Copy, Debug)]
pub(super) struct Obstacle {
    pub told_action: usize,
    pub fault: Fault,
}

impl Impossible {
    pub(super) fn new(culprit: Culprit, message: String, question: impl Into<String>) -> Self {
        Self { culprit, message, span: None, question: question.into(), topic: Topic::Other }
    }

    /// Each that has the card that is told twice.
    pub fn places(&self, draft: &Draft) -> Vec<CardPlace> {
        if let Topic::Duplicate(card) = self.topic { places_of(card, draft) } else { Vec::new() }
    }

    pub fn at(self, span: Option<Span>) -> Self {
        Self { span, ..self }
    }

    fn about(self, topic: Topic) -> Self {
        Self { topic, ..self }
    }

    pub(super) fn too_tangled() -> Self {
        let message = "No legal order of play was found for these players and actions.".to_owned();
        Self::new(Culprit::Unknown, message, "Which seat was each player in?")
    }

    pub(super) fn shared_seat(seat: Seat) -> Self {
        Self::new(
            Culprit::Seats,
            format!("Two players are in the {seat} seat."),
            format!("Who was in the {seat} seat?"),
        )
    }

    pub(super) fn stuck(layout: &Layout, state: &State, obstacle: Option<Obstacle>) -> Self {
        let Some(index) = obstacle
            .map(|obstacle| obstacle.told_action)
            .or_else(|| state.pending(layout).next().map(|(index, ..)| index))
        else {
            let message = "The hand goes on, or has a winner, in a way that its actions do not allow.".to_owned();
            let culprit = if layout.draft.result.winners.is_empty() { Culprit::Unknown } else { Culprit::Winner };
            return Self::new(culprit, message, "Who was still in the hand at the end?").at(layout.draft.result.span);
        };
        let (round, told_action) = &layout.told_actions[index];
        let Some(Obstacle { fault, .. }) = obstacle else {
            let message = format!(
                "The action `{}` {} fits no player's turn.",
                layout.draft.write_told_action(told_action),
                round.when()
            );
            let question = format!("In what order did the players act {}?", round.when());
            return Self::new(Culprit::ToldAction(index, None), message, question)
                .at(told_action.span)
                .about(Topic::Action(*round));
        };
        let person = state.occupants[fault.player].person().or(match told_action.actor {
            crate::draft::Actor::Person(person) => Some(person),
            _ => None,
        });
        let who = match person.map(|person| &layout.draft.people[person]) {
            Some(person) if person.is_hero() => "Hero",
            Some(person) => person.name.as_deref().or(person.seat().map(Seat::code)).unwrap_or("The opponent"),
            None => "The opponent",
        };
        let legal =
            fault.legal.filter(|legal| legal.player == fault.player).map(|legal| format!(" Legal there: {legal}."));
        let message =
            format!("{who} cannot {} {}: {}.{}", fault.action, round.when(), fault.rule, legal.unwrap_or_default());
        let who = if who == "The opponent" { "the opponent" } else { who };
        let (topic, question) = match fault.rule {
            Rule::BeyondStack(_) | Rule::NotWholeStack(_) | Rule::AlreadyAllIn => {
                (Topic::Other, format!("How much did {who} have, and how much went in on each street?"))
            }
            Rule::BelowMinimum(_) | Rule::NotARaise(_) | Rule::AboveLimit(_) if told_action.verb != Verb::Call => {
                (Topic::Size(*round, index), format!("What did {who} make it in total {}?", round.when()))
            }
            _ => (Topic::Action(*round), format!("Who was still in the hand {}, and what did each do?", round.when())),
        };
        Self::new(Culprit::ToldAction(index, Some(fault.rule)), message, question).at(told_action.span).about(topic)
    }
}

pub(super) fn check_cards(draft: &Draft) -> Result<(), Impossible> {
    check_holdings(draft)?;
    let held = draft.people.iter().map(|person| (&person.cards.cards, person.cards_span));
    let dealt = draft.streets.iter().map(|street| (&street.cards.cards, street.cards_span));
    let mut groups: Vec<(&Vec<Card>, Option<Span>)> = held.chain(dealt).chain([(&draft.rerun, None)]).collect();
    // The later mention is the one to point at.
    groups.sort_by_key(|(_, span)| span.map(|span| span.start));
    let (cards, spans): (Vec<Card>, Vec<Option<Span>>) =
        groups.iter().flat_map(|(cards, span)| cards.iter().map(move |card| (*card, *span))).unzip();
    let Some((index, clash)) = find_clash(cards, draft.likely_game().lowest_rank()) else { return Ok(()) };

    let (message, question) = match clash {
        Clash::Twice(card) => {
            let mut names: Vec<String> = places_of(card, draft)
                .iter()
                .map(|place| match place.holder {
                    Holder::Person(_) => format!("in {}", place.name.replace("my hand", "your hand")),
                    _ => format!("on {}", place.name),
                })
                .collect();
            names.dedup();
            (
                format!("The {card} appears twice."),
                format!("Which {card} was another card: the one {}?", names.join(", or the one ")),
            )
        }
        Clash::NotInDeck(rank) => {
            (format!("A short deck has no {}.", rank.letter()), format!("Which card was the {}?", rank.letter()))
        }
        Clash::FiveOfARank(rank) => (
            format!("Five cards have the rank {}.", rank.letter()),
            format!("Which of the cards of rank {} was something else?", rank.letter()),
        ),
    };
    let topic = if let Clash::Twice(card) = clash { Topic::Duplicate(card) } else { Topic::Other };
    Err(Impossible::new(Culprit::Cards(clash), message, question).at(spans[index]).about(topic))
}

fn places_of(card: Card, draft: &Draft) -> Vec<CardPlace> {
    let held = draft.people.iter().enumerate().map(|(index, person)| {
        let owner = person
            .name
            .clone()
            .or(person.seat().map(|seat| format!("the {seat}")))
            .unwrap_or("the opponent".to_owned());
        let name = if person.is_hero() { "my hand".to_owned() } else { format!("{owner}'s hand") };
        (&person.cards.cards, CardPlace { holder: Holder::Person(index), name, span: person.cards_span })
    });
    let dealt = draft.rounds().zip(&draft.streets).map(|(round, street)| {
        (
            &street.cards.cards,
            CardPlace { holder: Holder::Street(round), name: format!("the {round}"), span: street.cards_span },
        )
    });
    let rerun =
        (&draft.rerun, CardPlace { holder: Holder::SecondRun, name: "the second board".to_owned(), span: None });
    held.chain(dealt).chain([rerun]).filter(|(cards, _)| cards.contains(&card)).map(|(_, place)| place).collect()
}

pub(super) fn check_chop(draft: &Draft) -> Result<(), Impossible> {
    let has_play =
        draft.told_actions().any(|(_, told_action)| told_action.verb != Verb::Fold) || !draft.last_round().is_first();
    if draft.has(Condition::ChoppedBlinds) && has_play {
        let message = "The blinds are chopped only where everybody else folds and no hand is played.".to_owned();
        return Err(Impossible::new(
            Culprit::Winner,
            message,
            "Did the blinds take their money back, or was the pot split?",
        ));
    }
    Ok(())
}

fn check_holdings(draft: &Draft) -> Result<(), Impossible> {
    let game = draft.likely_game();
    let dealt = game.variant().hole_cards;
    draft.people.iter().find(|person| person.cards.cards.len() > dealt).map_or(Ok(()), |person| {
        let message = format!("A player has {} cards, and {game} deals {dealt}.", person.cards.cards.len());
        Err(Impossible::new(Culprit::Seats, message, "Which game was it?").at(person.cards_span))
    })
}
