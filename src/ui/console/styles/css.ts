// These add to the widgets' styles, whose colours they use.
export const CSS = `
spomet-console {
  display: block;
}
.spomet-console {
  --_missed: color-mix(in srgb, #e8830c 88%, CanvasText);
  overflow-wrap: anywhere;
}
.spomet-console :where(h2, h3, p, ul, ol, dl, dd, figure) {
  margin: 0;
  padding: 0;
  list-style: none;
}
.spomet-console section {
  position: relative;
  margin: 1em 0;
  padding: 1em 1.2em 1.2em;
  border: 1px solid var(--_line);
  border-radius: var(--_radius);
}
.spomet-console h2 {
  margin-bottom: 0.7em;
  font-size: 1.15em;
}
.spomet-console h3 {
  font-size: 1em;
}
.spomet-console :is(button, input, select, textarea) {
  scroll-margin-bottom: 7em;
}
.spomet-console [tabindex='-1'] {
  outline: none;
}
.spomet-console > .spomet-error:not(:empty) {
  position: sticky;
  top: var(--spomet-top, 0);
  z-index: 5;
  padding: 0.6em 0;
  background: var(--_surface);
}
.spomet-console .spomet-status:not(:empty) {
  margin: 0.8em 0 0.3em;
}
.spomet-console .spomet-status:empty {
  min-height: 0;
}
.spomet-console .spomet-submit {
  min-height: 2.4em;
}
.spomet-console .spomet-submit:disabled {
  opacity: 0.5;
  cursor: default;
}
.spomet-hint,
.spomet-axis,
.spomet-labelled span,
.spomet-figures dt {
  font-size: 0.85em;
  color: var(--_muted);
}
.spomet-button {
  flex: none;
  min-height: 2.2em;
  padding: 0 0.8em;
  font: inherit;
  font-size: 0.9em;
  color: inherit;
  background: none;
  border: 1px solid var(--_line);
  border-radius: var(--_radius);
  cursor: pointer;
}
.spomet-button:hover {
  background: var(--_wash);
}
.spomet-row {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 0.5em;
}
form.spomet-row {
  align-items: end;
}
.spomet-row > :is(div, p, label) {
  flex: 1 1 20em;
  min-width: 0;
}
.spomet-row > label {
  flex-basis: 13em;
}
.spomet-labelled,
.spomet-labelled span {
  display: block;
}
.spomet-labelled textarea {
  height: auto;
  padding: 0.4em 0.6em;
}
.spomet-console section > .spomet-labelled {
  position: absolute;
  top: 0.7em;
  right: 1.2em;
}
.spomet-console section > .spomet-labelled span,
.spomet-unseen {
  position: absolute;
  width: 1px;
  height: 1px;
  overflow: hidden;
  clip-path: inset(50%);
  white-space: nowrap;
}

.spomet-figures {
  display: flex;
  flex-wrap: wrap;
  gap: 0.5em 3em;
}
.spomet-figures dd {
  font-size: 1.4em;
  font-weight: 600;
}
.spomet-console :is(.spomet-jobs, .spomet-problems) {
  margin-top: 0.8em;
}
.spomet-jobs progress {
  vertical-align: middle;
  accent-color: var(--_accent);
}
.spomet-problems {
  max-height: 18em;
  overflow-y: auto;
}
.spomet-problems li {
  margin-bottom: 0.4em;
  padding: 0.4em 0.8em;
  font-size: 0.9em;
  background: var(--_wash);
  border-left: 3px solid var(--_missed);
}

.spomet-chart figcaption {
  display: flex;
  flex-wrap: wrap;
  gap: 0.2em 1.2em;
  margin: 1em 0 0.5em;
}
.spomet-chart i {
  display: inline-block;
  width: 0.7em;
  height: 0.7em;
  margin-right: 0.4em;
  border-radius: 0.15em;
}
.spomet-chart ol {
  display: flex;
  height: 8em;
  border-top: 1px dashed var(--_line);
  border-bottom: 1px solid var(--_line);
}
.spomet-chart li {
  position: relative;
  display: flex;
  flex: 1;
  flex-direction: column;
  justify-content: end;
  align-items: center;
}
.spomet-chart li:hover {
  background: var(--_wash);
}
.spomet-chart li :is(.spomet-found, .spomet-missed) {
  width: 75%;
}
.spomet-found {
  background: var(--_accent);
  forced-color-adjust: none;
}
.spomet-missed {
  background: var(--_missed);
  forced-color-adjust: none;
}
.spomet-axis {
  display: flex;
  justify-content: space-between;
}

.spomet-lists {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(min(13em, 100%), 1fr));
  gap: 1em 2em;
  margin: 1.2em 0;
}
.spomet-lists ol {
  max-height: 20em;
  margin: 0.4em -0.3em 0;
  padding: 0 0.3em;
  overflow-y: auto;
}
.spomet-lists li {
  display: flex;
  align-items: center;
  gap: 0.5em;
  border-top: 1px solid var(--_wash);
}
.spomet-lists .spomet-action {
  min-width: 0;
  font-size: 1em;
  text-align: start;
}
.spomet-lists li .spomet-hint {
  flex: none;
  margin-left: auto;
}
.spomet-tag,
.spomet-reasons li {
  padding: 0.1em 0.6em;
  font-size: 0.8em;
  background: var(--_wash);
  border-radius: 1em;
}
.spomet-tag {
  flex: none;
}
.spomet-console .spomet-reasons {
  display: flex;
  flex-wrap: wrap;
  gap: 0.3em;
  margin-top: 0.4em;
}
.spomet-reasons .spomet-lead {
  font-weight: 600;
  color: var(--_on-accent);
  background: var(--_accent);
}
.spomet-rows > li {
  padding: 0.6em 0;
  border-top: 1px solid var(--_wash);
}
.spomet-editor,
.spomet-editor > div:not(.spomet-row) {
  display: grid;
  gap: 0.5em;
}
.spomet-message:not(:empty) {
  position: sticky;
  bottom: 0.8em;
  display: flex;
  align-items: center;
  gap: 0.5em;
  padding: 0.5em 0.6em 0.5em 1em;
  color: var(--_text);
  background: var(--_surface);
  border: 1px solid var(--_line);
  border-radius: var(--_radius);
  box-shadow: 0 0.2em 1em #0004;
}
.spomet-message span {
  flex: 1;
}
`;
