/** The decorators of a handler's parameters. */
import type { Machine } from '../../../languages/typescript/evaluation/machine';
import { propertyOf } from '../../../languages/typescript/evaluation/members';
import { elementsOf, force, isNothing, type Held } from '../../../languages/typescript/evaluation/values';
import type { ParameterNode } from '../../../languages/typescript/syntax';
import { encloses } from '../../../text/span';
import type { Traced } from '../../../text/traced';
import { stringsOf } from '../../node/access/decorations';
import { allDecorators, appliedDecorators, type Applied } from '../../node/decorators';
import { parameterOf, type Method } from '../../node/handlers';
import { firstConstant, type Refinement } from '../../node/inputs/field';
import type { InputDecorators } from '../../node/inputs/inputs';
import type { Fault } from '../../node/model';
import { keyIn } from '../../node/parameters';
import { COMMON } from '../model';

export const PARAMETERS: InputDecorators = {
  packages: [COMMON],
  refine,
  filesOf,
  roles: {
    Param: 'path',
    Query: 'query',
    Headers: 'header',
    Body: 'body',
    UploadedFile: 'file',
    UploadedFiles: 'files',
    Next: 'next',
  },
  keyed: ['Query', 'Param'],
  whenMissing: ({ call }) => (needsValue(call.arguments.slice(1)) ? 'its pipe fails the request with 400' : undefined),
};

/** Whether the first of these pipes is one of NestJS's that throws when there is no value. */
function needsValue(pipes: readonly Held[]): boolean {
  const pipe = force(pipes[0]);
  if (pipe.kind !== 'external' || !/^Parse\w+Pipe/.test(pipe.name)) return false;
  // The first argument of `ParseEnumPipe` is the enum.
  const options = force(pipe.call?.arguments[Number(pipe.name.startsWith('ParseEnumPipe'))]);
  if (options.kind !== 'object') return isNothing(options);
  return (
    !options.isOpen &&
    ['optional', 'fileIsRequired', 'errorHttpStatusCode', 'exceptionFactory'].every(
      (name) => !options.properties.has(name),
    )
  );
}

const PARSED: Readonly<Record<string, Refinement>> = {
  ParseIntPipe: { type: 'number' },
  ParseFloatPipe: { type: 'number' },
  ParseBoolPipe: { type: 'boolean' },
  ParseUUIDPipe: { type: 'string', format: 'uuid' },
  ParseDatePipe: { type: 'string', format: 'date-time' },
  ParseArrayPipe: { isList: true },
  DefaultValuePipe: { isRequired: false },
};

function refine(machine: Machine, decorator: Applied): Refinement {
  const pipes = decorator.call.arguments.slice(Number(keyIn(machine, decorator) !== undefined));
  const refinements = pipes.map(force).map((pipe): Refinement | undefined => {
    if (pipe.kind !== 'external') return undefined;
    const name = pipe.name.replace('()', '');
    if (name === 'ParseEnumPipe') return { example: firstConstant(pipe.call?.arguments[0]) };
    return Object.hasOwn(PARSED, name) ? PARSED[name] : undefined;
  });
  return refinements.reduce<Refinement>(
    (all, one) => ({ ...all, ...one }),
    needsValue(pipes) ? { isRequired: true } : {},
  );
}

/** The interceptor names the fields: `FileInterceptor('avatar')`, `FileFieldsInterceptor([{ name: 'avatar' }])`. */
function filesOf(machine: Machine, { home, member }: Method): string[] {
  return allDecorators(machine, home.scope, member.decorators, () => undefined)
    .flatMap(({ name, call }) => (name === 'UseInterceptors' ? call.arguments.map(force) : []))
    .flatMap((interceptor) => {
      if (interceptor.kind !== 'external' || !/^(Any)?File(s|Fields)?Interceptor\(\)$/.test(interceptor.name))
        return [];
      const fields = elementsOf(interceptor.call?.arguments[0]).map(({ value }) =>
        value.kind === 'object' ? propertyOf(machine, value, 'name') : value,
      );
      return interceptor.name.startsWith('Any') ? ['file'] : stringsOf(fields);
    });
}

export function hostKeysOf(machine: Machine, method: Method): Traced[] {
  return decoratedWith(machine, method, 'HostParam').flatMap(({ decorator }) => keyIn(machine, decorator) ?? []);
}

/** `@Param() id: string` gets the object of all route values. */
export function keylessParams(machine: Machine, method: Method): Fault[] {
  return decoratedWith(machine, method, 'Param').flatMap(({ parameter, decorator: { at, call } }): Fault[] => {
    const { name, type } = parameterOf(method.home.scope, parameter);
    if (call.arguments.length > 0 || !/^(string|number)$/.test(type ?? '') || !encloses(at, call.at)) return [];
    const inside = { file: at.file, start: at.end - 1, end: at.end - 1 };
    const message = `Without a name, @Param() gives '${name}' the object of all route values, not a ${type}.`;
    const fixes = [{ title: `Write @Param('${name}')`, edits: [{ at: inside, text: `'${name}'` }] }];
    return [{ kind: 'ignored', at, message, fixes }];
  });
}

function decoratedWith(
  machine: Machine,
  { node, home }: Method,
  name: string,
): { parameter: ParameterNode; decorator: Applied }[] {
  return node.parameters.flatMap((parameter) =>
    appliedDecorators(machine, home.scope, parameter.decorators, [COMMON]).flatMap((decorator) =>
      decorator.name === name ? { parameter, decorator } : [],
    ),
  );
}
