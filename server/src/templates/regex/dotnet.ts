/** Translates a .NET regular expression into a JavaScript one. */
import { messageOf } from '../../text/prose';

export type Translation =
  | { readonly kind: 'translated'; readonly source: string }
  | { readonly kind: 'invalid'; readonly problem: string }
  /** Valid for all we know, but uses what JavaScript lacks. */
  | { readonly kind: 'unsupported' };

const ANCHORS: Readonly<Record<string, string>> = { '\\A': '^', '\\z': '$', '\\Z': '$' };
const UNSUPPORTED = /\\[pPG]|\(\?[>(#']|\(\?[a-z-]+[:)]|(?<!\\)\[[^\]]*-\[|\(\?<\w*-/;

export function translateDotNetRegex(pattern: string): Translation {
  const withoutFlag = pattern.replaceAll('(?i)', '');
  if (UNSUPPORTED.test(withoutFlag)) return { kind: 'unsupported' };
  const source = withoutFlag.replace(/\\./gs, (escape) => ANCHORS[escape] ?? escape);
  try {
    new RegExp(source, 'i');
    return { kind: 'translated', source };
  } catch (error) {
    return { kind: 'invalid', problem: messageOf(error).replace(/^.*: /s, '').toLowerCase() };
  }
}
