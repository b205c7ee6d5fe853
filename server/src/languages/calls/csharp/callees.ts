/** The types and the methods of the workspace that a piece of C# names. */
import { once } from '../../../text/keyed';
import { unknownText } from '../../../text/unknown';
import { scopeOf, type TypeSymbol } from '../../csharp/compilation';
import { fieldsOf, methodsOf, typesDerivedFrom, type Member } from '../../csharp/hierarchy';
import { heldBy, localIn } from '../../csharp/locals';
import { dottedName, lastName, type Argument, type Expression, type Method, type TypeRef } from '../../csharp/syntax';
import type { Texts } from '../texts';
import { calledName, outlineOf, receiverOf, type Invocation, type Run } from './bodies';

export type Evaluate = (run: Run, node: Expression) => Texts;

const MOST_DEPTH = 12;

export function ownType({ compilation, scope, self }: Run): TypeSymbol | undefined {
  return self ?? (scope.type && (compilation.symbolOf(scope.type) ?? undefined));
}

/** A project's own global usings are not known here, so the only type of that name will do. */
export function typeNamed({ compilation, scope }: Run, name: string): TypeSymbol | undefined {
  const named = compilation.typesNamed(lastName(name)).filter(({ fullName }) => `.${fullName}`.endsWith(`.${name}`));
  return named.length > 1 ? compilation.resolveType(name, 0, scope) : named[0];
}

/** As it is declared, for a local, a parameter, a field or a property. */
export function declaredType(run: Run, node: Expression): TypeRef | undefined {
  if (node.kind === 'new') return node.type;
  const name = dottedName(node)?.replace(/^this\./, '');
  if (name === undefined || name.includes('.')) return undefined;
  const local = node.kind === 'name' ? localIn(run.locals, name) : undefined;
  const held = local?.type?.name === 'var' ? heldBy(run.locals, node)?.value : undefined;
  if (held?.kind === 'call' && held.target.kind === 'member') return held.target.typeArguments[0];
  if (local) return held?.kind === 'new' ? held.type : local.type;
  const { type } = run.scope;
  const own = [...(type?.fields ?? []), ...(type?.primaryParameters ?? [])].find((each) => each.name === name);
  const self = own ? undefined : ownType(run);
  return own?.type ?? (self && fieldsOf(run.compilation, self, name)[0]?.declaration.type);
}

/** The run of the method that a call goes to, if it is in the workspace. */
export function calleeRun(run: Run, call: Invocation, evaluate: Evaluate): Run | undefined {
  const found = run.depth < MOST_DEPTH ? calleeOf(run, call) : undefined;
  const body = found?.member.declaration.body;
  if (!found || !body) return undefined;
  const { member, self, given } = found;
  return { ...runOf(run, member, given, evaluate), self };
}

export function runOf(
  caller: Run,
  { declaration, scope }: Member<Method>,
  given: readonly Argument[],
  evaluate: Evaluate,
): Run {
  const { body, parameters } = declaration;
  const outline = body ? outlineOf(body, parameters) : { ...caller.outline, sites: [], returns: [] };
  const values = parameters.map(({ name, defaultValue }, index): [string, () => Texts] => {
    const passed =
      given.find((each) => each.name === name) ?? (given[index]?.name === undefined ? given[index] : undefined);
    const value = passed?.value ?? defaultValue;
    return [name, once(() => (value ? evaluate(caller, value) : [unknownText(name)]))];
  });
  return { ...caller, scope, outline, locals: outline.locals, given: new Map(values), depth: caller.depth + 1 };
}

export function fits({ parameters }: Method, given: readonly Argument[]): boolean {
  const needed = parameters.filter(({ defaultValue, modifiers }) => !defaultValue && !modifiers.includes('params'));
  const isText = (index: number): boolean => /^([sS]tring|Uri)$/.test(parameters[index]?.type?.name ?? '');
  return (
    given.length >= needed.length &&
    given.length <= parameters.length &&
    given.every(({ name, value }, index) => name !== undefined || value.kind !== 'string' || isText(index) || index > 1)
  );
}

function calleeOf(
  run: Run,
  call: Invocation,
): { member: Member<Method>; self?: TypeSymbol; given: readonly Argument[] } | undefined {
  const { compilation } = run;
  const name = calledName(call);
  const receiver = receiverOf(call);
  const written = receiver && dottedName(receiver);
  const isOwn = !receiver || written === 'this' || written === 'base';
  const declared = receiver && !isOwn ? declaredType(run, receiver)?.name : undefined;
  const typeName = declared ?? (written && /^[A-Z]/.test(written) ? written : undefined);
  const type = isOwn ? ownType(run) : typeName === undefined ? undefined : typeNamed(run, typeName);
  const isInterface = type?.parts[0].kind === 'interface';
  for (const self of !type || call.kind === 'new'
    ? []
    : isInterface
      ? typesDerivedFrom(compilation, [type.name])
      : [type]) {
    const member = methodsOf(compilation, self, name).find(
      ({ declaration, scope }) =>
        declaration.body && fits(declaration, call.arguments) && (written !== 'base' || scope.type !== run.scope.type),
    );
    if (member) return { member, self, given: call.arguments };
  }
  if (!receiver) return undefined;
  const given = [{ value: receiver }, ...call.arguments];
  for (const part of compilation.filesDeclaring(name).flatMap(({ types }) => types)) {
    const declaration = part.methods.find((each) => {
      const [first] = each.parameters;
      const takes =
        declared === undefined || declared === 'var' || lastName(first?.type?.name ?? '') === lastName(declared);
      return each.name === name && first?.modifiers.includes('this') && takes && fits(each, given);
    });
    const owner = declaration && compilation.symbolOf(part);
    if (owner) return { member: { declaration, owner, scope: scopeOf(part) }, given };
  }
  return undefined;
}
