/** Colours the parts of templates wherever they are written, in constants too. */
import { parametersOf, type Parameter, type Template } from '../../templates/tree';
import { uniqueBy } from '../../text/keyed';
import { compareSpans, encloses, type Range, type Span } from '../../text/span';
import { slice } from '../../text/traced';
import type { Workspace } from '../../workspace/workspace';
import { templateUsesIn } from './template-uses';

/** All are standard, so that every theme has a colour for them. */
export const TOKEN_TYPES = ['parameter', 'function', 'keyword', 'number', 'regexp', 'macro'] as const;

export interface SemanticToken {
  /** Within one line. */
  readonly at: Span;
  readonly type: (typeof TOKEN_TYPES)[number];
}

/** `constants` leaves out the strings that stand in an attribute, decorator or call, which a grammar can colour. */
export type TokenScope = 'all' | 'constants';

type Coloured = readonly [Range, SemanticToken['type']];

/** In order, and without overlaps. */
export function semanticTokensIn(workspace: Workspace, file: string, scope: TokenScope): SemanticToken[] {
  const { text } = workspace.lines(file);
  const uses = uniqueBy(
    templateUsesIn(workspace, file).filter(
      ({ at, written }) => written && (scope === 'all' || !encloses(written.at, at)),
    ),
    ({ at }) => `${at.start}-${at.end}`,
  );
  const tokens = uses
    .flatMap(({ at, route, checked }) => {
      const template = (route ?? checked)?.template;
      return template ? tokensOf(template, text).filter((token) => encloses(at, token.at)) : [];
    })
    .filter(({ at }) => at.start < at.end && !/[\r\n]/.test(text.slice(at.start, at.end)))
    .sort((a, b) => compareSpans(a.at, b.at));
  const apart: SemanticToken[] = [];
  for (const token of tokens) if (token.at.start >= (apart.at(-1)?.at.end ?? 0)) apart.push(token);
  return apart;
}

function tokensOf(template: Template, source: string): SemanticToken[] {
  const { text } = template;
  const replaced = text.pieces.flatMap(({ at, literal, isVerbatim }): SemanticToken[] =>
    at && literal && !isVerbatim && /^\[\w+\]$/.test(source.slice(at.start, at.end)) ? [{ at, type: 'macro' }] : [],
  );
  const parts = parametersOf(template)
    .flatMap(partsOf)
    .flatMap(([{ start, end }, type]) =>
      slice(text, start, end).pieces.flatMap(({ at, literal }) => (at && literal ? [{ at, type }] : [])),
    );
  return [...replaced, ...parts];
}

/** What lies between the named parts is punctuation. */
function partsOf(parameter: Parameter): Coloured[] {
  const { nameRange, constraints, defaultValue } = parameter;
  const named: Coloured[] = [
    [nameRange, 'parameter'],
    ...constraints.flatMap(({ name, nameRange: range, argument }): Coloured[] => [
      [range, 'function'],
      ...(argument ? [[argument, /^regex$/i.test(name) ? 'regexp' : 'number'] as const] : []),
    ]),
    ...(defaultValue ? [[defaultValue, 'number'] as const] : []),
  ];
  const starts = [...named.map(([{ start }]) => start), parameter.end];
  const marks = starts.map((end, index): Coloured => [
    { start: named[index - 1]?.[0].end ?? parameter.start, end },
    'keyword',
  ]);
  return [...named, ...marks].filter(([{ start, end }]) => start < end);
}
