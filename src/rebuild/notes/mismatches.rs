//! Where a stated pot, stack or result differs from the replay.

use super::Notes;
use crate::draft::Actor;
use crate::hand::{Note, NoteCode, Outcome, Target};
use crate::poker::{Amount, PaymentKind};
use crate::rebuild::state::EdgeKind;

impl Notes<'_> {
    /// A rough stack never makes a hand impossible, but 200 deep nobody shoves into a pot of 15 at pot limit.
    fn shove_above_the_pot(&mut self) {
        let hand = self.hand;
        let Some(played) = hand.illegal_wager().filter(|played| played.total.is_estimate()) else { return };
        let message = format!(
            "{}'s {} of {} is far above the pot limit.",
            hand.label(played.player),
            played.wager_noun(),
            played.total
        );
        let target = hand.streets.iter().find_map(|street| {
            Some(Target::Size(street.round, street.actions().position(|own| std::ptr::eq(own, played))?))
        });
        self.add(Note::new(NoteCode::AbovePotLimit, message).about(target));
    }

    pub(super) fn mismatches(&mut self) {
        self.shove_above_the_pot();
        self.pots();
        self.hero_result();
        self.starting_stacks();
        self.stacks_left();
    }

    fn pots(&mut self) {
        let (layout, hand) = (self.solution.layout, self.hand);
        let (draft, scale) = (layout.draft, layout.scale);

        for street in &hand.streets {
            let told = draft.street(street.round);
            let stated = scale.optional(told.pot);
            if scale.disagree(stated, street.pot) {
                let message = format!(
                    "The pot {} is given as {stated}, but the action makes it {}.",
                    street.round.when(),
                    street.pot
                );
                self.add(
                    Note::new(NoteCode::PotDiffers, message)
                        .about(Target::PotAt(street.round))
                        .at(told.pot_span)
                        .asking(format!("Is a call or a size missing before the {}?", street.round)),
                );
            }
        }
        let stated = scale.optional(draft.result.pot);
        if scale.disagree(stated, hand.pot) && hand.awards.iter().all(|award| scale.disagree(stated, award.pot.amount))
        {
            self.add(
                Note::new(
                    NoteCode::PotDiffers,
                    format!("The final pot is given as {stated}, but the action makes it {}.", hand.pot),
                )
                .about(Target::Pot)
                .at(draft.result.span),
            );
        }
        if hand.pot.map(|pot| Some(pot.percent(50))).seems_below(hand.rake) {
            let message = format!("The rake is given as {}, which is over half the pot of {}.", hand.rake, hand.pot);
            self.add(Note::new(NoteCode::RakeTooHigh, message).about(Target::Rake).asking("How much was the rake?"));
        }
    }

    fn hero_result(&mut self) {
        let (hand, draft, scale) = (self.hand, self.solution.layout.draft, self.solution.layout.scale);
        let Some((hero, result)) = hand.hero().zip(hand.hero_result()) else { return };
        let (stated, seat) = (scale.optional(draft.result.net), hand.players[hero].seat);
        let size = |amount: Amount| amount.map(|chips| Some(chips.abs()));
        let differs = |net: Amount| {
            scale.disagree(size(stated), size(net)) || stated.seems_below(Amount::ZERO) != net.seems_below(Amount::ZERO)
        };
        let apart = hand.payments.iter().filter(|paid| paid.seat == seat && paid.kind != PaymentKind::CashOut);
        let with_payments = result.net + apart.map(|paid| paid.amount).sum();
        // "Won 300" as often means the pot as the profit.
        let is_the_pot = result.outcome == Outcome::Won && hand.pot.is_known() && !scale.disagree(stated, hand.pot);
        if stated.is_known() && differs(result.net) && differs(with_payments) && !is_the_pot {
            let message = format!("Hero's result is given as {stated}, but the replay makes it {}.", result.net);
            self.add(Note::new(NoteCode::NetDiffers, message).about(Target::Net(seat)).at(draft.result.span));
        }
        if result.outcome == Outcome::Split
            && draft.result.winners.len() == 1
            && draft.result.parts.is_empty()
            && hand.awards.len() == 1
        {
            let note = Note::new(NoteCode::WinnerDiffers, "One winner is named, but the cards split the pot.");
            self.add(note.about(Target::Winners).at(draft.result.span));
        }
    }

    fn starting_stacks(&mut self) {
        let layout = self.solution.layout;
        for (&chair, player) in self.cast.chairs.iter().zip(&self.hand.players) {
            let person = self.cast.people_at(self.solution, chair).into_iter().find(|person| person.stack.is_some());
            let told = person.map_or(Amount::Unknown, |person| layout.stack_of(Some(person)));
            let differs = player.stack.is_known() && told.value() != player.stack.value();
            if differs && (told.exact().is_some() || layout.scale.disagree(told, player.stack)) {
                let message =
                    format!("{}'s stack is given as {told}, but the all-in makes it {}.", player.label(), player.stack);
                self.add(Note::new(NoteCode::StackDiffers, message).about(Target::Stack(player.seat)));
            }
        }
    }

    /// An exact starting stack outranks what is said to be left later.
    fn stacks_left(&mut self) {
        let (solution, layout) = (self.solution, self.solution.layout);
        let mut put_in = vec![Amount::ZERO; layout.ring.len()];
        layout.posts.iter().for_each(|post| put_in[post.player] = put_in[post.player] + post.amount);
        for edge in &solution.path {
            let (round, told_action) = match edge.kind {
                EdgeKind::Act { played, told_action, .. } => {
                    put_in[played.player] = put_in[played.player] + played.added;
                    let Some(told_action) = told_action else { continue };
                    (edge.round, Some(told_action))
                }
                EdgeKind::Deal(round) => (round, None),
                _ => continue,
            };
            for (actor, told) in layout.stacks_told_after(round, told_action) {
                let Actor::Person(person) = actor else { continue };
                let Some(player) = self.cast.player_of(person) else { continue };
                let (player, chair) = (&self.hand.players[player], self.cast.chairs[player]);
                let left = player.stack - put_in[chair];
                if layout.scale.disagree(told, left) {
                    let message = format!(
                        "{} is said to have {told} left {}, but the action leaves {left}.",
                        player.label(),
                        round.when()
                    );
                    self.add(Note::new(NoteCode::StackDiffers, message).about(Target::Stack(player.seat)));
                }
            }
        }
    }
}
