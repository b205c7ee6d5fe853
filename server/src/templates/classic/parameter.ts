/** Parses one parameter of a classic template. `start` is at its opening brace. */
import { matchAt } from '../../text/patterns';
import type { Range } from '../../text/span';
import { removable } from '../repairs';
import type { ConstraintUse, Parameter, TemplateError } from '../tree';

/** Each part ends at the first place where another can start, so `regex(^(a):b$)` ends after `(a)`. */
const NAME = /[^{}/]*?(?=[:=}]|\?\})/y;
const CONSTRAINT = /:(.*?(?:\(.*?\))?)(?=[:=}]|\?\})/sy;
const CLOSE = /(?:\?|=([^}]*))?\}/y;

/** `{*name:constraint(argument)=default}` or `{name:constraint?}`. Braces in a regex are written once. */
export function inlineParameter(value: string, start: number, errors: TemplateError[]): Parameter {
  const closed = value.slice(0, value.lastIndexOf('}') + 1);
  const name = matchAt(NAME, closed, start + 1)?.[0];
  if (name === undefined) return unclosed(value, start, errors);
  let at = start + 1 + name.length;
  const nameEnd = at;
  const constraints: ConstraintUse[] = [];
  for (let found = matchAt(CONSTRAINT, closed, at); found; found = matchAt(CONSTRAINT, closed, at)) {
    constraints.push(constraintUse(found[1] ?? '', at + 1));
    at += found[0].length;
  }
  const [close = '}', fallback] = matchAt(CLOSE, closed, at) ?? [];
  const end = at + close.length;
  const parameter = named(value, { start, end }, nameEnd, errors);
  const mark = name.indexOf('?');
  if (mark >= 0) errors.push(earlyMark(start + 1 + mark, parameter, close === '}' && mark === name.length - 1));
  errors.push(...constraints.flatMap(doubledBraces));
  const defaultValue = fallback === undefined ? undefined : { start: at + 1, end: end - 1, text: fallback };
  return { ...parameter, constraints, defaultValue };
}

/** In the table all that stands between the braces is the name. */
export function plainParameter(value: string, start: number, errors: TemplateError[]): Parameter {
  const inner = matchAt(/[^{}/]*(?=\})/y, value, start + 1)?.[0];
  if (inner === undefined) return unclosed(value, start, errors);
  const end = start + inner.length + 2;
  const range = { start: start + 1 + inner.search(/[?:=]/), end: end - 1 };
  if (inner.includes('?')) {
    const message = "Only an attribute route may hold '?'. Here a parameter is made optional among the defaults.";
    errors.push({ kind: 'syntax', ...range, message });
  } else if (range.start > start) {
    const place = value[range.start] === ':' ? 'constraints' : 'defaults';
    const message = `Only attribute routes have inline ${place}, so this parameter is named '${inner}' and binds to nothing. Give it in the '${place}' argument.`;
    errors.push({ kind: 'foreign', ...range, message });
  }
  return named(value, { start, end }, end - 1, errors);
}

function named(value: string, { start, end }: Range, nameEnd: number, errors: TemplateError[]): Parameter {
  const isCatchAll = value[start + 1] === '*';
  const nameRange = { start: start + 1 + Number(isCatchAll), end: nameEnd };
  const name = value.slice(nameRange.start, nameRange.end);
  if (name === '') errors.push({ kind: 'syntax', start, end, message: 'A parameter needs a name.' });
  if (name.startsWith('*')) {
    const message = `A catch-all has one '*' here, so this parameter is named '${name}' and binds to nothing.`;
    errors.push({ ...removable(start + 1, start + 2, message, "Remove one '*'"), kind: 'foreign' });
  }
  return { kind: 'parameter', start, end, name, nameRange, isOptional: isCatchAll, isCatchAll, constraints: [] };
}

function unclosed(value: string, start: number, errors: TemplateError[]): Parameter {
  const end = start + (matchAt(/\{[^{}/]*/y, value, start)?.[0].length ?? 1);
  const repairs =
    end > start + 1 ? [{ title: "Close the parameter with '}'", edits: [{ start: end, end, text: '}' }] }] : [];
  errors.push({ kind: 'syntax', start, end, message: "This parameter has no closing '}'.", repairs });
  return named(value, { start, end }, end, []);
}

function constraintUse(written: string, start: number): ConstraintUse {
  const end = start + written.length;
  const open = written.endsWith(')') ? written.indexOf('(') : -1;
  if (open < 0) return { start, end, name: written, nameRange: { start, end } };
  const argument = { start: start + open + 1, end: end - 1, text: written.slice(open + 1, -1) };
  return { start, end, name: written.slice(0, open), nameRange: { start, end: start + open }, argument };
}

function earlyMark(at: number, { end }: Parameter, canMove: boolean): TemplateError {
  const edits = [
    { start: at, end: at + 1, text: '' },
    { start: end - 1, end: end - 1, text: '?' },
  ];
  const repairs = canMove ? [{ title: "Move '?' behind the constraints", edits }] : [];
  return { kind: 'syntax', start: at, end: at + 1, message: "A parameter's name cannot hold '?'.", repairs };
}

/** ASP.NET Core wants `\d{{4}}`, which here asks for literal braces. */
function doubledBraces({ argument }: ConstraintUse): TemplateError[] {
  const edits = [...(argument?.text.matchAll(/\{(\{\d+(?:,\d*)?\})\}/g) ?? [])].map(
    ({ index, 0: whole, 1: text = '' }) => {
      const start = (argument?.start ?? 0) + index;
      return { start, end: start + whole.length, text };
    },
  );
  const [first] = edits;
  if (!first) return [];
  const message =
    'Braces are doubled only in ASP.NET Core. Here they reach the regex as they are, so it asks for literal braces.';
  return [
    {
      kind: 'foreign',
      start: first.start,
      end: first.end,
      message,
      repairs: [{ title: 'Write the braces once', edits }],
    },
  ];
}
