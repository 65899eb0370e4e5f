//! Lists where a hand as it is written differs from the hand as it was told.

use super::{SEPARATOR, is_currency, name, stands_for};
use crate::draft::Notation;
use crate::formats::Format;
use crate::formats::common::positions;
use crate::hand::{Ending, Event, Hand, NoteCode, NoteKind, Player, Source, Street, Tournament};
use crate::poker::{Action, Amount, Cards, Chips, Family, PaymentKind, Played};

struct Marks<'a> {
    told: &'a Hand,
    written: &'a Hand,
    all: Vec<String>,
}

/// `None` where the file says all, and nothing but facts.
pub fn marks(told: &Hand, written: &Hand, format: Format) -> Option<String> {
    let mut marks = Marks { told, written, all: Vec::new() };
    marks.setting(format);
    // A hand that needed nothing is written as it is.
    if !std::ptr::eq(told, written) {
        marks.stakes();
        marks.stand_in_cards();
    }
    marks.players();
    // PHH that came from PHH lists each deal as its source did.
    if !(std::ptr::eq(told, written) && format == Format::Phh && told.details.kept.format == format.to_string()) {
        marks.unplaced_cards();
    }
    for (told, written) in told.streets.iter().zip(&written.streets) {
        marks.street(told, written);
    }
    marks.result();
    marks.all.extend(of_notes(told.notes.iter().map(|note| note.code)));
    (!marks.all.is_empty()).then(|| marks.all.join(SEPARATOR))
}

/// The mark for what was doubted or assumed.
pub fn of_notes(codes: impl Iterator<Item = NoteCode>) -> Option<String> {
    let is_caveat = |code: &NoteCode| {
        matches!(code.kind(), NoteKind::Doubt | NoteKind::Assumed)
            && !matches!(code, NoteCode::StandInsRemoved | NoteCode::HouseRuleAssumed | NoteCode::PotRounded)
    };
    let mut names: Vec<String> = codes.filter(is_caveat).map(NoteCode::name).collect();
    names.sort();
    names.dedup();
    listed("notes", names)
}

fn listed(head: &str, items: impl IntoIterator<Item = String>) -> Option<String> {
    let items: Vec<String> = items.into_iter().collect();
    (!items.is_empty()).then(|| format!("{head} {}", items.join(" ")))
}

impl<'a> Marks<'a> {
    fn add_if(&mut self, applies: bool, mark: impl std::fmt::Display) {
        self.all.extend(applies.then(|| mark.to_string()));
    }

