//! What was not told, with the question to ask. A size that the pot depends on is asked for before a suit.

use super::Notes;
use crate::hand::{Ending, Note, NoteCode, Source, Target};
use crate::poker::{Action, Card, Cards, Family, Move, PostKind};
use crate::rebuild::state::EdgeKind;
use crate::span::Span;

impl Notes<'_> {
    fn ask(
        &mut self,
        (code, target): (NoteCode, Target),
        message: impl Into<String>,
        span: Option<Span>,
        question: impl Into<String>,
    ) {
        self.add(Note::new(code, message).about(target).at(span).asking(question));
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

            let question = format!("How much was {who}'s {what} {when}, in total?");
            self.ask(
                (NoteCode::SizeMissing, Target::Size(edge.round, self.number(edge))),
                format!("The size of {who}'s {what} {when} is not known."),
                told_action.and_then(|told_action| told_action.span),
                question,
            );
        }
        let setup = &self.hand.setup;
        if setup.game.family() != Family::Flop && setup.game.is_fixed_limit() && !setup.limits[0].is_known() {
            self.ask(
                (NoteCode::LimitsMissing, Target::Limits),
                "The limits were not told.",
                None,
                "What were the limits?",
            );
        }
        if setup.game.family() == Family::Stud && !setup.bring_in.is_known() {
            self.ask(
                (NoteCode::BringInMissing, Target::BringIn),
                "The size of the bring-in was not told.",
                None,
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
                "What were the blinds?",
            );
        }
        if layout.has_antes() && !layout.is_counted {
            self.ask(
                (NoteCode::TableSizeMissing, Target::TableSize),
                "The antes cannot be counted without the table size.",
                None,
                "How many players were dealt in?",
            );
        }
        if layout.posts.iter().any(|post| post.kind == PostKind::Ante && !post.amount.is_known()) {
            self.ask(
                (NoteCode::AnteMissing, Target::Post(0)),
                "The size of the ante was not told.",
                None,
                "How much did each player put in?",
            );
        }
        for (index, paid) in self.hand.payments.iter().enumerate().filter(|(_, paid)| !paid.amount.is_known()) {
            let what = paid.kind.words();
            self.ask(
                (NoteCode::PaymentMissing, Target::Payment(index)),
                format!("The amount of the {what} was not told."),
                None,
                format!("How much was the {what}?"),
            );
        }
        for street in self.hand.streets.iter().filter(|street| street.is_gap()) {
            let when = street.round.when();
            self.ask(
                (NoteCode::ActionMissing, Target::Street(street.round)),
                format!("The action {when} was not told."),
                None,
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
                    "Who won?",
                );
            }
            Ending::Stopped(_) if !is_undecided => self.ask(
                (NoteCode::EndingMissing, Target::Ending),
                "The hand's last actions were not told.",
                None,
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
                    "What were your cards?",
                );
            }
            if hero.seat_source == Source::Assumed {
                self.ask(
                    (NoteCode::HeroSeatMissing, Target::Seat(hero.seat)),
                    "Hero's exact seat was not told.",
                    None,
                    "Which seat were you in?",
                );
            }
        }
        if hand.players.iter().all(|player| !player.stack.is_known()) {
            self.ask(
                (NoteCode::StacksMissing, Target::EffectiveStack),
                "The stacks were not told.",
                None,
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
                question,
            );
        }
        let hero = draft.hero().map(|hero| &draft.people[hero]).filter(|hero| !hero.cards.is_known()).zip(hand.hero());
        let held =
            hero.map(|(own, hero)| ("Hero's cards".to_owned(), own.cards_span, Target::Cards(hand.players[hero].seat)));
        let streets = hand.streets.iter().filter(|street| !street.cards.is_known() && !lacks_rank(&street.cards));
        let dealt = streets
            .map(|street| street.round)
            .map(|round| (format!("the {round}"), draft.street(round).cards_span, Target::Board(round)));
        let unsuited: Vec<(String, Option<Span>, Target)> = held.into_iter().chain(dealt).collect();
        if let Some((first, span, target)) = unsuited.first().cloned() {
            let places: Vec<String> = unsuited.into_iter().map(|(place, ..)| place).collect();
            let question = match target {
                Target::Board(round) if round.board_cards() == 1 => format!("What was the suit of {first}?"),
                _ => format!("What were the suits of {first}?"),
            };
            self.ask(
                (NoteCode::SuitsMissing, target),
                format!("Suits are not known for {}.", places.join(", ")),
                span,
                question,
            );
        }
    }
}
