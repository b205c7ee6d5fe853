/** Parses one `{*name:constraint(argument)=default?}` of an ASP.NET template. */
import type { Range } from '../../text/span';
import type { ConstraintUse, Parameter, TemplateError } from '../tree';

/** `start` is at the opening brace. */
export function parseParameter(value: string, start: number, errors: TemplateError[]): Parameter {
  const { innerEnd, end } = findEnd(value, start, errors);
  const stars = /^\*{0,2}/.exec(value.slice(start + 1, innerEnd))?.[0].length ?? 0;
  const nameStart = start + 1 + stars;
  const hasQuestionMark = innerEnd > nameStart && value[innerEnd - 1] === '?';
  const limit = hasQuestionMark ? innerEnd - 1 : innerEnd;

  // The framework lets a name start with ':' or '='.
  let at = Math.min(nameStart + 1, limit);
  while (at < limit && value[at] !== ':' && value[at] !== '=') at++;
  const nameRange = { start: nameStart, end: at };
  const constraints: ConstraintUse[] = [];
  while (at < limit && value[at] === ':') {
    const use = parseConstraint(value, at + 1, limit);
    if (use.end > use.start) constraints.push(use);
    at = use.end;
  }
  const parameter: Parameter = {
    kind: 'parameter',
    start,
    end,
    name: unescaped(value, nameRange).text,
    nameRange,
    isOptional: hasQuestionMark || stars > 0,
    isCatchAll: stars > 0,
    defaultValue: at < limit ? unescaped(value, { start: at + 1, end: limit }) : undefined,
    constraints,
  };
  if (end > innerEnd) errors.push(...checkParameter(parameter, hasQuestionMark));
  return parameter;
}

function findEnd(value: string, start: number, errors: TemplateError[]): { innerEnd: number; end: number } {
  for (let at = start + 1; at < value.length; at++) {
    const letter = value[at];
    if (letter !== '{' && letter !== '}') continue;
    if (value[at + 1] === letter) at++;
    else if (letter === '}') return { innerEnd: at, end: at + 1 };
    else break;
  }
  const withRegex = /^\{[^{}/]*:regex\(.*?\)(?::[^{}/]*|=[^{}/]*|\?)?\}(?!\})/i.exec(value.slice(start));
  const single = withRegex ? singleBraces(value, start + 1, start + withRegex[0].length - 1) : [];
  if (withRegex && single.length > 0) {
    const edits = single.map((at) => ({ start: at, end: at + 1, text: value.charAt(at).repeat(2) }));
    errors.push({
      kind: 'syntax',
      start: Math.min(...single),
      end: Math.max(...single) + 1,
      message: "Inside a parameter, '{' and '}' must be written '{{' and '}}'.",
      repairs: [{ title: 'Double the braces of the regex', edits }],
    });
    return { innerEnd: start + withRegex[0].length - 1, end: start + withRegex[0].length };
  }
  const written = /^\{(?:\([^)]*\)|[^/{}])*/.exec(value.slice(start))?.[0] ?? '{';
  const innerEnd = start + written.length;
  // In '{id}}' the pair counts as an escaped brace, which leaves the parameter open.
  const end = value.startsWith('}}', innerEnd) ? innerEnd + 2 : innerEnd;
  const repairs =
    written.length > 1
      ? [{ title: "Close the parameter with one '}'", edits: [{ start: innerEnd, end, text: '}' }] }]
      : [];
  errors.push({ kind: 'syntax', start, end, message: "This parameter has no closing '}'.", repairs });
  return { innerEnd, end };
}

function singleBraces(value: string, start: number, end: number): number[] {
  const braces = [...value.slice(start, end).matchAll(/\{\{|\}\}|[{}]/g)];
  return braces.filter((brace) => brace[0].length === 1).map((brace) => start + brace.index);
}

/** An argument ends only at a ')' that the end, ':' or '=' follows, so a regex may hold all three. */
function parseConstraint(value: string, start: number, limit: number): ConstraintUse {
  const rest = value.slice(start, limit);
  const call = /^([^:=(]*)\((.*?)\)(?=[:=]|$)/s.exec(rest);
  const written = call?.[0] ?? /^[^:=(]*(?:\(.*\))?[^:=]*/s.exec(rest)?.[0] ?? '';
  const end = start + written.length;
  const nameRange = { start, end: start + (call?.[1] ?? written).length };
  const argument = call ? unescaped(value, { start: nameRange.end + 1, end: end - 1 }) : undefined;
  return { start, end, name: unescaped(value, nameRange).text, nameRange, argument };
}

function checkParameter(parameter: Parameter, hasQuestionMark: boolean): TemplateError[] {
  const { name, nameRange, start, end, isCatchAll, defaultValue } = parameter;
  if (name === '') return [{ kind: 'syntax', start, end, message: 'A parameter needs a name.' }];
  const forbidden = /[{}/?*]/.exec(name);
  if (forbidden) {
    const { end: nameEnd } = nameRange;
    const isEarlyMark = forbidden[0] === '?' && forbidden.index === name.length - 1 && parameter.constraints.length > 0;
    const edits = [
      { start: nameEnd - 1, end: nameEnd, text: '' },
      { start: end - 1, end: end - 1, text: hasQuestionMark ? '' : '?' },
    ];
    const repairs = isEarlyMark ? [{ title: "Move '?' behind the constraints", edits }] : [];
    return [{ kind: 'syntax', ...nameRange, message: `A parameter's name cannot hold '${forbidden[0]}'.`, repairs }];
  }
  if (!hasQuestionMark || (!isCatchAll && !defaultValue)) return [];
  const message = `A ${isCatchAll ? 'catch-all' : 'parameter with a default'} is optional already and cannot be marked with '?'.`;
  const mark = { start: end - 2, end: end - 1 };
  return [{ kind: 'syntax', ...mark, message, repairs: [{ title: "Remove '?'", edits: [{ ...mark, text: '' }] }] }];
}

function unescaped(value: string, range: Range): Range & { text: string } {
  return { start: range.start, end: range.end, text: value.slice(range.start, range.end).replace(/([{}])\1/g, '$1') };
}
