//! The routes for whoever runs the server.

use std::sync::LazyLock;

use axum::Json;
use axum::extract::State;
use axum::http::{Method, header};
use axum::response::IntoResponse;
use schemars::JsonSchema;
use serde::Serialize;

use super::route::{JSON, Route};
use super::{App, openapi};
use crate::service::{Abilities, Format, Handscribe, Metrics, Problem};

#[derive(Serialize, JsonSchema)]
struct Health {
    status: &'static str,
}

const OK: Json<Health> = Json(Health { status: "ok" });

#[derive(Serialize, JsonSchema)]
struct About {
    version: &'static str,
    #[serde(flatten)]
    abilities: Abilities,
    /// Whether the hand and parse routes need one.
    token: bool,
    /// Those that a hand can be written in.
    formats: Vec<FormatInfo>,
}

#[derive(Serialize, JsonSchema)]
struct FormatInfo {
    /// What `?to=` takes.
    name: Format,
    /// For people.
    title: &'static str,
    /// For the name of a file of one hand.
    extension: &'static str,
}

impl From<Format> for FormatInfo {
    fn from(name: Format) -> Self {
        let title = match name {
            Format::Text => "Forum text",
            Format::Json => "JSON",
            Format::Lyra => "Lyra",
            Format::Phh => "PHH",
            Format::Hrs => "HRS",
            Format::Ohh => "Open Hand History",
            Format::Pokerstars => "PokerStars",
            Format::Arena => "Bot Arena",
            Format::ActionLog => "Action log",
        };
        Self { name, title, extension: name.extension() }
    }
}

pub fn routes() -> Vec<Route> {
    let routes = [
        Route::new(Method::GET, "/healthz", async || OK).named("health", "Whether the server runs").gives::<Health>(),
        Route::new(Method::GET, "/readyz", ready)
            .named("ready", "Whether the library can be reached too")
            .gives::<Health>()
            .may_fail(&[503]),
        Route::new(Method::GET, "/v1/about", about).named("about", "What this server is set up with").gives::<About>(),
        Route::new(Method::GET, "/metrics", metrics)
            .named("metrics", "Counts and timings, for Prometheus")
            .gives_text("application/openmetrics-text"),
        Route::new(Method::GET, "/openapi.json", document).named("openapi", "This document").gives_text(JSON),
    ];
    routes.map(Route::open).into()
}

/// The cause may name a file or a database user, and this route needs no token.
async fn ready(State(service): State<Handscribe>) -> Result<Json<Health>, Problem> {
    let hidden = |cause: Problem| {
        Problem::new(503, cause.code(), "Not ready", "The library cannot be used. GET /v1/hands says why.")
    };
    service.check_library().await.map(|()| OK).map_err(hidden)
}

async fn about(State(app): State<App>) -> Json<About> {
    Json(About {
        version: env!("CARGO_PKG_VERSION"),
        abilities: app.service.abilities(),
        token: app.access.token.is_some(),
        formats: Format::ALL.map(FormatInfo::from).into(),
    })
}

async fn metrics(State(service): State<Handscribe>) -> impl IntoResponse {
    ([(header::CONTENT_TYPE, Metrics::MEDIA_TYPE)], service.metrics().text())
}

async fn document() -> impl IntoResponse {
    static DOCUMENT: LazyLock<String> = LazyLock::new(|| openapi::document(super::routes()).to_string());
    ([(header::CONTENT_TYPE, JSON)], DOCUMENT.as_str())
}
