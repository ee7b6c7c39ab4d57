import { listOf, nameOf, numberBetween } from '../../model/arguments';
import { invalid } from '../../model/errors';
import { isPoint } from '../../model/point';
import type { Circle, Point } from '../../types';
import { element, setText } from '../dom';
import { isCircle } from '../search/refinements';
import type { Mounted, Needs, PageSource } from '../search/source';
import type { Wording } from '../words/wording';
import type { Caption } from './captions';
import { METRES, nameOfPoint, nameOfRadius, type Unit } from './parts/distances';
import { fieldset, problemLine } from './parts/fieldset';
import { Select } from './parts/select';
import type { View } from './view';
import { mount, type Widget } from './widget';

export interface NearOptions {
  attribute: string;
  /** Default: the attribute's name. */
  label?: string;
  /** The centre, until the user asks for their own position. */
  point?: Point;
  /** The radii to choose from, in `unit`. Default 1, 5, 10, 25, 50 and 100. */
  radii?: number[];
  /** Default `'kilometer'`. */
  unit?: Unit;
}

const RADII = [1, 5, 10, 25, 50, 100];
const LOCATING_MILLIS = 10_000;
/** The position goes into the address, which users pass on. These decimals are about 100 m. */
const DECIMALS = 3;

function ownPosition(): Promise<Point> {
  const rounded = (degrees: number): number => Number(degrees.toFixed(DECIMALS));
  return new Promise((resolve, reject) =>
    navigator.geolocation.getCurrentPosition(
      ({ coords }) => resolve([rounded(coords.longitude), rounded(coords.latitude)]),
      reject,
      { timeout: LOCATING_MILLIS },
    ),
  );
}

class Near implements Widget {
  readonly root: HTMLElement;
  readonly needs: Needs;
  readonly caption: Required<Caption>;
  private readonly source: PageSource;
  private readonly point: Point | undefined;
  /** In metres. The first is none. */
  private readonly radii: (number | undefined)[];
  private readonly select = new Select(
    (at) => at < this.radii.length && this.setRadius(this.radii[at]),
  );
  private readonly button = element('button', { class: 'spomet-action', type: 'button' });
  private readonly centre = element('p', { class: 'spomet-none', role: 'status' });
  private readonly problem = problemLine();
  /** The request for the browser's position, with the radius that is to go around it. */
  private locating: { within: number | undefined } | undefined;
  private hasFailed = false;
  private redraw = (): void => {};

  constructor(source: PageSource, options: NearOptions) {
    const { attribute, label = attribute, point, radii = RADII, unit = 'kilometer' } = options;
    if (point !== undefined && !isPoint(point))
      throw invalid('point', '[longitude, latitude]', point);
    if (!Object.keys(METRES).includes(unit)) throw invalid('unit', '"kilometer" or "mile"', unit);
    const sizes = listOf('radii', radii, (name, size) => numberBetween(name, size, 0.001, 40_000));
    this.source = source;
    this.point = point;
    this.radii = [undefined, ...sizes.map((size) => size * METRES[unit])];
    this.caption = {
      attribute: nameOf('the attribute of a distance', attribute),
      label,
      nameOf: (metres, wording) => nameOfRadius(metres as number, wording, unit),
    };
    this.needs = { near: point && { attribute, point } };
    this.select.control.ariaLabel = label;
    this.root = fieldset('near', label, this.select.node, this.button, this.centre, this.problem);
    this.button.onclick = () => void this.locate(this.circle()?.within);
  }

  watch(redraw: () => void): () => void {
    this.redraw = redraw;
    return () => (this.locating = undefined);
  }

  show({ isCleared }: View, wording: Wording): void {
    if (isCleared) [this.locating, this.hasFailed] = [undefined, false];
    const circle = this.circle();
    const { within } = this.locating ?? circle ?? {};
    const nameFor = (radius: number | undefined): string =>
      radius === undefined ? wording.text('anyDistance') : this.caption.nameOf(radius, wording);
    this.select.show(this.radii.map(nameFor), this.radii.indexOf(within), nameFor(within));
    const centre =
      circle && !this.isAppsOwn(circle.point) ? nameOfPoint(circle.point, wording) : '';
    setText(this.button, wording.text('useMyPosition'));
    setText(this.centre, this.locating ? wording.text('searching') : centre);
    setText(this.problem, this.hasFailed ? wording.text('noPosition') : '');
  }

  private circle(): Circle | undefined {
    const chosen = this.source.getRefinements()[this.caption.attribute];
    return isCircle(chosen) ? chosen : undefined;
  }

  private isAppsOwn(point: Point): boolean {
    return `${point}` === `${this.point}`;
  }

  private setRadius(within: number | undefined): void {
    const point = this.circle()?.point ?? this.point;
    if (this.locating) this.locating.within = within;
    else if (point) this.refine({ point, within });
    else if (within !== undefined) void this.locate(within);
  }

  private async locate(within: number | undefined): Promise<void> {
    const request = { within };
    [this.locating, this.hasFailed] = [request, false];
    this.redraw();
    const point = await ownPosition().catch(() => undefined);
    if (this.locating !== request) return;
    [this.locating, this.hasFailed] = [undefined, !point];
    if (point) this.refine({ point, within: request.within });
    this.redraw();
  }

  /** The app's point without a radius refines nothing. */
  private refine(circle: Circle): void {
    const isNone = circle.within === undefined && this.isAppsOwn(circle.point);
    this.hasFailed = false;
    this.source.refine(this.caption.attribute, isNone ? undefined : circle);
  }
}

/** Puts a choice of radii into `host`, around `point` or the browser's position. */
export function mountNear(host: Element, source: PageSource, options: NearOptions): Mounted {
  return mount(host, source, new Near(source, options));
}
