/** `Get("orders/{@id}", x => new { x.OrderId })`, in which each `@name` stands for the next member. */
import type { FunctionValue } from '../../../../languages/csharp/evaluation/values';
import { placeOf } from '../../../../languages/csharp/syntax';
import { concat, derivedText, slice, type Traced } from '../../../../text/traced';

export function withMemberNames(pattern: Traced, { code }: FunctionValue, keyOf: (property: string) => string): Traced {
  const [body] = 'statements' in code ? code.statements : [];
  const listed = body?.kind === 'jump' && body.value?.kind === 'new' ? body.value.initializers : [];
  const parts: Traced[] = [];
  let copied = 0;
  for (const [place, { 0: name, index }] of [...pattern.value.matchAll(/@\w*/g)].entries()) {
    const member = listed[place]?.value;
    if (member?.kind !== 'member') break;
    parts.push(slice(pattern, copied, index), derivedText(keyOf(member.name), placeOf(member.nameAt)));
    copied = index + name.length;
  }
  return concat(...parts, slice(pattern, copied));
}
