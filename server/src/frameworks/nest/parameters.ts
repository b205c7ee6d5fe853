/** Reads the decorators of a handler's parameters. */
import type { Machine } from '../../languages/typescript/evaluation/machine';
import { textOf } from '../../languages/typescript/evaluation/strings';
import { force, type Held } from '../../languages/typescript/evaluation/values';
import type { HandlerParameter } from '../../routing/route';
import type { Traced } from '../../text/traced';
import { appliedDecorators } from '../node/decorators';
import { destructuredParameters, parameterOf, type Method } from '../node/handlers';
import type { Fault } from '../node/model';
import { keylessParam } from './misuse';
import { COMMON } from './model';

export interface Parameters {
  readonly parameters: readonly HandlerParameter[];
  /** The keys of `@HostParam`. */
  readonly hostKeys: readonly Traced[];
  readonly passesOn: boolean;
}

export function readParameters(machine: Machine, { node, home: { scope } }: Method, faults: Fault[]): Parameters {
  const hostKeys: Traced[] = [];
  let passesOn = false;
  const parameters = node.parameters.flatMap((parameter): HandlerParameter[] => {
    const decorator = appliedDecorators(machine, scope, parameter.decorators, [COMMON]).find(({ name }) =>
      /^(Param|HostParam|Next)$/.test(name),
    );
    const plain = parameterOf(scope, parameter);
    passesOn ||= decorator?.name === 'Next';
    if (!decorator || decorator.name === 'Next') return [plain];
    const [first, ...pipes] = decorator.call.arguments;
    const key =
      first?.kind === 'deferred' || first?.kind === 'string' || first?.kind === 'unknown' ? force(first) : undefined;
    if (decorator.name === 'HostParam') {
      if (key?.kind === 'string') hostKeys.push(key.text);
      return [plain];
    }
    if (key?.kind === 'unknown' || (key?.kind === 'string' && key.text.value !== '')) {
      return [
        parameterOf(scope, parameter, {
          source: 'route',
          key: textOf(machine, key).text,
          whenMissing: effectOfPipes(pipes),
        }),
      ];
    }
    // A pipe may make anything of the object of all values.
    if (first) return [plain];
    faults.push(...keylessParam(decorator, plain));
    return destructuredParameters(scope, parameter);
  });
  return { parameters, hostKeys, passesOn };
}

function effectOfPipes(pipes: readonly Held[]): string | undefined {
  const pipe = force(pipes[0]);
  return pipe.kind === 'external' && /^Parse\w+Pipe/.test(pipe.name) && !pipe.call?.arguments.length
    ? 'its pipe fails the request with 400'
    : undefined;
}
