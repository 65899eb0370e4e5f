//! From Lyra's JSON to a hand. The contract does not promise a whole record, so it is rebuilt as a telling is.

use serde_json::Value;

use crate::draft::{
    Actor, Draft, HERO, MAX_ACTIONS, MAX_EXTRAS, Money, Notation, Person, Place, Size, Stack, ToldAction, Verb,
    plain_name,
};
use crate::formats::common::json::Node;
use crate::formats::{Misread, marks};
use crate::hand::{Event, Hand, Note, NoteCode, Source};
use crate::poker::{Amount, Cards, Chips, Family, Game, Move, Round, Seat, SuitFact};

#[derive(Default)]
pub struct LyraReader {
    pub draft: Draft,
    pub in_big_blinds: bool,
    /// Those that do not say what they are.
    pub posts: Vec<(usize, Option<Chips>)>,
    pub named_ante: Option<Option<Money>>,
    /// What each call is said to be.
    calls: Vec<(Round, Seat, Option<Chips>)>,
    /// The streets whose betting is unknown.
    untold: Vec<Round>,
    assumed_seats: Vec<Seat>,
    /// Each with the number of that player's earlier actions on the street.
    assumed_actions: Vec<(Round, Seat, usize)>,
}

pub fn read(value: &Value) -> Result<Hand, Misread> {
    let root = Node::root(super::find(value).unwrap_or(value));
    if root.get("schema_version").optional(Node::count)?.is_some_and(|version| version != 1) {
        return Err("schema_version: only version 1 is read".to_owned());
    }
    let mut reader = LyraReader { in_big_blinds: root.get("unit").value == "bb", ..LyraReader::default() };
    reader.draft.game = root.get("game").optional(game)?;
    reader.players(&root)?;
    reader.conditions(&root)?;
    let entries = root.get("actions").items()?;
    entries.iter().take(MAX_ACTIONS * 2).try_for_each(|entry| reader.entry(entry))?;
    if entries.len() > MAX_ACTIONS * 2 || reader.draft.extras.len() > MAX_EXTRAS {
        return Err("actions: there are more than any hand has".to_owned());
    }
    reader.board(&root.get("board"))?;
    let has_posts = !reader.posts.is_empty();
    reader.forced_bets(&root.get("stakes"));
    if !reader.draft.streets.iter().any(|street| street.is_told()) && !has_posts {
        return Err("the hand has no actions and no board".to_owned());
    }
    reader.forget_bystanders(&root)?;
    let mut hand = reader.finish(&root.get("result"))?;
    hand.notes.extend(reader.odd_calls(&hand));
    hand.notes.sort_by_key(|note| note.kind);
    reader.mark_guesses(&mut hand);
    Ok(hand)
}

/// A blind who is listed only for his post, in a hand whose first street is untold. Nothing says that he stayed in.
fn is_bystander(root: &Node, player: &Node) -> bool {
    let (player, entries) = (player.value, root.value["actions"].as_array().map_or(&[][..], Vec::as_slice));
    let plays = |entry: &&Value| !entry["action"].is_null() && entry["action"] != "post";
    let is_bare = ["name", "stack", "cards", "hero"].iter().all(|field| player[field].is_null())
        && player["pos"] != root.value["hero_pos"];
    (player["pos"] == "SB" || player["pos"] == "BB")
        && is_bare
        && entries.iter().filter(plays).all(|entry| entry["street"] != "preflop" && entry["pos"] != player["pos"])
        && entries.iter().any(|entry| entry["street"] == "flop")
}

fn suits(node: &Node) -> Option<SuitFact> {
    SuitFact::read(node.get("suits").value.as_str()?)
}

fn game(node: &Node) -> Result<Game, Misread> {
    let name = node.str()?.trim().to_ascii_uppercase();
    let code = match name.as_str() {
        "NLHE" | "NL" => "NLH",
        "PLO4" => "PLO",
        code => code,
    };
    Game::from_code(code)
        .filter(|game| game.family() == Family::Flop)
        .ok_or_else(|| node.fault(format_args!("{name:?} is not a flop game that can be replayed")))
}

pub fn seat(node: &Node) -> Result<Seat, Misread> {
    let name = node.str()?.replace(['+', ' '], "");
    Seat::from_code(&name).ok_or_else(|| node.fault(format_args!("{name:?} is not a position")))
}

impl LyraReader {
    /// `flag` names the field that marks it as an estimate.
    pub fn signed_money(&self, node: &Node, field: &str, flag: &str) -> Result<Option<Money>, Misread> {
        let money = |value: Chips| Money { value, in_big_blinds: self.in_big_blinds, rough: node.get(flag).is_true() };
        Ok(node.get(field).optional(Node::signed_chips)?.map(money))
    }

