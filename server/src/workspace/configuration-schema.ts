/** The shape of `routesense.json`. The reader checks against it, and the JSON schema for editors is made from it. */
import { HTTP_METHODS } from '../routing/request';
import { ANY_METHOD } from '../routing/route';

export const RULE_LEVELS = ['error', 'warning', 'information', 'hint', 'off'] as const;

export type RuleLevel = (typeof RULE_LEVELS)[number];

/** The part of JSON Schema that is used here. */
export interface Schema {
  readonly type: string | readonly string[];
  readonly description?: string;
  readonly enum?: readonly string[];
  readonly items?: Schema;
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly additionalProperties?: Schema | false;
  readonly required?: readonly string[];
  readonly isDotNetRegex?: boolean;
}

const METHODS = [...HTTP_METHODS, ANY_METHOD];

export const CONFIGURATION_SCHEMA: Schema = {
  type: 'object',
  additionalProperties: false,
  properties: {
    $schema: { type: 'string' },
    rules: {
      type: 'object',
      description: 'The severity of each rule, by its id.',
      additionalProperties: { type: 'string', enum: RULE_LEVELS },
    },
    exclude: {
      type: 'array',
      description: "Files to leave out, in the syntax of .gitignore, relative to this file's folder.",
      items: { type: 'string' },
    },
    constraints: {
      type: 'object',
      description: 'Constraints that code outside the workspace registers, by name.',
      additionalProperties: {
        type: 'object',
        additionalProperties: false,
        properties: {
          description: { type: 'string', description: 'Completes "the value must be …".' },
          pattern: {
            type: 'string',
            description:
              'A .NET regex that the whole value must match. Without it, what the constraint accepts is unknown.',
            isDotNetRegex: true,
          },
        },
      },
    },
    tokens: {
      type: 'object',
      description: 'The values of [tokens] in attribute routes; null where the value is not known.',
      additionalProperties: { type: ['string', 'null'] },
    },
    values: {
      type: 'object',
      description: 'The values of unknown parts of routes, by the label that stands between ⟨ and ⟩.',
      additionalProperties: { type: 'string' },
    },
    prefix: {
      type: 'string',
      description: 'A prefix that code outside the workspace puts before the route of every controller.',
    },
    decorators: {
      type: 'object',
      description:
        'TypeScript decorators by name: "prefix" for one on a class, or the HTTP method ("*" for any) for one on a handler.',
      additionalProperties: { type: 'string', enum: ['prefix', ...METHODS] },
    },
    gaps: {
      type: 'object',
      description:
        'What each gap serves, by its subject: templates such as "/docs/{**path}", or none. A declared gap is no longer reported.',
      additionalProperties: { type: 'array', items: { type: 'string' } },
    },
    clients: {
      type: 'object',
      description: 'Functions and objects that send requests, by the name that the calling code gives them.',
      additionalProperties: {
        type: 'object',
        additionalProperties: false,
        properties: {
          base: {
            type: 'string',
            description: 'What it puts before each URL: "/api", or "http://localhost:5000/api".',
          },
          url: {
            type: ['number', 'string'],
            description: 'Which argument is the URL, counted from 0, or which property of an argument.',
          },
          method: { type: 'string', description: 'The method, where the call does not show it.', enum: HTTP_METHODS },
          isThirdParty: { type: 'boolean', description: 'Whether its calls go to a server outside the workspace.' },
        },
      },
    },
    routes: {
      type: 'array',
      description: 'Routes that code which cannot be followed registers.',
      items: {
        type: 'object',
        additionalProperties: false,
        required: ['template'],
        properties: {
          template: { type: 'string', description: 'The full route.' },
          methods: { type: 'array', description: 'Any method, if left out.', items: { type: 'string', enum: METHODS } },
          handler: { type: 'string', description: 'The method that handles it, as Class.Method.' },
          name: { type: 'string', description: 'The name by which links refer to it.' },
        },
      },
    },
  },
};
