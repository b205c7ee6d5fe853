/** What the interpreter knows of the frameworks in every stage. */
import type { Library } from '../../../languages/csharp/evaluation/machine';
import { stringValue } from '../../../languages/csharp/evaluation/values';

export const CONSTANTS = {
  words: [],
  constant(path) {
    const method = /(?:^|\.)HttpMethod\.([A-Z][a-z]+)$/.exec(path)?.[1];
    return method ? stringValue(method.toUpperCase()) : undefined;
  },
  create: ({ type, arguments: given }) => (type?.name === 'HttpMethod' && !type.symbol ? given[0]?.value : undefined),
} satisfies Library;
