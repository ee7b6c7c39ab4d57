import { CSS } from './css';

const styled = new WeakSet<Node>();

/** Adds the styles to the document or shadow root of `host`, once. */
export function addStyles(host: Element): void {
  const top = host.getRootNode();
  const root = top instanceof ShadowRoot ? top : document;
  if (styled.has(root)) return;
  styled.add(root);
  if ('replaceSync' in CSSStyleSheet.prototype) {
    // A content security policy that forbids <style> allows this.
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(CSS);
    root.adoptedStyleSheets = [sheet, ...root.adoptedStyleSheets];
  } else {
    (top instanceof ShadowRoot ? top : document.head).prepend(
      Object.assign(document.createElement('style'), { textContent: CSS }),
    );
  }
}
