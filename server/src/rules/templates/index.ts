/** Rules about one template and its constraints. */
import type { Rule } from '../rule';
import { analysisLimit } from './analysis-limit';
import { defaultFailsConstraint } from './default-fails-constraint';
import { foreignSyntax } from './foreign-syntax';
import { invalidConstraint } from './invalid-constraint';
import { invalidTemplate } from './invalid-template';
import { misleadingTemplate } from './misleading-template';
import { unknownConstraint } from './unknown-constraint';
import { unknownToken } from './unknown-token';
import { unsatisfiableConstraint } from './unsatisfiable-constraint';

export const TEMPLATE_RULES: readonly Rule[] = [
  invalidTemplate,
  foreignSyntax,
  misleadingTemplate,
  unknownToken,
  unknownConstraint,
  invalidConstraint,
  unsatisfiableConstraint,
  defaultFailsConstraint,
  analysisLimit,
];
