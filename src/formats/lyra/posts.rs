//! Tells a Lyra hand's posts apart: blinds, antes, straddles and the rest.

use super::read::LyraReader;
use crate::draft::{Actor, Condition, Doubt, Extra, Money};
use crate::formats::Misread;
use crate::formats::common::json::Node;
use crate::hand::NoteCode;
use crate::poker::{Chips, PostKind, Seat};

impl LyraReader {
    /// Our own files name each post that is no blind.
    pub(super) fn post(&mut self, person: usize, entry: &Node) -> Result<(), Misread> {
        let (name, by, amount) = (entry.get("post"), Actor::Person(person), self.money(entry, "amount", "estimated")?);
        let named = |name: &Node| {
            PostKind::ALL
                .into_iter()
                .find(|kind| name.value == kind.name())
                .ok_or_else(|| name.fault("is not a kind of post"))
        };
        let extra = match name.optional(named)? {
            None | Some(PostKind::SmallBlind | PostKind::BigBlind) => {
                self.posts.push((person, amount.filter(|money| !money.rough).map(|money| money.value)));
                return Ok(());
            }
            Some(PostKind::Ante) => {
                self.named_ante =
                    Some(self.named_ante.flatten().into_iter().chain(amount).max_by_key(|money| money.value));
                return Ok(());
            }
            Some(PostKind::TableAnte) => Extra::BigBlindAnte(amount),
            Some(PostKind::Straddle) => Extra::Straddle(by, amount),
            Some(kind) => Extra::Post(kind, by, amount),
        };
        self.draft.extras.push(extra);
        Ok(())
    }

    /// What our own files say of the table besides.
    pub(super) fn conditions(&mut self, root: &Node) -> Result<(), Misread> {
        let conditions = [
            (root.get("tournament"), Condition::Tournament),
            (root.get("no_small_blind"), Condition::NoSmallBlind),
            (root.get("double_board"), Condition::DoubleBoard),
            (root.get("result").get("chopped"), Condition::ChoppedBlinds),
        ];
        self.draft.extras.extend(
            conditions.into_iter().filter(|(flag, _)| flag.is_true()).map(|(_, condition)| Extra::Condition(condition)),
        );
        let bring_in = self.money(root, "bring_in", "")?;
        self.draft.extras.extend(bring_in.map(|money| Extra::BringIn(Some(money))));
        if let [small, big] = root.get("limits").items()?.as_slice() {
            self.draft.extras.extend(
                small
                    .optional(Node::chips)?
                    .zip(big.optional(Node::chips)?)
                    .map(|(small, big)| Extra::Limits(small, big)),
            );
        }
        self.draft.table_size = root
            .get("table_size")
            .optional(Node::seat)?
            .map(usize::from)
            .filter(|size| (2..=Seat::ALL.len()).contains(size));
        Ok(())
    }

    /// The contract does not say what a post is, so its seat and size must.
    pub(super) fn forced_bets(&mut self, stakes: &Node) {
        let text = stakes.label().unwrap_or_default();
        let stakes: Vec<Chips> = text
            .split('/')
            .map_while(|part| {
                Chips::parse(&part.trim_matches(|c: char| !c.is_ascii_digit() && c != '.').replace(',', ""))
            })
            .collect();
        let mut posts = std::mem::take(&mut self.posts);
        let ante = self.named_ante.or_else(|| self.take_antes(&mut posts).map(|ante| ante.map(Money::chips)));
        let seat_of = |person: usize| self.draft.people[person].seat();
        let has = |seat: Seat| self.draft.people.iter().any(|person| person.seat() == Some(seat));
        let is_heads_up = self.draft.people.len() == 2
            && has(Seat::BigBlind)
            && posts.iter().any(|(person, _)| seat_of(*person) == Some(Seat::Button));
        let mut take = |seat: Seat, wanted: Option<&Chips>| {
            let own = |(person, _): &(usize, Option<Chips>)| seat_of(*person) == Some(seat);
            let found = posts
                .iter()
                .position(|post| own(post) && post.1 == wanted.copied())
                .or_else(|| posts.iter().position(own));
            found.map(|found| posts.remove(found).1)
        };
        let (small, big) = (
            take(if is_heads_up { Seat::Button } else { Seat::SmallBlind }, stakes.first()),
            take(Seat::BigBlind, stakes.get(1)),
        );
        let button = take(Seat::Button, None).filter(|_| small.is_none() && big.is_none());
        let table_ante = take(Seat::BigBlind, None);
        self.posts = posts;
        let money = |chips: Option<Chips>| chips.map(Money::chips);
        let draft = &mut self.draft;
        (draft.small_blind, draft.big_blind) =
            (stakes.first().copied().or(small.flatten()), stakes.get(1).copied().or(big.flatten()));
        if self.in_big_blinds {
            (draft.small_blind, draft.big_blind) = (None, None);
        }
        draft.table_size = draft.table_size.or(is_heads_up.then_some(2));
        let is_bomb_pot = big.is_none() && button.is_none() && draft.streets[0].told_actions.is_empty();
        draft.extras.extend(ante.map(|ante| if is_bomb_pot { Extra::BombPot(ante) } else { Extra::Ante(ante) }));
        draft.extras.extend(table_ante.map(|ante| Extra::BigBlindAnte(money(ante))));
        draft.extras.extend(button.map(|blind| Extra::ButtonBlind(money(blind))));
        self.straddles(stakes.get(2..).unwrap_or_default());
    }

    /// Antes are a first post by every player.
    fn take_antes(&mut self, posts: &mut Vec<(usize, Option<Chips>)>) -> Option<Option<Chips>> {
        let count = self.draft.people.len();
        let first = posts
            .get(..count)
            .filter(|first| (0..count).all(|person| first.iter().any(|(poster, _)| *poster == person)))?;
        let ante = first.iter().map(|(_, amount)| *amount).max()?;
        let is_uniform = first.iter().all(|(_, amount)| *amount == ante);
        let is_followed_by_blinds =
            posts[count..].iter().any(|(person, _)| self.draft.people[*person].seat() != Some(Seat::BigBlind));
        (is_followed_by_blinds || (is_uniform && self.draft.streets[0].told_actions.is_empty())).then(|| {
            posts.drain(..count);
            // A list of players with no button is not the whole table.
            let has_button = self.draft.people.iter().any(|person| person.seat() == Some(Seat::Button));
            self.draft.table_size = has_button.then_some(count);
            ante
        })
    }

    /// The posts that are left, or else the stakes' further numbers.
    fn straddles(&mut self, listed: &[Chips]) {
        let draft = &mut self.draft;
        for &(person, amount) in &self.posts {
            if amount.zip(draft.big_blind).is_some_and(|(amount, big)| amount <= big) {
                let why = format!(
                    "The post by {} is no blind, ante or straddle that Lyra can tell of, and is left out.",
                    draft.people[person].id
                );
                draft.doubts.push(Doubt::at(None, "", why).coded(NoteCode::LeftOut));
            } else {
                draft.extras.push(Extra::Straddle(Actor::Person(person), amount.map(Money::chips)));
            }
        }
        let is_posted = !self.posts.is_empty() || draft.extras.iter().any(|extra| matches!(extra, Extra::Straddle(..)));
        let unposted = listed.iter().zip(draft.big_blind.into_iter().cycle()).filter(|_| !is_posted);
        draft.extras.extend(unposted.map(|(third, big)| Extra::from_third_number(big, *third)));
    }
}