    pub fn money(&self, node: &Node, field: &str, flag: &str) -> Result<Option<Money>, Misread> {
        node.get(field).optional(Node::chips)?;
        self.signed_money(node, field, flag)
    }

    /// They are the last of the people, so the others keep their indices.
    fn forget_bystanders(&mut self, root: &Node) -> Result<(), Misread> {
        let players = root.get("players").items()?;
        let count = players.iter().filter(|player| !is_bystander(root, player)).count();
        let is_named = self
            .draft
            .extras
            .iter()
            .any(|extra| matches!(extra.actor(), Some(Actor::Person(person)) if person >= count));
        if self.draft.people.len() == players.len() && !is_named {
            self.draft.people.truncate(count);
        }
        Ok(())
    }

    /// What the file's writer guessed stays a guess.
    fn mark_guesses(&self, hand: &mut Hand) {
        let mut codes = Vec::new();
        for player in hand.players.iter_mut().filter(|player| self.assumed_seats.contains(&player.seat)) {
            player.seat_source = Source::Assumed;
            codes.push(NoteCode::SeatsAssumed);
        }
        for &(round, seat, earlier) in &self.assumed_actions {
            let player = hand.player_in(seat);
            let events = hand.streets.get_mut(round.index()).into_iter().flat_map(|street| &mut street.events);
            if let Some(Event::Act(played, origin)) =
                events.filter(|event| matches!(event, Event::Act(..)) && event.player() == player).nth(earlier)
            {
                origin.action = Source::Assumed;
                codes.push(if played.kind == Move::Check { NoteCode::ChecksAssumed } else { NoteCode::CallAssumed });
            }
        }
        hand.details.marks = marks::of_notes(codes.into_iter());
    }

    pub fn person_at(&mut self, seat: Seat) -> usize {
        let people = &mut self.draft.people;
        people.iter().position(|person| person.seat() == Some(seat)).unwrap_or_else(|| {
            people.push(Person { id: seat.to_string(), place: Some(Place::Seat(seat)), ..Person::default() });
            people.len() - 1
        })
    }

    /// The players' cards are the source of truth, and the hero's fields only a mirror.
    fn players(&mut self, root: &Node) -> Result<(), Misread> {
        let mut hero = None;
        let mut players = root.get("players").items()?;
        players.sort_by_key(|player| is_bystander(root, player));
        for player in players {
            let (count, index) = (self.draft.people.len(), self.person_at(seat(&player.get("pos"))?));
            if index < count {
                return Err(player.get("pos").fault("two players have this position"));
            }
            let stack = self.money(&player, "stack", "stack_estimated")?.map(Stack::Told);
            let person = &mut self.draft.people[index];
            self.assumed_seats.extend(person.seat().filter(|_| player.get("pos_assumed").is_true()));
            person.name = player.get("name").label().as_deref().and_then(plain_name).filter(|name| name != "Hero");
            person.stack = stack.or(player.get("covers").is_true().then_some(Stack::Covers));
            person.cards = Cards { cards: player.get("cards").cards()?, suits: suits(&player) };
            hero = hero.or(player.get("hero").is_true().then_some(index));
        }
        let mirrored = root.get("hero_pos").optional(seat)?.map(|seat| self.person_at(seat));
        if hero.zip(mirrored).is_some_and(|(hero, mirrored)| hero != mirrored) {
            return Err(root.get("hero_pos").fault("is not the position of the player marked as the hero"));
        }
        if let Some(hero) = hero.or(mirrored) {
            let person = &mut self.draft.people[hero];
            HERO.clone_into(&mut person.id);
            if person.cards.says_nothing() {
                person.cards = root.get("hero_cards").cards()?.into();
            }
        }
        let most = self.draft.likely_game().variant().hole_cards;
        match self.draft.people.iter().find(|person| person.cards.cards.len() > most) {
            Some(person) => Err(format!("players: {} holds more than {most} cards", person.id)),
            None => Ok(()),
        }
    }

