/** What a guard sees of a request without credentials: the execution context, and the metadata of its handler. */
import type { Machine } from '../../../languages/typescript/evaluation/machine';
import {
  elementsOf,
  force,
  isNothing,
  listOfValues,
  objectOf,
  primitive,
  stringValue,
  UNDEFINED,
  unknown,
  type Call,
  type External,
  type Held,
  type Instance,
  type Value,
} from '../../../languages/typescript/evaluation/values';
import { stringsOf, type Decorations } from '../../node/access/decorations';
import { lastName } from '../../node/entry-points';

interface Scene {
  readonly decorations: Decorations;
  readonly request: Instance;
  /** The strings in the metadata that the guard has asked for, such as roles. */
  readonly read: string[];
}

export const SCENE = '(scene)';
export const CONTEXT = prop('context');
export const REFLECTOR = prop('reflector');

const [HANDLER, CLASS, HTTP] = [prop('handler'), prop('class'), prop('http')];
const scenes = new WeakMap<Machine, Scene>();

export function openScene(machine: Machine, decorations: Decorations): Scene {
  const request = objectOf([
    ...['headers', 'cookies', 'signedCookies', 'query'].map((name) => [name, objectOf([])] as const),
    ...['get', 'header', 'isAuthenticated'].map((name) => [name, prop(`request.${name}`)] as const),
  ]);
  request.isOpen = true;
  const scene = { decorations, request, read: [] };
  scenes.set(machine, scene);
  return scene;
}

/** Nothing for a call that is not about the scene. */
export function sceneCall(machine: Machine, call: Call): Held | undefined {
  const scene = scenes.get(machine);
  const { callee, arguments: given } = call;
  if (!scene) return undefined;
  if (callee.name === 'Reflect.getMetadata') return metadataOf(scene, force(given[0]), force(given[1]));
  // Whether Passport's guard throws has been settled by then.
  if (callee.module === '@nestjs/passport' && lastName(call) === 'canActivate') return primitive(true);
  if (callee.module !== SCENE) return undefined;
  const all = (): Value[] => elementsOf(given[1]).map(({ value }) => metadataOf(scene, force(given[0]), value));
  const answers: Readonly<Record<string, () => Value>> = {
    'context.getHandler': () => HANDLER,
    'context.getClass': () => CLASS,
    'context.getType': () => stringValue('http'),
    'context.switchToHttp': () => HTTP,
    'http.getRequest': () => scene.request,
    'request.get': () => UNDEFINED,
    'request.header': () => UNDEFINED,
    'request.isAuthenticated': () => primitive(false),
    'reflector.get': () => metadataOf(scene, force(given[0]), force(given[1])),
    'reflector.getAll': () => listOfValues(all()),
    'reflector.getAllAndOverride': () => all().find((value) => !isNothing(value)) ?? UNDEFINED,
    'reflector.getAllAndMerge': () => (all().every(isNothing) ? listOfValues([]) : unknown('metadata')),
  };
  return answers[callee.name]?.() ?? unknown(callee.name);
}

function metadataOf({ decorations: { own, classes, isOpen }, read }: Scene, key: Value, target: Value): Value {
  if ((target !== HANDLER && target !== CLASS) || key.kind === 'unknown' || key.kind === 'choice')
    return unknown('metadata');
  // The topmost decorator is applied last, and a class's own metadata hides that of its bases.
  for (const { name, call, conditions } of target === HANDLER
    ? own.toReversed()
    : classes.flatMap((level) => level.toReversed())) {
    const isKeyed = name === 'SetMetadata' || name === 'Reflect.defineMetadata';
    const other = isKeyed ? force(call.arguments[0]) : call.callee;
    if (other.kind === 'unknown') return unknown('metadata');
    if (!isSameKey(key, other)) continue;
    const given = call.arguments[Number(isKeyed)];
    // A decorator of `Reflector.createDecorator()` stores an empty object when it is given nothing.
    const value = given || isKeyed ? force(given) : objectOf([]);
    read.push(...(value.kind === 'array' ? stringsOf([value]) : []));
    return conditions.length === 0 ? value : unknown('metadata');
  }
  // A package's key may be set by a decorator of that package.
  return isOpen || (key.kind === 'external' && !key.call) ? unknown('metadata') : UNDEFINED;
}

function isSameKey(a: Value, b: Value): boolean {
  return a === b || (a.kind === 'string' && b.kind === 'string' && a.text.value === b.text.value);
}

function prop(name: string): External {
  return { kind: 'external', module: SCENE, name };
}
