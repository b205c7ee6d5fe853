/** The text of a URL in C#, worked out from its use back to the declarations, since no code has run to give them values. */
import { derivedText, trim, type Traced } from '../../../text/traced';
import { hasUnknown, unknownText } from '../../../text/unknown';
import type { TypeSymbol } from '../../csharp/compilation';
import { fieldsOf, lineageOf, type Member } from '../../csharp/hierarchy';
import { heldBy, localIn } from '../../csharp/locals';
import { dottedName, placeOf, type Expression, type ExpressionOf, type Field } from '../../csharp/syntax';
import { isAllUnknown } from '../site';
import { bounded, product, replaced, resolved, underBase, type Texts } from '../texts';
import { argumentOf, calledName, codeAt, outlineOf, receiverOf, type Invocation, type Run } from './bodies';
import { calleeRun, fits, ownType, runOf, typeNamed } from './callees';
import { settingOf } from './settings';

const SAME_RECEIVER =
  /^(ToString|ToLower\w*|Trim|(Set|Append|Remove)Query\w+|With[A-Z]\w+|Allow\w+Status|ConfigureRequest)$/;
const SAME_ARGUMENT = /^(Escape\w+String|UrlEncode|AddQueryString|ToAbsoluteUri|Content)$/;
const METHOD_NAME = /\b(?:Http)?Methods?\.([A-Za-z]+)$/;
const OWN_ORIGIN = /Request\.(Host|Scheme|PathBase)/;
const MOST_DEPTH = 12;

export function textsOf(run: Run, node: Expression): Texts {
  return (--run.budget.steps > 0 && run.depth < MOST_DEPTH && known(run, node)) || [unknownAt(run, node)];
}

function known(run: Run, node: Expression): Texts | undefined {
  switch (node.kind) {
    case 'string':
      return product(node.parts.map((part) => ('pieces' in part ? [part] : textsOf(run, part))));
    case 'constant':
      return typeof node.value === 'number' ? [derivedText(String(node.value))] : undefined;
    case 'conditional':
      return bounded([...textsOf(run, node.whenTrue), ...textsOf(run, node.whenFalse)]);
    case 'binary':
      if (node.operator === '+') return product([textsOf(run, node.left), textsOf(run, node.right)]);
      return node.operator === '??' ? orElse(run, node) : undefined;
    case 'index':
      return setting(run, node.arguments[0]?.value);
    case 'name':
    case 'member':
      return named(run, node);
    case 'new':
    case 'call':
      return called(run, node);
    default:
      return undefined;
  }
}

/** A default counts where the caller is known to pass nothing. */
function orElse(run: Run, { left, right }: ExpressionOf<'binary'>): Texts {
  const texts = textsOf(run, left);
  return texts.every(({ value }) => value === '⟨null⟩') ? textsOf(run, right) : texts;
}

function named(run: Run, node: ExpressionOf<'name' | 'member'>): Texts | undefined {
  const name = dottedName(node)?.replace(/^this\./, '');
  const [first = '', ...rest] = name?.split('.') ?? [];
  const method = METHOD_NAME.exec(name ?? '')?.[1];
  if (method) return [derivedText(method)];
  if (/^[sS]tring\.Empty$/.test(name ?? '')) return [derivedText('')];
  if (node.kind === 'member' && /^(AbsoluteUri|OriginalString)$/.test(node.name)) return textsOf(run, node.target);
  if (localIn(run.locals, first)) return node.kind === 'name' ? local(run, node) : undefined;
  if (name === undefined || /[a-z]Id$|\bId$/.test(name)) return undefined;
  const field = rest.length > 0 ? staticField(run, name) : ownField(run, name);
  const texts = field ? fieldTexts(run, field) : rest.length === 0 ? constructed(run, ownType(run), name) : undefined;
  // An empty one waits for its real value.
  const isOpen = !texts || texts.some((text) => text.value === '' || isAllUnknown(text));
  return isOpen ? field && [unknownText(name, placeOf(field.declaration))] : texts;
}