    /// `None` for a player who was only seated to fill the table.
    fn as_told(&self, player: usize) -> Option<&'a Player> {
        self.told.players.get(self.told.player_in(self.written.players[player].seat)?)
    }

    fn setting(&mut self, format: Format) {
        let (told, details) = (self.told, &self.told.details);
        self.add_if(details.started.is_none() && format.is_for_trackers(), "date ?");
        self.add_if(details.currency != self.written.details.currency, "currency ?");
        if details.tournament.is_none() {
            let has_currency = format.is_for_trackers() || format == Format::Phh;
            let code = details.currency.as_deref().filter(|code| !has_currency && is_currency(code));
            self.all.extend(code.map(|code| format!("currency {code}")));
            let reads_as_cash = matches!(format, Format::Pokerstars | Format::Ohh)
                || (format == Format::Phh && self.written.details.currency.is_some());
            self.add_if(details.is_cash_game != reads_as_cash, if reads_as_cash { "format ?" } else { "format cash" });
        }
        self.add_if(told.stakes.in_big_blinds, "unit bb");
        let seats = || self.written.players.iter().map(|player| player.seat);
        if told.game.family() != Family::Stud && !seats().eq(positions(&self.written.setup)) {
            self.all.extend(listed("positions", seats().map(|seat| seat.to_string())));
        }
        let is_held = |tournament: &&Tournament| match format {
            Format::Pokerstars | Format::Ohh => tournament.id.is_some(),
            Format::Phh => (&tournament.id, tournament.buy_in) == (&None, None),
            _ => false,
        };
        if let Some(Tournament { id, buy_in, bounty, level }) = details.tournament.as_ref().filter(|own| !is_held(own))
        {
            let plain =
                |text: &Option<String>| text.clone().filter(|text| text.chars().all(|c| c.is_ascii_alphanumeric()));
            let money = [buy_in.map(|(prize, _)| prize), buy_in.map(|(_, fee)| fee), *bounty];
            let words = [id, level, &details.currency]
                .map(plain)
                .into_iter()
                .chain(money.map(|chips| chips.as_ref().map(Chips::to_string)));
            self.all.extend(listed(
                "tournament",
                words.map(|word| word.filter(|word| !word.is_empty()).unwrap_or_else(|| "?".to_owned())),
            ));
        }
        for paid in &told.payments {
            let is_held =
                format == Format::Pokerstars && paid.kind == PaymentKind::CashOut && paid.amount.exact().is_some();
            let player = self.written.player_in(paid.seat).filter(|_| !is_held);
            self.all.extend(player.map(|player| format!("{} {} {}", paid.kind.name(), name(player), paid.amount)));
        }
    }

    fn stakes(&mut self) {
        let (told, written) = (self.told, self.written);
        self.add_if(told.ring.is_none(), "table ?");
        self.add_if(told.stakes.blinds.is_none() && written.stakes.blinds.is_some(), "blinds ?");
        self.add_if(told.setup.limits != written.setup.limits && told.game.is_fixed_limit(), "limits ?");
        self.add_if(told.setup.bring_in != written.setup.bring_in, "bring_in ?");
        self.add_if(told.stakes.effective.is_known(), format_args!("effective {}", told.stakes.effective));
        self.add_if(told.rake != written.rake, format_args!("rake {}", told.rake));
        for (player, post) in written.setup.posts.iter().map(|post| (post.player, post)) {
            let seat = self.as_told(player).map(|own| own.seat);
            let of_kind = || told.setup.posts.iter().filter(|own| own.kind == post.kind);
            let own = of_kind().find(|own| Some(told.players[own.player].seat) == seat).or_else(|| of_kind().next());
            let (amount, kind) =
                (own.map_or(post.amount, |own| own.amount), if post.kind.is_live() { "live" } else { "dead" });
            self.add_if(amount != post.amount, format_args!("post {} {kind} {amount}", name(player)));
        }
    }

    /// Each stand-in, with what was told in its place: "Ah=Ax".
    fn stand_in_cards(&mut self) {
        let (told, written) = (self.told, self.written);
        let second = |hand: &Hand| hand.second_board.iter().flat_map(|street| street.cards.clone()).collect();
        let held = written.players.iter().enumerate().map(|(index, player)| {
            (player.dealt.clone(), self.as_told(index).map(|own| own.dealt.clone()).unwrap_or_default())
        });
        let groups = held.chain([(written.board(), told.board()), (second(written), second(told))]);
        let pairs = groups.flat_map(|(written, told)| {
            written.into_iter().zip(told.into_iter().chain(std::iter::repeat_with(Default::default)))
        });
        let changed =
            pairs.filter(|(written, told)| written != told).map(|(written, told)| format!("{written}={told}"));
        self.all.extend(listed("cards", changed));
    }

    /// A file deals each card on some street, though it was only shown at the end.
    fn unplaced_cards(&mut self) {
        for (own, player) in self.told.players.iter().enumerate() {
            let Some(player) = self.written.player_in(player.seat) else { continue };
            let cards = self.told.unplaced_cards(own).into_iter().map(|card| card.to_string());
            self.all.extend(listed(&format!("unplaced {}", name(player)), cards));
        }
    }

    fn suits(&mut self, holder: &str, told: &Cards) {
        let fact = told.suits.filter(|_| !told.is_known());
        self.all.extend(fact.map(|fact| format!("suits {holder} {}", fact.write())));
    }

    fn players(&mut self) {
        let players = || 0..self.written.players.len();
        let is_guess = |player: &usize| {
            self.as_told(*player).map_or(self.told.ring.is_none(), |own| own.seat_source == Source::Assumed)
        };
        let stack = |player: usize| {
            self.as_told(player).map_or(Amount::Unknown, |own| as_marked(own.stack, self.written.players[player].stack))
        };
        let covers = |player: &usize| self.as_told(*player).is_some_and(|own| own.covers);
        let stacks = players().filter(|&player| stack(player) != self.written.players[player].stack);
        let marks = [
            listed("seats", players().filter(is_guess).map(name)),
            listed("stacks", stacks.map(|player| format!("{}={}", name(player), stack(player)))),
            listed("covers", players().filter(covers).map(name)),
        ];
        self.all.extend(marks.into_iter().flatten());
        for player in 0..self.written.players.len() {
            if let Some(own) = self.as_told(player).filter(|own| own.cards.suits.is_some()) {
                self.suits(&name(player), &own.cards);
            }
        }
    }

    fn street(&mut self, told: &Street, written: &'a Street) {
        let round = told.round.name();
        self.suits(round, &told.cards);
        self.add_if(told.is_gap(), format_args!("untold {round}"));
        let stated = self.told.stated.pots[told.round.index()];
        self.add_if(
            stated.is_known() && stated == told.pot && self.has_lost_count(),
            format_args!("pot {round} {stated}"),
        );
        for moved in told.assumed_discards() {
            let player = self.written.player_in(self.told.players[moved.player].seat);
            self.all.extend(player.map(|player| format!("discards {round} {}", name(player))));
        }

        let mut own = told
            .events
            .iter()
            .filter_map(|event| if let Event::Act(played, origin) = event { Some((played, origin)) } else { None })
            .peekable();
        let mut told_count = 0;
        for (number, played) in (1..).zip(written.actions()) {
            let seat = self.written.players[played.player].seat;
            let Some((own, origin)) = own.next_if(|(own, _)| self.told.players[own.player].seat == seat) else {
                continue;
            };
            self.add_if(origin.action == Source::Assumed, format_args!("assumed {round} {number}"));
            self.all.extend(action_if_other(own, played).map(|action| format!("action {round} {number} {action}")));
            told_count = number;
        }
        let goes_on = self.written.streets.len() > self.told.streets.len() || written.actions().count() > told_count;
        let is_cut_short = matches!(self.told.ending, Ending::Stopped(_)) || self.told.lacks_streets();
        if is_cut_short && goes_on && told.round.index() + 1 == self.told.streets.len() {
            let is_over = !matches!(self.told.ending, Ending::Stopped(Some(_))) && told_count > 0;
            let seated = written
                .actions()
                .skip(told_count)
                .take_while(|played| is_over && self.as_told(played.player).is_none());
            self.all.push(format!("stops {round} {}", told_count + seated.count()));
        }
    }

    fn has_lost_count(&self) -> bool {
        !self.told.has_complete_actions() || self.told.ring.is_none()
    }

    fn result(&mut self) {
        let told = self.told;
        let stated = told.stated.pot;
        self.add_if(
            stated.is_known() && stated == told.pot && self.has_lost_count(),
            format_args!("pot final {stated}"),
        );
        self.add_if(!told.assumed_winners.is_empty(), "winner assumed");
        if !told.is_decided() && self.written.is_decided() {
            let sure =
                told.winners().into_iter().filter_map(|winner| self.written.player_in(told.players[winner].seat));
            self.all.extend(listed("winner", ["?".to_owned()].into_iter().chain(sure.map(name))));
        }
    }
}

/// An estimate that the rest of the hand has overruled is marked as unknown.
fn as_marked(told: Amount, written: Amount) -> Amount {
    if told.is_estimate() && !stands_for(written, told) { Amount::Unknown } else { told }
}

fn action_if_other(told: &Played, written: &Played) -> Option<String> {
    let size = |total: Amount| as_marked(total, written.total);
    Some(match told.action() {
        same if same == written.action() => return None,
        Action::Wager(total) => format!("to {}", size(total)),
        Action::AllIn(total) => format!("all_in {}", size(total)),
        Action::CallAllIn(total) => format!("call_all_in {}", size(total)),
        Action::Call => "call".to_owned(),
        Action::BringIn | Action::Fold | Action::Check => return None,
    })
}
