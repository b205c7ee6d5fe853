/** A handler that reads a value of the path above its router. */
import { reporting } from '../faults';
import { defineRule, exampleOf } from '../rule';

export const unmergedRouteValue = defineRule({
  id: 'unmerged-route-value',
  severity: 'warning',
  summary: 'A handler reads a route value that its Express router does not pass on.',
  doc: 'A router has only the values of its own paths in `req.params`, unless it is made with `mergeParams`. The rule is quiet when the handler tests the value or has a fallback for it, and when code assigns it.',
  example: exampleOf(
    'app.ts',
    "import express from 'express';\n\nconst posts = express.Router();\nposts.get('/', (req, res) => res.send(req.params.userId));\nexpress().use('/users/:userId/posts', posts);",
    'Router()',
    'Router({ mergeParams: true })',
  ),
  ...reporting('unmerged-value'),
});
