//! Lays a draft beside its replayed hand, to make a [`Sheet`].

use std::collections::HashMap;

use super::sheet::{Line, LineKind, Page, Row, Sheet, is_open_actor};
use crate::draft::{Actor, Defaults, Draft, Notation, Person, PersonJson, StreetJson};
use crate::hand::{Note, NoteKind, Source, Target};
use crate::poker::{Move, Round, Seat};
use crate::rebuild::{Rebuilt, rebuild};

/// What an edit calls the one opponent whose seat was not told.
pub const VILLAIN: &str = "villain";

/// Before a seat, in a value: the player who has just left it.
pub const FORMER: &str = "was_";

/// "Seat 3" as one word.
pub fn seat_key(code: &str) -> String {
    code.replace(' ', "")
}

impl Sheet {
    pub fn open(draft: &Draft, defaults: &Defaults) -> Self {
        Self::beside(draft, defaults, rebuild(&defaults.fill(draft).0).ok().as_ref())
    }

    /// With no hand, it has only the draft's own rows and lines.
    pub fn beside(draft: &Draft, defaults: &Defaults, rebuilt: Option<&Rebuilt>) -> Self {
        let (filled, mut json) = (defaults.fill(draft).0, draft.to_json());
        let row = |(json, person): (PersonJson, &Person)| {
            let mut row = Row { assumed_seat: person.assumed_seat, ..Row::new(json.id.clone(), None) };
            row.keys.extend(person.seat().map(|seat| seat.code().to_lowercase()));
            Row { json, ..row }
        };
        let rows = std::mem::take(&mut json.players).into_iter().zip(&draft.people).map(row).collect();
        let (streets, usual_stack) = (std::mem::take(&mut json.streets), filled.effective.map(|stack| stack.write()));
        let mut sheet = Self { json, rows, pages: Default::default(), game: filled.likely_game(), usual_stack };
        for street in streets {
            let round = draft.rounds().find(|round| round.name() == street.street).unwrap_or_default();
            sheet.pages[round.index()] = page(street);
        }
        match rebuilt {
            Some(rebuilt) => sheet.follow(&filled, rebuilt),
            None => sheet.pages.iter_mut().for_each(number_as_told),
        }
        sheet
    }

    fn follow(&mut self, draft: &Draft, rebuilt: &Rebuilt) {
        self.rows.iter_mut().zip(&rebuilt.players).for_each(|(row, player)| row.player = *player);
        let mains: Vec<usize> =
            (0..rebuilt.hand.players.len()).map(|player| self.cast(player, draft, rebuilt)).collect();
        let unseated = mains.iter().filter(|&&main| self.rows[main].assumed_seat.is_some() && !self.rows[main].is_hero);
        if let [only] = unseated.copied().collect::<Vec<_>>()[..] {
            self.rows[only].keys.push(VILLAIN.to_owned());
        }
        let ids: Vec<String> = mains.iter().map(|&main| self.rows[main].json.id.clone()).collect();
        let (mut origins, mut told_before) = (rebuilt.origins.iter(), 0);
        for street in &rebuilt.hand.streets {
            let mut counts: HashMap<usize, usize> = HashMap::new();
            let mut played_lines = Vec::new();
            for (number, (played, origin)) in street.actions().zip(&mut origins).enumerate() {
                let (actor, count) = (ids[played.player].clone(), counts.entry(played.player).or_default());
                *count += 1;
                let line = Line {
                    key: Some((actor.clone(), *count)),
                    kind: LineKind::Implied,
                    is_doubted: is_doubted(rebuilt, street.round, number),
                    ..Line::told(actor, verb(played.kind).to_owned())
                };
                played_lines.push((origin.and_then(|index| index.checked_sub(told_before)), line));
            }
            told_before += draft.street(street.round).told_actions.len();
            let is_unsure = |note: &Note| matches!(note.target, Some(Target::Actor(round, _)) if round == street.round);
            interleave(&mut self.pages[street.round.index()], played_lines, rebuilt.hand.notes.iter().any(is_unsure));
        }
    }

