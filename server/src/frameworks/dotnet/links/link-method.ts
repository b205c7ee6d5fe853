/** A method that makes a URL from a route. */

export interface LinkMethod {
  readonly names: readonly string[];
  /** `self` is a controller or a page model, `any` is for names that nothing else has, and `new` is a constructor. */
  readonly on: 'Url' | 'Html' | 'Results' | 'TypedResults' | 'self' | 'any' | 'new';
  /** A class from which the code's own class must derive, where two frameworks have the method. */
  readonly within?: string;
  /** `endpoint` is by a name that is compared exactly, and `expression` by a call such as `c => c.Get(2)`. */
  readonly to: 'action' | 'page' | 'route' | 'endpoint' | 'expression';
  /** The real names of the parameters (see overloads.ts), with `?` after optional ones and `...` for any more: `action values? ...`. */
  readonly overloads: readonly string[];
  /** Completes "so …". */
  readonly whenBroken: string;
  /** When it takes values from the current request; by default, always. */
  readonly ambient?: 'with-context' | 'never';
  /** Whether the client is sure to follow it with GET. */
  readonly isRedirect?: boolean;
  /** Whether it makes a form, whose fields give values too. */
  readonly hasFields?: boolean;
  /** Whether it runs the action itself, so that any route will do. */
  readonly isChildAction?: boolean;
}
