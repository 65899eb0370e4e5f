//! The rounds of every game: what is dealt before each, and what it is called.

use std::fmt;

/// The most rounds that any game has.
pub const MAX_ROUNDS: usize = 5;

/// One deal and the betting that follows it. Within a game, a later round is the greater.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Round {
    #[default]
    Preflop,
    Flop,
    Turn,
    River,
    Third,
    Fourth,
    Fifth,
    Sixth,
    Seventh,
    Predraw,
    FirstDraw,
    SecondDraw,
    ThirdDraw,
}

struct Names {
    /// As a draft writes it.
    code: &'static str,
    title: &'static str,
    when: &'static str,
}

const fn names(code: &'static str, title: &'static str, when: &'static str) -> Names {
    Names { code, title, when }
}

/// In the order of [`Round`].
static NAMES: [Names; 13] = [
    names("preflop", "Preflop", "before the flop"),
    names("flop", "Flop", "on the flop"),
    names("turn", "Turn", "on the turn"),
    names("river", "River", "on the river"),
    names("third", "Third street", "on third street"),
    names("fourth", "Fourth street", "on fourth street"),
    names("fifth", "Fifth street", "on fifth street"),
    names("sixth", "Sixth street", "on sixth street"),
    names("seventh", "Seventh street", "on seventh street"),
    names("predraw", "Before the draw", "before the draw"),
    names("draw1", "First draw", "after the first draw"),
    names("draw2", "Second draw", "after the second draw"),
    names("draw3", "Third draw", "after the third draw"),
];

impl Round {
    pub const WITH_FLOP: [Self; 4] = [Self::Preflop, Self::Flop, Self::Turn, Self::River];
    pub const OF_STUD: [Self; 5] = [Self::Third, Self::Fourth, Self::Fifth, Self::Sixth, Self::Seventh];
    pub const WITH_DRAWS: [Self; 4] = [Self::Predraw, Self::FirstDraw, Self::SecondDraw, Self::ThirdDraw];

    pub fn all() -> impl Iterator<Item = Self> {
        Self::WITH_FLOP.into_iter().chain(Self::OF_STUD).chain(Self::WITH_DRAWS)
    }

    pub fn from_name(name: &str) -> Option<Self> {
        Self::all().find(|round| round.name() == name)
    }

    fn family(self) -> &'static [Self] {
        match self {
            _ if self <= Self::River => &Self::WITH_FLOP,
            _ if self <= Self::Seventh => &Self::OF_STUD,
            _ => &Self::WITH_DRAWS,
        }
    }

    /// How many rounds come before it in a hand.
    pub fn index(self) -> usize {
        self as usize - self.family()[0] as usize
    }

    pub fn is_first(self) -> bool {
        self.index() == 0
    }

    pub fn next(self) -> Option<Self> {
        self.family().get(self.index() + 1).copied()
    }

    pub fn name(self) -> &'static str {
        NAMES[self as usize].code
    }

    pub fn title(self) -> &'static str {
        NAMES[self as usize].title
    }

    /// "before the flop", "on the turn".
    pub fn when(self) -> &'static str {
        NAMES[self as usize].when
    }

    pub fn board_cards(self) -> usize {
        match self {
            Self::Flop => 3,
            Self::Turn | Self::River => 1,
            _ => 0,
        }
    }

    /// Whether the players discard and draw before its betting.
    pub fn has_draw(self) -> bool {
        self > Self::Predraw
    }

    /// Whether a fixed-limit game uses its big bet here.
    pub fn has_big_bet(self) -> bool {
        self.index() >= 2
    }
}

/// What follows "the": "flop", "fourth street", "first draw".
impl fmt::Display for Round {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if *self <= Self::River || *self == Self::Predraw {
            f.write_str(self.name())
        } else {
            f.write_str(&self.title().to_lowercase())
        }
    }
}
