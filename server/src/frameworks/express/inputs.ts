/** What a request can give a handler, as far as its own code reads it. Express demands none of it, and has no types for it. */
import type { Scope } from '../../languages/typescript/evaluation/scope';
import type { FunctionNode } from '../../languages/typescript/syntax';
import type { Input } from '../../routing/input';
import type { Route } from '../../routing/route';
import { parametersOf } from '../../templates/tree';
import { valuesReadFrom } from './request-values';

export function inputsOf({ template }: Route, scope: Scope, node: FunctionNode): Input[] {
  const read = (part: 'query' | 'body', type: string): Input[] =>
    [...new Set(valuesReadFrom(part, scope, node).map(({ name }) => name))].map((name) => ({
      name,
      in: part,
      type,
      isRequired: false,
      example: name,
    }));
  const members = read('body', 'unknown');
  const example = Object.fromEntries(members.map(({ name }) => [name, name]));
  return [
    ...parametersOf(template).map(({ name }): Input => ({
      name,
      in: 'path',
      type: 'string',
      isRequired: true,
      example: '1',
    })),
    ...read('query', 'string'),
    ...(members.length > 0
      ? [{ name: 'body', in: 'body', type: 'object', isRequired: true, example, members } as const]
      : []),
  ];
}
