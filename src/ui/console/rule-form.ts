import type { ConsoleRule } from '../../types/console';
import type { SynonymGroup } from '../../types/learning';
import { element } from '../dom';
import { button, type Child, field, Redrawn, row } from './parts';

export interface FormOwner {
  titleOf(record: string): string;
  save(rule: ConsoleRule): void;
  cancel(): void;
}

/** Some controls, and the way to read what they say. */
type Editor<T> = [controls: Child[], read: () => T];

function textEditor(label: string, text: string): Editor<string> {
  const input = element('input', { type: 'text', value: text, required: '' });
  return [[field(label, input)], () => input.value.trim()];
}

function linesEditor(label: string, lines: string[]): Editor<string[]> {
  const area = element('textarea', { rows: `${Math.min(10, lines.length + 1)}` }, lines.join('\n'));
  const read = (): string[] =>
    area.value
      .split('\n')
      .map((line) => line.trim())
      .filter(Boolean);
  return [[field(`${label}, one on each line`, area)], read];
}

function synonymsEditor(synonyms: SynonymGroup): Editor<SynonymGroup> {
  if (Array.isArray(synonyms)) return linesEditor('Synonyms', synonyms);
  const [[fromControls, from], [toControls, to]] = [
    textEditor('Word', synonyms.from),
    linesEditor('It also finds', synonyms.to),
  ];
  return [[...fromControls, ...toControls], () => ({ from: from(), to: to() })];
}

function recordsEditor(
  verb: 'Pinned' | 'Hidden',
  given: string[],
  owner: FormOwner,
): Editor<string[]> {
  const list = new Redrawn();
  let records = given;
  const itemOf = (record: string, i: number): HTMLElement => {
    const title = owner.titleOf(record);
    const others = records.filter((each) => each !== record);
    const raise = button(
      'Move up',
      () => show([...others.slice(0, i - 1), record, ...others.slice(i - 1)]),
      title,
    );
    const drop = button(verb === 'Pinned' ? 'Unpin' : 'Show', () => show(others), title);
    return row(
      element('div', {}, `${verb}: `, element('bdi', {}, title)),
      verb === 'Pinned' && i > 0 ? raise : '',
      drop,
    );
  };
  function show(next: string[]): void {
    records = next;
    list.show(records, () => records.map(itemOf));
  }
  show(given);
  return [[list.node], () => records];
}

/** A form with the parts that a rule has. */
export function ruleForm(
  { id, synonyms, phrase, pin, hide }: ConsoleRule,
  owner: FormOwner,
): HTMLFormElement {
  const editors = Object.entries<Editor<unknown>>({
    ...(synonyms && { synonyms: synonymsEditor(synonyms) }),
    ...(phrase !== undefined && { phrase: textEditor('For the phrase', phrase) }),
    ...(pin && { pin: recordsEditor('Pinned', pin, owner) }),
    ...(hide && { hide: recordsEditor('Hidden', hide, owner) }),
  });
  const buttons = row(
    element('button', { class: 'spomet-submit' }, 'Save'),
    button('Cancel', owner.cancel),
  );
  const form = element(
    'form',
    { class: 'spomet-editor', 'data-about': id },
    ...editors.flatMap(([, [controls]]) => controls),
    buttons,
  );
  form.onkeydown = ({ key }) => void (key === 'Escape' && owner.cancel());
  form.onsubmit = (event) => {
    event.preventDefault();
    owner.save({ id, ...Object.fromEntries(editors.map(([name, [, read]]) => [name, read()])) });
  };
  return form;
}