    fn entry(&mut self, entry: &Node) -> Result<(), Misread> {
        let street = entry.get("street");
        let name = street.str()?;
        let round = Round::WITH_FLOP
            .into_iter()
            .find(|round| round.name().eq_ignore_ascii_case(name))
            .ok_or_else(|| street.fault("is not a street"))?;
        if round < self.draft.last_round() {
            return Err(street.fault("comes after a later street"));
        }
        if entry.get("action").is_absent() {
            return self.street(round, entry);
        }
        let (seat, amount) = (seat(&entry.get("pos"))?, self.money(entry, "amount", "estimated")?);
        let person = self.person_at(seat);
        let verb = match entry.get("action").str()?.to_ascii_lowercase().as_str() {
            "post" => return self.post(person, entry),
            "fold" => Verb::Fold,
            "check" => Verb::Check,
            "call" if entry.get("all_in").is_true() => Verb::CallOff,
            "call" => Verb::Call,
            "bet" => Verb::Bet,
            "raise" => Verb::Raise,
            "allin" | "all-in" => Verb::AllIn,
            other => return Err(entry.get("action").fault(format_args!("{other:?} is not an action"))),
        };
        let exact = amount.filter(|money| !money.rough).map(|money| money.value);
        self.calls.extend(matches!(verb, Verb::Call | Verb::CallOff).then_some((round, seat, exact)));
        let size = amount.filter(|_| verb.is_aggressive()).map(Size::To);
        let street = &mut self.draft.streets[round.index()];
        let earlier =
            street.told_actions.iter().filter(|told_action| told_action.actor == Actor::Person(person)).count();
        self.assumed_actions.extend(entry.get("assumed").is_true().then_some((round, seat, earlier)));
        street.told_actions.push(ToldAction { actor: Actor::Person(person), verb, size, span: None });
        street.cards = std::mem::take(&mut street.cards).padded(round.board_cards());
        Ok(())
    }

    fn street(&mut self, round: Round, entry: &Node) -> Result<(), Misread> {
        self.draft.rerun.extend(entry.get("second_board").cards()?.into_iter().take(round.board_cards()));
        if self.draft.rerun.len() > 5 {
            return Err(entry.fault("the second board has more than five cards"));
        }
        self.draft.streets[round.index()].pot = self.money(entry, "pot", "pot_estimated")?;
        if entry.get("untold").is_true() {
            self.untold.push(round);
            return Ok(());
        }
        self.deal(round, entry.get("board").cards()?).map_err(|fault| entry.fault(fault))?;
        self.draft.streets[round.index()].cards.suits = suits(entry);
        Ok(())
    }

    /// An entry may restate the board before its own cards.
    fn deal(&mut self, round: Round, mut cards: Vec<crate::poker::Card>) -> Result<(), String> {
        let earlier: usize = Round::WITH_FLOP[..round.index()].iter().map(|round| round.board_cards()).sum();
        if cards.len() == earlier + round.board_cards() {
            cards.drain(..earlier);
        }
        if cards.len() > round.board_cards() {
            return Err(format!("the {round} has {} cards", round.board_cards()));
        }
        self.draft.streets[round.index()].cards = Cards::from(cards).padded(round.board_cards());
        Ok(())
    }

    /// The full board fills in what the entries leave out.
    fn board(&mut self, node: &Node) -> Result<(), Misread> {
        let mut rest = node.cards()?.into_iter();
        for round in &Round::WITH_FLOP[1..] {
            let listed: Vec<_> = rest.by_ref().take(round.board_cards()).collect();
            let told = &self.draft.street(*round).cards;
            if told.says_nothing() {
                if !listed.is_empty() && told.suits.is_none() && !self.untold.contains(round) {
                    self.deal(*round, listed)?;
                }
            } else if !listed.iter().all(|card| told.cards.iter().any(|other| other.agrees_with(*card))) {
                return Err(node.fault(format_args!("its {round} is not the one in the actions")));
            }
        }
        if rest.next().is_some() { Err(node.fault("has more than five cards")) } else { Ok(()) }
    }

    /// A call's amount may be the chips added or the street total, but must be one of them.
    fn odd_calls(&self, hand: &Hand) -> Vec<Note> {
        let is_odd = |&&(round, seat, amount): &&(Round, Seat, Option<Chips>)| {
            let actions = hand.streets.get(round.index()).into_iter().flat_map(|street| street.actions());
            let mut calls = actions
                .filter(|played| played.kind == Move::Call && hand.players[played.player].seat == seat)
                .peekable();
            let differs = |own: Amount| amount.zip(own.exact()).is_some_and(|(stated, own)| stated != own);
            calls.peek().is_some() && calls.all(|played| differs(played.added) && differs(played.total))
        };
        let note = |(round, seat, _): &(Round, Seat, Option<Chips>)| {
            Note::new(NoteCode::CallDiffers, format!("The amount of {seat}'s call {} is not its price.", round.when()))
        };
        self.calls.iter().filter(is_odd).map(note).collect()
    }
}
