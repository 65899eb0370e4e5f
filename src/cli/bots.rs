//! `handscribe telegram`, `handscribe discord` and `handscribe mcp`.

use clap::builder::FalseyValueParser;
use tracing::level_filters::LevelFilter;

use super::settings::{LibrarySettings, Settings, given};
use super::{Exit, print, serve};
use crate::chat::{Admission, discord, telegram};
use crate::http::shutdown_signal;
use crate::mcp;
use crate::service::{Blame, Handscribe};

#[derive(clap::Args)]
pub struct ServiceArgs {
    #[command(flatten)]
    library: LibrarySettings,
    #[command(flatten)]
    settings: Settings,
}

#[derive(clap::Args)]
struct DoorArgs {
    /// The ids of the users and chats that may talk to the bot. It tells a stranger his
    #[arg(
        long,
        env = "HANDSCRIBE_CHAT_ALLOW",
        value_name = "ID,...",
        value_delimiter = ',',
        allow_hyphen_values = true
    )]
    allow: Vec<String>,
    /// Go without that list, so that anybody who finds the bot can store hands and spend on the model
    #[arg(long, env = "HANDSCRIBE_CHAT_ALLOW_ANYONE", value_parser = FalseyValueParser::new())]
    allow_anyone: bool,
    /// How many messages a minute one person may have read, or 0 for no limit
    #[arg(long, env = "HANDSCRIBE_CHAT_RATE", value_name = "N", default_value_t = 30)]
    chat_rate: u32,
}

#[derive(clap::Args)]
pub struct TelegramArgs {
    /// The bot's token, from BotFather. Prefer the variable: other users can see a flag
    #[arg(long, env = "HANDSCRIBE_TELEGRAM_TOKEN", value_name = "TOKEN", hide_env_values = true)]
    telegram_token: String,
    /// The Bot API
    #[arg(long, env = "HANDSCRIBE_TELEGRAM_URL", value_name = "URL", default_value = "https://api.telegram.org")]
    telegram_url: String,
    #[command(flatten)]
    admission: DoorArgs,
    #[command(flatten)]
    service: ServiceArgs,
}

#[derive(clap::Args)]
pub struct DiscordArgs {
    #[command(subcommand)]
    action: DiscordAction,
    /// Discord's API
    #[arg(
        long,
        global = true,
        env = "HANDSCRIBE_DISCORD_URL",
        value_name = "URL",
        default_value = "https://discord.com/api/v10"
    )]
    discord_url: String,
}

#[derive(clap::Subcommand)]
enum DiscordAction {
    /// Answer interactions. Discord must reach this address over HTTPS
    Serve {
        /// The address and port to listen on
        #[arg(long, env = "HANDSCRIBE_DISCORD_LISTEN", default_value = "127.0.0.1:7079", value_name = "ADDRESS")]
        listen: String,
        /// The application's public key
        #[arg(long, env = "HANDSCRIBE_DISCORD_PUBLIC_KEY", value_name = "KEY")]
        public_key: String,
        #[command(flatten)]
        admission: DoorArgs,
        #[command(flatten)]
        service: Box<ServiceArgs>,
    },
    /// Register the commands, beside any others that the application has
    Register {
        /// The application's id
        #[arg(long, env = "HANDSCRIBE_DISCORD_APP_ID", value_name = "ID")]
        app_id: String,
        /// The bot's token. Prefer the variable: other users can see a flag
        #[arg(long, env = "HANDSCRIBE_DISCORD_TOKEN", value_name = "TOKEN", hide_env_values = true)]
        discord_token: String,
        /// Only in this server, where they show at once
        #[arg(long, env = "HANDSCRIBE_DISCORD_GUILD", value_name = "ID")]
        guild: Option<String>,
    },
}

impl ServiceArgs {
    async fn with(
        &self,
        log: LevelFilter,
        command: impl AsyncFnOnce(&Handscribe) -> Result<(), Exit>,
    ) -> Result<(), Exit> {
        let resuming = async |service: &Handscribe| {
            service.resume_analyses();
            command(service).await
        };
        self.library.with(self.settings.start(log)?, resuming).await
    }
}

impl DoorArgs {
    fn admission(&self) -> Result<Admission, Exit> {
        let allowed: Vec<String> = self.allow.iter().filter_map(|id| given(Some(id))).collect();
        if let Some(name) = allowed.iter().find(|id| id.parse::<i128>().is_err()) {
            return Err(Exit::new(
                Blame::Usage,
                format!("HANDSCRIBE_CHAT_ALLOW takes numeric ids, and {name} is none."),
            ));
        }
        if allowed.is_empty() && !self.allow_anyone {
            let why = "anybody who finds the bot could fill your library and spend on your model. List ids in \
                       HANDSCRIBE_CHAT_ALLOW (with 0 there, the bot tells you yours), or pass --allow-anyone.";
            return Err(Exit::new(Blame::Usage, why));
        }
        Ok(Admission::new(Some(allowed).filter(|allowed| !allowed.is_empty()), self.chat_rate))
    }
}

pub async fn telegram(args: TelegramArgs) -> Result<(), Exit> {
    let api = telegram::Api::new(&args.telegram_url, &args.telegram_token)?;
    let run = async |service: &Handscribe| {
        Ok(telegram::run(api, service.clone(), args.admission.admission()?, shutdown_signal()).await?)
    };
    args.service.with(LevelFilter::INFO, run).await
}

pub async fn discord(args: DiscordArgs) -> Result<(), Exit> {
    let api = discord::Api::new(&args.discord_url)?;
    match args.action {
        DiscordAction::Register { app_id, discord_token, guild } => {
            api.register(app_id.trim(), discord_token.trim(), given(guild.as_ref()).as_deref()).await?;
            print("The commands are registered.\n")
        }
        DiscordAction::Serve { listen, public_key, admission, service } => {
            let run = async |service: &Handscribe| {
                let bot = discord::Bot::new(api, service.clone(), admission.admission()?, &public_key)?;
                service.check_library().await?;
                serve::listen(&listen, bot.router()).await?;
                bot.finish().await;
                Ok(())
            };
            service.with(LevelFilter::INFO, run).await
        }
    }
}

pub async fn mcp(args: ServiceArgs) -> Result<(), Exit> {
    let run =
        async |service: &Handscribe| mcp::over_stdio(service.clone()).await.map_err(|why| Exit::new(Blame::Input, why));
    args.with(LevelFilter::WARN, run).await
}
