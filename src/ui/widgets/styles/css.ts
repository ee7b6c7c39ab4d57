// `:where` gives every rule the lowest weight, so that any rule of the app's wins. Colours derive from
// the page's own, so the widgets are dark exactly when the page's `color-scheme` is.
export const CSS = `
spomet-search,
spomet-results,
spomet-facet,
spomet-range,
spomet-dates,
spomet-toggle,
spomet-tree,
spomet-near,
spomet-chips,
spomet-filters,
spomet-sort,
spomet-autocomplete,
spomet-palette {
  display: block;
}
:where(.spomet) {
  --_accent: var(--spomet-accent, #2f62e0);
  --_on-accent: var(--spomet-on-accent, #fff);
  --_link: color-mix(in srgb, var(--_accent) 62%, CanvasText);
  --_surface: var(--spomet-surface, Canvas);
  --_text: var(--spomet-text, CanvasText);
  --_radius: var(--spomet-radius, 0.6em);
  --_line: var(--spomet-border, color-mix(in srgb, currentColor 30%, transparent));
  --_error: var(--spomet-error, color-mix(in srgb, #e5322d 70%, CanvasText));
  --_wash: color-mix(in srgb, currentColor 8%, transparent);
  --_muted: var(--spomet-muted, color-mix(in srgb, currentColor 68%, transparent));
}
:where(.spomet, .spomet *) {
  box-sizing: border-box;
}
.spomet[hidden],
.spomet [hidden] {
  display: none;
}
:where(.spomet [dir='auto']) {
  text-align: -webkit-match-parent;
  text-align: match-parent;
}
:where(.spomet :focus-visible, .spomet-fold:focus-visible) {
  outline: 2px solid var(--_accent);
  outline-offset: 2px;
}
:where(.spomet-input, .spomet-control):where(:focus-visible) {
  outline-offset: -1px;
}
:where(.spomet-input, .spomet-control) {
  width: 100%;
  margin: 0;
  font: inherit;
  font-size: max(1em, 16px);
  color: var(--_text);
  background: var(--_surface);
  border: 1px solid var(--_line);
  border-radius: var(--_radius);
}
:where(.spomet-control) {
  min-width: 0;
  height: 2.4em;
  padding: 0 0.6em;
}
:where(.spomet) ::placeholder {
  color: var(--_muted);
  opacity: 1;
}
:where(.spomet-submit, .spomet-page, .spomet-opener, .spomet-fold) {
  min-height: 2.75em;
  padding: 0 1.1em;
  font: inherit;
  color: inherit;
  background: none;
  border: 1px solid var(--_line);
  border-radius: var(--_radius);
  cursor: pointer;
}
:where(.spomet-action) {
  min-height: 2em;
  padding: 0;
  font: inherit;
  font-size: 0.9em;
  color: var(--_link);
  background: none;
  border: 0;
  cursor: pointer;
}
:where(.spomet-action, .spomet-link):where(:hover) {
  text-decoration: underline;
}

:where(.spomet-box) {
  display: flex;
  gap: 0.5em;
  margin: 0;
}
:where(.spomet-field) {
  position: relative;
  flex: 1;
  min-width: 0;
  color: var(--_text);
}
:where(.spomet-input) {
  height: 2.75em;
  padding: 0;
  padding-inline: 2.6em;
  appearance: none;
}
.spomet-input::-webkit-search-cancel-button {
  display: none;
}
:where(.spomet-lens) {
  position: absolute;
  inset-inline-start: 0.9em;
  top: 50%;
  width: 0.9em;
  height: 0.9em;
  margin-top: -0.55em;
  border: 2px solid var(--_muted);
  border-radius: 50%;
  pointer-events: none;
}
.spomet-lens::after {
  content: '';
  position: absolute;
  left: 100%;
  top: 100%;
  width: 0.4em;
  height: 2px;
  margin: -1px 0 0;
  background: var(--_muted);
  transform: rotate(45deg);
  transform-origin: 0 50%;
}
.spomet-busy .spomet-lens {
  animation: spomet-spin 0.7s 0.15s linear infinite;
}
.spomet-busy .spomet-lens::after {
  animation: spomet-hide 1s 0.15s infinite;
}
@keyframes spomet-spin {
  0%,
  to {
    border-color: var(--_line);
    border-top-color: var(--_accent);
  }
  to {
    transform: rotate(1turn);
  }
}
@keyframes spomet-hide {
  0%,
  to {
    opacity: 0;
  }
}
:where(.spomet-clear) {
  position: absolute;
  inset-inline-end: 0;
  top: 0;
  width: 2.2em;
  height: 100%;
  padding: 0;
  font: inherit;
  font-size: 1.25em;
  color: var(--_muted);
  background: none;
  border: 0;
  border-radius: var(--_radius);
  cursor: pointer;
}
:where(.spomet-submit) {
  font-weight: 600;
  color: var(--_on-accent);
  background: var(--_accent);
  border-color: transparent;
}
:where(.spomet-suggestions, .spomet-notice) {
  position: absolute;
  z-index: 10;
  left: 0;
  right: 0;
  top: 100%;
  margin: 0.3em 0 0;
}
:where(.spomet-suggestions, .spomet-notice:not(:empty)) {
  padding: 0.3em;
  list-style: none;
  background: var(--_surface);
  border: 1px solid var(--_line);
  border-radius: var(--_radius);
  box-shadow: 0 0.5em 1.5em #0003;
}
:where(.spomet-notice:not(:empty)) {
  padding: 0.8em 1em;
  overflow-wrap: anywhere;
}
:where(.spomet-suggestions [role='option']) {
  display: block;
  padding: 0.55em 2.2em;
  color: inherit;
  text-decoration: none;
  border-radius: calc(var(--_radius) * 0.6);
  cursor: pointer;
}
:where(.spomet-suggestions li) {
  overflow: hidden;
  white-space: pre;
  text-overflow: ellipsis;
}
:where(.spomet-suggestions [role='option']:hover) {
  background: var(--_wash);
}
:where(.spomet-suggestions [aria-selected='true']) {
  --_muted: currentColor;
  --_text: currentColor;
  color: var(--_on-accent);
  background: var(--_accent);
}
:where(.spomet-suggestions [aria-disabled='true']) {
  opacity: 0.6;
  transition: opacity 0s 0.3s;
  cursor: default;
}
:where(.spomet-autocomplete .spomet-suggestions) {
  max-height: 70vh;
  overflow-y: auto;
  scroll-padding-block: 2.4em 0.3em;
}
:where(.spomet-heading) {
  display: flex;
  justify-content: space-between;
  gap: 1em;
  padding: 0.7em 0.875em 0.3em;
  font-size: 0.8em;
  font-weight: 600;
  color: var(--_muted);
}

:where(.spomet-opener) {
  display: inline-flex;
  align-items: center;
  gap: 1em;
}
:where(.spomet-opener kbd) {
  padding: 0.1em 0.4em;
  font: inherit;
  font-size: 0.8em;
  white-space: nowrap;
  background: var(--_wash);
  border-radius: 0.3em;
}
:where(.spomet-dialog) {
  width: min(40em, 100vw - 1.5em);
  max-width: none;
  margin: min(12vh, 10vw) auto auto;
  padding: 0;
  color: var(--_text);
  background: var(--_surface);
  border: 1px solid var(--_line);
  border-radius: calc(var(--_radius) * 1.6);
  box-shadow: 0 1em 3em #0005;
}
.spomet-dialog::backdrop {
  background: #0007;
}
:where(.spomet-dialog .spomet-box) {
  padding: 0.6em;
}
:where(.spomet-dialog .spomet-lens) {
  top: 1.375em;
}
:where(.spomet-dialog .spomet-clear) {
  height: 2.2em;
}
:where(.spomet-dialog) :where(.spomet-suggestions, .spomet-notice) {
  position: static;
  padding-inline: 0;
  border: 0;
  box-shadow: none;
}
:where(.spomet-dialog .spomet-notice) {
  margin: 0 0.7em;
}

:where(.spomet-head) {
  display: flex;
  align-items: baseline;
  justify-content: space-between;
  gap: 1em;
}
:where(.spomet-head .spomet-action) {
  flex: none;
}
:where(.spomet-status) {
  flex: 1;
  min-height: 1.5rem;
  margin: 0.7em 0 0.3em;
  font-size: 0.9em;
  line-height: 1.5rem;
  color: var(--_muted);
  overflow-wrap: anywhere;
}
:where(.spomet-error, .spomet-problem) {
  color: var(--_error);
}
:where(.spomet-trouble .spomet-head) {
  position: sticky;
  top: var(--spomet-top, 0.5em);
  z-index: 5;
  margin: 0.6em 0;
  padding: 0.35em 0.9em;
  color: var(--_text);
  background: var(--_surface);
  border: 1px solid var(--_line);
  border-radius: var(--_radius);
  box-shadow: 0 0.2em 0.8em #0002;
}
:where(:has(.spomet-fold[aria-expanded='true']:not([hidden])) .spomet-trouble .spomet-head) {
  position: fixed;
  inset: auto 0.5em 0;
}
:where(.spomet-trouble .spomet-status) {
  margin: 0;
  font-weight: 600;
}
:where(.spomet-offline .spomet-list) {
  filter: grayscale(1);
}
:where(.spomet-old) :where(.spomet-list, .spomet-paging span, .spomet-count) {
  --_muted: currentColor;
  --_link: currentColor;
  opacity: 0.58;
  filter: grayscale(1);
}
:where(.spomet-list, .spomet-tree ul, .spomet-chips ul, .spomet-values) {
  margin: 0;
  padding: 0;
  list-style: none;
}
:where(.spomet-result) {
  padding: 0.8em 0;
  border-top: 1px solid var(--_wash);
  overflow-wrap: anywhere;
}
:where(.spomet-result:has(> * > .spomet-link)) {
  position: relative;
}
:where(.spomet-title) {
  font-weight: 600;
}
:where(.spomet-link) {
  color: var(--_link);
  text-decoration: none;
}
.spomet-link::after {
  content: '';
  position: absolute;
  inset: 0;
}
:where(.spomet-snippet) {
  margin: 0.2em 0 0;
  line-height: 1.5;
  color: var(--_muted);
}
:where(.spomet mark) {
  color: var(--_text);
  background: var(--spomet-mark, #ffc40059);
  border-radius: 0.15em;
}
:where(.spomet-autocomplete) :where(.spomet-title, .spomet-snippet) {
  overflow: hidden;
  white-space: nowrap;
  text-overflow: ellipsis;
}
:where(.spomet-autocomplete .spomet-snippet) {
  margin: 0;
  font-size: 0.85em;
}
:where(.spomet-autocomplete [role='option']) {
  padding-inline: 0.7em;
}
:where(.spomet [aria-selected='true'] mark) {
  background: none;
  text-decoration: underline;
}
.spomet-guess::after {
  content: '';
  display: block;
  width: 70%;
  height: 1.1em;
  margin-top: 0.5em;
  background: var(--_wash);
  border-radius: 0.3em;
}
:where(.spomet-paging, .spomet-more) {
  display: flex;
  align-items: center;
  justify-content: space-between;
  gap: 0.5em;
  margin-top: 0.8em;
}
:where(.spomet-paging span) {
  font-size: 0.9em;
  color: var(--_muted);
}
:where(.spomet-more) {
  justify-content: center;
}
:where(.spomet-page[aria-disabled='true']) {
  opacity: 0.45;
  cursor: default;
}

:where(fieldset.spomet, .spomet-sort, .spomet-toggle) {
  min-width: 0;
  margin: 1.1em 0 0;
  padding: 0;
  border: 0;
}
:where(.spomet legend, .spomet-sort > :first-child) {
  display: block;
  margin-bottom: 0.4em;
  padding: 0;
  font-size: 0.9em;
  font-weight: 600;
}
:where(.spomet-facet > input, .spomet-ends, .spomet-sort, .spomet-select) {
  display: block;
  max-width: 22em;
}
:where(.spomet-select) {
  position: relative;
}
:where(.spomet-select select) {
  padding-inline-end: 2.2em;
  appearance: none;
}
.spomet-select::after,
.spomet-fold::after {
  content: '';
  width: 0.4em;
  height: 0.4em;
  border: solid var(--_muted);
  border-width: 0 2px 2px 0;
  transform: rotate(45deg);
  pointer-events: none;
}
.spomet-select::after {
  position: absolute;
  inset-inline-end: 1em;
  bottom: 1.05em;
}
:where(.spomet-facet > input, .spomet-dates .spomet-select) {
  margin-bottom: 0.4em;
}
:where(.spomet-values) {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(min(9.5em, 100%), 1fr));
  column-gap: 1.2em;
}
:where(.spomet-tree li ul) {
  margin-inline-start: 0.5em;
  padding-inline-start: 0.9em;
  border-inline-start: 1px solid var(--_line);
}
:where(.spomet-values, .spomet-branches) {
  max-height: 24em;
  margin: 0 -0.3em;
  padding: 0 0.3em;
  overflow-y: auto;
}
:where(.spomet-tick) {
  display: flex;
  align-items: center;
  gap: 0.5em;
  min-height: 2em;
  cursor: pointer;
}
:where(.spomet-tick input) {
  flex: none;
  width: 1.05em;
  height: 1.05em;
  margin: 0;
  font: inherit;
  accent-color: var(--_accent);
}
:where(.spomet-value) {
  min-width: 0;
  overflow-wrap: anywhere;
}
:where(.spomet-count, .spomet-none, .spomet-ends span) {
  margin: 0;
  font-size: 0.85em;
  color: var(--_muted);
}
:where(.spomet-ends) {
  display: flex;
  gap: 0.6em;
}
:where(.spomet-ends label) {
  flex: 1;
  min-width: 0;
}
:where(.spomet-dates .spomet-ends) {
  flex-wrap: wrap;
  row-gap: 0.2em;
}
:where(.spomet-dates .spomet-ends label) {
  flex-basis: 9.5em;
}
:where(.spomet-problem) {
  margin: 0;
  font-size: 0.85em;
}
:where(.spomet-problem:not(:empty)) {
  margin-top: 0.3em;
}
:where(.spomet-control[aria-invalid='true']) {
  border-color: var(--_error);
}
:where(.spomet-chips ul) {
  display: flex;
  flex-wrap: wrap;
  gap: 0.4em;
  margin-top: 0.7em;
}
:where(.spomet-chip) {
  display: flex;
  align-items: center;
  gap: 0.6em;
  min-height: 2.1em;
  padding: 0.2em 0.8em;
  font: inherit;
  font-size: 0.9em;
  color: inherit;
  overflow-wrap: anywhere;
  background: var(--_wash);
  border: 1px solid transparent;
  border-radius: 1.25em;
  cursor: pointer;
}
:where(.spomet-chip:hover) {
  border-color: var(--_line);
}
:where(.spomet-fold) {
  display: flex;
  align-items: center;
  gap: 0.6em;
  width: 100%;
  margin-top: 0.5em;
}
.spomet-fold::after {
  margin: -0.25em 0 0;
  margin-inline-start: auto;
}
.spomet-fold[aria-expanded='true']::after {
  margin-top: 0.25em;
  transform: rotate(225deg);
}
.spomet-fold[aria-expanded='false']:not([hidden]) ~ * {
  display: none !important;
}
:where(.spomet-badge:not(:empty)) {
  min-width: 1.6em;
  padding: 0 0.4em;
  font-size: 0.85em;
  line-height: 1.6em;
  color: var(--_on-accent);
  background: var(--_accent);
  border-radius: 0.8em;
}

@media (pointer: coarse) {
  :where(.spomet-opener kbd) {
    display: none;
  }
  :where(.spomet-suggestions li) {
    padding-block: 0.75em;
  }
  :where(.spomet-tick, .spomet-action, .spomet-chip) {
    min-height: 2.5em;
  }
}
@media (prefers-reduced-motion) {
  .spomet-busy .spomet-lens {
    animation-timing-function: step-end;
  }
}
@media (forced-colors: active) {
  .spomet-suggestions [aria-selected='true'] {
    outline: 2px solid;
  }
}
`;
