/** Completion inside a template: parameter names, constraints and tokens. */
import { keyOf } from '../../routing/binding';
import type { HandlerParameter } from '../../routing/route';
import type { ConstraintDefinition } from '../../templates/constraints/constraint';
import { nameKey, parametersOf } from '../../templates/tree';
import { groupBy, uniqueBy } from '../../text/keyed';
import { listOf } from '../../text/prose';
import { touches, type Position } from '../../text/span';
import { sourceEdit, spanOf } from '../../text/traced';
import { plain } from '../hover/markdown';
import type { Caret, Taker } from './caret';
import type { Completion, SnippetPart } from './item';

type Proposal = Omit<Completion, 'edit' | 'snippet'> & { readonly parts: readonly SnippetPart[] };

export function templateCompletions(caret: Caret, position: Position): Completion[] {
  const { typing, text, offset } = caret;
  if (!('word' in typing)) return [];
  const end = offset + (/^[\p{L}\p{N}_]*/u.exec(text.value.slice(offset))?.[0].length ?? 0);
  const proposals =
    typing.kind === 'constraint'
      ? constraintProposals(caret, typing.parameter, text.value[end] === '(')
      : typing.kind === 'name'
        ? nameProposals(caret, position)
        : tokenProposals(caret);
  // In '{id:¦?' the brace belongs behind the rest of the parameter, which is not ours to touch.
  const closer = /^[:=?(]/.test(text.value.slice(end)) ? '' : typing.closer;
  const editOf = (value: string): Completion['edit'] | undefined =>
    sourceEdit(text, { start: offset - typing.word.length, end, text: value });
  const escaped = (part: SnippetPart): SnippetPart => (typeof part === 'string' ? (editOf(part)?.text ?? part) : part);
  return proposals.flatMap(({ parts, ...proposal }) => {
    const whole = [...parts, closer];
    const edit = editOf(whole.map((part) => (typeof part === 'string' ? part : part.placeholder)).join(''));
    const snippet = parts.some((part) => typeof part !== 'string') ? whole.map(escaped) : undefined;
    return edit && touches(edit.at, position) ? [{ ...proposal, edit, snippet }] : [];
  });
}

/** The parameters that the handlers could take from the route and do not yet; those that most of them share come first. */
function nameProposals({ templates, handlers, syntax }: Caret, position: Position): Proposal[] {
  const taken = new Set(
    templates.flatMap((template) =>
      parametersOf(template)
        .filter((parameter) => {
          const at = spanOf(template.text, { start: parameter.start, end: parameter.nameRange.end });
          return !at || !touches(at, position);
        })
        .map(({ name }) => nameKey(syntax, name)),
    ),
  );
  const unused = handlers.flatMap((handler) =>
    handler.parameters
      .filter((binder) => mayComeFromRoute(binder) && keyOf(binder) !== '')
      .filter((binder) => !taken.has(nameKey(syntax, keyOf(binder))))
      .map((binder) => ({ binder, handler })),
  );
  const isMarked = (group: readonly { binder: HandlerParameter }[]): number =>
    Number(group.some(({ binder }) => binder.source === 'route'));
  return [...groupBy(unused, ({ binder }) => nameKey(syntax, keyOf(binder))).values()]
    .sort((a, b) => isMarked(b) - isMarked(a) || b.length - a.length)
    .map((group) => {
      const [{ binder }] = group;
      const label = keyOf(binder);
      const documentation = plain(`A parameter of ${listOf(group.map(({ handler }) => handler.name))}.`);
      return { label, kind: 'parameter', detail: binder.type, documentation, parts: [label] };
    });
}

/** A type from a library is mostly a service, a model or a `CancellationToken`, unless it is named like an id. */
function mayComeFromRoute({ source, shape = 'simple', name, type = '' }: Taker): boolean {
  if (source !== 'inferred') return source === 'route';
  return shape === 'simple' || (shape === 'unknown' && [name, type].some((text) => /^id$|I[dD]$|lid$/.test(text)));
}

/** Those that suit the type of the handler's parameter come first, its namesake before all. */
function constraintProposals(
  { handlers, vocabularies, syntax }: Caret,
  parameter: string,
  hasArguments: boolean,
): Proposal[] {
  const types = handlers
    .flatMap(({ parameters }) => parameters)
    .filter((binder) => nameKey(syntax, keyOf(binder)) === nameKey(syntax, parameter))
    .flatMap(({ type }) => type?.toLowerCase() ?? []);
  const rankOf = ({ name, suits }: ConstraintDefinition): number => {
    if (types.includes(name.toLowerCase())) return 0;
    if (suits.some((type) => types.includes(type))) return 1;
    // Nothing says which types the application's own constraints suit, so they come before those that surely do not.
    return suits.length === 0 && types.length > 0 ? 2 : 3;
  };
  const tables = new Set(vocabularies.map(({ constraints }) => constraints));
  return uniqueBy(
    [...tables].flatMap(({ definitions }) => [...definitions.values()]),
    ({ name }) => name,
  )
    .sort((a, b) => rankOf(a) - rankOf(b))
    .map(({ name, description, signatures: [names = []] }) => ({
      label: name,
      kind: 'constraint',
      detail: names.length > 0 ? `${name}(${names.join(', ')})` : description.replace(/^The value must be |\.$/g, ''),
      documentation: plain(description),
      parts: names.length === 0 || hasArguments ? [name] : [`${name}(`, ...placeholdersFor(names), ')'],
    }));
}

function placeholdersFor(names: readonly string[]): SnippetPart[] {
  return names.flatMap((placeholder, index) => (index > 0 ? [',', { placeholder }] : [{ placeholder }]));
}

function tokenProposals({ vocabularies }: Caret): Proposal[] {
  const values = groupBy(
    vocabularies.flatMap(({ tokens = [] }) => [...tokens]),
    ([name]) => name,
  );
  return [...values].map(([label, pairs]) => {
    const detail = listOf([...new Set(pairs.map(([, value]) => value))]);
    return { label, kind: 'token', detail, parts: [label] };
  });
}
