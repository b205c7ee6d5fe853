/** What a request can give a handler, by the decorators and the types of its parameters. */
import type { Machine } from '../../../languages/typescript/evaluation/machine';
import { declaredNames } from '../../../languages/typescript/syntax';
import type { Input } from '../../../routing/input';
import { uniqueBy } from '../../../text/keyed';
import { hasUnknown } from '../../../text/unknown';
import { appliedDecorators, type Applied } from '../decorators';
import type { Method } from '../handlers';
import { keyIn, type ParameterDecorators, type ParameterRole } from '../parameters';
import { modelField, type Field, type Refinement } from './field';
import { fieldOf, MOST_FIELDS } from './types';

export interface InputDecorators extends ParameterDecorators {
  readonly packages: readonly string[];
  /** Those that, given no key, take the parameter's name for it. */
  readonly byName?: readonly string[];
  /** Where the parameter's own type and `?` are not all that counts. `others` are its further decorators. */
  refine?(machine: Machine, decorator: Applied, others: readonly Applied[]): Refinement;
  /** The names of the files that a handler takes, where its parameter does not give them. */
  filesOf?(machine: Machine, method: Method): readonly string[];
}

export function readInputs(machine: Machine, method: Method, table: InputDecorators): Input[] {
  const { scope } = method.home;
  const found = method.node.parameters.flatMap(
    (parameter): { role: ParameterRole; field: Field; isWhole: boolean }[] => {
      const decorators = appliedDecorators(machine, scope, parameter.decorators, table.packages);
      const decorator = decorators.find(({ name }) => Object.hasOwn(table.roles, name));
      const role = decorator && table.roles[decorator.name];
      if (!decorator || !role || role === 'next') return [];
      const [own = role] = declaredNames(parameter.target);
      const key = keyIn(machine, decorator)?.value ?? (table.byName?.includes(decorator.name) ? own : undefined);
      if (key !== undefined && hasUnknown(key)) return [];
      const refinement = table.refine?.(machine, decorator, decorators) ?? {};
      const { type = 'any' } = parameter;
      const isRequired = refinement.isRequired ?? (!parameter.isOptional && !/\bundefined\b/.test(type));
      if (role === 'file' || role === 'files') {
        const names = key === undefined ? (table.filesOf?.(machine, method) ?? []) : [key];
        return names.map((name) => ({
          role,
          field: { name, type, isRequired, example: 'abc', isFile: true },
          isWhole: false,
        }));
      }
      const field = fieldOf(
        { machine, scope, depth: 0, budget: { left: MOST_FIELDS } },
        key ?? own,
        type,
        isRequired,
        refinement,
      );
      return [{ role, field, isWhole: key === undefined }];
    },
  );
  const isForm = found.some(({ role }) => /^(files?|form)$/.test(role));
  const inputs = found.flatMap(({ role, field, isWhole }) => {
    const place = role === 'path' || role === 'query' || role === 'header' ? role : isForm ? 'form' : undefined;
    return place ? (isWhole ? (field.members ?? []) : [field]).map((one) => inputOf(one, place)) : [];
  });
  const parts = isForm ? [] : found.filter(({ role }) => role === 'body');
  const body =
    parts.find(({ isWhole }) => isWhole)?.field ??
    (parts.length > 0
      ? modelField(
          'body',
          'object',
          parts.map(({ field }) => field),
        )
      : undefined);
  return uniqueBy([...inputs, ...(body ? [inputOf(body, 'body')] : [])], (input) => `${input.in} ${input.name}`);
}

function inputOf({ name, type, isRequired, example, members, isFile }: Field, place: Input['in']): Input {
  const inner = members?.map((member) => inputOf({ ...member, members: undefined }, place));
  return {
    name,
    in: place,
    type,
    isRequired: isRequired || place === 'path',
    example,
    members: place === 'body' ? inner : undefined,
    isFile,
  };
}
