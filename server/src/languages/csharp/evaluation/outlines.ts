/**
 * Answers for `Helpers.Member` from an outline of the file that declares it, which has no positions and no bodies.
 * An edit to a helper that no route depends on then outdates nothing.
 */
import { groupBy, once, remember } from '../../../text/keyed';
import type { Span } from '../../../text/span';
import type { Compilation } from '../compilation';
import type { CSharpFile, ExpressionOf, Field } from '../syntax';
import { variableOf, type Frame } from './frame';
import { isMemberName } from './names';
import { givesText, isStartUpCode } from './relevance';
import type { StringValue, Value } from './values';

export type Outlined =
  /** A method that is not followed unless it is given a framework's object. */
  | 'opaque'
  /** A method that does nothing but join its result from parts. */
  | 'joining'
  /** A string literal. */
  | 'text';

interface Outline {
  readonly name: string;
  readonly namespace: string;
  readonly members: ReadonlyMap<string, Outlined>;
}

type Named = Map<string, (Outline & { readonly path: string }) | undefined>;

const JOINING = /^(?:\{\s*return\s+)?(?:\$@?"[^"?]*"|[sS]tring\.(?:Concat|Format)\([^;?]*\))(?:;\s*\})?$/;

const ofFiles = new WeakMap<CSharpFile, readonly Outline[]>();
const ofNames = new WeakMap<Compilation, Named>();

/** Nothing where the declaration itself must be read. */
export function outlined(frame: Frame, { target, name }: ExpressionOf<'member'>): Outlined | undefined {
  if (target.kind !== 'name' || target.typeArguments.length > 0 || variableOf(frame, target.name)) return undefined;
  const { machine, scope } = frame;
  const { compilation } = machine;
  const known = remember(ofNames, compilation, (): Named => new Map());
  const outline = remember(known, target.name, () => outlineNamed(compilation, target.name));
  const member = outline?.members.get(name);
  if (!outline || !member || outline.path === scope.file) return undefined;
  const isVisible =
    compilation.containersOf(scope).includes(outline.namespace) &&
    compilation.withoutAlias(target.name, scope) === target.name;
  if (!isVisible || isMemberName(frame, target.name)) return undefined;
  return member === 'opaque' && isStartUpCode(machine, outline.path) ? undefined : member;
}

/** A string whose code is read only if something looks at its text. */
export function lateText({ machine }: Frame, at: Span, evaluate: () => Value): StringValue {
  const { conditions } = machine;
  const textOf = once(() => machine.onlyUnder(conditions, () => machine.textOf(evaluate(), at)));
  return {
    kind: 'string',
    get text() {
      return textOf();
    },
  };
}

function outlineNamed(compilation: Compilation, name: string): (Outline & { readonly path: string }) | undefined {
  const [path, ...others] = compilation.sources.declaring(name).filter((file) => compilation.assemblyOf(file));
  if (path === undefined || others.length > 0) return undefined;
  const outline = compilation
    .derive(`outline ${path}`, (own) => {
      const file = own.file(path);
      return file ? remember(ofFiles, file, () => outlinesOf(file)) : [];
    })
    .find((type) => type.name === name);
  return outline && { ...outline, path };
}

function outlinesOf({ types }: CSharpFile): Outline[] {
  return types.flatMap(({ name, namespace, outer, typeParameters, modifiers, methods, fields }) => {
    const isPlain = !outer && typeParameters.length === 0 && modifiers.includes('static');
    if (!isPlain || types.filter((other) => other.name === name).length > 1) return [];
    const members = new Map<string, Outlined>();
    for (const [method, overloads] of groupBy(methods, (each) => each.name)) {
      if (overloads.every((each) => each.body && !givesText(each))) members.set(method, 'opaque');
      else if (overloads.every(({ body }) => body && JOINING.test(body.text.slice(body.start, body.end))))
        members.set(method, 'joining');
    }
    for (const field of fields) if (isLiteralText(field)) members.set(field.name, 'text');
    return [{ name, namespace: namespace.name, members }];
  });
}

function isLiteralText({ value, modifiers }: Field): boolean {
  const isFixed = modifiers.includes('const') || modifiers.includes('readonly');
  return isFixed && value !== undefined && /^@?"[^"]*"$/.test(value.text.slice(value.start, value.end));
}
