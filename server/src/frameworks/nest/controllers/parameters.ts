/** Reads the decorators of a handler's parameters. */
import type { Machine } from '../../../languages/typescript/evaluation/machine';
import { textOf } from '../../../languages/typescript/evaluation/strings';
import { force, type Held } from '../../../languages/typescript/evaluation/values';
import type { HandlerParameter } from '../../../routing/route';
import type { Traced } from '../../../text/traced';
import { expectedValues } from '../../node/all-values';
import { appliedDecorators } from '../../node/decorators';
import { parameterOf, type Method } from '../../node/handlers';
import type { Fault } from '../../node/model';
import { blindParameter } from '../../node/query-values';
import { keylessParam } from './misuse';
import { COMMON } from '../model';

export interface Parameters {
  readonly parameters: readonly HandlerParameter[];
  /** The keys of `@HostParam`. */
  readonly hostKeys: readonly Traced[];
  readonly passesOn: boolean;
}

export function readParameters(machine: Machine, method: Method, faults: Fault[]): Parameters {
  const { scope } = method.home;
  const hostKeys: Traced[] = [];
  let passesOn = false;
  const parameters = method.node.parameters.flatMap((parameter): HandlerParameter[] => {
    const decorator = appliedDecorators(machine, scope, parameter.decorators, [COMMON]).find(({ name }) =>
      /^(Param|HostParam|Next|Query|Body|Headers)$/.test(name),
    );
    const plain = parameterOf(scope, parameter);
    passesOn ||= decorator?.name === 'Next';
    if (!decorator || decorator.name === 'Next') return [plain];
    const [first, ...pipes] = decorator.call.arguments;
    const key =
      (first?.kind === 'deferred' && decorator.name !== 'Body') || first?.kind === 'string' || first?.kind === 'unknown'
        ? force(first)
        : undefined;
    if (!decorator.name.endsWith('Param')) {
      const queryKey = decorator.name === 'Query' && key?.kind === 'string' ? key.text.value : undefined;
      return [blindParameter(scope, parameter, ['Query', 'Param'], queryKey)];
    }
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
    return expectedValues(machine, method, parameter);
  });
  return { parameters, hostKeys, passesOn };
}

function effectOfPipes(pipes: readonly Held[]): string | undefined {
  const pipe = force(pipes[0]);
  return pipe.kind === 'external' && /^Parse\w+Pipe/.test(pipe.name) && !pipe.call?.arguments.length
    ? 'its pipe fails the request with 400'
    : undefined;
}
