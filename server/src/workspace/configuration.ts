/** Reads `routesense.json`. A file with any fault gives the defaults, and says where the fault is. */
import { getNodeValue, type Node } from 'jsonc-parser';
import type { Declarations, DeclaredRoute } from '../frameworks/framework';
import type { DeclaredClients } from '../languages/calls/site';
import type { Sources } from '../languages/sources';
import type { Notice } from '../routing/application';
import { regexConstraint } from '../templates/regex/constraint';
import { parseJson } from '../text/json';
import { foldersUp } from '../text/paths';
import { listOf } from '../text/prose';
import type { SourceFile, Span } from '../text/span';
import { closestNames } from '../text/spelling';
import { CONFIGURATION_SCHEMA, type RuleLevel, type Schema } from './configuration-schema';

export const CONFIGURATION_FILE = 'routesense.json';

export interface Configuration extends Declarations {
  readonly rules: Readonly<Record<string, RuleLevel>>;
  /** Where each key of `rules` stands. */
  readonly ruleSpans: ReadonlyMap<string, Span>;
  /** In the syntax of .gitignore, relative to the file's folder. */
  readonly exclude: readonly string[];
  readonly clients: DeclaredClients;
  readonly problems: readonly Notice[];
}

const DEFAULT_CONFIGURATION: Configuration = {
  rules: {},
  ruleSpans: new Map(),
  exclude: [],
  constraints: {},
  tokens: {},
  values: {},
  decorators: {},
  routes: [],
  gaps: {},
  clients: {},
  problems: [],
};

/** That of the nearest `routesense.json` at or above the folder. */
export function configurationAt(sources: Sources, folder: string): Configuration {
  const path = configurationFileAt(sources, folder);
  return (path === undefined ? undefined : sources.read(path, parseConfiguration)) ?? DEFAULT_CONFIGURATION;
}

export function configurationFileAt(sources: Sources, folder: string): string | undefined {
  return [...foldersUp(folder)].map((above) => `${above}/${CONFIGURATION_FILE}`).find((file) => sources.has(file));
}

export function parseConfiguration({ path, text }: SourceFile): Configuration {
  const { root, fault } = parseJson(text);
  const spanOf = ({ offset, length }: Node): Span => ({ file: path, start: offset, end: offset + length });
  if (fault) {
    const at = { file: path, start: fault.start, end: fault.end };
    return { ...DEFAULT_CONFIGURATION, problems: [{ at, message: `This is not valid JSON: ${fault.cause}.` }] };
  }
  if (!root) return DEFAULT_CONFIGURATION;
  const problems = [...violations(root, CONFIGURATION_SCHEMA, 'The configuration')].map(([node, message]) => ({
    at: spanOf(node),
    message,
  }));
  if (problems.length > 0) return { ...DEFAULT_CONFIGURATION, problems };
  const rules = propertyOf(root, 'rules');
  const ruleSpans = new Map((rules ? propertiesOf(rules) : []).map(([key]) => [String(key.value), spanOf(key)]));
  const routes = (propertyOf(root, 'routes')?.children ?? []).map((route) => ({
    ...(getNodeValue(route) as Omit<DeclaredRoute, 'at'>),
    at: spanOf(propertyOf(route, 'template') ?? route),
  }));
  return { ...DEFAULT_CONFIGURATION, ...(getNodeValue(root) as Partial<Configuration>), ruleSpans, routes };
}

function* violations(node: Node, schema: Schema, subject: string): Generator<[Node, string]> {
  const types: readonly string[] = [schema.type].flat();
  const mustBe = (choices: readonly string[]): [Node, string] => [
    node,
    `${subject} must be ${listOf(choices, 'or', Infinity)}.`,
  ];
  if (!types.includes(node.type)) return yield mustBe(types.map(withArticle));
  if (schema.enum && !schema.enum.includes(String(node.value))) yield mustBe(schema.enum.map((value) => `"${value}"`));
  const regexFault = schema.isDotNetRegex ? regexConstraint(String(node.value)).throws : undefined;
  if (regexFault) yield [node, regexFault];
  if (schema.items)
    for (const item of node.children ?? []) yield* violations(item, schema.items, `Each item of ${subject}`);
  if (node.type !== 'object') return;
  const properties = propertiesOf(node);
  for (const name of schema.required ?? [])
    if (!properties.some(([key]) => key.value === name)) yield [node, `${subject} needs "${name}".`];
  for (const [key, value] of properties) {
    const name = String(key.value);
    const known =
      schema.properties && Object.hasOwn(schema.properties, name)
        ? schema.properties[name]
        : schema.additionalProperties;
    const [meant] = known ? [] : closestNames(name, Object.keys(schema.properties ?? {}));
    if (known) yield* violations(value, known, `"${name}"`);
    else yield [key, `There is no setting "${name}".${meant ? ` Did you mean "${meant}"?` : ''}`];
  }
}

function withArticle(type: string): string {
  return type === 'null' ? type : `${/^[ao]/.test(type) ? 'an' : 'a'} ${type}`;
}

/** Of a name that is given twice, the last counts. */
function propertyOf(node: Node, name: string): Node | undefined {
  return propertiesOf(node).findLast(([key]) => key.value === name)?.[1];
}

function propertiesOf(node: Node): [key: Node, value: Node][] {
  return (node.children ?? []).flatMap(({ children: [key, value] = [] }): [Node, Node][] =>
    key && value ? [[key, value]] : [],
  );
}
