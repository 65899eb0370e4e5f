// Starts the page. `state/` owns all that it knows and talks to the server; `view/` and `sheets/` only draw that.

import { mount, redraw } from "./render.js";
import { followAddress, refresh } from "./state/address.js";
import { openFile } from "./state/file.js";
import { keepState, restoreState } from "./state/keep.js";
import { pressKey } from "./state/replay.js";
import { greet } from "./state/session.js";
import { state } from "./state/state.js";
import { screen } from "./view/screen.js";

await restoreState();
await greet();
mount(document.body, () => {
  keepState();
  return screen();
});
followAddress();

addEventListener("hashchange", followAddress);
addEventListener("keydown", pressKey);
addEventListener("focus", refresh);
addEventListener("online", refresh);
document.addEventListener("visibilitychange", () => document.hidden || refresh());
addEventListener("beforeunload", (event) => state.dictation && event.preventDefault());
for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
  addEventListener(type, (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    state.isDropping = type === "dragover";
    if (type === "drop") openFile(event.dataTransfer.files[0]);
    redraw();
  });
}
