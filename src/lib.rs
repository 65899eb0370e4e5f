//! Tell it a poker hand; get back a record that replays under the rules.
//!
//! ```
//! use handscribe::{Exporter, Format, Handscribe, Request};
//!
//! # #[tokio::main(flavor = "current_thread")]
//! # async fn main() -> Result<(), handscribe::Problem> {
//! let request = Request::new("1/3, I raise AhKh to 15 on the button and both blinds fold.");
//! let reply = Handscribe::new().parse(&request).await?;
//! assert!(reply.text().contains("Hero wins a pot of 7"));
//! assert!(Exporter::new(Format::Phh).reply(&reply)?.text.contains("p3 cbr 15"));
//! # Ok(())
//! # }
//! ```
//!
//! [`parse`] does the same with no async runtime, and [`Reply::record`] is the hand in types.
//!
//! The cargo features `store`, `server`, `bots`, `mcp` and `cli` are all on by default. With none, the crate reads,
//! checks and converts hands, with or without a model.

#![warn(missing_docs)]
// The service has helpers that only the server, the bots or the commands call. The full build checks that each has a caller.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

#[cfg(feature = "bots")]
mod chat;
#[cfg(feature = "cli")]
mod cli;
mod decode;
mod draft;
mod edit;
#[cfg(feature = "cli")]
mod eval;
mod formats;
mod hand;
#[cfg(feature = "server")]
mod http;
#[cfg(feature = "mcp")]
mod mcp;
mod note_code;
mod outbound;
mod poker;
mod read;
mod rebuild;
pub mod record;
mod retry;
mod service;
mod span;
#[cfg(feature = "store")]
mod store;
mod work;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::run;
pub use edit::{Operation, RecordEdit as Edit};
#[cfg(feature = "server")]
pub use http::{Access, router};
pub use note_code::{NoteCode, NoteKind};
#[cfg(fuzzing)]
pub use read::model::fuzzing::take_reply;
pub use record::Record;
pub use service::{
    Defaults, Export, Exporter, FileHand, Format, HandFile, Handscribe, ModelConfig, Note, Problem, Reader, Reply,
    Request, TranscriberConfig, parse,
};
#[cfg(feature = "store")]
pub use service::{Labels, NewHand, Page, Query, Selection, StoredHand, Summary};
pub use span::Words;
