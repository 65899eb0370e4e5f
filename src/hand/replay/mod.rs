//! Plays a hand on the engine step by step, with no action implied, and records what happens.

mod cards;

use super::dealer::{CardFault, Dealer};
use super::{Closing, Ending, Event, Hand, Opening, Origin, Remark, Source, Stated, Step, Street, settle};
use crate::poker::{
    Action, Amount, Card, Cards, Chips, Fault, Legal, Move, Played, PostKind, Refund, Round, Table, Waiver,
};

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum ReplayError {
    #[error("{0}")]
    Setup(String),
    #[error("{0}")]
    Action(Fault),
    #[error("cards are dealt while a player has yet to act")]
    TurnSkipped(usize),
    #[error("cards are dealt after the hand is over")]
    DealAfterEnd,
    #[error("{0}")]
    Dealing(&'static str),
    #[error(transparent)]
    Cards(#[from] CardFault),
    #[error("the told winner has folded")]
    WinnerFolded(usize),
    #[error("the told winner's cards lose")]
    WinnerLoses { winner: usize, to: usize },
    #[error("{paid} is paid out and {rake} raked, but the pot is {pot}")]
    PotDiffers { paid: Chips, rake: Chips, pot: Chips },
    #[error("a player is paid {paid}, but wins {won}")]
    PayoutDiffers { player: usize, paid: Chips, won: Chips },
}

pub struct Replay {
    opening: Opening,
    table: Table,
    dealer: Dealer,
    streets: Vec<Street>,
    street: Street,
    /// Whether each card comes by [`Self::deal_hole`]. Otherwise the players are dealt what the opening gives them.
    lists_deals: bool,
    /// Whether the street's cards are all out, and its betting may start.
    is_dealt: bool,
    /// Who has yet to discard or stand pat, the next one last.
    to_draw: Vec<usize>,
    /// For each player, the replacements for this street's discards.
    drawn: Vec<Vec<Card>>,
}

impl Replay {
    pub fn new(opening: Opening) -> Result<Self, ReplayError> {
        let (setup, players) = (&opening.setup, opening.players.len());
        if players != setup.stacks.len() {
            return Err(ReplayError::Setup("each player needs one stack".to_owned()));
        }
        let (mut table, posts) = Table::new(setup).map_err(|error| ReplayError::Setup(error.to_string()))?;
        if players > setup.game.max_players() {
            return Err(ReplayError::Setup(format!(
                "one deck cannot deal {} to {players} players",
                setup.game.variant().name
            )));
        }
        if opening.ring.is_none() && setup.post(PostKind::Ante).is_some() {
            table.forget_pot();
        }
        let mut street = Street::new(table.round(), Amount::ZERO);
        street.events.extend(posts.into_iter().map(Event::Post));
        let (dealer, drawn) = (Dealer::new(setup.game, players), vec![Vec::new(); players]);
        Ok(Self {
            opening,
            table,
            dealer,
            streets: Vec::new(),
            street,
            lists_deals: false,
            is_dealt: false,
            to_draw: Vec::new(),
            drawn,
        })
    }

    /// For a record that lists every deal. One that it leaves out is then a fault.
    pub fn listing_deals(self) -> Self {
        Self { lists_deals: true, ..self }
    }

    pub fn table(&self) -> &Table {
        &self.table
    }

    pub fn round(&self) -> Round {
        self.street.round
    }

    pub fn opening(&self) -> &Opening {
        &self.opening
    }

    /// Who is to discard or stand pat next.
    pub fn next_to_draw(&self) -> Option<usize> {
        self.to_draw.last().copied()
    }

    /// Whose turn it is once the street's cards are out.
    pub fn next_to_act(&mut self) -> Result<Option<usize>, ReplayError> {
        self.finish_deal().map(|()| self.table.turn())
    }

    /// What the player may do, taking it to be his turn.
    pub fn choices(&mut self, player: usize) -> Legal {
        // A deal that cannot be finished is refused by the action that follows.
        let _ = self.finish_deal();
        self.table.choices(player)
    }

    /// Whether anything has happened since the posts.
    pub fn has_begun(&self) -> bool {
        self.is_dealt || !self.streets.is_empty()
    }

    /// The pot if the betting ended here, and every uncalled bet.
    pub fn pot_and_refunds(&self) -> (Amount, Vec<Refund>) {
        let mut table = self.table.clone();
        let earlier = self.streets.iter().flat_map(|street| &street.events);
        let refunds = earlier.filter_map(|event| if let Event::Refund(refund) = event { Some(*refund) } else { None });
        let refunds = refunds.chain(table.gather()).collect();
        (table.pot(), refunds)
    }

    pub fn step(&mut self, step: &Step) -> Result<(), ReplayError> {
        match step {
            Step::Behind { player, amount } => {
                self.restate_stack(*player, *amount);
                Ok(())
            }
            Step::Act { player, action, waiver, origin } => self.act(*player, *action, *waiver, *origin).map(drop),
            Step::Deal { cards, stated_pot } => self.deal_street(cards, *stated_pot),
            Step::Draw { player, discards, drawn, source } => self.draw(*player, discards, drawn, *source),
            Step::Show { player, cards } => self.show(*player, cards),
            Step::Muck { player } => self.muck(*player),
            Step::Remark(remark) => {
                self.remark(remark.clone());
                Ok(())
            }
            Step::Gap => {
                self.street.unseen.get_or_insert_default();
                Ok(())
            }
        }
    }

    pub fn act(
        &mut self,
        player: usize,
        action: Action,
        waiver: Option<Waiver>,
        origin: impl Into<Origin>,
    ) -> Result<Played, ReplayError> {
        self.finish_deal()?;
        if action == Action::Check && self.table.is_idle(player) {
            return Ok(Played {
                player,
                kind: Move::Check,
                added: Amount::ZERO,
                total: self.table.front(player),
                all_in: false,
                is_above_limit: false,
            });
        }
        let played = self.table.apply(player, action, waiver).map_err(ReplayError::Action)?;
        if played.kind == Move::Fold {
            self.dealer.fold(player);
        }
        match &mut self.street.unseen {
            Some(unseen) => unseen.push(played),
            None => self.street.events.push(Event::Act(played, origin.into())),
        }
        Ok(played)
    }

    fn restate_stack(&mut self, player: usize, behind: Amount) {
        if self.table.restate_stack(player, behind) {
            let seated = &mut self.opening.players[player];
            (seated.stack, seated.stack_source) = (self.table.invested(player) + behind, Source::Derived);
        }
    }

    pub fn remark(&mut self, remark: Remark) {
        self.street.events.push(Event::Remark(remark));
    }

    fn open_street(&mut self, stated_pot: Amount) -> Result<(), ReplayError> {
        self.finish_deal()?;
        if let Some(player) = self.table.turn() {
            return Err(ReplayError::TurnSkipped(player));
        }
        self.close_street();
        if !self.table.next_street() {
            return Err(ReplayError::DealAfterEnd);
        }
        self.table.restate_pot(stated_pot);
        let street = Street::new(self.table.round(), self.table.pot());
        self.streets.push(std::mem::replace(&mut self.street, street));
        self.is_dealt = false;
        self.dealer.burn();
        if self.street.round.has_draw() {
            self.to_draw = self.table.remaining().collect();
            self.to_draw.reverse();
        }
        Ok(())
    }

    fn close_street(&mut self) {
        let refund = self.table.gather();
        if self.street.unseen.is_some() {
            self.table.forget_street();
        } else {
            self.street.events.extend(refund.map(Event::Refund));
        }
    }

    /// Ends the hand where it stands, which may be short of its end.
    pub fn finish(mut self, closing: &Closing) -> Result<Hand, ReplayError> {
        match self.finish_deal() {
            Ok(()) | Err(ReplayError::Dealing(_)) => {}
            Err(error) => return Err(error),
        }
        self.dealer.deal_board(&closing.rerun)?;
        if closing.is_chopped {
            self.street.events.extend(self.table.return_blinds().into_iter().map(Event::Refund));
        }
        let ending = match self.table.turn() {
            _ if closing.is_chopped => Ending::Chopped,
            None if self.table.is_uncontested() => Ending::Uncontested,
            None if self.table.is_settled() => Ending::Showdown,
            turn => Ending::Stopped(turn.filter(|_| self.is_dealt && self.table.possible_turns().nth(1).is_none())),
        };
        if self.table.turn().is_none() {
            self.close_street();
            self.table.restate_pot(closing.stated_pot);
        }
        let seen: Vec<Card> = self.dealer.seen().collect();
        let Self {
            opening: Opening { setup, stakes, mut players, ring, details },
            table,
            dealer,
            mut streets,
            street,
            is_dealt,
            ..
        } = self;
        for (player, holder) in players.iter_mut().zip(dealer.holders) {
            let held = Cards { cards: holder.holding(), suits: player.cards.suits };
            (player.cards, player.dealt) = (if held.says_nothing() { Cards::default() } else { held }, holder.dealt);
        }
        streets.push(street);
        let mut hand = Hand {
            game: setup.game,
            setup,
            stakes,
            players,
            ring,
            is_dealt_out: is_dealt && table.is_last_street(),
            streets,
            second_board: Vec::new(),
            ending,
            pot: Amount::Unknown,
            rake: Amount::ZERO,
            awards: Vec::new(),
            results: Vec::new(),
            assumed_winners: Vec::new(),
            payments: Vec::new(),
            stated: Stated::default(),
            reads: Vec::new(),
            question: None,
            details,
            notes: Vec::new(),
        };
        settle::settle(&mut hand, closing, &table, &seen)?;
        Ok(hand)
    }
}
