//! The HTTP API and the page.

mod access;
mod body;
mod download;
mod hands;
mod listen;
mod observe;
mod openapi;
mod operations;
mod page;
mod params;
mod parse;
mod recap;
mod route;

pub use access::Access;
pub use listen::{serve, shutdown_signal};

use std::sync::Arc;

use axum::extract::FromRef;
use axum::http::{HeaderValue, Method, StatusCode, Uri, header};
use axum::middleware::from_fn_with_state;
use axum::response::{IntoResponse, Response};
use axum::{Json, Router};

use crate::service::{Handscribe, Problem};
use body::Uploads;
use route::Route;

#[derive(Clone)]
struct App {
    service: Handscribe,
    access: Arc<Access>,
    uploads: Uploads,
}

impl FromRef<App> for Handscribe {
    fn from_ref(app: &App) -> Self {
        app.service.clone()
    }
}

/// Both the router and the OpenAPI document are made from these.
fn routes() -> impl Iterator<Item = Route> {
    [parse::routes(), hands::routes(), operations::routes(), page::routes()].into_iter().flatten()
}

/// The routes of `handscribe serve`, to serve or to nest in another router.
///
/// Callers are told apart by axum's `ConnectInfo<SocketAddr>`. Without it they share one limit.
pub fn router(service: Handscribe, access: Access) -> Router {
    let app = App { service, access: Arc::new(access), uploads: Uploads::default() };
    let token = from_fn_with_state(app.access.clone(), access::require_token);
    let add = |router: Router<App>, route: Route| {
        let is_strict = route.is_strict();
        let known = from_fn_with_state(Arc::<[String]>::from(route.parameter_names()), params::refuse_unknown);
        let handler = if is_strict { route.handler.route_layer(known) } else { route.handler };
        router.route(route.path, if route.is_open { handler } else { handler.route_layer(token.clone()) })
    };
    let router = routes()
        .fold(Router::new(), add)
        .fallback(async |uri: Uri| {
            let detail = format!("There is no {}. Send a hand to POST /v1/parse.", uri.path());
            Problem::new(404, "not_found", "No such route", detail)
        })
        .method_not_allowed_fallback(async |method: Method| {
            Problem::new(405, "method_not_allowed", "Wrong method", format!("This route does not take {method}."))
        });
    (app.access.cors().into_iter().fold(router, Router::layer))
        .layer(from_fn_with_state(app.access.clone(), access::refuse_foreigners))
        .layer(from_fn_with_state(app.service.clone(), observe::observe))
        .with_state(app)
}

impl IntoResponse for Problem {
    fn into_response(self) -> Response {
        let status = StatusCode::from_u16(self.status()).unwrap_or(StatusCode::INTERNAL_SERVER_ERROR);
        if status.is_server_error() {
            // The detail may quote the recap, so only the code is logged.
            tracing::warn!(code = self.code(), "a request failed");
        }
        let wait = self.retry_after().map(|wait| [(header::RETRY_AFTER, HeaderValue::from(wait.as_secs().max(1)))]);
        (status, [(header::CONTENT_TYPE, route::PROBLEM)], wait, Json(self)).into_response()
    }
}

fn header_text(headers: &axum::http::HeaderMap, name: impl header::AsHeaderName) -> Option<&str> {
    headers.get(name).map(|value| value.to_str().unwrap_or_default())
}
