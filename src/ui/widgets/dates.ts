import { nameOf } from '../../model/arguments';
import type { Mounted, PageSource } from '../search/source';
import type { Wording } from '../words/wording';
import type { Caption } from './captions';
import { boundsOfDays, currentPeriods, daysIn } from './parts/days';
import { Ends, type Pair, type Scale } from './parts/ends';
import { fieldset } from './parts/fieldset';
import { Select } from './parts/select';
import { IDLE_VIEW, type View } from './view';
import { mount, type Widget } from './widget';

export interface DatesOptions {
  attribute: string;
  /** Default: the attribute's name. */
  label?: string;
}

const CHOICES = ['anyTime', 'today', 'thisWeek', 'thisMonth', 'thisYear'] as const;

const DAYS: Scale = {
  attributes: { type: 'date', max: '9999-12-31' },
  names: ['from', 'to'],
  // While a year is typed, the field gives 0002, 0020 and 0202.
  read: (text) => (/^[1-9]\d{3}-/.test(text) ? Date.parse(text) : NaN),
  write: (day) => new Date(day).toISOString().slice(0, 10),
  unreadable: (wording) => wording.text('badDay'),
  reversed: 'endBeforeStart',
};

class Dates implements Widget {
  readonly root: HTMLElement;
  readonly caption: Caption;
  private readonly source: PageSource;
  private readonly select = new Select((at) => this.choose(at));
  private readonly ends = new Ends(DAYS, (days) => this.refine(days));
  private view = IDLE_VIEW;
  private wording: Wording | undefined;

  constructor(source: PageSource, { attribute, label = attribute }: DatesOptions) {
    this.source = source;
    this.caption = { attribute: nameOf('the attribute of dates', attribute), label };
    this.select.control.ariaLabel = label;
    this.root = fieldset('dates', label, this.select.node, this.ends.node);
  }

  show(view: View, wording: Wording): void {
    this.view = view;
    this.wording = wording;
    const days = daysIn(view.refinements[this.caption.attribute], view.timeZone);
    const at = this.choices().findIndex((choice) => `${choice}` === `${days}`);
    const labels = CHOICES.map((key) => wording.text(key));
    this.select.show(labels, at, wording.text('otherDays'));
    this.ends.show(days, wording, view.isCleared);
  }

  destroy(): void {
    this.ends.destroy();
  }

  /** They are found anew each time, since a page may stay open past midnight. */
  private choices(): Pair[] {
    return [[undefined, undefined], ...currentPeriods(this.wording?.locale, this.view.timeZone)];
  }

  private choose(at: number): void {
    const days = this.choices()[at];
    if (days) this.refine(days);
  }

  private refine(days: Pair): void {
    this.source.refine(this.caption.attribute, boundsOfDays(days, this.view.timeZone));
  }
}

/** Puts a choice of today, this week, this month, this year or two days into `host`. */
export function mountDates(host: Element, source: PageSource, options: DatesOptions): Mounted {
  return mount(host, source, new Dates(source, options));
}
