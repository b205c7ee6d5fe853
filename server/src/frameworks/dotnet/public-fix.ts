/** The fix that makes a class or a method public, so that it can be a controller or an action. */
import type { Machine } from '../../languages/csharp/evaluation/machine';
import type { Method, TypeDeclaration } from '../../languages/csharp/syntax';
import type { Fix } from '../../text/span';

export function publicFix({ compilation }: Machine, declaration: Method | TypeDeclaration): Fix[] {
  const { file, attributes, nameAt, modifiers } = declaration;
  const from = attributes.at(-1)?.end ?? declaration.start;
  const head = /^([\s,\]]*)((?:(?:private|protected|internal|file)\s+)*)(?=\w)/.exec(
    compilation.codeOf({ file, start: from, end: nameAt.end }),
  );
  const [, gap = '', access = ''] = head ?? [];
  const isElsewhere = access === '' && modifiers.some((modifier) => /^(private|protected|internal)$/.test(modifier));
  if (!head || isElsewhere) return [];
  const start = from + gap.length;
  return [{ title: 'Make it public', edits: [{ at: { file, start, end: start + access.length }, text: 'public ' }] }];
}
