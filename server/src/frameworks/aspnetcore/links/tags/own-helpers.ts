/** What the application's own tag helpers do with `asp-*` attributes. */
import { codeIn } from '../../../../languages/csharp/code-search';
import type { Compilation } from '../../../../languages/csharp/compilation';
import { ROLES, VALUE_PREFIX } from './elements';

interface Helper {
  /** `*` stands for any. */
  readonly elements: readonly string[];
  /** The attributes that its class names, or the starts of them. */
  readonly attributes: readonly string[];
}

const BASES = [
  'TagHelper',
  'ITagHelper',
  'AnchorTagHelper',
  'FormTagHelper',
  'FormActionTagHelper',
  'HtmlTargetElement',
];

/** Without `attribute`, whether one takes any of the link attributes. */
export function ownHelperTakes(compilation: Compilation, element: string, attribute?: string): boolean {
  const fits = (own: string): boolean =>
    attribute === undefined
      ? ROLES.has(own) || own.startsWith(VALUE_PREFIX)
      : own === attribute || (own.endsWith('-') && attribute.startsWith(own));
  return ownHelpers(compilation).some(
    ({ elements, attributes }) => (elements.includes(element) || elements.includes('*')) && attributes.some(fits),
  );
}

function ownHelpers(compilation: Compilation): readonly Helper[] {
  return compilation.derive('search tag helpers', (own) =>
    [...new Set(BASES.flatMap((base) => own.sources.mentioning(base)))].flatMap((path) => {
      const file = own.file(path);
      const helper = file && helperIn(codeIn(file));
      return helper && helper.attributes.length > 0 ? [helper] : [];
    }),
  );
}

/** The helpers of one file count as one. */
function helperIn(code: string): Helper {
  const all = (pattern: RegExp): (string | undefined)[] => [...code.matchAll(pattern)].map(([, text]) => text);
  const targeted = all(/HtmlTargetElement\w*\s*\((?:\s*(?:tag:\s*)?"([^"]*)")?/g).map((tag) => tag ?? '*');
  const named = all(/\bclass\s+(\w+?)(?:TagHelper)?\b/g).map(dashed);
  const inherited = /:\s*[\w.]*\b(Anchor|Form|FormAction)TagHelper\b/.test(code) ? [...ROLES.keys(), VALUE_PREFIX] : [];
  const quoted = all(/"([^"\n]*)"/g).flatMap((text) => text?.toLowerCase().match(/\basp[-_][\w-]*/g) ?? []);
  return {
    elements: (targeted.length > 0 ? targeted : named).map((element) => element.toLowerCase()),
    attributes: [...inherited, ...quoted, ...all(/\b(Asp[A-Z]\w*)\s*\{/g).map(dashed)],
  };
}

/** As the framework names an element after its class, and an attribute after its property. */
function dashed(name: string | undefined): string {
  return (name ?? '').replace(/\B[A-Z]/g, '-$&').toLowerCase();
}
