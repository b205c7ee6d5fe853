/** Rules that only Web API 2 and MVC 5 need. */
import type { Rule } from '../rule';
import { blockingConstraint } from './blocking-constraint';
import { conflictingVerbs } from './conflicting-verbs';
import { duplicateControllerName } from './duplicate-controller-name';
import { implicitPost } from './implicit-post';
import { wrongFrameworkType } from './wrong-framework-type';

export const CLASSIC_RULES: readonly Rule[] = [
  duplicateControllerName,
  blockingConstraint,
  wrongFrameworkType,
  conflictingVerbs,
  implicitPost,
];
