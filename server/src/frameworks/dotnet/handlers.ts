/** Describes a C# method or lambda as a route's handler. */
import type { Scope } from '../../languages/csharp/compilation';
import { readAttributes } from '../../languages/csharp/evaluation/attributes';
import type { Machine } from '../../languages/csharp/evaluation/machine';
import type { FunctionValue } from '../../languages/csharp/evaluation/values';
import { lastName, placeOf, type Parameter } from '../../languages/csharp/syntax';
import type { Handler, HandlerParameter } from '../../routing/route';
import { once } from '../../text/keyed';

export function handlerOf(
  machine: Machine,
  { code, scope }: Pick<FunctionValue, 'code' | 'scope'>,
  className: string = scope.type?.name ?? 'Program',
): Handler {
  const parameters = once(() => code.parameters.map((parameter) => parameterOf(machine, parameter, scope)));
  return {
    name: `${className}.${'name' in code ? code.name : 'lambda'}`,
    at: 'nameAt' in code ? code.nameAt : { ...placeOf(code), end: code.start + 1 },
    declaration: placeOf(code),
    get parameters() {
      return parameters();
    },
  };
}

function parameterOf(
  machine: Machine,
  { name, nameAt, type, attributes, defaultValue }: Parameter,
  scope: Scope,
): HandlerParameter {
  const written = attributes.filter((attribute) =>
    /^(From|AsParameters|ModelBinder)/.test(lastName(attribute.type.name)),
  );
  const [marker] = readAttributes(machine, written, scope);
  const key = marker?.property('Name')?.value;
  return {
    name,
    at: placeOf(nameAt),
    type: type && lastName(type.name) + (type.isArray ? '[]' : ''),
    source: !marker ? 'inferred' : marker.is('FromRouteAttribute') ? 'route' : 'other',
    key: key?.kind === 'string' ? key.text : undefined,
    isOptional: defaultValue !== undefined || type?.isNullable === true,
  };
}
