const styled = new WeakMap<Node, Set<string>>();

/** Adds styles to the document or shadow root of `host`, once. */
export function addStyles(host: Element, css: string): void {
  const top = host.getRootNode();
  const root = top instanceof ShadowRoot ? top : document;
  const added = styled.get(root) ?? new Set();
  if (added.has(css)) return;
  styled.set(root, added.add(css));
  if ('replaceSync' in CSSStyleSheet.prototype) {
    // A content security policy that forbids <style> allows this.
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(css);
    root.adoptedStyleSheets = [sheet, ...root.adoptedStyleSheets];
  } else {
    (top instanceof ShadowRoot ? top : document.head).prepend(
      Object.assign(document.createElement('style'), { textContent: css }),
    );
  }
}
