//! The page, compiled in. It draws what the server says, and holds no poker rules.

use axum::http::{Method, header};

use super::route::Route;

/// Nothing from another host, nothing inline, and no string becomes markup.
const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; \
    base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'";

macro_rules! files {
    ($($name:literal),* $(,)?) => { &[("/", include_str!("index.html")), $((concat!("/page/", $name), include_str!($name))),*] };
}

const FILES: &[(&str, &str)] = files![
    "icon.svg",
    "base.css",
    "panels.css",
    "sheets.css",
    "table.css",
    "api.js",
    "main.js",
    "memory.js",
    "render.js",
    "sheets/action.js",
    "sheets/cards.js",
    "sheets/game.js",
    "sheets/open.js",
    "sheets/parts.js",
    "sheets/player.js",
    "sheets/sheet.js",
    "state/address.js",
    "state/carry.js",
    "state/dictation.js",
    "state/file.js",
    "state/keep.js",
    "state/library.js",
    "state/mending.js",
    "state/replay.js",
    "state/saving.js",
    "state/session.js",
    "state/sharing.js",
    "state/state.js",
    "state/stored.js",
    "state/tasks.js",
    "state/telling.js",
    "view/actions.js",
    "view/cards.js",
    "view/composer.js",
    "view/controls.js",
    "view/file.js",
    "view/keeping.js",
    "view/library.js",
    "view/money.js",
    "view/notes.js",
    "view/replayer.js",
    "view/screen.js",
    "view/seating.js",
    "view/sharing.js",
    "view/status.js",
    "view/table.js",
    "view/words.js",
];

pub fn routes() -> Vec<Route> {
    let route = |&(path, content): &(&'static str, &'static str)| {
        let media_type = match path.rsplit('.').next() {
            Some("js") => "text/javascript; charset=utf-8",
            Some("css") => "text/css; charset=utf-8",
            Some("svg") => "image/svg+xml",
            _ => "text/html; charset=utf-8",
        };
        let headers = [
            (header::CONTENT_TYPE, media_type),
            (header::CONTENT_SECURITY_POLICY, POLICY),
            (header::REFERRER_POLICY, "no-referrer"),
        ];
        Route::new(Method::GET, path, async move || (headers, content)).open()
    };
    FILES.iter().map(route).collect()
}
