/** Parses type declarations and their members. */
import {
  lastName,
  type Field,
  type Method,
  type Namespace,
  type Parameter,
  type TypeDeclaration,
  type TypeRef,
} from '../syntax';
import type { Cursor } from './cursor';
import { parseArguments } from './expressions';
import { parseFields } from './fields';
import { parseAttributes, parseMethod, parseModifiers, parseParameters, skipBody, type MethodHead } from './signatures';
import { isName, nameOf, parseType, parseTypeParameters } from './types';

export interface OpenType extends TypeDeclaration {
  end: number;
  readonly constructors: Method[];
  readonly methods: Method[];
  readonly fields: Field[];
}

interface Place {
  readonly namespace: Namespace;
  readonly outer?: TypeDeclaration;
  /** Receives the type and those nested in it. */
  readonly types: OpenType[];
}

interface ExtensionBlock {
  readonly receiver: Parameter;
  readonly typeParameters: readonly string[];
}

type Head = Pick<MethodHead, 'start' | 'attributes' | 'modifiers'>;

const KINDS = new Map<string, TypeDeclaration['kind']>([
  ['class', 'class'],
  ['struct', 'struct'],
  ['interface', 'interface'],
  ['enum', 'enum'],
]);

export function isAtType(cursor: Cursor): boolean {
  return KINDS.has(cursor.text) || (cursor.text === 'record' && cursor.peek(1).kind === 'word');
}

/** From its keyword. */
export function parseTypeDeclaration(cursor: Cursor, head: Head, { namespace, outer, types }: Place): OpenType {
  const isRecord = cursor.take('record');
  const kind = KINDS.get(cursor.text) ?? 'class';
  if (KINDS.has(cursor.text)) cursor.next();
  const token = cursor.peek();
  const named = { name: isName(token) ? nameOf(cursor.next()) : '', nameAt: cursor.spanOf(token) };
  const typeParameters = parseTypeParameters(cursor);
  const parameters = cursor.text === '(' ? parseParameters(cursor) : undefined;
  const bases: TypeRef[] = [];
  let chain: Method['chain'];
  while (cursor.take(bases.length === 0 ? ':' : ',')) {
    const base = parseType(cursor);
    if (base) bases.push(base);
    if (cursor.text === '(') chain = { to: 'base', arguments: parseArguments(cursor, ')') };
  }
  const declared = { attributes: head.attributes, modifiers: head.modifiers, ...named, ...cursor.spanFrom(head.start) };
  const constructors = parameters ? [{ typeParameters: [], parameters, chain, ...declared, attributes: [] }] : [];
  const type: OpenType = {
    kind,
    namespace,
    outer,
    typeParameters,
    bases,
    constructors,
    primaryParameters: parameters ?? [],
    isRecord,
    methods: [],
    fields: [],
    ...declared,
  };
  types.push(type);
  cursor.skipUntil('{', ';');
  if (!cursor.take(';') && (cursor.take('{') || cursor.isAtMember)) parseMembers(cursor, type, types);
  type.end = cursor.endFrom(head.start);
  return type;
}

export function parseMember(cursor: Cursor, type: OpenType, types: OpenType[], block?: ExtensionBlock): void {
  const head = { start: cursor.peek().start, attributes: parseAttributes(cursor), modifiers: parseModifiers(cursor) };
  if (isAtType(cursor))
    return void parseTypeDeclaration(cursor, head, { namespace: type.namespace, outer: type, types });
  if (cursor.text === 'extension' && ['(', '<'].includes(cursor.peek(1).text))
    return parseExtensionBlock(cursor, type, types);
  if (cursor.text === type.name && cursor.peek(1).text === '(') {
    return void type.constructors.push(
      parseMethod(cursor, { name: type.name, nameAt: cursor.spanOf(cursor.next()), ...head }),
    );
  }
  const returnType = type.kind === 'enum' ? undefined : parseType(cursor);
  if (!isName(cursor.peek()) || (!returnType && type.kind !== 'enum')) {
    // An operator, an indexer, a finaliser, a delegate type, or broken code.
    cursor.skipUntil('{', '=>', ';');
    if (!cursor.isAtMember) skipBody(cursor);
    return;
  }

  while (cursor.attempt(() => skipQualifier(cursor)));
  const token = cursor.next();
  const named = { name: nameOf(token), nameAt: cursor.spanOf(token), returnType, ...head };
  const isMethod = cursor.text === '(' || cursor.text === '<';
  if (isMethod) return void type.methods.push(extending(parseMethod(cursor, named), block));
  parseFields(cursor, named, type);
  const property = block && type.fields.pop();
  if (!property) return;
  const getter = { ...named, name: `get_${property.name}`, typeParameters: [], parameters: [], body: property.value };
  type.methods.push(extending({ ...getter, ...cursor.spanFrom(head.start) }, block));
}

/** A member of an `extension(…)` block, as the static method that it is compiled to. */
function extending(method: Method, block: ExtensionBlock | undefined): Method {
  if (!block) return method;
  const { receiver } = block;
  const typeParameters = [...method.typeParameters, ...block.typeParameters];
  return method.modifiers.includes('static')
    ? { ...method, typeParameters, extended: lastName(receiver.type?.name ?? receiver.name) }
    : {
        ...method,
        typeParameters,
        modifiers: [...method.modifiers, 'static'],
        parameters: [receiver, ...method.parameters],
      };
}

/** An explicit implementation is named `IEndpoint.Map`. */
function skipQualifier(cursor: Cursor): true | undefined {
  cursor.next();
  parseTypeParameters(cursor);
  return (cursor.take('.') && isName(cursor.peek())) || undefined;
}

function parseMembers(cursor: Cursor, type: OpenType, types: OpenType[], block?: ExtensionBlock): void {
  while (!cursor.isAtEnd && !cursor.take('}')) {
    const { index } = cursor;
    cursor.nested(
      () => parseMember(cursor, type, types, block),
      () => undefined,
    );
    if (cursor.index <= index) cursor.index = index + 1;
  }
}

function parseExtensionBlock(cursor: Cursor, type: OpenType, types: OpenType[]): void {
  cursor.next();
  const typeParameters = parseTypeParameters(cursor);
  const [receiver] = parseParameters(cursor);
  cursor.skipUntil('{', ';');
  if (cursor.take('{'))
    parseMembers(cursor, type, types, receiver && { receiver: { ...receiver, modifiers: ['this'] }, typeParameters });
}
