/** The controllers of Web API 2 and MVC 5, and their actions. */
import type { TypeSymbol } from '../../../languages/csharp/compilation';
import type { AttributeValue } from '../../../languages/csharp/evaluation/attributes';
import type { Machine } from '../../../languages/csharp/evaluation/machine';
import type { Member } from '../../../languages/csharp/hierarchy';
import type { Method } from '../../../languages/csharp/syntax';
import type { Handler } from '../../../routing/route';
import type { Flavor } from '../model';
import type { Needs } from './parameters';
import type { Verbs } from './verbs';

export interface Controller {
  readonly type: TypeSymbol;
  readonly framework: Flavor;
  /** Without the suffix. */
  readonly name: string;
  readonly namespace: string;
  /** Those of the class itself, then those of each base class. */
  readonly levels: readonly (readonly AttributeValue[])[];
  /** A base class from a package, which may give it more actions. */
  readonly outsider?: string;
  /** That of its stage. */
  readonly machine: Machine;
  readonly actions: readonly Action[];
}

export interface Action extends Verbs {
  readonly controller: Controller;
  readonly method: Member<Method>;
  /** As routes and links know it. */
  readonly name: string;
  /** Those of the method itself, then those of each method that it overrides; of both frameworks. */
  readonly levels: readonly (readonly AttributeValue[])[];
  /** Those of them that its framework takes notice of. */
  readonly attributes: readonly AttributeValue[];
  /** MVC's `ActionMethodSelectorAttribute`s other than those for verbs. */
  readonly selectors: readonly AttributeValue[];
  /** MVC's `ActionNameSelectorAttribute`s other than `[ActionName]`. */
  readonly nameSelectors: readonly AttributeValue[];
  readonly handler: Handler;
  readonly conditions: readonly string[];
  readonly needs: () => Needs;
}
