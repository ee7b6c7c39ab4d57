// `:where` gives every rule the lowest weight, so that any rule of the app's wins. Colours derive from
// the page's own, so the box is dark exactly when the page's `color-scheme` is.
const CSS = `
spomet-search,spomet-results{display:block}
:where(.spomet){--_accent:var(--spomet-accent,#2f62e0);--_surface:var(--spomet-surface,Canvas);
--_text:var(--spomet-text,CanvasText);--_radius:var(--spomet-radius,.6em);
--_line:var(--spomet-border,color-mix(in srgb,currentColor 30%,transparent));
--_wash:color-mix(in srgb,currentColor 8%,transparent);
--_muted:var(--spomet-muted,color-mix(in srgb,currentColor 68%,transparent))}
:where(.spomet,.spomet *){box-sizing:border-box}
.spomet [hidden]{display:none}
:where(.spomet-box){display:flex;gap:.5em;margin:0}
:where(.spomet-field){position:relative;flex:1;min-width:0;color:var(--_text)}
:where(.spomet-input){width:100%;height:2.75em;margin:0;padding:0 2.75em 0 2.5em;font:inherit;
font-size:max(1em,16px);color:inherit;background:var(--_surface);border:1px solid var(--_line);
border-radius:var(--_radius);appearance:none}
.spomet-input::-webkit-search-cancel-button{display:none}
:where(.spomet :focus-visible){outline:2px solid var(--_accent);outline-offset:2px}
:where(.spomet-input:focus-visible){outline-offset:-1px}
:where(.spomet-lens){position:absolute;left:.9em;top:50%;width:.9em;height:.9em;margin-top:-.55em;
border:2px solid var(--_muted);border-radius:50%;pointer-events:none}
.spomet-lens::after{content:"";position:absolute;left:100%;top:100%;width:.4em;height:2px;
margin:-1px 0 0;background:var(--_muted);transform:rotate(45deg);transform-origin:0 50%}
.spomet-busy .spomet-lens{animation:spomet-spin .7s .15s linear infinite}
.spomet-busy .spomet-lens::after{animation:spomet-hide 1s .15s infinite}
@keyframes spomet-spin{0%,to{border-color:var(--_line);border-top-color:var(--_accent)}to{transform:rotate(1turn)}}
@keyframes spomet-hide{0%,to{opacity:0}}
:where(.spomet-clear){position:absolute;right:0;top:0;width:2.2em;height:100%;padding:0;font:inherit;
font-size:1.25em;color:var(--_muted);background:none;border:0;border-radius:var(--_radius);cursor:pointer}
:where(.spomet-submit,.spomet-page){min-height:2.75em;padding:0 1.1em;font:inherit;color:inherit;
background:none;border:1px solid var(--_line);border-radius:var(--_radius);cursor:pointer}
:where(.spomet-submit){font-weight:600;color:var(--spomet-on-accent,#fff);background:var(--_accent);border-color:transparent}
:where(.spomet-page[aria-disabled=true]){opacity:.45;cursor:default}
:where(.spomet-suggestions){position:absolute;z-index:10;left:0;right:0;top:100%;margin:.3em 0 0;
padding:.3em;list-style:none;background:var(--_surface);border:1px solid var(--_line);
border-radius:var(--_radius);box-shadow:0 .5em 1.5em #0003}
:where(.spomet-suggestions li){padding:.55em 2.2em;overflow:hidden;white-space:pre;text-overflow:ellipsis;
border-radius:calc(var(--_radius)*.6);cursor:pointer}
:where(.spomet-suggestions li:hover){background:var(--_wash)}
:where(.spomet-suggestions [aria-selected=true]){color:var(--spomet-on-accent,#fff);background:var(--_accent)}
:where(.spomet-status){min-height:1.5rem;margin:.7em 0 .3em;font-size:.9em;line-height:1.5rem;color:var(--_muted);overflow-wrap:anywhere}
:where(.spomet-error){color:var(--spomet-error,color-mix(in srgb,#e5322d 80%,currentColor))}
:where(.spomet-list){margin:0;padding:0;list-style:none}
:where(.spomet-result){padding:.8em 0;border-top:1px solid var(--_wash);overflow-wrap:anywhere}
:where(.spomet-title){font-weight:600}
:where(.spomet-snippet){margin:.2em 0 0;line-height:1.5;color:var(--_muted)}
:where(.spomet mark){color:var(--_text);background:var(--spomet-mark,#ffc40059);border-radius:.15em}
:where(.spomet-guess){height:2.9em;background:var(--_wash);border-radius:var(--_radius)}
:where(.spomet-paging){display:flex;gap:1em;align-items:center;justify-content:space-between;margin:1em 0}
@media (pointer:coarse){:where(.spomet-suggestions li){padding-block:.75em}}
@media (prefers-reduced-motion){.spomet-busy .spomet-lens{animation-timing-function:step-end}}
@media (forced-colors:active){.spomet-suggestions [aria-selected=true]{outline:2px solid}}
`;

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
