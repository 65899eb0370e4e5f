//! Exact money, and money that may be only roughly known or not at all.

use std::fmt;
use std::iter::Sum;
use std::ops::{Add, Sub};

const DECIMALS: usize = 4;
const SCALE: i64 = 10_000;

/// A count of ten-thousandths, fine enough for 2.25 big blinds of 0.25.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
// With no padding an `Amount` takes 9 bytes and not 16, and the search copies a table of sixty at every step.
#[repr(Rust, packed)]
pub struct Chips(i64);

impl Chips {
    pub const ZERO: Self = Self(0);
    pub const ONE: Self = Self(SCALE);
    pub const CENT: Self = Self(SCALE / 100);
    /// The largest amount accepted. Every sum within one hand stays far from overflow.
    pub const MAX: Self = Self(100_000_000_000 * SCALE);

    pub const fn whole(count: u32) -> Self {
        Self(count as i64 * SCALE)
    }

    /// The count of ten-thousandths, as a database keeps it.
    pub const fn units(self) -> i64 {
        self.0
    }

    pub fn from_units(units: i64) -> Self {
        Self(units.clamp(-Self::MAX.0 * 100, Self::MAX.0 * 100))
    }

    /// Reads `12`, `12.5` or `.25`. `None` for anything finer than the unit or above [`Self::MAX`].
    pub fn parse(text: &str) -> Option<Self> {
        let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
        let digits = || whole.bytes().chain(fraction.bytes());
        if digits().next().is_none() || fraction.len() > DECIMALS {
            return None;
        }
        let padding = std::iter::repeat_n(b'0', DECIMALS - fraction.len());
        let units = digits().chain(padding).try_fold(0_i64, |sum, digit| {
            let digit = i64::from(char::from(digit).to_digit(10)?);
            sum.checked_mul(10)?.checked_add(digit)
        })?;
        Self(units).bounded()
    }

    /// Reads any decimal that a file may hold, such as `1e3`, or `0.30000000000000004` from a writer with floats.
    pub fn from_decimal(text: &str) -> Option<Self> {
        Self::parse(text).or_else(|| {
            let value = text.parse::<f64>().ok()?;
            Self::nearest(value).filter(|chips| (value - chips.0 as f64 / SCALE as f64).abs() < 1e-7)
        })
    }

    pub fn nearest(value: f64) -> Option<Self> {
        value.is_finite().then(|| Self((value * SCALE as f64).round() as i64))?.bounded()
    }

    fn bounded(self) -> Option<Self> {
        (self.abs() <= Self::MAX).then_some(self)
    }

    /// `self * numerator / denominator`, or `None` above [`Self::MAX`].
    pub fn ratio(self, numerator: Self, denominator: Self) -> Option<Self> {
        let product = i128::from(self.0) * i128::from(numerator.0);
        Self(product.checked_div(denominator.0.into())?.try_into().ok()?).bounded()
    }

    pub fn times(self, factor: Self) -> Option<Self> {
        self.ratio(factor, Self::ONE)
    }

    pub fn percent(self, percent: u32) -> Self {
        Self((self.0 / 100).saturating_mul(percent.into()))
    }

    pub fn abs(self) -> Self {
        Self(self.0.saturating_abs())
    }

    pub fn is_multiple_of(self, unit: Self) -> bool {
        self.0.checked_rem(unit.0) == Some(0)
    }

    pub fn round_up(self, unit: Self) -> Self {
        let unit = unit.0.max(1);
        Self(self.0.saturating_add(unit - 1) / unit * unit)
    }

    pub fn round(self, unit: Self) -> Self {
        let unit = unit.0.max(1);
        Self(self.0.saturating_add(unit / 2) / unit * unit)
    }

    /// `ways` shares in whole `unit`s that add up to `self`, the odd ones going to the first.
    pub fn split(self, ways: usize, unit: Self) -> Vec<Self> {
        let (ways, unit) = (i64::try_from(ways).unwrap_or(1).max(1), unit.0.max(1));
        let even = self.0 / unit / ways * unit;
        let mut odd = self.0 - even * ways;
        (0..ways)
            .map(|_| {
                let extra = odd.min(unit);
                odd -= extra;
                Self(even + extra)
            })
            .collect()
    }

