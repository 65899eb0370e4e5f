//! `handscribe hands`.

use tracing::level_filters::LevelFilter;

use super::output::Output;
use super::settings::{LibrarySettings, Settings};
use super::telling::{DefaultFlags, Telling};
use super::{Exit, print, warn};
use crate::service::{
    Blame, DeletedHand, Exporter, Format, Guard, Handscribe, KEPT_DAYS, LabelChange, Labels, NewHand, Query, Rereading,
    Scope, StoredHand, Summary,
};

#[derive(clap::Args)]
pub struct Args {
    /// What to do [default: list]
    #[command(subcommand)]
    action: Option<Action>,
    /// Print JSON, as the HTTP API gives it
    #[arg(long, global = true)]
    json: bool,
    #[command(flatten)]
    query: Query,
    #[command(flatten)]
    library: LibrarySettings,
}

#[derive(clap::Subcommand)]
enum Action {
    /// List hands, the latest first
    List(Query),
    /// Print a hand
    Show {
        id: i64,
        /// What to print [default: text]
        #[arg(long, value_name = "FORMAT")]
        to: Option<Format>,
        /// Choose stand-ins for what the format needs and was not told, and list them
        #[arg(long, requires = "to")]
        fill: bool,
    },
    /// Read a recap and store it
    Add {
        #[command(flatten)]
        telling: Telling,
        #[command(flatten)]
        labels: Labels,
        #[command(flatten)]
        defaults: DefaultFlags,
        #[command(flatten)]
        settings: Settings,
    },
    /// Correct a hand, add to it, or answer its first question
    Amend {
        id: i64,
        #[command(flatten)]
        telling: Telling,
        #[command(flatten)]
        settings: Settings,
    },
    /// Take a hand's last change back, or its deletion
    Undo { id: i64 },
    /// Read a hand's text and messages again
    Reread {
        id: i64,
        #[command(flatten)]
        settings: Settings,
    },
    /// Set a hand's tag, venue or lesson; an empty one clears it
    Label {
        id: i64,
        #[command(flatten)]
        labels: Labels,
    },
    /// Delete a hand; for 30 days, `undo` brings it back
    Delete {
        id: i64,
        /// Erase it now, whether or not it is deleted already
        #[arg(long)]
        forever: bool,
    },
    /// List the hands that `undo` can still bring back
    Deleted,
}

pub async fn run(args: Args) -> Result<(), Exit> {
    if args.action.is_some() && args.query != Query::default() {
        let advice =
            "Filters and labels go after the command, as in `hands list --tag bluff` or `hands add --tag bluff`.";
        return Err(Exit::new(Blame::Usage, advice));
    }
    let action = args.action.unwrap_or(Action::List(args.query));
    let service = match &action {
        Action::Add { settings, .. } | Action::Amend { settings, .. } | Action::Reread { settings, .. } => {
            settings.start(LevelFilter::OFF)?
        }
        _ => Handscribe::new(),
    };
    args.library.with(service, async |service| Box::pin(action.run(service, args.json)).await).await
}

impl Action {
    async fn run(self, service: &Handscribe, is_json: bool) -> Result<(), Exit> {
        let is_new = matches!(self, Self::Add { .. });
        let hand = match self {
            Self::List(query) => return list(service, &query, is_json).await,
            Self::Deleted => return list_deleted(service, is_json).await,
            Self::Delete { id, forever } => {
                service.delete(id, forever, Scope::All).await?;
                if !forever {
                    warn(&format!("hand {id} is deleted. For {KEPT_DAYS} days, `hands undo {id}` brings it back"));
                }
                return Ok(());
            }
            Self::Show { id, to: Some(format), fill } => {
                let mut output = Output::new(Exporter::new(format).filling(fill));
                let export = output.exporter.stored(&service.hand(id, Scope::All).await?)?;
                return output.print(&export, "");
            }
            Self::Show { id, .. } => service.hand(id, Scope::All).await?,
            Self::Add { telling, labels, defaults, .. } => {
                let request = telling.request(service, Some(defaults.checked()?)).await?;
                service.save(&NewHand { request, labels, ..NewHand::default() }).await?
            }
            Self::Amend { id, telling, .. } => {
                service.message(id, &telling.request(service, None).await?, Guard::default(), Scope::All).await?
            }
            Self::Undo { id } => service.undo(id, Guard::default(), Scope::All).await?,
            Self::Reread { id, .. } => service.reread(id, &Rereading::default(), Scope::All).await?,
            Self::Label { id, labels: Labels { tag, venue, lesson } } => {
                let change = LabelChange { tag: tag.map(Some), venue: venue.map(Some), lesson: lesson.map(Some) };
                service.label(id, change, Scope::All).await?
            }
        };
        print(&if is_json { format!("{:#}\n", serde_json::json!(hand)) } else { page(&hand) })?;
        if is_new && hand.awaits_model() {
            let advice = format!("the model failed. The words are kept, and `hands reread {}` tries again", hand.id);
            return Err(Exit::new(Blame::Outside, advice));
        }
        Ok(())
    }
}

fn page(hand: &StoredHand) -> String {
    let labels = [("Tag", &hand.labels.tag), ("Venue", &hand.labels.venue), ("Lesson", &hand.labels.lesson)];
    let labels = labels.into_iter().filter_map(|(name, text)| Some(format!("{name}: {}\n", one_line(text.as_ref()?))));
    format!("{}\n{}\n{}", hand.heading(), labels.collect::<String>(), hand.text)
}

async fn list(service: &Handscribe, query: &Query, is_json: bool) -> Result<(), Exit> {
    let page = service.hands(query, Scope::All).await?;
    if is_json {
        return print(&format!("{:#}\n", serde_json::json!(page)));
    }
    let row = |hand: &Summary| format!("{:>5}  {}\n", hand.id, one_line(&hand.line()));
    print(&page.hands.iter().map(row).collect::<String>())?;
    match page.next {
        Some(cursor) => warn(&format!("for more, add --cursor={cursor}")),
        None if page.hands.is_empty() => warn("there is no such hand. Store one with `handscribe hands add`"),
        None => {}
    }
    Ok(())
}

async fn list_deleted(service: &Handscribe, is_json: bool) -> Result<(), Exit> {
    let deleted = service.deleted_hands().await?;
    let row = |hand: &DeletedHand| {
        format!("{:>5}  until {}  {}\n", hand.id, hand.erased_at.strftime("%F"), one_line(&hand.summary))
    };
    print(&if is_json {
        format!("{:#}\n", serde_json::json!(deleted))
    } else {
        deleted.hands.iter().map(row).collect()
    })
}

/// Somebody else's words must not drive the terminal.
fn one_line(text: &str) -> String {
    text.replace(char::is_control, " ")
}
