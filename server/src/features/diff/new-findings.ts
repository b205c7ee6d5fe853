/** Tells a finding by what it is about rather than by its line, so that it is known again in another revision. */
import type { Diagnostic } from '../../rules/rule';
import type { Lines } from '../../text/lines';
import type { Pair } from './change';
import { Pairing, type Likeness } from './pairing';

export interface Findings {
  readonly diagnostics: readonly Diagnostic[];
  readonly lines: (path: string) => Lines;
}

/** Each but `file` is free of white space and of line numbers. */
export interface Traits {
  readonly file: string;
  readonly message: string;
  /** The code that it marks. */
  readonly marked: string;
  readonly line: string;
  /** The lines above and below. */
  readonly around: string;
}

interface Described extends Traits {
  readonly diagnostic: Diagnostic;
}

const MOST_CHARACTERS = 300;

/** Those of the newer revision that the older does not have. Where it has fewer of a kind, the surplus is new. */
export function newFindings(findings: Pair<Findings>): Diagnostic[] {
  const described = ({ diagnostics, lines }: Findings): Described[] =>
    diagnostics.map((diagnostic) => ({ diagnostic, ...traitsOf(diagnostic, lines(diagnostic.at.file)) }));
  const same =
    (...traits: (keyof Traits)[]): Likeness<Described> =>
    (finding) => [[finding.diagnostic.rule, ...traits.map((trait) => finding[trait])].join('\n')];
  const [before, after] = [described(findings.before), described(findings.after)];
  const pairing = new Pairing({ before, after }).by(
    same('file', 'message', 'line', 'marked', 'around'),
    same('file', 'message', 'line', 'marked'),
    same('file', 'message', 'marked'),
    same('message', 'line', 'marked'),
    // The message names handlers, and one of them may have been renamed.
    same('file', 'line', 'marked'),
    same('file', 'marked', 'around'),
  );
  // With its handler renamed on the marked line, or its file renamed too, only the marked code is left to go by.
  const isGone = ({ file }: Described): boolean => findings.after.lines(file).text === '';
  const isFresh = ({ file }: Described): boolean => findings.before.lines(file).text === '';
  pairing.by((finding) => (isGone(finding) || isFresh(finding) ? same('line', 'marked')(finding) : []));
  pairing.byUnique(same('file', 'marked'));
  return [...pairing.left.after].map(({ diagnostic }) => diagnostic);
}

export function traitsOf({ at: { file, start, end }, message }: Diagnostic, lines: Lines): Traits {
  const { line, column } = lines.positionAt(start);
  const plain = (text: string): string => text.slice(0, MOST_CHARACTERS).replace(/\s+/g, '');
  return {
    file,
    message: message.replace(/(?<=\.\w+):\d+\b|\bline \d+/g, ''),
    marked: plain(lines.text.slice(start, end)),
    line: plain(lines.textOf(line).slice(Math.max(column - MOST_CHARACTERS / 2, 0))),
    around: (line > 0 ? plain(lines.textOf(line - 1)) : '') + plain(lines.textOf(line + 1)),
  };
}
