/** Methods as values that can be read, and the templates that their calls pass. */
import { scopeOf } from '../../languages/csharp/compilation';
import type { Machine } from '../../languages/csharp/evaluation/machine';
import { injectedObject } from '../../languages/csharp/evaluation/objects';
import type { ArgumentValue, Call, FunctionValue } from '../../languages/csharp/evaluation/values';
import { placeOf, type CSharpFile, type Method } from '../../languages/csharp/syntax';
import type { WrittenTemplate } from '../../routing/route';

export type MethodValue = FunctionValue & { readonly code: Method };

/** Each method of a file that has a body. One that is not static gets an instance that the container might make. */
export function functionsOf({ compilation }: Machine, file: CSharpFile | undefined): MethodValue[] {
  return (file?.types ?? []).flatMap((type) =>
    type.methods.flatMap((code): MethodValue[] => {
      const symbol = code.modifiers.includes('static') ? undefined : compilation.symbolOf(type);
      return code.body
        ? [{ kind: 'function', code, scope: scopeOf(type), self: symbol && injectedObject(symbol) }]
        : [];
    }),
  );
}

export function writtenTemplate({ frame }: Call, { value, at }: ArgumentValue, isPrefix: boolean): WrittenTemplate {
  return { text: frame.machine.textOf(value, at), at: placeOf(at), isPrefix };
}
