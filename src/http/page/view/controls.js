// The controls that every panel is made of.

import { h } from "../render.js";

/**
 * One that is `aria-disabled` does nothing, but keeps the focus.
 * @type {(label: Child, press: () => unknown, props?: Props) => View}
 */
export function button(label, press, props = {}) {
  return h("button", { type: "button", ...props, onclick: () => props["aria-disabled"] || press() }, label);
}

/** @type {(value: string, set: (value: string) => unknown, props?: Props, tag?: string) => View} */
export function input(value, set, props = {}, tag = "input") {
  return h(tag, { autocomplete: "off", ...props, value, oninput: ({ target }) => set(target.value) });
}

/** @type {(value: string, set: (value: string) => unknown, options: string[][], props?: Props) => View} */
export function select(value, set, options, props = {}) {
  const items = options.map(([name, title = name]) => h("option", { value: name }, title));
  return h("select", { ...props, value, onchange: ({ target }) => set(target.value) }, items);
}

/** @type {(label: string, control: View, look?: string) => View} */
export function field(label, control, look) {
  return h("label", { class: ["field", look] }, label, control);
}

/**
 * Open for as long as it is drawn.
 * @type {(id: string, title: Child, close: () => void, ...content: Child[]) => View}
 */
export function dialog(id, title, close, ...content) {
  /** @type {Props} */
  const props = {
    id,
    "aria-labelledby": `${id}-title`,
    after: (element) => element.open || element.showModal(),
    oncancel: close,
    onpointerdown: ({ target, currentTarget }) => target === currentTarget && close(),
  };
  const head = h(
    "header",
    {},
    h("h2", { id: `${id}-title` }, title),
    button("✕", close, { class: "quiet", "aria-label": "Close the dialog" }),
  );
  return h("dialog", props, h("div", {}, head, content));
}

/** @type {(id: string) => void} */
export function scrollToPart(id) {
  document.getElementById(id)?.scrollIntoView({ block: "nearest", behavior: "smooth" });
}

/** @type {(time: string, hasClock?: boolean) => string} */
export function dayOf(time, hasClock) {
  return new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: hasClock ? "short" : undefined });
}
