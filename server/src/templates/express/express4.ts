/** Scans the syntax of Express 4 (path-to-regexp 0.1), where all but `:name`, `*` and `.` is regex syntax. */
import { matchAt } from '../../text/patterns';
import { messageOf } from '../../text/prose';
import type { Traced } from '../../text/traced';
import type { Part, TemplateError } from '../tree';
import { addLiteral, parameterAt, regexUse, type Dialect, type Scan } from './dialect';
import { express4Regex } from './matcher';
import { staysInSegment } from './regex';

const PARAMETER = /:(\w+)(\(.*?\))?(\*)?(\?)?/y;
const PARAMETER_OR_BRACES = /(?::(?=\w+)|\{(?=\w+\}))(\w+)\}?(\(.*?\))?(\*)?(\?)?/y;
const MOST_OPTIONAL = 6;

export function scanExpress4({ value }: Traced, { syntax }: Dialect): Scan {
  const takesBraces = syntax.parameterStyle === 'braces';
  const source = takesBraces ? value.replace(/\{(\w*)\}/g, ':$1') : value;
  const pattern = takesBraces ? PARAMETER_OR_BRACES : PARAMETER;
  const parts: Part[] = [];
  let isIrregular = false;
  let unnamed = 0;
  for (let at = 0, end = 1; at < value.length; at = end, end++) {
    const letter = value.charAt(at);
    const [written, name = '', group, star, optional] = matchAt(pattern, value, at) ?? [];
    if (written) {
      end = at + written.length;
      const isCatchAll = /^\((\.?\*|\.\+)\)$/.test(group ?? '');
      const groupStart = at + written.indexOf('(');
      const constraints =
        group && !isCatchAll ? [regexUse(value, { start: groupStart, end: groupStart + group.length })] : [];
      const nameRange = { start: at + 1, end: at + 1 + name.length };
      const isOptional = optional !== undefined || (isCatchAll && group !== '(.+)' && end === value.length);
      parts.push(parameterAt({ start: at, end }, name, nameRange, { isOptional, isCatchAll, constraints }));
      isIrregular ||= star !== undefined || (group !== undefined && (isCatchAll || !staysInSegment(group)));
      // The rest that `:name*` takes, and a `*` inside a regex, are numbered values of their own.
      if (star || group?.replace(/\\./g, '').includes('*')) unnamed++;
    } else if (letter === '*') {
      parts.push(
        parameterAt(
          { start: at, end },
          String(unnamed++),
          { start: at, end },
          { isCatchAll: true, isOptional: end === value.length },
        ),
      );
      isIrregular = true;
    } else if (letter === '\\' && /\W/.test(value.charAt(end))) addLiteral(parts, value.charAt(end), at, ++end);
    else {
      isIrregular ||= /[\\?+()[\]{}|^$]/.test(letter);
      addLiteral(parts, letter, at, end);
    }
  }
  isIrregular ||= parts.some((part) => part.kind === 'parameter' && part.isOptional);
  return {
    forms: formsOf(parts),
    errors: /[\\?+()[\]{}]/.test(value) ? compileErrors(value, source) : [],
    source,
    isIrregular,
  };
}

/** An optional parameter takes the slash or dot before it along. */
function formsOf(parts: readonly Part[]): Part[][] {
  let forms: Part[][] = [[]];
  for (const part of parts) {
    const mayLack =
      part.kind === 'parameter' && part.isOptional && !part.isCatchAll && forms.length < 2 ** MOST_OPTIONAL;
    forms = forms.flatMap((form) => (mayLack ? [[...form, part], withoutSeparator(form)] : [[...form, part]]));
  }
  return forms;
}

function withoutSeparator(form: Part[]): Part[] {
  const last = form.at(-1);
  if (last?.kind !== 'literal' || !/[/.]$/.test(last.text)) return form;
  return [
    ...form.slice(0, -1),
    ...(last.text.length > 1 ? [{ ...last, end: last.end - 1, text: last.text.slice(0, -1) }] : []),
  ];
}

function compileErrors(value: string, source: string): TemplateError[] {
  try {
    express4Regex(source, {});
    return [];
  } catch (error) {
    const cause = messageOf(error).replace(/^.*: /s, '').toLowerCase();
    const message = `Express 4 makes a regular expression of this route, which does not compile: ${cause}.`;
    return [{ kind: 'syntax', start: value.search(/[\\?+()[\]{}]/), end: value.length, message }];
  }
}
