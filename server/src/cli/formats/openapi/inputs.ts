/** What an operation takes besides its path: query values, headers and a body. */
import { bodyTypeOf } from '../../../features/requests/ready-request';
import type { Example, Input } from '../../../routing/input';
import { inputsOf, isList } from '../../../routing/requests/inputs';
import type { Route } from '../../../routing/route';
import { uniqueBy } from '../../../text/keyed';
import { schemaOfType } from './schema';

interface Parameter {
  readonly name: string;
  readonly in: 'query' | 'header';
  readonly required: boolean;
  readonly schema: object;
  readonly example?: Example;
}

/** OpenAPI says these in other ways, and ignores parameters of their names. */
const NO_PARAMETERS = ['accept', 'content-type', 'authorization', 'host'];

export function parametersBeyondPath(route: Route): Parameter[] {
  const own = inputsOf(route).flatMap((input): Parameter[] => {
    const { name, in: place, isRequired, example } = input;
    return place === 'query' || place === 'header'
      ? [{ name, in: place, required: isRequired, schema: schemaOfInput(input), example: example ?? undefined }]
      : [];
  });
  return uniqueBy([...own, ...demanded(route)], ({ name, in: place }) => `${place} ${name.toLowerCase()}`).filter(
    ({ name, in: place }) => place !== 'header' || !NO_PARAMETERS.includes(name.toLowerCase()),
  );
}

/** OpenAPI 3.0 allows none for the other methods. */
export function requestBodyOf(route: Route, method: string): object | undefined {
  const type = bodyTypeOf(route);
  if (type === undefined || !['POST', 'PUT', 'PATCH'].includes(method)) return undefined;
  const inputs = inputsOf(route);
  const [whole, fields] = [inputs.find((input) => input.in === 'body'), inputs.filter((input) => input.in === 'form')];
  const content =
    whole && fields.length === 0
      ? { schema: schemaOfInput(whole), example: whole.example }
      : { schema: objectOf([...fields, ...(whole?.members ?? [])]) };
  return {
    required: whole?.isRequired === true || fields.some(({ isRequired }) => isRequired),
    content: { [type]: content },
  };
}

/** What chooses the route, such as its API version. One value that may be left out tells nothing. */
function demanded({ demands = [] }: Route): Parameter[] {
  return (['query', 'header'] as const).flatMap((place) => {
    const choices = demands.map(({ query = {}, headers = {} }) => (place === 'query' ? query : headers));
    return [...new Set(choices.flatMap(Object.keys))].flatMap((name) => {
      const values = [...new Set(choices.flatMap((choice) => choice[name] ?? []))];
      const required = choices.every((choice) => name in choice);
      return required || values.length > 1
        ? [{ name, in: place, required, schema: { type: 'string', enum: values } }]
        : [];
    });
  });
}

function schemaOfInput({ type, example, members, isFile }: Input): object {
  if (members) return objectOf(members);
  const schemaOf = (value: Example, named: string): object => {
    if (isList(value)) return { type: 'array', items: schemaOf(value[0] ?? null, /(\w+)\W*$/.exec(named)?.[1] ?? '') };
    if (isFile) return { type: 'string', format: 'binary' };
    if (value === null) return {};
    return schemaOfType(named.replace(/\?$/, '')) ?? { type: typeof value };
  };
  return schemaOf(example, type);
}

function objectOf(members: readonly Input[]): object {
  const required = [...new Set(members.filter(({ isRequired }) => isRequired).map(({ name }) => name))];
  return {
    type: 'object',
    required: required.length > 0 ? required : undefined,
    properties: Object.fromEntries(members.map((member) => [member.name, schemaOfInput(member)])),
  };
}
