import type { Blaze as BlazeApi } from 'meteor/blaze';
import { Tracker } from 'meteor/tracker';
import type { Snippet } from '../../api';
import { invalid } from '../../model/errors';
import { mountSearchBox } from '../../ui/widgets/box';
import { snippetParts } from '../../ui/dom';
import { mountResults } from '../../ui/widgets/results';
import type { RowRenderer } from '../../ui/widgets/row';
import type { Mounted } from '../../ui/search/source';
import { defaultSearch, Search } from './search';

type Template = BlazeApi.Template;
type Data = Record<string, unknown>;
type Tag = (...children: unknown[]) => unknown;

/** Blaze is a weak dependency, so it is reached through `Package` and its templates are made by hand. */
declare const Package: {
  'templating-runtime'?: {
    Template: (new (name: string, render: () => unknown) => Template) & Record<string, Template>;
  };
  blaze: { Blaze: typeof BlazeApi };
  htmljs: { HTML: { DIV: Tag; MARK: Tag } };
};

const text = (value: unknown): string | undefined =>
  typeof value === 'string' ? value : undefined;

// Without arguments a template gets its parent's data, where `search` may mean anything.
const searchOf = ({ search }: Data): Search =>
  search instanceof Search ? search : defaultSearch();

export function defineTemplates(): void {
  const templating = Package['templating-runtime'];
  if (!templating) return;
  const { Template } = templating;
  const { Blaze } = Package.blaze;
  const { HTML } = Package.htmljs;

  /** A template around plain DOM, which is mounted anew only when one of its `inputs` changes. */
  function define(
    name: string,
    inputs: string[],
    mount: (host: Element, data: Data, view: BlazeApi.View) => Mounted,
  ): void {
    Template[name] = new Template(`Template.${name}`, () => HTML.DIV());
    const mounts = new WeakMap<object, Mounted>();
    Template[name].onRendered(function (this: BlazeApi.TemplateInstance) {
      const view = this.view as BlazeApi.View;
      let last: Data | undefined;
      this.autorun(() => {
        const data = (Blaze.getData(view) ?? {}) as Data;
        if (last && inputs.every((input) => last![input] === data[input])) return;
        last = data;
        mounts.get(this)?.destroy();
        mounts.set(
          this,
          Tracker.nonreactive(() => mount(this.firstNode as Element, data, view)),
        );
      });
    });
    Template[name].onDestroyed(function (this: BlazeApi.TemplateInstance) {
      mounts.get(this)?.destroy();
    });
  }

  function rowRenderer(given: unknown, parent: BlazeApi.View): RowRenderer {
    const template = typeof given === 'string' ? Template[given] : given;
    if (!(template instanceof Template))
      throw invalid('the row of spometResults', 'a template or its name', given);
    return (result, item) => {
      const view = Blaze.renderWithData(template, result, item, undefined, parent);
      return () => Blaze.remove(view);
    };
  }

  define('spometSearch', ['search', 'buttonText', 'placeholder', 'fieldSizeClass', 'instant'], (
    host,
    data,
  ) =>
    mountSearchBox(host, searchOf(data), {
      buttonText: text(data.buttonText),
      placeholder: text(data.placeholder),
      fieldSizeClass: text(data.fieldSizeClass),
      instant: data.instant !== false && data.instant !== 'false',
    }));

  define('spometResults', ['search', 'template'], (host, data, view) => {
    const row = data.template ?? (view as { templateContentBlock?: Template }).templateContentBlock;
    return mountResults(host, searchOf(data), { row: row ? rowRenderer(row, view) : undefined });
  });

  Template.spometSnippet = new Template('Template.spometSnippet', () =>
    (Blaze.View as unknown as (name: string, render: () => unknown) => unknown)(
      'spometSnippet',
      () => {
        const snippet = Blaze.getData() as Snippet | null;
        return snippet?.matches
          ? snippetParts(snippet).map((part) => (part.marked ? HTML.MARK(part.text) : part.text))
          : null;
      },
    ),
  );
}
