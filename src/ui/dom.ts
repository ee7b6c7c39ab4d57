/** An element with attributes and children. Strings become text, never markup. */
export function element<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Record<string, string>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

/** Sets a node's text only if it differs, which keeps a selection or a press on it. */
export function setText(node: Node, text: string): void {
  if (node.textContent !== text) node.textContent = text;
}

/** Keeps the keyboard's place when the control that has the focus is about to go. */
export function parkFocus(node: HTMLElement): void {
  node.tabIndex = -1;
  node.focus({ preventScroll: true });
}

/** Makes these the children, and moves as few as it can. The focus stays where it was. */
export function setChildren(parent: Element, children: Element[]): void {
  const focused = parent.querySelector<HTMLElement>(':focus');
  const kept = new Set(children);
  for (const child of Array.from(parent.children)) if (!kept.has(child)) child.remove();
  children.forEach((child, i) => {
    if (parent.children[i] !== child) parent.insertBefore(child, parent.children[i] ?? null);
  });
  if (focused && !focused.matches(':focus')) focused.focus({ preventScroll: true });
}

/** Screen readers list landmarks by name, so a second one with the same name gets a number. */
export function nameLandmark(landmark: Element, name: string): void {
  const others = Array.from(document.querySelectorAll('.spomet[role=search], .spomet nav'));
  const taken = others.map((other) => other !== landmark && other.getAttribute('aria-label'));
  let unique = name;
  for (let number = 2; taken.includes(unique); number++) unique = `${name} ${number}`;
  landmark.setAttribute('aria-label', unique);
}
