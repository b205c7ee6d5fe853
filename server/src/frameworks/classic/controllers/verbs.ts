/** The HTTP methods that an action answers. */
import type { AttributeValue } from '../../../languages/csharp/evaluation/attributes';
import { knownString } from '../../../languages/csharp/evaluation/built-ins';
import type { Machine } from '../../../languages/csharp/evaluation/machine';
import { flatValues, type Value } from '../../../languages/csharp/evaluation/values';
import { HTTP_METHODS } from '../../../routing/request';
import { ANY_METHOD } from '../../../routing/route';
import { uniqueBy } from '../../../text/keyed';
import type { Flavor } from '../model';

export interface Verbs {
  /** In upper case, or just `ANY_METHOD`. Empty when its attributes leave none. */
  readonly methods: readonly string[];
  /** `unknown` when an attribute names them in a way that cannot be read. */
  readonly verbSource: 'attribute' | 'name' | 'default' | 'unknown';
  readonly verbAttributes: readonly AttributeValue[];
}

const VERB_ATTRIBUTE = /^Http(Get|Post|Put|Delete|Patch|Head|Options)Attribute$/;

/** Web API adds up an action's verb attributes. MVC wants every one of them to accept the request. */
export function verbsOf(
  machine: Machine,
  framework: Flavor,
  name: string,
  attributes: readonly AttributeValue[],
): Verbs {
  const verbAttributes = uniqueBy(attributes.filter(isVerbAttribute), ({ type }) => type.name);
  const lists = verbAttributes.map((attribute) => methodsOf(machine, attribute));
  if (!lists.every((list) => list !== undefined))
    return { methods: [ANY_METHOD], verbSource: 'unknown', verbAttributes };
  const all = [...new Set(lists.flat())];
  if (lists.length > 0) {
    const methods = framework === 'webapi' ? all : all.filter((method) => lists.every((list) => list.includes(method)));
    return { methods, verbSource: 'attribute', verbAttributes };
  }
  if (framework === 'mvc5') return { methods: [ANY_METHOD], verbSource: 'default', verbAttributes };
  const prefix = HTTP_METHODS.find((method) => name.toUpperCase().startsWith(method));
  return { methods: [prefix ?? 'POST'], verbSource: prefix ? 'name' : 'default', verbAttributes };
}

export function isVerbAttribute({ externalName, is }: AttributeValue): boolean {
  return (
    VERB_ATTRIBUTE.test(externalName) || externalName === 'AcceptVerbsAttribute' || is('IActionHttpMethodProvider')
  );
}

function methodsOf({ compilation }: Machine, attribute: AttributeValue): string[] | undefined {
  const verb = VERB_ATTRIBUTE.exec(attribute.externalName)?.[1];
  if (verb) return [verb.toUpperCase()];
  if (attribute.externalName !== 'AcceptVerbsAttribute') return undefined;
  const given = attribute.baseArguments();
  const flags = given.length === 1 && given[0] ? compilation.codeOf(given[0].at) : '';
  const methods = flags.split('|').every((flag) => /HttpVerbs\.\w+\s*$/.test(flag))
    ? flags.split('|').map((flag) => flag.trim().split('.').at(-1))
    : flatValues(given).map(methodName);
  return methods.every((method) => method !== undefined) ? methods.map((method) => method.toUpperCase()) : undefined;
}

function methodName(value: Value): string | undefined {
  return (
    knownString(value) ??
    (value.kind === 'unknown' ? /WebRequestMethods\.Http\.(\w+)$/.exec(value.path)?.[1] : undefined)
  );
}
