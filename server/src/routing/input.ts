/** What a request gives a handler, with values that it would accept. */

export interface Input {
  readonly name: string;
  readonly in: 'path' | 'query' | 'header' | 'form' | 'body';
  /** As the code writes it. */
  readonly type: string;
  readonly isRequired: boolean;
  /** A value that binds and passes validation: an array for a list, an object for a model. */
  readonly example: Example;
  /** For a body that is an object: those of its members. */
  readonly members?: readonly Input[];
  /** An uploaded file, whose example is its content. */
  readonly isFile?: boolean;
}

export type Example = string | number | boolean | null | readonly Example[] | { readonly [member: string]: Example };
