/** Describes a constraint class that an application registers under a name. */
import type { TypeSymbol } from '../../../languages/csharp/compilation';
import type { Machine } from '../../../languages/csharp/evaluation/machine';
import { injectedObject, stateOf } from '../../../languages/csharp/evaluation/objects';
import { knownString } from '../../../languages/csharp/evaluation/built-ins';
import type { TypeValue } from '../../../languages/csharp/evaluation/values';
import { lineageOf, methodsOf } from '../../../languages/csharp/hierarchy';
import { lastName } from '../../../languages/csharp/syntax';
import { BUILT_IN_CONSTRAINTS } from '../../../templates/constraints/built-in';
import {
  labelOf,
  opaqueConstraint,
  opaqueDefinition,
  type ConstraintDefinition,
} from '../../../templates/constraints/constraint';
import { regexConstraint } from '../../../templates/regex/constraint';
import { countOf, listOf } from '../../../text/prose';
import { trialOf } from './constraint-trial';

/** The types that the text between a constraint's parentheses is converted to. Others come from the container. */
const CONVERTIBLE =
  /^(string|bool|char|s?byte|u?(short|int|long)|float|double|decimal|String|Boolean|Int\d+|DateTime)$/;

export function ownConstraint(machine: Machine, name: string, type: TypeValue | undefined): ConstraintDefinition {
  const symbol = type?.symbol;
  const builtInName = /^(\w+?)(Inline)?RouteConstraint$/.exec(type?.name ?? '')?.[1]?.toLowerCase();
  const builtIn = symbol ? undefined : BUILT_IN_CONSTRAINTS.find((known) => known.name === builtInName);
  if (builtIn) return { ...builtIn, name };
  const description = (symbol && summaryOf(machine, symbol)) ?? "One of the application's own constraints.";
  const opaque = opaqueDefinition(name, description);
  if (!symbol) return opaque;
  const signatures = signaturesOf(symbol);
  const pattern = signatures?.every(({ length }) => length === 0) ? inheritedRegex(machine, symbol) : undefined;
  return {
    ...opaque,
    signatures: signatures ?? opaque.signatures,
    create(argument) {
      const count = argument ? argument.split(',').length : 0;
      // A lone constructor with one parameter is given the whole text, commas and all.
      const takesAll = signatures?.length === 1 && signatures[0]?.length === 1 && count > 0;
      if (signatures && !takesAll && !signatures.some(({ length }) => length === count)) {
        const counts = listOf([...new Set(signatures.map(({ length }) => countOf(length, 'argument')))], 'or');
        return { problem: `The constructor of ${symbol.name} takes ${counts}, not ${count}.` };
      }
      if (takesAll && takesInteger(symbol) && !/^\s*[+-]?\d+\s*$/.test(argument ?? ''))
        return { problem: `The constructor of ${symbol.name} takes one integer, not '${argument}'.` };
      const label = labelOf(name, argument);
      if (pattern !== undefined) return { ...regexConstraint(pattern), label };
      const texts = !argument ? [] : takesAll ? [argument] : argument.split(',').map((text) => text.trim());
      const given = texts.map((text) => (/^-?\d+$/.test(text) && takesInteger(symbol) ? Number(text) : text));
      return { trial: trialOf(machine, symbol, given), ...opaqueConstraint(label) };
    },
  };
}

/** Nothing where a parameter may be either a service or an argument, as an enum may. */
function signaturesOf({ parts }: TypeSymbol): string[][] | undefined {
  const constructors = parts
    .flatMap((part) => part.constructors)
    .filter(({ modifiers }) => !modifiers.includes('static'));
  const lists = constructors.map(({ parameters }) =>
    parameters.filter(({ type }) => !/^I[A-Z]/.test(lastName(type?.name ?? ''))),
  );
  const isPlain = lists.flat().every(({ type }) => type && !type.isArray && CONVERTIBLE.test(type.name));
  if (!isPlain) return undefined;
  return lists.length === 0 ? [[]] : lists.map((list) => list.map(({ name }) => name));
}

function takesInteger({ parts }: TypeSymbol): boolean {
  return parts
    .flatMap((part) => part.constructors.flatMap(({ parameters }) => parameters))
    .some(({ type }) => /^(int|long)$/.test(type?.name ?? ''));
}

/** `class Slug() : RegexRouteConstraint("^[a-z-]+$")`. */
function inheritedRegex(machine: Machine, type: TypeSymbol): string | undefined {
  const { compilation } = machine;
  const isRegex = /^Regex(Inline)?RouteConstraint$/.test(lineageOf(compilation, type).externalBase ?? '');
  if (!isRegex || methodsOf(compilation, type, 'Match').length > 0) return undefined;
  return knownString(stateOf(machine, injectedObject(type)).baseArguments[0]?.value);
}

function summaryOf({ compilation }: Machine, { parts: [{ file, start }] }: TypeSymbol): string | undefined {
  const before = compilation
    .codeOf({ file, start: Math.max(start - 1000, 0), end: start })
    .trimEnd()
    .split('\n');
  const comment = before.slice(before.findLastIndex((line) => !line.trimStart().startsWith('///')) + 1).join(' ');
  const summary = /<summary>(.*?)<\/summary>/s.exec(comment)?.[1];
  return (
    summary
      ?.replace(/<see\w* \w+="([^"]*)"\s*\/>/g, '$1')
      .replace(/\/\/\/|<[^>]*>/g, '')
      .replace(/\s+/g, ' ')
      .trim() || undefined
  );
}
