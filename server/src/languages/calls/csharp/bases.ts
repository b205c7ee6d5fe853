/** The base address of a C# client: set in its own type, or where it is registered. */
import { remember } from '../../../text/keyed';
import { isWithin } from '../../../text/paths';
import { derivedText } from '../../../text/traced';
import { scopeOf, type Compilation } from '../../csharp/compilation';
import { lineageOf } from '../../csharp/hierarchy';
import { dottedName, lastName, type Expression } from '../../csharp/syntax';
import { walk } from '../../csharp/walk';
import { projectOf, isTest } from '../site';
import type { Texts } from '../texts';
import { argumentOf, calledName, receiverOf, type Run } from './bodies';
import { ownType } from './callees';
import { compilationOf, runsIn, runsOfType } from './runs';
import { textsOf } from './urls';

const REGISTERS = ['AddHttpClient', 'AddRefitClient', 'RestService'];
const SETS_BASE = /\bBaseAddress\s*=|\bnew\s+(Rest|Flurl)Client\w*\s*\(|\bRestService\b|\bCreateClient\(\s*"/;

interface Registration {
  readonly project: string;
  /** Of a type, or of a named client. */
  readonly name: string;
  readonly base: string;
}

const bases = new WeakMap<Compilation, Map<unknown, Texts | undefined>>();

/** Nothing where the code does not show it. */
export function baseOf(run: Run): Texts | undefined {
  const [only, other] = basesIn(run);
  if (only) return other ? undefined : only;
  const known = remember(bases, run.compilation, () => new Map<unknown, Texts | undefined>());
  return remember(known, run.self ?? run.scope.type, () => baseOfType(run));
}

function baseOfType(run: Run): Texts | undefined {
  const { compilation, scope } = run;
  const runs = scope.type ? runsOfType(run, scopeOf(scope.type), SETS_BASE) : [run];
  const [only, other] = runs.flatMap(basesIn);
  if (only || isTest({ sources: compilation.sources, path: scope.file })) return other ? undefined : only;
  const self = ownType(run);
  const clientNames = runs.flatMap(({ outline }) =>
    outline.sites.flatMap(({ node }) =>
      node.kind === 'call' && calledName(node) === 'CreateClient' ? nameIn(node) : [],
    ),
  );
  const all = registrations(compilation);
  const names = new Set([
    ...clientNames,
    ...(self && all.length > 0 ? lineageOf(compilation, self).names : []),
    ...(scope.type ? [scope.type.name] : []),
  ]);
  const named = all.filter(({ name }) => names.has(name));
  const near = named.filter(({ project }) => isWithin(project, scope.file));
  const [base, rival] = new Set((near.length > 0 ? near : named).map((each) => each.base));
  return base === undefined || rival !== undefined ? undefined : [derivedText(base)];
}

function basesIn(run: Run): Texts[] {
  return run.outline.sites.flatMap(({ node, locals }) =>
    baseSetBy(node).map((value) => textsOf({ ...run, locals }, value)),
  );
}

function baseSetBy(node: Expression): Expression[] {
  if (node.kind === 'binary') return /(^|\.)BaseAddress$/.test(dottedName(node.left) ?? '') ? [node.right] : [];
  if (node.kind !== 'new') return [];
  const first = /^(Rest|Flurl)Client/.test(calledName(node)) ? argumentOf(node, 0) : undefined;
  const given = first && first.kind !== 'new' && !/options/i.test(dottedName(first) ?? '') ? [first] : [];
  return [...given, ...node.initializers.flatMap(({ name, value }) => (name === 'BaseAddress' ? value : []))];
}

function registrations({ sources }: Compilation): readonly Registration[] {
  return sources.derive('client-registrations', (own) => {
    const compilation = compilationOf(own);
    const paths = new Set(REGISTERS.flatMap((word) => own.mentioning(word)).filter((path) => path.endsWith('.cs')));
    return [...paths]
      .filter(
        (path) =>
          !isTest({ sources: own, path }) && (own.mentions(path, 'BaseAddress') || own.mentions(path, 'RestService')),
      )
      .flatMap((path) => runsIn(compilation, path, projectOf(own, path), /AddHttpClient|AddRefitClient|RestService/))
      .flatMap(registeredIn);
  });
}

/** `AddHttpClient<T>(c => c.BaseAddress = …)`, the same in a later `ConfigureHttpClient`, or `RestService.For<T>(…)`. */
function registeredIn(run: Run): Registration[] {
  return run.outline.sites.flatMap(({ node, locals }) => {
    if (node.kind !== 'call' || !/^(AddHttpClient|ConfigureHttpClient|For)$/.test(calledName(node))) return [];
    const values: Expression[] = calledName(node) === 'For' ? node.arguments.slice(0, 1).map(({ value }) => value) : [];
    walk(
      node.arguments.map(({ value }) => value),
      (inner) => inner.kind === 'binary' && values.push(...baseSetBy(inner)),
    );
    let adding: Expression | undefined = node;
    while (adding?.kind === 'call' && !/^(Add(Http|Refit)Client|For)$/.test(calledName(adding)))
      adding = receiverOf(adding);
    if (adding?.kind !== 'call' || adding.target.kind !== 'member') return [];
    const names = [...adding.target.typeArguments.map(({ name }) => lastName(name)), ...nameIn(adding)];
    const texts = values.flatMap((value) => textsOf({ ...run, locals }, value));
    return names.flatMap((name) => texts.map(({ value: base }) => ({ project: run.project, name, base })));
  });
}

/** By its text, or by the constant that holds it. */
function nameIn(call: Expression & { kind: 'call' }): string[] {
  const first = argumentOf(call, 0);
  const [part] = first?.kind === 'string' ? first.parts : [];
  const name = part && 'pieces' in part ? part.value : first && dottedName(first);
  return name ? [lastName(name)] : [];
}
