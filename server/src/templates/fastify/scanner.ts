/** Scans Fastify's syntax (find-my-way): `:name`, `:name(regex)`, a closing `?` or `*`, and `::` for a colon. */
import { messageOf } from '../../text/prose';
import type { Range } from '../../text/span';
import type { Traced } from '../../text/traced';
import { addLiteral, parameterAt, regexUse, type Scan } from '../express/dialect';
import { closingParenthesis } from '../express/legacy';
import { isSafeForFastify } from '../express/regex';
import { rewrite } from '../repairs';
import type { Part, Repair, TemplateError } from '../tree';

const OPTIONAL = /\/:[^/()?]*\?/;

export function scanFastify({ value }: Traced): Scan {
  const parts: Part[] = [];
  const errors: TemplateError[] = [];
  const fail = ({ start, end }: Range, message: string, ...repairs: Repair[]): number =>
    errors.push({ kind: 'syntax', start, end, message, repairs });
  const optional = OPTIONAL.exec(value);
  const mark = optional ? optional.index + optional[0].length - 1 : -1;
  if (optional && !/^\/?$/.test(value.slice(mark + 1)))
    fail(
      { start: mark, end: mark + 1 },
      'Fastify lets only the last parameter of a route be optional.',
      rewrite({ start: mark, end: mark + 1 }, '', "Remove '?'"),
    );
  let followsParameter = false;
  for (let at = 0, end = 1; at < value.length; at = end, end++) {
    const letter = value.charAt(at);
    if (letter === '/') followsParameter = false;
    if (at === mark) continue;
    if (value.startsWith('::', at)) addLiteral(parts, ':', at, ++end);
    else if (letter === ':') {
      // A name runs to the next `(`, `-`, `.` or `/`, whatever it holds.
      while (end < value.length && end !== mark && !'(-./'.includes(value.charAt(end))) end++;
      const nameRange = { start: at + 1, end };
      const regex = value[end] === '(' ? { start: end, end: closingParenthesis(value, end) } : undefined;
      const problem = regex && regexProblem(value.slice(regex.start, regex.end));
      if (problem) fail(regex, problem);
      end = regex?.end ?? end;
      const constraints = regex && !problem ? [regexUse(value, regex)] : [];
      parts.push(
        parameterAt({ start: at, end: end === mark ? end + 1 : end }, value.slice(at + 1, nameRange.end), nameRange, {
          constraints,
          isOptional: end === mark,
        }),
      );
      followsParameter = true;
    } else if (letter === '*' && !followsParameter) {
      parts.push(parameterAt({ start: at, end }, '*', { start: at, end }, { isCatchAll: true, isOptional: true }));
      if (end < value.length && end !== mark)
        fail({ start: at, end }, "Fastify takes '*' only as the last character of a route.");
    } else addLiteral(parts, letter, at, end);
  }
  const shorter = optional ? [parts.filter(({ start }) => start < optional.index || start > mark)] : [];
  return { forms: [parts, ...shorter], errors, source: value };
}

function regexProblem(group: string): string | undefined {
  if (group === '(') return "This '(' is never closed.";
  try {
    new RegExp(group);
    return isSafeForFastify(group)
      ? undefined
      : 'Fastify refuses this regular expression as unsafe: it repeats a repetition, or has too many.';
  } catch (error) {
    return `This regular expression does not compile: ${messageOf(error).replace(/^.*: /s, '').toLowerCase()}.`;
  }
}
