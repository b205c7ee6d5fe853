/** MSBuild's file patterns, matched as on Windows: without regard to letter case. */
import { escapeRegex } from '../../../../text/patterns';
import { resolvePath } from '../../../../text/paths';

export function isGlob(pattern: string): boolean {
  return /[*?]/.test(pattern);
}

/** `%3B` is a semicolon that parts nothing. */
export function unescaped(text: string): string {
  return text.replace(/%([0-9a-f]{2})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

/** Tells whether one of the patterns, which start from `folder`, matches a path. */
export function globTest(folder: string, patterns: readonly string[]): (path: string) => boolean {
  const exact = new Set(
    patterns.filter((text) => !isGlob(text)).map((text) => resolvePath(folder, unescaped(text)).toLowerCase()),
  );
  const globs = patterns.filter(isGlob).map((pattern) => wildcardTest(folder, pattern));
  if (exact.size + globs.length === 0) return () => false;
  return (path) => {
    const lower = path.toLowerCase();
    return exact.has(lower) || globs.some((matches) => matches(lower));
  };
}

function wildcardTest(folder: string, pattern: string): (path: string) => boolean {
  const written = pattern.replaceAll('\\', '/').toLowerCase();
  const fixedEnd = written.lastIndexOf('/', written.search(/[*?]/)) + 1;
  const base = `${resolvePath(folder, unescaped(written.slice(0, fixedEnd)) || '.').toLowerCase()}/`;
  const steps = written.slice(fixedEnd).split(/\/+/);
  // MSBuild takes a pattern such as `**.cs` for the name of one file.
  if (steps.some((step) => step.includes('**') && step !== '**')) return () => false;
  const tests = (steps.at(-1) === '**' ? [...steps, '*'] : steps).map((step) =>
    step === '**' ? undefined : nameTest(step),
  );
  return (path) => path.startsWith(base) && matchesSteps(tests, path.slice(base.length).split('/'));
}

/** An absent test stands for any number of folders. */
function matchesSteps(tests: readonly (RegExp | undefined)[], names: readonly string[]): boolean {
  let reached = [0];
  for (const test of tests) {
    const [first] = reached;
    if (first === undefined) return false;
    reached = test
      ? reached.filter((at) => at < names.length && test.test(names[at] ?? '')).map((at) => at + 1)
      : Array.from(names.slice(first), (_, count) => first + count);
  }
  return reached.includes(names.length);
}

function nameTest(step: string): RegExp {
  const parts = step.split('*').map((part) =>
    part
      .split('?')
      .map((text) => escapeRegex(unescaped(text)))
      .join('.'),
  );
  // Each part in the middle is taken at its first place, which a lookahead keeps from being tried again.
  const middle = parts.slice(1, -1).map((part, index) => `(?=(.*?${part}))(?:\\${index + 1})`);
  return new RegExp(`^${parts[0]}${parts.length > 1 ? `${middle.join('')}.*${parts.at(-1)}` : ''}$`, 's');
}
