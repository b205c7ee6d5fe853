/** The members of a model class, with what the decorators of class-validator and Ts.ED demand of them. */
import { hold } from '../../../languages/typescript/evaluation/expressions';
import { baseOf, lineageOf } from '../../../languages/typescript/evaluation/members';
import { force, type ClassValue, type Held, type Value } from '../../../languages/typescript/evaluation/values';
import { keyName, type Member } from '../../../languages/typescript/syntax';
import type { TextFormat } from '../../../routing/input-values';
import { uniqueBy } from '../../../text/keyed';
import { stringsOf } from '../access/decorations';
import { appliedDecorators, calleeOf } from '../decorators';
import { lastName } from '../entry-points';
import {
  firstConstant,
  MOST_MODEL_DEPTH,
  narrowed,
  patternIn,
  type Field,
  type Refinement,
  type TypeSite,
} from './field';
import { schemaField } from './schemas';

type FieldReader = (site: TypeSite, name: string, type: string, isRequired: boolean, refinement: Refinement) => Field;

const numberIn = (held: Held | undefined): number | undefined => {
  const value = force(held);
  return value.kind === 'primitive' && typeof value.value === 'number' ? value.value : undefined;
};
const oneOf = ([given]: readonly Held[]): Refinement => ({
  example: firstConstant(given),
  isDoubtful: firstConstant(given) === undefined,
});
const fixed = (refinement: Refinement) => (): Refinement => refinement;
const text = (example: string): (() => Refinement) => fixed({ example });
const format = (name: TextFormat): (() => Refinement) => fixed({ type: 'string', format: name });

const VALIDATORS: Readonly<Record<string, (given: readonly Held[]) => Refinement>> = {
  IsOptional: fixed({ isRequired: false }),
  Optional: fixed({ isRequired: false }),
  ValidateIf: fixed({ isRequired: false, isDoubtful: true }),
  IsEmpty: fixed({ isRequired: false, isDoubtful: true }),
  Allow: fixed({ isRequired: false }),
  IsString: fixed({}),
  IsNotEmpty: fixed({}),
  IsDefined: fixed({}),
  IsObject: fixed({}),
  ValidateNested: fixed({}),
  ArrayNotEmpty: fixed({ isList: true }),
  ArrayMaxSize: fixed({ isList: true }),
  ArrayUnique: fixed({ isList: true }),
  IsArray: fixed({ isList: true }),
  ArrayMinSize: ([least]) => ({ isList: true, leastItems: numberIn(least) }),
  IsInt: fixed({ type: 'number' }),
  IsNumber: fixed({ type: 'number' }),
  IsPositive: fixed({ type: 'number' }),
  IsNegative: fixed({ type: 'number', max: -1 }),
  IsBoolean: fixed({ type: 'boolean' }),
  Min: ([min]) => ({ min: numberIn(min) }),
  Max: ([max]) => ({ max: numberIn(max) }),
  MinLength: ([least]) => ({ minLength: numberIn(least) }),
  MaxLength: ([most]) => ({ maxLength: numberIn(most) }),
  Length: ([least, most]) => ({ minLength: numberIn(least), maxLength: numberIn(most) }),
  Matches: ([given]) => patternIn(force(given)),
  IsEnum: oneOf,
  Enum: oneOf,
  IsIn: oneOf,
  Equals: oneOf,
  IsEmail: format('email'),
  Email: format('email'),
  IsUrl: format('url'),
  IsUUID: format('uuid'),
  IsDate: format('date-time'),
  IsDateString: format('date-time'),
  IsISO8601: format('date-time'),
  IsBase64: format('base64'),
  IsCreditCard: format('card'),
  IsStrongPassword: format('password'),
  IsPhoneNumber: text('+12125550100'),
  IsNumberString: text('1'),
  IsBooleanString: text('true'),
  IsMongoId: text('507f1f77bcf86cd799439011'),
  IsJSON: text('{}'),
  IsHexColor: text('#336699'),
  IsIP: text('192.0.2.1'),
  IsLocale: text('en'),
  IsAlpha: fixed({}),
  IsAlphanumeric: fixed({}),
  IsLowercase: fixed({}),
  IsISO4217CurrencyCode: text('USD'),
  IsISO31661Alpha2: text('US'),
  IsTimeZone: text('UTC'),
  Required: fixed({ isRequired: true }),
};

/** Its own first, then those of its bases, which may be made by `PartialType` and its like, or of a Zod schema. */
export function classMembers(site: TypeSite, type: ClassValue, fieldOf: FieldReader): Field[] {
  const { machine } = site;
  const lineage = lineageOf(machine, type);
  const own = lineage.flatMap(({ scope, node }) =>
    node.members.flatMap((member) => memberField({ ...site, scope }, member, fieldOf) ?? []),
  );
  const membersOf = (base: Value | undefined, depth: number): readonly Field[] => {
    if (base?.kind === 'class')
      return site.depth + depth < 2 * MOST_MODEL_DEPTH
        ? classMembers({ ...site, depth: site.depth + 1 }, base, fieldOf)
        : [];
    if (base?.kind !== 'external' || !base.call) return [];
    const [first, keys] = base.call.arguments;
    const how = /^(Partial|Pick|Omit|Intersection)Type$/.exec(lastName(base.call))?.[1]?.toLowerCase();
    if (!how) return schemaField(machine, type.name, force(first), site.depth)?.members ?? [];
    const parts = (how === 'intersection' ? base.call.arguments : [first]).flatMap((part) =>
      membersOf(force(part), depth + 1),
    );
    return narrowed(parts, how, stringsOf([keys]));
  };
  const base = baseOf(machine, lineage.at(-1) ?? type);
  return uniqueBy([...own, ...(base?.kind === 'class' ? [] : membersOf(base, 0))], ({ name }) => name);
}

function memberField(site: TypeSite, member: Member, fieldOf: FieldReader): Field | undefined {
  const { machine, scope } = site;
  const name = keyName(member.key);
  if (member.role !== 'property' || member.isStatic || name === undefined || member.value?.kind === 'function')
    return undefined;
  const validators = appliedDecorators(machine, scope, member.decorators, ['class-validator', '@tsed/schema']);
  const refinements = validators.map(({ name: validator, call }) => {
    if (Object.hasOwn(VALIDATORS, validator)) return VALIDATORS[validator]?.(call.arguments);
    return { isDoubtful: call.callee.module === 'class-validator' };
  });
  const entries = refinements.flatMap((one) => Object.entries(one ?? {})).filter(([, value]) => value !== undefined);
  // A decorator of the workspace may be a validator too.
  const isCustom = member.decorators.some((node) => calleeOf(machine, scope, node).kind !== 'external');
  const initial = member.value && firstConstant(hold(machine, scope, member.value));
  const refinement: Refinement = {
    isDoubtful: isCustom,
    example: member.value?.kind === 'array' ? undefined : initial,
    ...Object.fromEntries(entries),
  };
  // A validator refuses a missing value, whatever the type says.
  const isValidated = validators.some(({ call }) => call.callee.module === 'class-validator');
  const isRequired = !member.value && (refinement.isRequired ?? (isValidated || !member.isOptional));
  return fieldOf(site, name, member.type ?? (initial === undefined ? 'any' : typeof initial), isRequired, refinement);
}