function local(run: Run, node: ExpressionOf<'name'>): Texts | undefined {
  const held = heldBy(run.locals, node);
  if (!held)
    return localIn(run.locals, node.name) === run.outline.locals.own.get(node.name)
      ? run.given?.get(node.name)?.()
      : undefined;
  const isBuilder = held.value.kind === 'new' && /^(StringBuilder)?$/.test(calledName(held.value));
  const start = isBuilder ? built(run, node, textsOf(run, held.value)) : textsOf(run, held.value);
  const isQuery = held.additions.every((each) => textsOf(run, each).every(({ value }) => /^[?&]/.test(value)));
  // A name says more about an unknown value than the code behind it does.
  if (start.every((text) => text.value !== '' && isAllUnknown(text) && !OWN_ORIGIN.test(text.value))) return undefined;
  return isQuery ? start : product([start, [unknownText('path')]]);
}

/** A `StringBuilder`, after the calls on it that come before this use. */
function built(run: Run, use: ExpressionOf<'name'>, start: Texts): Texts {
  const rootOf = (node: Expression | undefined): Expression | undefined =>
    node?.kind === 'call' ? rootOf(receiverOf(node)) : node;
  const calls = run.outline.sites
    .flatMap(({ node, locals }) => (node.kind === 'call' && node.end <= use.start ? [{ node, locals }] : []))
    .filter(({ node }) => dottedName(rootOf(node) ?? node) === use.name)
    .sort((a, b) => a.node.end - b.node.end);
  return calls.reduce((texts, { node, locals }) => {
    const [name, first] = [calledName(node), argumentOf(node, 0)];
    if (name === 'Replace') return replacedIn({ ...run, locals }, texts, node);
    if (!first || !name.startsWith('Append')) return texts;
    const part = name === 'AppendFormat' ? formatted({ ...run, locals }, node) : textsOf({ ...run, locals }, first);
    // What a branch appends may be missing.
    const isSure = locals === run.locals || !locals.outer || part.every(({ value }) => value.startsWith('?'));
    return product([texts, isSure ? part : [unknownText('path')]]);
  }, start);
}

function called(run: Run, node: Invocation): Texts | undefined {
  const name = calledName(node);
  const receiver = receiverOf(node);
  const given = node.arguments.map(({ value }) => value).filter((value) => !/UriKind/.test(dottedName(value) ?? ''));
  const [first, second] = given;
  if (node.kind === 'new') {
    if (!/^(Uri|Url|HttpMethod|StringBuilder|)$/.test(name)) return undefined;
    if (!first) return name === 'StringBuilder' ? [derivedText('')] : undefined;
    return second ? resolved(textsOf(run, second), textsOf(run, first)) : textsOf(run, first);
  }
  const isOnString = /^(System\.)?[sS]tring$/.test((receiver && dottedName(receiver)) ?? '');
  if (name === 'nameof') return [derivedText(dottedName(first ?? node)?.replace(/.*\./, '') ?? '')];
  if (isOnString)
    return name === 'Format'
      ? formatted(run, node)
      : name === 'Concat'
        ? product(given.map((each) => textsOf(run, each)))
        : undefined;
  if (SAME_ARGUMENT.test(name) && first) return textsOf(run, first);
  if (/^(GetValue|GetConnectionString)$/.test(name)) return setting(run, first);
  if (receiver && SAME_RECEIVER.test(name)) return textsOf(run, receiver);
  if (receiver && name === 'Replace') return replacedIn(run, textsOf(run, receiver), node);
  if (receiver && /^Trim(Start|End)$/.test(name))
    return textsOf(run, receiver).map((text) => trim(text, name === 'TrimEnd' ? /\/+$/ : /^\/+/));
  if (receiver && /^(AppendPathSegments?|Request|Combine)$/.test(name)) {
    const [head = [], ...parts] = (name === 'Combine' ? given : [receiver, ...given]).map((each) => textsOf(run, each));
    return parts.reduce(underBase, head);
  }
  const isUrlMaker = /ur[il]|path|route|endpoint|api/i.test(codeAt(run.compilation, node.target));
  const callee = isUrlMaker ? calleeRun(run, node, textsOf) : undefined;
  const texts = callee && returned(callee);
  return texts?.some((text) => !isAllUnknown(text)) ? texts : undefined;
}

function returned(run: Run): Texts {
  return bounded(run.outline.returns.flatMap(({ node, locals }) => textsOf({ ...run, locals }, node)));
}

