// Draws a description of the screen into the document, and keeps the elements that stay, with their focus and scroll.
// It sets only text and attributes, so nobody's words can become markup.

/** @type {WeakMap<Node, {key: string, props: Props}>} */
const drawn = new WeakMap();
/** @type {() => void} */
let draw = () => {};
let isDue = false;

/**
 * Of the props, `key` tells siblings apart, `class` may be a list, `style` holds custom properties, `after` is called
 * with the drawn element, and each `on...` handler is followed by a redraw.
 * @type {(tag: string, props: Props, ...children: Child[]) => View}
 */
export const h = (tag, props, ...children) => ({ tag, props, children });

/** @type {(root: HTMLElement, screen: () => Child) => void} */
export function mount(root, screen) {
  draw = () => {
    /** @type {(() => void)[]} */
    const hooks = [];
    patchChildren(root, [screen()], hooks);
    hooks.forEach((hook) => hook());
  };
  draw();
}

/** Draws once, however often it is asked in one go. */
export function redraw() {
  if (isDue) return;
  isDue = true;
  queueMicrotask(() => {
    isDue = false;
    draw();
  });
}

/**
 * A child with no key is known by its place, which those that are left out keep too.
 * @type {(children: Child[], path: string) => [key: string, child: View | string][]}
 */
function keyed(children, path) {
  return children.flatMap((child, index) => {
    const place = `${path}.${index}`;
    if (!child) return [];
    if (Array.isArray(child)) return keyed(child, place);
    return [[typeof child === "string" ? place : `${child.tag} ${child.props.key ?? child.props.id ?? place}`, child]];
  });
}

/** @type {(parent: HTMLElement, children: Child[], hooks: (() => void)[]) => void} */
function patchChildren(parent, children, hooks) {
  const wanted = new Map(keyed(children, ""));
  /** @type {Map<string, ChildNode>} */
  const kept = new Map();
  for (const node of [...parent.childNodes]) {
    const key = drawn.get(node)?.key ?? "";
    if (wanted.has(key)) kept.set(key, node);
    else {
      // Closing gives the focus back to what opened it.
      if (node instanceof HTMLDialogElement) node.close();
      node.remove();
    }
  }
  let next = parent.firstChild;
  for (const [key, child] of wanted) {
    const node = kept.get(key) ?? (typeof child === "string" ? new Text() : document.createElement(child.tag));
    if (node === next) next = node.nextSibling;
    else parent.insertBefore(node, next);
    if (typeof child !== "string") patch(/** @type {HTMLElement} */ (node), child, hooks);
    else if (node.nodeValue !== child) node.nodeValue = child;
    drawn.set(node, { key, props: typeof child === "string" ? {} : child.props });
  }
}

/** @type {(element: HTMLElement, view: View, hooks: (() => void)[]) => void} */
function patch(element, { props, children }, hooks) {
  const before = drawn.get(element)?.props;
  // A select needs its options before its value.
  patchChildren(element, children, hooks);
  for (const name of Object.keys({ ...before, ...props })) setProp(element, name, props[name]);
  if (props.after) hooks.push(() => props.after?.(element, !before));
}

/** @type {(element: any, name: string, value: any) => void} */
function setProp(element, name, value) {
  if (name === "key" || name === "after") return;
  if (name.startsWith("on")) {
    element[name] = (/** @type {Event} */ event) => {
      if (name === "onsubmit") event.preventDefault();
      if (value) value(event);
      redraw();
    };
  } else if (name === "style") {
    for (const property in value) element.style.setProperty(`--${property}`, value[property]);
  } else if (name === "checked" || (name === "value" && element.tagName !== "OPTION")) {
    if (element[name] !== value) element[name] = value;
  } else if (value === false || value === null || value === undefined) {
    element.removeAttribute(name);
  } else {
    const bare = name.startsWith("aria-") ? "true" : "";
    const text = Array.isArray(value) ? value.filter(Boolean).join(" ") : value === true ? bare : String(value);
    if (element.getAttribute(name) !== text) element.setAttribute(name, text);
  }
}
