/** Makes an example of a Zod schema, from the chain of calls that builds it. */
import type { Machine } from '../../../languages/typescript/evaluation/machine';
import { force, itemsOf, type External, type Held, type Value } from '../../../languages/typescript/evaluation/values';
import type { Example } from '../../../routing/input';
import { numberExample, textExample, type TextFormat, type Validation } from '../../../routing/input-values';
import { uniqueBy } from '../../../text/keyed';
import { lastName } from '../entry-points';
import { firstConstant, listField, modelField, MOST_MODEL_DEPTH, narrowed, patternIn, type Field } from './field';

const FORMATS: Readonly<Record<string, TextFormat>> = {
  email: 'email',
  url: 'url',
  uuid: 'uuid',
  uuidv4: 'uuid',
  datetime: 'date-time',
  base64: 'base64',
};

/** Nothing for a value that is no schema. */
export function schemaField(machine: Machine, name: string, schema: Value, depth: number): Field | undefined {
  if (schema.kind !== 'external' || !/^(zod|nestjs-zod|@nest-zod\/z)$/.test(schema.module) || depth > MOST_MODEL_DEPTH)
    return undefined;
  const steps: External[] = [];
  for (let step: External | undefined = schema; step; step = step.parent) steps.unshift(step);
  const inner = (key: string, held: Held | undefined): Field =>
    schemaField(machine, key, force(held), depth + 1) ?? {
      name: key,
      type: 'any',
      isRequired: true,
      example: textExample(key),
      isDoubtful: true,
    };
  const membersOf = (held: Held | undefined): readonly Field[] => {
    const shape = force(held);
    return shape.kind === 'object'
      ? [...shape.properties].map(([key, value]) => inner(key, value))
      : (inner(name, shape).members ?? []);
  };
  let field: Field = { name, type: 'any', isRequired: true, example: textExample(name), isDoubtful: true };
  let validation: Validation = {};
  const become = (type: string, example: Example | undefined): Field => ({
    name,
    type,
    isRequired: true,
    example: example ?? '',
    isDoubtful: example === undefined,
  });
  for (const { call, name: path } of steps) {
    const member = call ? undefined : /\.shape\.(\w+)$/.exec(path)?.[1];
    if (member) field = { ...(field.members?.find((one) => one.name === member) ?? field), name };
    if (!call) continue;
    const method = lastName(call);
    const [first, second] = call.arguments;
    const given = force(first);
    const bound = given.kind === 'primitive' ? Number(given.value) : undefined;
    const keys = given.kind === 'object' ? [...given.properties.keys()] : [];
    const withMembers = (members: readonly Field[]): Field =>
      modelField(
        name,
        'object',
        uniqueBy(members, (one) => one.name),
      );
    if (/^(string|number|boolean)$/.test(method) || (field.type === 'any' && Object.hasOwn(FORMATS, method)))
      field = become(Object.hasOwn(FORMATS, method) ? 'string' : method, true);
    if (Object.hasOwn(FORMATS, method)) validation = { ...validation, format: FORMATS[method] };
    else if (method === 'int' && field.type === 'any') field = become('number', 1);
    else if (method === 'date')
      field = become('Date', textExample(name, { format: field.type === 'string' ? 'date' : 'date-time' }));
    else if (/^(enum|nativeEnum|literal)$/.test(method)) field = become('enum', firstConstant(first));
    else if (/^(strict|loose)?[oO]bject$/.test(method)) field = withMembers(membersOf(first));
    else if (/^(extend|merge|and)$/.test(method)) field = withMembers([...membersOf(first), ...(field.members ?? [])]);
    else if (/^(partial|required|pick|omit)$/.test(method))
      field = withMembers(narrowed(field.members ?? [], method, keys));
    else if (method === 'record') field = become('object', {});
    else if (method === 'array') field = { ...listField(first ? inner(name, first) : field), type: 'array' };
    else if (/^(union|discriminatedUnion)$/.test(method))
      field = inner(name, itemsOf(method === 'union' ? first : second)[0]?.value);
    else if (method === 'preprocess') field = inner(name, second);
    else if (/^(optional|nullish|default|catch)$/.test(method))
      field = { ...(method === 'optional' && first ? inner(name, first) : field), isRequired: false };
    else if (method === 'nullable' && first) field = inner(name, first);
    else if (/^(refine|superRefine|startsWith|endsWith|includes)$/.test(method)) field = { ...field, isDoubtful: true };
    else if (method === 'regex') validation = { ...validation, ...patternIn(given) };
    if (/^(min|gte?|length)$/.test(method)) validation = { ...validation, min: bound, minLength: bound };
    if (/^(max|lte?|length)$/.test(method)) validation = { ...validation, max: bound, maxLength: bound };
    // An inner schema's example already passes its own bounds.
    if (Object.keys(validation).length === 0 && field.example !== true) continue;
    if (field.type === 'string') field = { ...field, example: textExample(name, validation) };
    if (field.type === 'number') field = { ...field, example: numberExample(validation, true) };
  }
  return field;
}
