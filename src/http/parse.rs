//! The routes that read and convert.

use axum::Json;
use axum::extract::State;
use axum::http::Method;
use axum::http::request::Parts;
use axum::response::{IntoResponse, Response};
use schemars::JsonSchema;
use serde::Deserialize;

use super::access::Caller;
use super::body::Upload;
use super::params::{Detail, Params, ReaderParam, Source, Target};
use super::recap::Recap;
use super::route::{Route, Takes};
use crate::service::{Download, Handscribe, Preview, Problem, Replayed, Reply, Request, Results, in_pool};

/// What asking a reader may end in.
pub const READING_PROBLEMS: &[u16] = &[422, 429, 502, 503, 504];

#[derive(Deserialize, JsonSchema)]
struct Paging {
    /// How many of the file's hands to pass over.
    #[serde(default)]
    skip: usize,
}

pub fn routes() -> Vec<Route> {
    let reads = |route: Route| {
        route.query::<ReaderParam>().takes(Takes::Recap(Request::json_schema)).may_fail(READING_PROBLEMS)
    };
    vec![
        reads(Route::new(Method::POST, "/v1/parse", parse))
            .named("parse", "Read a hand, or amend a draft")
            .query::<Detail>()
            .gives::<Replayed<Reply>>()
            .downloads(),
        reads(Route::new(Method::POST, "/v1/parse/all", parse_all))
            .named("parseAll", "Read each hand of a text")
            .gives::<Results>()
            .downloads(),
        Route::new(Method::POST, "/v1/convert", convert)
            .named("convert", "Write a file's hands in the format that `to` names")
            .query::<Source>()
            .takes(Takes::File)
            .downloads(),
        Route::new(Method::POST, "/v1/replay", preview)
            .named("replayFile", "Replay a file's hands step by step, 50 at a time")
            .query::<Source>()
            .query::<Paging>()
            .takes(Takes::File)
            .gives::<Preview>()
            .may_fail(&[422]),
        #[cfg(feature = "mcp")]
        Route::new(Method::POST, "/mcp", assist),
    ]
}

async fn parse(
    State(service): State<Handscribe>,
    Params(detail): Params<Detail>,
    Params(target): Params<Target>,
    recap: Recap,
) -> Result<Response, Problem> {
    let reply = service.parse(&recap.request(&service).await?).await?;
    match target.file_format() {
        Some(format) => target.download(format, move |mut exporter| exporter.reply(&reply).map(Download::from)).await,
        None => Ok(detail.of(reply).await?.into_response()),
    }
}

async fn parse_all(
    State(service): State<Handscribe>,
    Params(target): Params<Target>,
    recap: Recap,
) -> Result<Response, Problem> {
    let results = service.parse_all(&recap.request(&service).await?).await?;
    match target.file_format() {
        Some(format) => target.download(format, move |exporter| Download::of_results(&results, exporter)).await,
        None => Ok(Json(Results::of(&results)).into_response()),
    }
}

async fn convert(
    Params(source): Params<Source>,
    Params(target): Params<Target>,
    Upload(bytes): Upload,
) -> Result<Response, Problem> {
    let format = target.to.ok_or_else(|| Problem::invalid("Name the format to write, as in ?to=phh."))?;
    target.download(format, move |exporter| Download::of_file(&bytes, source.from, exporter)).await
}

async fn preview(
    Params(source): Params<Source>,
    Params(paging): Params<Paging>,
    Upload(bytes): Upload,
) -> Result<Json<Preview>, Problem> {
    in_pool(move || Preview::of_file(&bytes, source.from, paging.skip)).await?.map(Json)
}

#[cfg(feature = "mcp")]
async fn assist(
    State(service): State<Handscribe>,
    Caller(caller): Caller,
    head: Parts,
    Upload(bytes): Upload,
) -> Response {
    crate::mcp::over_http(service, caller, axum::extract::Request::from_parts(head, bytes.into())).await
}
