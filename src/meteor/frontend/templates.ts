import type { Blaze as BlazeApi } from 'meteor/blaze';
import { ReactiveVar } from 'meteor/reactive-var';
import { Tracker } from 'meteor/tracker';
import { invalid } from '../../model/errors';
import type { SearchResult, Snippet } from '../../types';
import { snippetParts } from '../../ui/snippets';
import type { Given, Kind } from '../../ui/widgets/all';
import type { FacetOptions } from '../../ui/widgets/facet';
import { excerptOf, type RowRenderer, titleOf } from '../../ui/widgets/parts/row';
import { docOf, isPublished } from './documents';
import { trackedFormat } from './tracked-format';
import { defaultSearch, Search } from './search';

type Template = BlazeApi.Template;
type BlockView = { templateContentBlock?: Template };
type Tag = (...children: unknown[]) => unknown;

/** Blaze is a weak dependency, so it is reached through `Package` and its templates are made by hand. */
declare const Package: {
  'templating-runtime'?: {
    Template: (new (name: string, render: () => unknown) => Template) & Record<string, Template>;
  };
  blaze: {
    Blaze: typeof BlazeApi & {
      _InOuterTemplateScope(view: BlazeApi.View, content: () => Template): unknown;
    };
  };
  htmljs: { HTML: { DIV: Tag; MARK: Tag } };
};

/** Apps may rely on a widget's taking these from the data of the template around it. */
const INHERITED_OPTIONS = ['search', 'placeholder', 'buttonText', 'fieldSizeClass', 'instant'];

const searchOf = ({ search }: Given): Search =>
  search instanceof Search ? search : defaultSearch();

const withDoc = (result: SearchResult): object =>
  isPublished(result) ? { ...result, doc: docOf(result) } : result;

/** Gives the way to take the widget off again. */
function mountReactively({ mount }: Kind, host: Element, given: Given): () => void {
  const own = given.format as FacetOptions['format'];
  const watched =
    typeof own === 'function' ? trackedFormat(own, () => mounted.redraw()) : undefined;
  const mounted = mount(host, searchOf(given), { ...given, format: watched?.format });
  return () => {
    watched?.stop();
    mounted.destroy();
  };
}

export function defineTemplates(kinds: Record<string, Kind>): void {
  const templating = Package['templating-runtime'];
  if (!templating) return;
  const { Template } = templating;
  const { Blaze } = Package.blaze;
  const { HTML } = Package.htmljs;

  /** A template without arguments gets its parent's data, where `href` and the like may mean anything. */
  function optionsOf(view: BlazeApi.View, widget: string): Given {
    const data = (Blaze.getData(view) ?? {}) as Given;
    let parent = view.parentView;
    while (parent && parent.name !== 'with' && !parent.name.startsWith('Template.'))
      parent = parent.parentView;
    if (parent?.name === 'with') return data;
    const names = [...INHERITED_OPTIONS, ...(widget === 'results' ? ['template'] : [])];
    return Object.fromEntries(names.map((name) => [name, data[name]]));
  }

  /** The block's content, as `{{> Template.contentBlock}}` draws it. */
  function contentOf(view: BlazeApi.View): unknown {
    const { templateContentBlock: content } = view as BlockView;
    return content ? Blaze._InOuterTemplateScope(view, () => content) : null;
  }

  /** The app's own row: a template by `template=`, or the block's content. */
  function rowRenderer(data: Given, parent: BlazeApi.View): RowRenderer | undefined {
    const given = data.template ?? (parent as BlockView).templateContentBlock;
    if (!given) return undefined;
    const template = typeof given === 'string' ? Template[given] : given;
    if (!(template instanceof Template)) throw invalid('a row', 'a template or its name', given);
    return (result, item) => {
      const shown = new ReactiveVar(result);
      const view = Blaze.renderWithData(
        template,
        () => withDoc(shown.get()),
        item,
        undefined,
        parent,
      );
      return { update: (next) => shown.set(next), destroy: () => Blaze.remove(view) };
    };
  }

  /** A template around plain DOM, which is mounted anew only when one of its inputs changes. */
  function defineWidget(widget: string, kind: Kind): void {
    const name = `spomet${widget[0].toUpperCase()}${widget.slice(1)}`;
    const { options } = kind;
    const inputs = ['search', 'template', ...options];
    const unmounts = new WeakMap<object, () => void>();
    Template[name] = new Template(`Template.${name}`, function (this: BlazeApi.View) {
      return HTML.DIV(widget === 'filters' ? HTML.DIV(contentOf(this)) : null);
    });
    Template[name].onRendered(function (this: BlazeApi.TemplateInstance) {
      const view = this.view as BlazeApi.View;
      let last: Given | undefined;
      this.autorun(() => {
        const data = optionsOf(view, widget);
        if (last && inputs.every((input) => last![input] === data[input])) return;
        last = data;
        unmounts.get(this)?.();
        const given = options.includes('row') ? { ...data, row: rowRenderer(data, view) } : data;
        unmounts.set(
          this,
          Tracker.nonreactive(() => mountReactively(kind, this.firstNode as Element, given)),
        );
      });
    });
    Template[name].onDestroyed(function (this: BlazeApi.TemplateInstance) {
      unmounts.get(this)?.();
    });
  }

  /** A template that shows the snippet which `pick` takes from its data, with its marks. */
  function defineMarked<Data>(name: string, pick: (data: Data) => Snippet | undefined): void {
    const View = Blaze.View as unknown as (name: string, render: () => unknown) => unknown;
    const render = (): unknown => {
      const data = Blaze.getData() as Data | null;
      const snippet = data && pick(data);
      if (!snippet?.matches) return null;
      return snippetParts(snippet).map(({ text, marked }) => (marked ? HTML.MARK(text) : text));
    };
    Template[name] = new Template(`Template.${name}`, () => View(name, render));
  }

  for (const [widget, kind] of Object.entries(kinds)) defineWidget(widget, kind);
  defineMarked<Snippet>('spometSnippet', (snippet) => snippet);
  defineMarked<SearchResult>('spometTitle', (result) => result.subDocs && titleOf(result));
  defineMarked<SearchResult>('spometExcerpt', (result) => result.subDocs && excerptOf(result));
}