    /// The row that acts for a player, made if he has none.
    fn cast(&mut self, player: usize, draft: &Draft, rebuilt: &Rebuilt) -> usize {
        let own = &rebuilt.hand.players[player];
        let is_seated = |&index: &usize| {
            let (person, actor) = (&draft.people[index], Actor::Person(index));
            let posts = draft.extras.iter().any(|extra| extra.actor() == Some(actor) && extra.is_post());
            let acts = draft.told_actions().any(|(_, told_action)| told_action.actor == actor);
            rebuilt.players[index] == Some(player) && (person.is_hero() || person.seat().is_some() || acts || posts)
        };
        let main = (0..draft.people.len()).find(is_seated).unwrap_or_else(|| {
            let has_seat = own.seat_source != Source::Assumed && !matches!(own.seat, Seat::Numbered(_));
            let seat = Some(own.seat.to_string()).filter(|_| has_seat && own.seat != Seat::Middle);
            let id = seat.clone().filter(|id| self.is_free(id)).unwrap_or_else(|| self.free_id());
            self.rows.push(Row { player: Some(player), is_told: false, ..Row::new(id, seat) });
            self.rows.len() - 1
        });
        let row = &mut self.rows[main];
        row.seat_key = Some(seat_key(own.seat.code()));
        row.assumed_seat = (own.seat_source == Source::Assumed).then_some(own.seat);
        main
    }
}

fn page(StreetJson { cards, suits, pot, actions, .. }: StreetJson) -> Page {
    let line = |text: &String| text.split_once(' ').map(|(actor, deed)| Line::told(actor.to_owned(), deed.to_owned()));
    Page { cards, suits, pot, lines: actions.iter().filter_map(line).collect(), is_listed: true }
}

fn number_as_told(page: &mut Page) {
    let mut counts: HashMap<String, usize> = HashMap::new();
    for line in page.lines.iter_mut().filter(|line| line.is_betting()) {
        let count = counts.entry(line.actor.clone()).or_default();
        *count += 1;
        line.key = Some((line.actor.clone(), *count));
    }
}

fn verb(kind: Move) -> &'static str {
    match kind {
        Move::BringIn => "bringin",
        Move::Fold => "fold",
        Move::Check => "check",
        Move::Call => "call",
        Move::Bet => "bet",
        Move::Raise => "raise",
    }
}

fn is_doubted(rebuilt: &Rebuilt, round: Round, number: usize) -> bool {
    let targets = [Target::Action(round, number), Target::Actor(round, number)].map(Some);
    rebuilt.hand.notes.iter().any(|note| note.kind == NoteKind::Doubt && targets.contains(&note.target))
}

/// `played` are the hand's actions, each with the number of the told one behind it.
fn interleave(page: &mut Page, played: Vec<(Option<usize>, Line)>, is_actor_unsure: bool) {
    let (mut lines, mut number, mut next) = (Vec::new(), 0, 0);
    let mut implied_before = |end: usize, lines: &mut Vec<Line>| {
        let passed = played.get(next..end).unwrap_or_default();
        lines.extend(passed.iter().filter(|(origin, _)| origin.is_none()).map(|(_, line)| line.clone()));
        next = next.max(end);
    };
    for told in std::mem::take(&mut page.lines) {
        let own: Vec<usize> =
            (0..played.len()).filter(|&at| told.is_betting() && played[at].0 == Some(number)).collect();
        number += usize::from(told.is_betting());
        if told.actor == "rest" || own.is_empty() {
            lines.push(told);
            for at in own {
                implied_before(at, &mut lines);
                lines.push(Line { kind: LineKind::Swept, ..played[at].1.clone() });
            }
        } else {
            implied_before(own[0], &mut lines);
            let as_played = played[own[0]].1.clone();
            let (actor, open_actor) =
                if is_open_actor(&told.actor) { (as_played.actor, Some(told.actor)) } else { (told.actor, None) };
            // "?" and "someone" name nobody, so a doubt of the action itself holds whoever does it.
            let is_doubted = as_played.is_doubted && (open_actor.as_deref() == Some("he") || is_actor_unsure);
            lines.push(Line { is_doubted, actor, open_actor, deed: told.deed, kind: LineKind::Told, ..as_played });
        }
    }
    implied_before(played.len(), &mut lines);
    page.lines = lines;
}
