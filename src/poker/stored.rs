//! How the library stores the smallest values: money as whole ten-thousandths, and the rest by name.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Amount, Card, Chips, Game, Round, Seat};

macro_rules! stored_as_text {
    ($type:ty, $write:expr, $read:expr) => {
        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(&$write(*self))
            }
        }

        impl<'de> Deserialize<'de> for $type {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                $read(&String::deserialize(deserializer)?)
                    .ok_or_else(|| D::Error::custom(concat!("not a ", stringify!($type))))
            }
        }
    };
}

stored_as_text!(Card, std::convert::identity, |text: &str| text.parse().ok());
stored_as_text!(Game, std::convert::identity, Game::from_code);
stored_as_text!(Round, Round::name, Round::from_name);
stored_as_text!(Seat, Seat::code, |text: &str| {
    Seat::ALL.into_iter().chain((1..=10).map(Seat::Numbered)).find(|seat| seat.code() == text)
});

impl Serialize for Chips {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_i64(self.units())
    }
}

impl<'de> Deserialize<'de> for Chips {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        i64::deserialize(deserializer).map(Self::from_units)
    }
}

/// An unknown amount is null.
#[derive(Serialize, Deserialize)]
#[serde(untagged)]
enum Known {
    Exact(Chips),
    About { about: Chips },
}

impl Serialize for Amount {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.exact().map(Known::Exact).or(self.value().map(|about| Known::About { about })).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Amount {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(match Option::deserialize(deserializer)? {
            Some(Known::Exact(chips)) => Self::Exact(chips),
            Some(Known::About { about }) => Self::About(about),
            None => Self::Unknown,
        })
    }
}
