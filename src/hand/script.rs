//! A hand spelled out in full, not yet checked.

use super::replay::{Replay, ReplayError};
use super::{CardMove, Details, Ending, Event, Hand, Handling, Origin, Player, Remark, Source, Stakes, Street};
use crate::poker::{Action, Amount, Card, Cards, Chips, Family, Part, Played, PotName, Seat, Setup, Waiver};

#[derive(Clone, Debug)]
pub struct Script {
    pub opening: Opening,
    pub steps: Vec<Step>,
    pub closing: Closing,
}

/// All that comes before the first card.
#[derive(Clone, Debug)]
pub struct Opening {
    pub setup: Setup,
    pub stakes: Stakes,
    /// Each is dealt the cards given here: in stud as the streets come, in a draw game before the draws.
    pub players: Vec<Player>,
    /// Every seat that was dealt in, if that is known.
    pub ring: Option<Vec<Seat>>,
    pub details: Details,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Step {
    Act {
        player: usize,
        action: Action,
        waiver: Option<Waiver>,
        origin: Origin,
    },
    /// What the player is said to have left at this point.
    Behind {
        player: usize,
        amount: Amount,
    },
    /// Opens the next street, with its board cards if it has any.
    Deal {
        cards: Cards,
        stated_pot: Amount,
    },
    /// With no discards, the player stands pat. Replacements that are not listed are unknown.
    Draw {
        player: usize,
        discards: Vec<Card>,
        drawn: Vec<Card>,
        source: Source,
    },
    Show {
        player: usize,
        cards: Cards,
    },
    Muck {
        player: usize,
    },
    Remark(Remark),
    /// The street's actions are fillers that get the hand to its next street; what really happened is unknown.
    Gap,
}

/// What was said of the result.
#[derive(Clone, Debug, Default)]
pub struct Closing {
    /// The cards of a second run, which replace the end of the board; or those of a second board, from its flop on.
    pub rerun: Vec<Card>,
    /// The cards overrule silence, but must not contradict this.
    pub winners: Vec<usize>,
    /// Which pot, board or half goes to which of the winners, where that was said.
    pub claims: Vec<Claim>,
    pub is_chopped: bool,
    /// A teller would have mentioned a flush, so none is supposed where suits are unknown. A file says all that it knows.
    pub flushes_are_told: bool,
    /// Used only where a bet of unknown size leaves the replay unable to add the pot up.
    pub stated_pot: Amount,
    /// Where unknown, it is what the payouts leave of the pot, or else nothing.
    pub rake: Amount,
    /// They must agree with the replay up to rake and odd chips, and then stand as they are.
    pub payouts: Vec<Payout>,
}

#[derive(Clone, Copy, Debug)]
pub struct Claim {
    pub player: usize,
    pub part: Part,
}

#[derive(Clone, Copy, Debug)]
pub struct Payout {
    pub player: usize,
    /// The main pot is 0.
    pub pot: Option<usize>,
    pub amount: Chips,
}

impl Step {
    pub fn act(player: usize, action: Action, source: Source) -> Self {
        Self::Act { player, action, waiver: None, origin: source.into() }
    }
}

impl Script {
    pub fn replay(&self) -> Result<Hand, ReplayError> {
        let mut replay = Replay::new(self.opening.clone())?;
        self.steps.iter().try_for_each(|step| replay.step(step))?;
        replay.finish(&self.closing)
    }
}

impl Hand {
    /// A script that replays to this hand, with every card as it is known in the end.
    pub fn script(&self) -> Script {
        let mut steps = Vec::new();
        for street in &self.streets {
            if !street.round.is_first() {
                steps.push(Step::Deal { cards: street.cards.clone(), stated_pot: street.pot });
            }
            steps.extend(street.events.iter().filter_map(|event| self.step(event, street)));
            if let Some(unseen) = &street.unseen {
                steps.push(Step::Gap);
                steps.extend(unseen.iter().map(|played| act_again(played, Source::Assumed.into())));
            }
        }
        let opening = Opening {
            setup: Setup {
                stacks: self.players.iter().map(|player| self.playable(player.stack)).collect(),
                ..self.setup.clone()
            },
            stakes: self.stakes.clone(),
            players: self.players.iter().map(|player| self.before_draws(player)).collect(),
            ring: self.ring.clone(),
            details: self.details.clone(),
        };
        let rerun =
            self.second_board.iter().zip(self.streets.iter().skip(1)).skip_while(|(_, first)| self.shares(first));
        let closing = Closing {
            rerun: rerun.flat_map(|(second, _)| second.cards.iter().copied()).collect(),
            winners: self.winners().into_iter().filter(|winner| !self.assumed_winners.contains(winner)).collect(),
            claims: self.claims(),
            is_chopped: self.ending == Ending::Chopped,
            flushes_are_told: !self.assumed_winners.is_empty(),
            stated_pot: self.pot,
            rake: self.rake,
            payouts: Vec::new(),
        };
        Script { opening, steps, closing }
    }

    /// Who took what, where the list of winners alone does not say.
    fn claims(&self) -> Vec<Claim> {
        let mut claims = Vec::new();
        for (index, award) in self.awards.iter().enumerate() {
            let pot = (self.awards.len() > 1).then_some(PotName::Numbered(index));
            for (part, takers) in award.named_parts() {
                claims.extend(takers.into_iter().map(|player| Claim { player, part: Part { pot, ..part } }));
            }
        }
        let says_more = claims.iter().any(|claim| claim.part != Part::default());
        claims.retain(|claim| says_more && !self.assumed_winners.contains(&claim.player));
        claims
    }

    fn playable(&self, stack: Amount) -> Amount {
        self.details.cap.map_or(stack, |cap| stack.min(Amount::Exact(cap)))
    }

    fn before_draws(&self, player: &Player) -> Player {
        let count = self.game.variant().hole_cards;
        let suits = player.cards.suits.filter(|_| player.dealt.len() <= count);
        Player { cards: Cards { cards: player.dealt.iter().take(count).copied().collect(), suits }, ..player.clone() }
    }

    fn step(&self, event: &Event, street: &Street) -> Option<Step> {
        Some(match event {
            Event::Act(played, origin) => act_again(played, *origin),
            Event::Cards(moved @ CardMove { player, handling: Handling::Discard(source), .. }) => Step::Draw {
                player: *player,
                discards: self.as_known(moved),
                drawn: self.drawn_by(*player, street),
                source: *source,
            },
            Event::Cards(moved @ CardMove { player, handling: Handling::Show, .. }) => {
                let suits = self.players[*player].cards.suits.filter(|_| self.game.family() == Family::Draw);
                Step::Show { player: *player, cards: Cards { cards: self.as_known(moved), suits } }
            }
            Event::Muck(player) => Step::Muck { player: *player },
            Event::Remark(remark) => Step::Remark(remark.clone()),
            Event::Post(_) | Event::Refund(_) | Event::Cards(_) => return None,
        })
    }
}

/// A size above the pot limit has been let pass once already.
fn act_again(played: &Played, origin: Origin) -> Step {
    let action = played.action();
    Step::Act { player: played.player, action, waiver: played.is_above_limit.then_some(Waiver::PotLimit), origin }
}
