/** A function asks for a key unless its level is `Anonymous`. The worker's middleware may still turn callers away. */
import type { Compilation, TypeSymbol } from '../../languages/csharp/compilation';
import type { AttributeValue } from '../../languages/csharp/evaluation/attributes';
import type { Machine } from '../../languages/csharp/evaluation/machine';
import { typesDerivedFrom } from '../../languages/csharp/hierarchy';
import type { Access } from '../../routing/route';
import { mayRefuse, soundsGuarding } from '../dotnet/access/gatekeepers';
import { classAttributes } from '../dotnet/access/metadata';

export function functionAccess(
  machine: Machine,
  level: string,
  attributes: readonly AttributeValue[],
  owner: TypeSymbol | undefined,
): Access {
  if (/^(Function|Admin|System)$/.test(level)) return { kind: 'authorized', by: [`${level} key`] };
  // `[Authorize]` means nothing to the host, but packages and middleware look for it.
  const all = [...attributes, ...(owner ? classAttributes(machine, owner) : [])];
  const named = all.map(({ type }) => type.name.replace(/Attribute$/, '')).filter(soundsGuarding);
  const doubts = [...(level === 'Anonymous' ? [] : [level]), ...named, ...gatekeepers(machine.compilation)];
  return { kind: doubts.length > 0 ? 'unknown' : 'anonymous', by: doubts };
}

function gatekeepers(compilation: Compilation): string[] {
  return compilation.derive('access function-middleware', (own) =>
    typesDerivedFrom(own, [
      'IFunctionsWorkerMiddleware',
      'IFunctionInvocationFilter',
      'FunctionInvocationFilterAttribute',
    ])
      .filter((type) => mayRefuse(own, type))
      .map(({ name }) => name),
  );
}
