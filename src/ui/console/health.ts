import type { AttachmentStatus, Status } from '../../types';
import { element } from '../dom';
import { type Child, counted, hint, number } from './parts';

const UNITS = ['bytes', 'kB', 'MB', 'GB', 'TB'];

const STATES: Record<AttachmentStatus['state'], string> = {
  starting: 'is starting.',
  indexing: 'is being indexed.',
  following: 'is up to date.',
  failing: 'is failing.',
};

function sizeOf({ bytes, semantic }: Status): string {
  const total = bytes.records + bytes.columns + bytes.postings + (semantic?.bytes ?? 0);
  const unit = Math.min(UNITS.length - 1, Math.floor(Math.log10(Math.max(1, total)) / 3));
  return `${Number((total / 1000 ** unit).toPrecision(3))} ${UNITS[unit]}`;
}

const figure = (name: string, value: string): HTMLElement =>
  element('div', {}, element('dt', {}, name), element('dd', {}, value));

/** Work in the background. Only while it is under way does it have a bar. */
function job(name: string, state: string, progress?: { done: number; total: number }): HTMLElement {
  const item = element('li', {}, element('b', {}, name), ` ${state} `);
  if (!progress) return item;
  const { done, total } = progress;
  const bar = element('progress', {
    value: `${done}`,
    max: `${Math.max(1, total)}`,
    'aria-label': name,
  });
  item.append(bar, ` ${number(done)} of ${number(total)}`);
  return item;
}

function attachmentOf(attachment: AttachmentStatus): HTMLElement {
  const { type, state, pending } = attachment;
  const item = job(type, STATES[state], state === 'following' ? undefined : attachment);
  if (pending.length > 0) item.append(hint(`Some records are yet to get ${pending.join(', ')}.`));
  return item;
}

function jobsOf({ attachments, semantic, rewriting }: Status): HTMLElement[] {
  const jobs = attachments.map(attachmentOf);
  if (semantic?.state === 'embedded') jobs.push(job('Meaning', STATES.following));
  else if (semantic)
    jobs.push(
      job('Meaning', semantic.state === 'failing' ? STATES.failing : STATES.indexing, semantic),
    );
  if (rewriting) jobs.push(job('Rewriting', `has ${counted(rewriting, 'record')} left.`));
  return jobs;
}

const problem = (subject: string, message: string): HTMLElement =>
  element('li', {}, element('b', {}, `${subject}: `), message);

function problemsOf({ attachments, semantic, errors, warnings }: Status): HTMLElement[] {
  return [
    ...attachments.flatMap(({ type, error }) => (error ? problem(type, error) : [])),
    ...(semantic?.error ? [problem('meaning', semantic.error)] : []),
    ...Object.entries(errors).map(([name, message]) => problem(name, message)),
    ...warnings.map(({ code, message }) => problem(code, message)),
    ...attachments.flatMap(({ type, failures }) =>
      failures.map(({ id, error }) => problem(`${type} ${id}`, error)),
    ),
  ];
}

/** The index's size, its work in the background, and all that is wrong. */
export function healthOf(status: Status): Child[] {
  const problems = problemsOf(status);
  const figures = element(
    'dl',
    { class: 'spomet-figures' },
    figure('Records', number(status.records)),
    figure('Texts', number(status.documents)),
    figure('Size', sizeOf(status)),
    figure('Problems', number(problems.length)),
  );
  const lists = [
    element('ul', { class: 'spomet-jobs' }, ...jobsOf(status)),
    element(
      'ul',
      { class: 'spomet-problems', tabindex: '0', 'aria-label': 'Problems' },
      ...problems,
    ),
  ];
  return [figures, ...lists.filter((list) => list.hasChildNodes())];
}