function formatted(run: Run, node: Invocation): Texts {
  const given = node.arguments.map(({ value }) => value).filter((value) => !/Culture/.test(dottedName(value) ?? ''));
  const [format, ...values] = given;
  const valueFor = ([, index]: RegExpExecArray): Traced => {
    const value = values[Number(index)];
    const [only, other] = value ? textsOf(run, value) : [];
    return only && !other ? only : unknownText('value');
  };
  return format ? textsOf(run, format).map((text) => replaced(text, /\{(\d+)[^{}]*\}/g, valueFor)) : [];
}

function replacedIn(run: Run, texts: Texts, node: Invocation): Texts {
  const [[sought] = [], [put] = []] = node.arguments.slice(0, 2).map(({ value }) => textsOf(run, value));
  if (!sought?.value || !put || hasUnknown(sought.value)) return texts;
  const pattern = new RegExp(sought.value.replace(/\W/g, '\\$&'), 'g');
  return texts.map((text) => replaced(text, pattern, () => (hasUnknown(put.value) ? unknownText(sought.value) : put)));
}

function setting(run: Run, key: Expression | undefined): Texts | undefined {
  const [name] = key?.kind === 'string' ? textsOf(run, key) : [];
  const value = name && settingOf(run.compilation.sources, run.project, name.value);
  return value === undefined ? undefined : [derivedText(value)];
}

function ownField(run: Run, name: string): Member<Field> | undefined {
  const { compilation, scope } = run;
  const owner = ownType(run);
  const outers = scope.type?.outer ? [compilation.symbolOf(scope.type.outer)] : [];
  return [owner, ...outers].flatMap((type) => (type ? fieldsOf(compilation, type, name) : []))[0];
}

function staticField(run: Run, dotted: string): Member<Field> | undefined {
  const dot = dotted.lastIndexOf('.');
  const type = /^[A-Z]/.test(dotted) ? typeNamed(run, dotted.slice(0, dot)) : undefined;
  const [field] = type && type.parts[0].kind !== 'enum' ? fieldsOf(run.compilation, type, dotted.slice(dot + 1)) : [];
  return field?.declaration.modifiers.some((each) => each === 'const' || each === 'static') ? field : undefined;
}

function fieldTexts(run: Run, { declaration, scope, owner }: Member<Field>): Texts | undefined {
  const { value, name, isProperty, isSettable, modifiers } = declaration;
  const isShared = modifiers.includes('const') || modifiers.includes('static');
  if (isProperty && isSettable) return undefined;
  const assigned = isShared ? undefined : constructed(run, owner, name);
  if (assigned || !value) return assigned;
  const outline = outlineOf(value);
  return returned({
    ...run,
    scope,
    outline,
    self: isShared ? undefined : run.self,
    given: undefined,
    depth: run.depth + 1,
  });
}

/** What a constructor of `owner` assigns to a field, or gets as a primary parameter, with what derived types pass up. */
function constructed(run: Run, owner: TypeSymbol | undefined, name: string): Texts | undefined {
  const self = ownType(run);
  const classes = self && owner ? lineageOf(run.compilation, self).classes : [];
  let making: Run | undefined;
  let passed: Parameters<typeof runOf>[2] | undefined;
  for (const type of classes) {
    const [part] = type.parts;
    const declaration = type.parts
      .flatMap(({ constructors }) => constructors)
      .find((each) => !passed || fits(each, passed));
    const scope = { file: part.file, namespace: part.namespace, type: part };
    const next: Run | undefined =
      declaration && runOf(making ?? run, { declaration, owner: type, scope }, passed ?? [], textsOf);
    making = next && { ...next, given: passed && next.given };
    passed = declaration?.chain?.to === 'base' ? declaration.chain.arguments : undefined;
    if (making && part.primaryParameters.some((each) => each.name === name)) return making.given?.get(name)?.();
    if (!making || type !== owner) continue;
    for (const { node, locals } of making.outline.sites)
      if (node.kind === 'binary' && dottedName(node.left)?.replace(/^this\./, '') === name)
        return textsOf({ ...making, locals }, node.right);
  }
  return undefined;
}

function unknownAt({ compilation, locals, scope }: Run, node: Expression): Traced {
  const code = codeAt(compilation, node);
  const isLocal = node.kind === 'name' && localIn(locals, node.name) !== undefined;
  return unknownText(code, placeOf(isLocal ? node : (scope.type ?? node)));
}
