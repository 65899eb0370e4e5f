//! What was filled in so that the hand replays.

use super::Notes;
use crate::draft::{Actor, Citation, Extra, Size};
use crate::hand::{Note, NoteCode, Source, Target};
use crate::poker::{Amount, Move, PostKind};
use crate::rebuild::assumption::Assumption;

pub fn assumed_tournament() -> Note {
    Note::new(NoteCode::TournamentAssumed, "This is taken as a tournament, so the amounts are chips.")
        .about(Target::Tournament)
}

impl Notes<'_> {
    pub(super) fn assumed(&mut self) {
        self.assumed_result();
        self.assumed_meanings();
        self.assumed_actions();
        self.assumed_draws();
        self.assumed_seats();
        self.assumed_setup();
    }

    fn assumed_result(&mut self) {
        let (hand, draft) = (self.hand, self.solution.layout.draft);
        let names: Vec<_> = hand.assumed_winners.iter().map(|&player| hand.label(player)).collect();
        if !names.is_empty() {
            let verb = if names.len() == 1 { "is taken to win" } else { "are taken to share the pot" };
            let message =
                format!("{} {verb}, since no flush was told. The untold suits allow one.", names.join(" and "));
            let board = draft.streets.iter().rev().find_map(|street| street.cards_span);
            self.add(Note::new(NoteCode::WinnerAssumed, message).about(Target::Winners).at(board).asking("Who won?"));
        }
    }

    fn assumed_meanings(&mut self) {
        let (of_tournament, citations): (Vec<_>, Vec<_>) =
            self.solution.layout.draft.citations.iter().partition(|cited| cited.value == Citation::TOURNAMENT);
        if !of_tournament.is_empty() && self.hand.details.tournament.is_some() {
            self.add(assumed_tournament());
        }
        let meanings: Vec<String> =
            citations.iter().map(|cited| format!("{:?} as {:?}", cited.quote, cited.value)).collect();
        if !meanings.is_empty() {
            self.add(Note::new(NoteCode::MeaningAssumed, format!("The reader took {}.", meanings.join(", "))));
        }
    }

    fn assumed_actions(&mut self) {
        for (edge, played, told_action) in self.actions() {
            let (who, when) = (self.who(played.player), edge.round.when());
            let took = |assumption: Assumption| edge.assumptions.contains(&assumption);
            let span = told_action.and_then(|told_action| told_action.span);
            if took(Assumption::UntoldClosingCall) || took(Assumption::UntoldCaller) {
                self.add(
                    Note::new(NoteCode::CallAssumed, format!("{who} is taken to call {when}, since the hand goes on."))
                        .about(Target::Action(edge.round, self.number(edge))),
                );
            }
            if took(Assumption::RoundedPot) {
                self.add(
                    Note::new(
                        NoteCode::PotRounded,
                        format!(
                            "{who}'s {} {when} is above the pot limit; the room is taken to round up.",
                            played.total
                        ),
                    )
                    .about(Target::Size(edge.round, self.number(edge)))
                    .at(span),
                );
            }
            let is_own_size =
                matches!(played.kind, Move::Bet | Move::Raise) || (played.all_in && played.kind == Move::Call);
            if let (true, Amount::About(size)) = (is_own_size, played.total) {
                let basis = match told_action.and_then(|told_action| told_action.size) {
                    Some(Size::To(_) | Size::By(_)) => "a rough figure",
                    Some(Size::Cover) | None => "the stacks",
                    Some(_) => "the pot and the bet",
                };
                self.add(
                    Note::new(NoteCode::SizeEstimated, format!("{who}'s {size} {when} is an estimate from {basis}."))
                        .about(Target::Size(edge.round, self.number(edge)))
                        .at(span),
                );
            }
        }
        let draft = self.solution.layout.draft;
        for street in self.hand.streets.iter().filter(|street| !street.round.is_first() && street.has_betting()) {
            if draft.street(street.round).told_actions.is_empty() {
                let note =
                    Note::new(NoteCode::ChecksAssumed, format!("The {} is taken as checked through.", street.round))
                        .about(Target::Street(street.round));
                self.add(
                    note.at(draft.street(street.round).cards_span)
                        .asking(format!("Was there any betting {}?", street.round.when())),
                );
            }
        }
    }

    fn assumed_draws(&mut self) {
        let hand = self.hand;
        for street in &hand.streets {
            for moved in street.assumed_discards() {
                let (who, round) = (hand.label(moved.player), street.round);
                let note = Note::new(
                    NoteCode::DiscardsAssumed,
                    format!("{who}'s discards on the {round} were not told, and are chosen so that the hand replays."),
                )
                .about(Target::Street(round));
                self.add(note.asking(format!("What did {who} discard on the {round}?")));
            }
        }
    }

    fn assumed_seats(&mut self) {
        let guessed = self.hand.players.iter().filter(|player| player.seat_source == Source::Assumed);
        let first = guessed.clone().next().map(|player| Target::Seat(player.seat));
        let seats: Vec<String> = guessed
            .map(|player| {
                let who = if player.is_hero || player.name.is_some() { player.label() } else { "an opponent".into() };
                format!("{who} in the {}", player.seat)
            })
            .collect();
        if !seats.is_empty() {
            self.add(
                Note::new(
                    NoteCode::SeatsAssumed,
                    format!("Seats chosen to fit the order of action: {}.", seats.join(", ")),
                )
                .about(first),
            );
        }
    }

    fn assumed_setup(&mut self) {
        let (hand, draft, scale) = (self.hand, self.solution.layout.draft, self.solution.layout.scale);
        if scale.in_big_blinds {
            self.add(
                Note::new(NoteCode::UnitAssumed, "Amounts are in big blinds, with a small blind of 0.5.")
                    .about(Target::Blinds),
            );
        } else if let (Amount::About(small), Some(_)) = (scale.small_blind, hand.setup.post(PostKind::SmallBlind)) {
            self.add(
                Note::new(NoteCode::PostAssumed, format!("The small blind is taken as {small}, half the big blind."))
                    .about(Target::Blinds),
            );
        }
        let straddles = hand.posts().enumerate().filter(|(_, post)| post.kind == PostKind::Straddle);
        let told = draft
            .extras
            .iter()
            .filter_map(|extra| if let Extra::Straddle(actor, _) = extra { Some(*actor) } else { None });
        for ((index, post), actor) in straddles.zip(told) {
            if !matches!(actor, Actor::Person(_)) {
                self.add(
                    Note::new(
                        NoteCode::PostAssumed,
                        format!("The straddle is taken to be from the {}.", hand.players[post.player].seat),
                    )
                    .about(Target::Post(index)),
                );
            }
            if let Amount::About(size) = post.amount {
                self.add(
                    Note::new(NoteCode::PostAssumed, format!("The straddle is taken as {size}, twice the blind."))
                        .about(Target::Post(index)),
                );
            }
        }
        let is_unseated =
            |extra: &Extra| matches!(extra, Extra::Post(_, actor, _) if !matches!(actor, Actor::Person(_)));
        let posted_in =
            hand.posts().enumerate().find(|(_, post)| matches!(post.kind, PostKind::Entry | PostKind::Dead));
        if let Some((index, post)) = posted_in.filter(|_| draft.extras.iter().any(is_unseated)) {
            let message = format!("The post is taken to be from the {}.", hand.players[post.player].seat);
            self.add(Note::new(NoteCode::PostAssumed, message).about(Target::Post(index)));
        }
        if draft.extras.contains(&Extra::BigBlindAnte(None)) {
            self.add(
                Note::new(NoteCode::PostAssumed, "The big-blind ante is taken as one big blind.")
                    .about(hand.posts().position(|post| post.kind == PostKind::TableAnte).map(Target::Post)),
            );
        }
        let effective = self.solution.layout.stack_of(None);
        let stood_for = hand.players.iter().filter(|player| effective.is_known() && player.stack == effective);
        let first = stood_for.clone().next().map(|player| Target::Stack(player.seat));
        let stand_ins: Vec<_> = stood_for.map(|player| player.label()).collect();
        if !stand_ins.is_empty() {
            self.add(
                Note::new(
                    NoteCode::StackAssumed,
                    format!("The effective stack stands in for the stack of {}.", stand_ins.join(" and ")),
                )
                .about(first),
            );
        }
        if draft.game.is_none() {
            self.add(
                Note::new(NoteCode::GameAssumed, format!("The game was not named, and is taken as {}.", hand.game))
                    .about(Target::Game),
            );
        }
    }
}
