//! Edits of a street and of its actions.

use super::{Done, above_zero, cards, items, no_such, set_card, suit_fact};
use crate::edit::sheet::{Line, LineKind, Page, Sheet};
use crate::poker::Round;

const SIZED: [&str; 5] = ["bet", "raise", "allin", "calloff", "bringin"];

impl Page {
    /// "Everybody folds" cannot stand once one of them does something else.
    fn spell_out_sweeps(&mut self) {
        self.lines.retain(|line| line.actor != "rest" || !line.is_betting());
        self.lines.iter_mut().filter(|line| line.kind == LineKind::Swept).for_each(|line| line.kind = LineKind::Told);
    }
}

impl Sheet {
    pub(super) fn set_street(&mut self, round: Round, rest: &[&str], value: Option<&str>) -> Done {
        let index = round.index();
        if rest.is_empty() && value.is_none() {
            self.pages[index..].fill(Page::default());
            return Ok(());
        }
        let page = &mut self.pages[index];
        page.is_listed = true;
        match *rest {
            [] | ["cards"] => (page.cards, page.suits) = (cards(value), None),
            ["card", number] => {
                return set_card((&mut page.cards, &mut page.suits), round.board_cards(), number, value);
            }
            ["suits"] => page.suits = suit_fact(&page.cards, value)?,
            ["pot"] => page.pot = above_zero(value)?,
            ["actions"] => self.pages[index].lines = self.lines(value)?,
            ["end"] => self.lines(value)?.into_iter().for_each(|line| self.pages[index].lines.push(line)),
            [who, verb @ ("draw" | "show")] => self.set_cards_line(index, who, verb, value),
            [who, number, ref field @ ..] => return self.set_action(round, (who, number), field, value),
            _ => return Err(no_such(&format!("{} {}", round.name(), rest.join(" ")))),
        }
        Ok(())
    }

    fn lines(&mut self, value: Option<&str>) -> Result<Vec<Line>, String> {
        let line = |text: &str| {
            let words: Vec<&str> = text.split_whitespace().collect();
            let [who, verb, rest @ ..] = words.as_slice() else {
                return Err(format!("`{text}` is not an action such as `BB raise 30`."));
            };
            let line = Line::told(self.actor(who), words[1..].join(" "));
            if line.is_betting() && SIZED.contains(verb) && !rest.is_empty() {
                above_zero(Some(&rest.join(" ")))?;
            }
            Ok(line)
        };
        items(value).map(line).collect()
    }

    fn set_cards_line(&mut self, street: usize, who: &str, verb: &str, value: Option<&str>) {
        let actor = self.actor(who);
        let lines = &mut self.pages[street].lines;
        lines.retain(|line| line.actor != actor || line.verb() != verb);
        lines.extend(value.map(|value| Line::told(actor, format!("{verb} {value}"))));
    }

    /// Each later "he" was this player only because this one was.
    fn leave_open_after(&mut self, round: Round, at: usize) {
        let actor = self.pages[round.index()].lines[at].actor.clone();
        let later = self.pages[round.index()..].iter_mut().flat_map(|page| &mut page.lines).skip(at + 1);
        later.filter(|line| line.actor == actor).for_each(|line| line.is_doubted = true);
    }

    fn set_action(&mut self, round: Round, (who, number): (&str, &str), field: &[&str], value: Option<&str>) -> Done {
        let missing = || format!("The hand has no action {number} by {who} {}.", round.when());
        let actor = self.row(who).map_or(who, |row| &self.rows[row].json.id).to_owned();
        let key = Some((actor, number.parse().map_err(|_| missing())?));
        let place = |page: &Page| page.lines.iter().position(|line| line.key == key).ok_or_else(missing);
        let page = &mut self.pages[round.index()];
        if page.lines[place(page)?].kind == LineKind::Swept {
            page.spell_out_sweeps();
        }
        let at = place(page)?;
        let mut line = page.lines[at].clone();
        match (field, value) {
            (["size" | "verb" | "actor"], _) if line.kind == LineKind::Removed => {
                return Err("One action is both removed and changed.".into());
            }
            ([side @ ("before" | "after")], _) => {
                let (at, new) = (at + usize::from(*side == "after"), self.lines(value)?);
                self.pages[round.index()].lines.splice(at..at, new);
                return Ok(());
            }
            ([], None) if line.kind == LineKind::Implied => {
                return Err(
                    "That action was not told: the rules need it. Change it to another, or change the rest.".into()
                );
            }
            ([], None) => line.kind = LineKind::Removed,
            ([], Some(text)) => match &self.lines(value)?[..] {
                [new] => line = Line { key: line.key, ..new.clone() },
                _ => return Err(format!("`{text}` is not one action.")),
            },
            (["size"], _) if !SIZED.contains(&line.verb()) => {
                return Err(format!("A {} has no size of its own. Change the bet.", line.verb()));
            }
            (["size"], _) => line.deed = format!("{} {}", line.verb(), above_zero(value)?.unwrap_or_default()),
            (["verb"], Some(verb)) => line.deed = format!("{verb} {}", line.size().unwrap_or_default()),
            (["actor"], _) => {
                if line.is_doubted {
                    self.leave_open_after(round, at);
                }
                (line.actor, line.open_actor) = (self.actor(value.unwrap_or("?")), None);
            }
            _ => return Err(no_such(&format!("{} {who} {number} {}", round.name(), field.join(" ")))),
        }
        if value.is_some() {
            line.kind = LineKind::Told;
        }
        self.pages[round.index()].lines[at] = line;
        Ok(())
    }
}
