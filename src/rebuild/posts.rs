//! Straddles, and the blinds of those who post in. Where the payer's seat is untold, each likely one is a layout.

use super::assumption::Assumption;
use super::layout::Layout;
use crate::draft::{Actor, Extra};
use crate::poker::{Amount, Post, PostKind};

const MAX_LAYOUTS: usize = 8;

fn person(actor: Actor) -> Option<usize> {
    if let Actor::Person(person) = actor { Some(person) } else { None }
}

impl Layout<'_> {
    pub(super) fn with_extra_posts(&self) -> Vec<Self> {
        let mut layouts = vec![self.clone()];
        for extra in self.draft.extras.iter().filter(|_| !self.is_bomb_pot()) {
            let with_it = |layout: &Self| match *extra {
                Extra::Straddle(actor, amount) => layout.straddle(actor, self.scale.optional(amount)),
                Extra::Post(kind, actor, amount) => layout.post_in(kind, actor, self.scale.optional(amount)),
                _ => vec![layout.clone()],
            };
            layouts = layouts.iter().flat_map(with_it).take(MAX_LAYOUTS).collect();
        }
        layouts
    }

    fn told_chair(&self, actor: Actor) -> Option<usize> {
        self.seated.iter().position(|seated| seated.is_some() && *seated == person(actor))
    }

    fn with_post(&self, post: Post, actor: Actor) -> Self {
        let mut layout = self.clone();
        layout.seated[post.player] = layout.seated[post.player].or(person(actor));
        layout.posts.push(post);
        layout
    }

    /// A straddler of untold seat is next to the last blind, or else on the button.
    fn straddle(&self, actor: Actor, amount: Amount) -> Vec<Self> {
        let Some(last) = self.posts.iter().rfind(|post| matches!(post.kind, PostKind::BigBlind | PostKind::Straddle))
        else {
            return Vec::new();
        };
        let amount = amount.or((last.amount + last.amount).blurred());
        let (next, button, told) = ((last.player + 1) % self.ring.len(), self.ring.len() - 1, self.told_chair(actor));
        let mut layouts = Vec::new();
        for (rank, chair) in told.map_or_else(|| vec![next, button], |chair| vec![chair]).into_iter().enumerate() {
            if told.is_none() && person(actor).is_some() && self.seated[chair].is_some() {
                continue;
            }
            let mut layout = self.with_post(Post { player: chair, kind: PostKind::Straddle, amount }, actor);
            layout.assumptions.extend([Assumption::UnusualStraddle; 3].iter().take(rank * 3));
            layouts.push(layout.clone());
            if chair != next {
                layout.straddler_waits = true;
                layout.assumptions.push(Assumption::UnusualStraddle);
                layouts.push(layout);
            }
        }
        layouts
    }

    /// A live post is a big blind and a dead one a small, and most players post just behind the button.
    fn post_in(&self, kind: PostKind, actor: Actor, amount: Amount) -> Vec<Self> {
        let amount = amount.or(if kind == PostKind::Dead { self.scale.small_blind } else { self.scale.big_blind });
        let place = person(actor).and_then(|person| self.draft.people.get(person)?.place);
        let has_posted = |chair: usize| self.posts.iter().any(|post| post.player == chair && post.kind == kind);
        let is_free = |&chair: &usize| {
            let seat = self.ring[chair];
            self.seated[chair].is_none()
                && !seat.is_blind()
                && !has_posted(chair)
                && place.is_none_or(|place| place.holds(seat))
        };
        let button = self.ring.len() - 1;
        let likely = (0..button).rev().chain([button]).filter(is_free).take(if person(actor).is_some() {
            MAX_LAYOUTS
        } else {
            1
        });
        let chairs = self.told_chair(actor).map_or_else(|| likely.collect(), |chair| vec![chair]);
        let in_chair = |(rank, player): (usize, usize)| {
            let mut layout = self.with_post(Post { player, kind, amount }, actor);
            layout.assumptions.extend((rank > 0).then_some(Assumption::RareSeat));
            layout
        };
        chairs.into_iter().enumerate().map(in_chair).collect()
    }
}
