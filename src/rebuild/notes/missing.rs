//! What was not told, with the question to ask. A size that the pot depends on is asked for before a suit.

use super::Notes;
use crate::hand::{Ending, Note, NoteCode, Source, Target, Topic};
use crate::poker::{Action, Card, Cards, Family, Move, PostKind};
use crate::rebuild::state::EdgeKind;
use crate::span::Span;

impl Notes<'_> {
    fn ask(
        &mut self,
        (code, target): (NoteCode, Target),
        message: impl Into<String>,
        span: Option<Span>,
        topic: Topic,
        question: impl Into<String>,
    ) {
        self.add(Note::new(code, message).about(target).at(span).asking(topic, question));
    }

    pub(super) fn missing(&mut self) {
        self.missing_money();
        self.missing_ending();
        self.missing_hero();
        self.missing_cards();
    }

    fn missing_money(&mut self) {
        let layout = self.solution.layout;
        for (edge, played, told_action) in self.actions().filter(|(_, played, _)| !played.total.is_known()) {
            let is_own_size =
                played.kind != Move::Call || matches!(edge.kind, EdgeKind::Act { action: Action::CallAllIn(_), .. });
            if !is_own_size
                || matches!(played.kind, Move::Fold | Move::Check | Move::BringIn)
                || (self.hand.game.family() != Family::Flop && self.hand.game.is_fixed_limit())
                || told_action
                    .is_some_and(|told_action| told_action.size.is_some() && !layout.scale.big_blind.is_known())
            {
                continue;
            }
            let what = played.wager_noun();
            let (who, when) = (self.who(played.player), edge.round.when());
            let told = if let EdgeKind::Act { told_action, .. } = edge.kind { told_action } else { None };
            let question = format!("How much was {who}'s {what} {when}, in total?");
            self.ask(
                (NoteCode::SizeMissing, Target::Size(edge.round, self.number(edge))),
                format!("The size of {who}'s {what} {when} is not known."),
                told_action.and_then(|told_action| told_action.span),
                Topic::Size(edge.round, told),
                question,
            );
        }
        let setup = &self.hand.setup;
        if setup.game.family() != Family::Flop && setup.game.is_fixed_limit() && !setup.limits[0].is_known() {
            self.ask(
                (NoteCode::LimitsMissing, Target::Limits),
                "The limits were not told.",
                None,
                Topic::Other,
                "What were the limits?",
            );
        }
        if setup.game.family() == Family::Stud && !setup.bring_in.is_known() {
            self.ask(
                (NoteCode::BringInMissing, Target::BringIn),
                "The size of the bring-in was not told.",
                None,
                Topic::Other,
                "How much was the bring-in?",
            );
        }
        if self.hand.stakes.blinds.is_none()
            && setup.posts.iter().any(|post| {
                post.kind == PostKind::SmallBlind || (post.kind == PostKind::BigBlind && !post.amount.is_known())
            })
        {
            self.ask(
                (NoteCode::BlindsMissing, Target::Blinds),
                "The blinds were not told.",
                None,
                Topic::Blinds,
                "What were the blinds?",
            );
        }
        if layout.has_antes() && !layout.is_counted {
            self.ask(
                (NoteCode::TableSizeMissing, Target::TableSize),
                "The antes cannot be counted without the table size.",
                None,
                Topic::TableSize,
                "How many players were dealt in?",
            );
        }
        if layout.posts.iter().any(|post| post.kind == PostKind::Ante && !post.amount.is_known()) {
            self.ask(
                (NoteCode::AnteMissing, Target::Post(0)),
                "The size of the ante was not told.",
                None,
                Topic::Ante,
                "How much did each player put in?",
            );
        }
        for (index, paid) in self.hand.payments.iter().enumerate().filter(|(_, paid)| !paid.amount.is_known()) {
            let what = paid.kind.words();
            self.ask(
                (NoteCode::PaymentMissing, Target::Payment(index)),
                format!("The amount of the {what} was not told."),
                None,
                Topic::Other,
                format!("How much was the {what}?"),
            );
        }
        for street in self.hand.streets.iter().filter(|street| street.is_gap()) {
            let when = street.round.when();
            self.ask(
                (NoteCode::ActionMissing, Target::Street(street.round)),
                format!("The action {when} was not told."),
                None,
                Topic::Action(street.round),
                format!("What happened {when}?"),
            );
        }
    }

    fn missing_ending(&mut self) {
        let hand = self.hand;
        let is_undecided = hand.awards.iter().any(|award| award.shares.is_empty());
        match hand.ending {
            Ending::Showdown if is_undecided => {
                self.ask(
                    (NoteCode::WinnerMissing, Target::Winners),
                    "The told cards do not settle the showdown.",
                    None,
                    Topic::Winner,
                    "Who won?",
                );
            }
            Ending::Stopped(_) if !is_undecided => self.ask(
                (NoteCode::EndingMissing, Target::Ending),
                "The hand's last actions were not told.",
                None,
                Topic::Other,
                "How did the hand play out?",
            ),
            _ => {}
        }
    }

    fn missing_hero(&mut self) {
        let hand = self.hand;
        if let Some(hero) = hand.hero().map(|hero| &hand.players[hero]) {
            if hero.cards.says_nothing() {
                self.ask(
                    (NoteCode::HeroCardsMissing, Target::Cards(hero.seat)),
                    "Hero's cards were not told.",
                    None,
                    Topic::HeroCards,
                    "What were your cards?",
                );
            }
            if hero.seat_source == Source::Assumed {
                self.ask(
                    (NoteCode::HeroSeatMissing, Target::Seat(hero.seat)),
                    "Hero's exact seat was not told.",
                    None,
                    Topic::HeroSeat,
                    "Which seat were you in?",
                );
            }
        }
        if hand.players.iter().all(|player| !player.stack.is_known()) {
            self.ask(
                (NoteCode::StacksMissing, Target::Stack(hand.players[hand.hero().unwrap_or_default()].seat)),
                "The stacks were not told.",
                None,
                Topic::Stacks,
                "How deep were the stacks?",
            );
        }
    }

    fn missing_cards(&mut self) {
        let (hand, draft) = (self.hand, self.solution.layout.draft);
        let lacks_rank = |cards: &Cards| cards.cards.iter().any(|card: &Card| card.rank.is_none());
        for street in hand.streets.iter().filter(|street| lacks_rank(&street.cards)) {
            let round = street.round;
            self.ask(
                (NoteCode::BoardMissing, Target::Board(round)),
                format!("The {round} is not fully known."),
                draft.street(round).cards_span,
                Topic::Board(round),
                format!("What was the {round}?"),
            );
        }
        if let Some(round) = hand
            .streets
            .last()
            .and_then(|last| last.round.next())
            .filter(|next| hand.lacks_streets() && next.board_cards() > 0)
        {
            let question = if round.index() == 1 {
                "What was the board?".to_owned()
            } else {
                format!("What came from the {round} on?")
            };
            self.ask(
                (NoteCode::BoardMissing, Target::Board(round)),
                "The hand was all in, and the rest of the board was not told.",
                None,
                Topic::Board(round),
                question,
            );
        }
        let mut unsuited: Vec<(String, Option<Span>, Topic)> = Vec::new();
        if let Some(hero) = draft.hero().map(|hero| &draft.people[hero]).filter(|hero| !hero.cards.is_known()) {
            unsuited.push(("Hero's cards".to_owned(), hero.cards_span, Topic::HeroCards));
        }
        for street in hand.streets.iter().filter(|street| !street.cards.is_known() && !lacks_rank(&street.cards)) {
            unsuited.push((
                format!("the {}", street.round),
                draft.street(street.round).cards_span,
                Topic::Board(street.round),
            ));
        }
        if let Some((first, span, topic)) = unsuited.first().cloned() {
            let places: Vec<String> = unsuited.into_iter().map(|(place, ..)| place).collect();
            let question = match topic {
                Topic::Board(round) if round.board_cards() == 1 => format!("What was the suit of {first}?"),
                _ => format!("What were the suits of {first}?"),
            };
            let target = match (topic, hand.hero()) {
                (Topic::Board(round), _) => Target::Board(round),
                (_, hero) => Target::Cards(hand.players[hero.unwrap_or_default()].seat),
            };
            self.ask(
                (NoteCode::SuitsMissing, target),
                format!("Suits are not known for {}.", places.join(", ")),
                span,
                topic,
                question,
            );
        }
    }
}
