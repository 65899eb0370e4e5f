//! Spells out what the search has found, step by step, for the replay.

use super::cast::{Cast, player};
use super::draws::Draws;
use super::search::Solution;
use super::state::EdgeKind;
use crate::draft::{Condition, Draft, Extra, Size};
use crate::hand::{Closing, Details, Opening, Origin, Player, Script, Source, Stakes, Step, Tournament};
use crate::poker::{Amount, Move, Post, PostKind, Round};

pub fn script(solution: &Solution, cast: &Cast) -> Script {
    let (layout, draft) = (solution.layout, solution.layout.draft);
    let mut setup = layout.setup(cast.chairs.iter().map(|&chair| solution.state.occupants[chair].person()));
    setup.posts =
        setup.posts.iter().filter_map(|post| Some(Post { player: cast.player_at(post.player)?, ..*post })).collect();
    let straddles = setup.posts.iter().filter(|post| post.kind == PostKind::Straddle);
    let stakes = Stakes {
        blinds: draft.small_blind.zip(draft.big_blind),
        straddles: straddles.map_while(|post| post.amount.exact()).collect(),
        in_big_blinds: layout.scale.in_big_blinds,
        effective: layout.stack_of(None),
    };
    let players: Vec<Player> = cast.chairs.iter().map(|&chair| player(solution, cast, chair)).collect();
    let ring = layout.is_counted.then(|| layout.ring.clone());
    let closing = Closing {
        rerun: draft.rerun.clone(),
        flushes_are_told: true,
        is_chopped: layout.is_chopped,
        stated_pot: layout.scale.optional(draft.result.pot),
        rake: layout.scale.optional(draft.result.rake).or(Amount::ZERO),
        ..Closing::default()
    };
    let steps = steps(solution, cast, &players);
    Script { opening: Opening { setup, stakes, players, ring, details: details(draft) }, steps, closing }
}

fn steps(solution: &Solution, cast: &Cast, players: &[Player]) -> Vec<Step> {
    let layout = solution.layout;
    let mut steps: Vec<Step> = Vec::new();
    let mut draws = Draws::new(layout.draft, players, |person| cast.player_of(person));
    for edge in &solution.path {
        match edge.kind {
            EdgeKind::Act { played, action, waiver, told_action } => {
                let source = match (told_action, played.kind) {
                    (Some(_), _) => Source::Told,
                    (None, Move::Check)
                        if !edge.round.is_first() && layout.draft.street(edge.round).told_actions.is_empty() =>
                    {
                        Source::Assumed
                    }
                    (None, Move::Fold | Move::Check) => Source::Derived,
                    (None, _) => Source::Assumed,
                };
                let is_figure = |size: Size| matches!(size, Size::To(money) if layout.scale.amount(money) == played.total && money.in_big_blinds == layout.scale.in_big_blinds);
                let has_figure =
                    told_action.and_then(|told_action| layout.told_actions[told_action].1.size).is_some_and(is_figure);
                let origin = Origin { action: source, size: if has_figure { Source::Told } else { Source::Derived } };
                draws.note(cast.player_at(played.player), played.kind);
                steps.extend(layout.is_gap(edge.round).then_some(Step::Gap));
                steps.extend(cast.player_at(played.player).map(|player| Step::Act { player, action, waiver, origin }));
                steps.extend(
                    told_action.map(|_| stacks_told_after(solution, cast, edge.round, told_action)).unwrap_or_default(),
                );
            }
            EdgeKind::Deal(round) => {
                let street = layout.draft.street(round);
                steps.push(Step::Deal {
                    cards: street.cards.clone().padded(round.board_cards()),
                    stated_pot: layout.scale.optional(street.pot),
                });
                steps.extend(stacks_told_after(solution, cast, round, None));
                steps.extend(draws.steps(round));
            }
            EdgeKind::Drop { .. } | EdgeKind::Sweep | EdgeKind::Finish => {}
        }
    }
    steps.extend(draws.shows().filter(|_| solution.state.table.is_settled()));
    steps
}

fn details(draft: &Draft) -> Details {
    let currency =
        |extra: &Extra| if let Extra::Currency(code) = extra { String::from_utf8(code.to_vec()).ok() } else { None };
    let tournament = draft.has(Condition::Tournament).then(Tournament::default);
    let is_cash_game = tournament.is_none() && draft.has(Condition::CashGame);
    Details { tournament, is_cash_game, currency: draft.extras.iter().find_map(currency), ..Details::default() }
}

fn stacks_told_after(solution: &Solution, cast: &Cast, round: Round, told_action: Option<usize>) -> Vec<Step> {
    let steps = solution.layout.stacks_told_after(round, told_action).flat_map(|(actor, amount)| {
        let players =
            solution.state.chairs_of(solution.layout, actor).into_iter().filter_map(|chair| cast.player_at(chair));
        players.map(move |player| Step::Behind { player, amount })
    });
    steps.collect()
}
