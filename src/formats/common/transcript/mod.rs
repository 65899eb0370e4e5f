//! A hand as most files list it: numbered seats, then entries with amounts. Replaying it checks every amount.

mod opening;
mod play;

use crate::formats::Misread;
use crate::hand::{Details, Hand, Remark};
use crate::poker::{Amount, Card, Chips, Game, PostKind};

pub struct Transcript {
    pub game: Game,
    /// As the table has them, which a short stack may not post.
    pub blinds: Option<(Chips, Chips)>,
    /// Where the file does not give them, the usual ones are tried.
    pub limits: Option<[Chips; 2]>,
    pub min_bet: Option<Chips>,
    pub bring_in: Option<Chips>,
    pub rules: crate::poker::HouseRules,
    pub seats: Vec<Seated>,
    pub button: Option<u8>,
    pub entries: Vec<Entry>,
    pub rerun: Vec<Card>,
    /// The seats that are said to win, where no amounts are.
    pub winners: Vec<u8>,
    /// A seat, its pot if that is said, and the amount, which may include an uncalled bet.
    pub payouts: Vec<(u8, Option<usize>, Chips)>,
    pub rake: Option<Chips>,
    pub details: Details,
}

#[derive(Clone, Default)]
pub struct Seated {
    pub number: u8,
    pub name: Option<String>,
    pub id: Option<String>,
    pub stack: Chips,
    pub is_hero: bool,
    /// As dealt: all seven in stud, the first hand in a draw game.
    pub cards: Vec<Card>,
    /// Such a seat is in the hand only if it has an entry.
    pub is_sitting_out: bool,
}

pub struct Entry {
    /// Where in the file.
    pub place: String,
    pub seat: Option<u8>,
    pub file_event: FileEvent,
    /// What the file says of the state after it.
    pub total: Option<Chips>,
    pub pot: Option<Chips>,
    pub stack: Option<Chips>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum FileEvent {
    /// As paid. A second small or big blind is a missed one.
    Post(PostKind, Chips),
    BringIn(Chips),
    Fold,
    Check,
    /// The chips added.
    Call(Chips),
    /// The chips owed, of which a short stack pays less.
    CallOwing(Chips),
    /// The street total.
    RaiseTo(Chips),
    /// The chips added by a bet or raise, or by an all-in that may only be a call.
    PutIn(Chips),
    /// Opens the next street.
    Deal(Vec<Card>),
    Draw {
        discards: Vec<Card>,
        drawn: Vec<Card>,
    },
    Show(Vec<Card>),
    Muck,
    Remark(Remark),
    /// Only its counts are checked.
    Nothing,
}

impl Entry {
    pub fn new(place: String, seat: Option<u8>, file_event: FileEvent) -> Self {
        Self { place, seat, file_event, total: None, pot: None, stack: None }
    }
}

impl Transcript {
    pub fn new(game: Game) -> Self {
        Self {
            game,
            blinds: None,
            limits: None,
            min_bet: None,
            bring_in: None,
            rules: crate::poker::HouseRules::default(),
            seats: Vec::new(),
            button: None,
            entries: Vec::new(),
            rerun: Vec::new(),
            winners: Vec::new(),
            payouts: Vec::new(),
            rake: None,
            details: Details::default(),
        }
    }

    pub fn seat_mut(&mut self, number: u8) -> Result<&mut Seated, String> {
        self.seats.iter_mut().find(|seated| seated.number == number).ok_or_else(|| format!("nobody has seat {number}"))
    }

    /// The one seat whose cards the file shows from the start is the hero's.
    pub fn find_hero_by(&mut self, is_open: impl Fn(&Seated) -> bool) {
        if let [hero] = self.seats.iter_mut().filter(|seated| is_open(seated)).collect::<Vec<_>>().as_mut_slice() {
            hero.is_hero = true;
        }
    }

    /// Where the file leaves a house rule open, each is tried. The fault is that of the likeliest.
    pub fn replay(&self) -> Result<Hand, Misread> {
        let mut first_fault = None;
        for (seats, opening) in opening::candidates(self)? {
            match play::play(self, &seats, opening) {
                Ok(hand) => return Ok(hand),
                Err(fault) => first_fault = first_fault.or(Some(fault)),
            }
        }
        Err(first_fault.unwrap_or_default())
    }
}

fn exact(chips: Option<Chips>) -> Amount {
    chips.map_or(Amount::Unknown, Amount::Exact)
}
