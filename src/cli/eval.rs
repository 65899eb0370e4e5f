//! `handscribe eval`.

use std::path::{Path, PathBuf};

use indicatif::ProgressBar;
use tracing::level_filters::LevelFilter;

use super::settings::Settings;
use super::telling::DefaultFlags;
use super::{Exit, print};
use crate::eval::{self, Case, Tally, Verdict};
use crate::service::{Blame, Defaults};

#[derive(clap::Args)]
pub struct Args {
    /// TOML files of labelled recaps
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Name each case that is not clean, with its faults
    #[arg(short, long)]
    verbose: bool,
    /// Fail if fewer cases are right
    #[arg(long, default_value_t = 0.0, value_name = "PERCENT")]
    min_exact: f64,
    /// Fail if fewer cases are right with no doubt
    #[arg(long, default_value_t = 0.0, value_name = "PERCENT")]
    min_clean: f64,
    /// Fail if more cases are wrong with no doubt
    #[arg(long, default_value_t = 100.0, value_name = "PERCENT")]
    max_silent: f64,
    #[command(flatten)]
    defaults: DefaultFlags,
    #[command(flatten)]
    settings: Settings,
}

pub async fn run(args: Args) -> Result<(), Exit> {
    let service = args.settings.start(LevelFilter::OFF)?;
    let defaults = args.defaults.checked()?;
    let files: Vec<Vec<Case>> = args.files.iter().map(|path| load(path, &defaults)).collect::<Result<_, _>>()?;
    let bar = ProgressBar::new(files.iter().map(|cases| cases.len() as u64).sum());
    let say = |text: String| bar.suspend(|| print(&text));
    let (mut total, mut model_failures) = (Tally::default(), Vec::new());
    for (path, cases) in args.files.iter().zip(&files) {
        let mut tally = Tally::default();
        for case in cases {
            let score = eval::score(&service, case).await;
            if args.verbose && score.verdict != Verdict::Clean {
                let faults: String = score.faults.iter().map(|fault| format!("    {fault}\n")).collect();
                say(format!("{} {}\n{faults}", case.id, format!("{:?}", score.verdict).to_lowercase()))?;
            }
            tally.add(&score);
            total.add(&score);
            model_failures.extend(score.faults.into_iter().filter(|_| score.model_failed));
            bar.inc(1);
        }
        say(format!("{}: {tally}\n", path.file_stem().unwrap_or_default().to_string_lossy()))?;
    }
    bar.finish_and_clear();
    print(&format!("all: {total}\n{}\n", total.costs()))?;
    if let Some(first) = model_failures.first() {
        return Err(Exit::new(
            Blame::Outside,
            format!(
                "the model's service failed on {} cases, which count as flagged. The first was {first}",
                model_failures.len()
            ),
        ));
    }
    let is_missed = total.exact() < args.min_exact
        || total.share(&[Verdict::Clean]) < args.min_clean
        || total.share(&[Verdict::Silent]) > args.max_silent;
    if is_missed { Err(Exit::new(Blame::Input, "a given bound was missed")) } else { Ok(()) }
}

fn load(path: &Path, defaults: &Defaults) -> Result<Vec<Case>, Exit> {
    let refuse = |reason: String| Exit::new(Blame::Input, format!("cannot read {}: {reason}", path.display()));
    let bytes = std::fs::read(path).map_err(|error| refuse(error.to_string()))?;
    let text = crate::decode::decode(&bytes, None).map_err(|why| refuse(why.to_string()))?;
    eval::cases(&text, defaults).map_err(refuse)
}