    pub fn as_whole(self) -> Option<i64> {
        (self.0 % SCALE == 0).then_some(self.0 / SCALE)
    }
}

impl Add for Chips {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl Sub for Chips {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }
}

impl fmt::Display for Chips {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.0 < 0 { "-" } else { "" };
        let (whole, fraction) = (self.abs().0 / SCALE, self.abs().0 % SCALE);
        if fraction == 0 {
            return write!(f, "{sign}{whole}");
        }
        let fraction = format!("{fraction:0DECIMALS$}");
        write!(f, "{sign}{whole}.{}", fraction.trim_end_matches('0'))
    }
}

/// Money as far as it is known. Arithmetic keeps the weaker certainty of its operands,
/// and the rules on sizes are enforced among exact amounts only.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Amount {
    Exact(Chips),
    About(Chips),
    #[default]
    Unknown,
}

impl Amount {
    pub const ZERO: Self = Self::Exact(Chips::ZERO);

    /// Reads what `Display` writes.
    pub fn parse(text: &str) -> Option<Self> {
        match text.strip_prefix('~') {
            _ if text == "?" => Some(Self::Unknown),
            Some(rough) => Chips::from_decimal(rough).map(Self::About),
            None => Chips::from_decimal(text).map(Self::Exact),
        }
    }

    pub fn is_estimate(self) -> bool {
        matches!(self, Self::About(_))
    }

    pub fn value(self) -> Option<Chips> {
        match self {
            Self::Exact(chips) | Self::About(chips) => Some(chips),
            Self::Unknown => None,
        }
    }

    pub fn exact(self) -> Option<Chips> {
        match self {
            Self::Exact(chips) => Some(chips),
            _ => None,
        }
    }

    pub fn is_known(self) -> bool {
        self != Self::Unknown
    }

    pub fn blurred(self) -> Self {
        self.value().map_or(Self::Unknown, Self::About)
    }

    pub fn or(self, fallback: Self) -> Self {
        if self.is_known() { self } else { fallback }
    }

    pub fn map(self, change: impl FnOnce(Chips) -> Option<Chips>) -> Self {
        match self {
            Self::Exact(chips) => change(chips).map_or(Self::Unknown, Self::Exact),
            Self::About(chips) => change(chips).map_or(Self::Unknown, Self::About),
            Self::Unknown => Self::Unknown,
        }
    }

    fn combine(self, other: Self, operation: impl FnOnce(Chips, Chips) -> Chips) -> Self {
        match (self, other) {
            (Self::Exact(a), Self::Exact(b)) => Self::Exact(operation(a, b)),
            (Self::Exact(a) | Self::About(a), Self::Exact(b) | Self::About(b)) => Self::About(operation(a, b)),
            _ => Self::Unknown,
        }
    }

    pub fn min(self, other: Self) -> Self {
        self.combine(other, Chips::min)
    }

    pub fn max(self, other: Self) -> Self {
        self.combine(other, Chips::max)
    }

    /// Whether both are exact and `self` is the smaller.
    pub fn surely_below(self, other: Self) -> bool {
        matches!((self, other), (Self::Exact(a), Self::Exact(b)) if a < b)
    }

    pub fn surely_at_most(self, other: Self) -> bool {
        matches!((self, other), (Self::Exact(a), Self::Exact(b)) if a <= b)
    }

    /// Whether both have a value, exact or not, and `self` is the smaller.
    pub fn seems_below(self, other: Self) -> bool {
        matches!((self.value(), other.value()), (Some(a), Some(b)) if a < b)
    }
}

impl Add for Amount {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        self.combine(other, Chips::add)
    }
}

impl Sub for Amount {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self.combine(other, Chips::sub)
    }
}

impl Sum for Amount {
    fn sum<I: Iterator<Item = Self>>(amounts: I) -> Self {
        amounts.fold(Self::ZERO, Self::add)
    }
}

impl fmt::Display for Amount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Exact(chips) => write!(f, "{chips}"),
            Self::About(chips) => write!(f, "~{chips}"),
            Self::Unknown => f.write_str("?"),
        }
    }
}
