/** What an edit makes a classic application redo, and that what it keeps is never stale. */
import { expect, test } from 'vitest';
import { API_DEFAULT, GET, MAP_API, api } from '../../support/classic';
import { editing } from '../../support/editing';

const controller = (name: string, template: string, space = 'Shop') =>
  `using System.Web.Http;\nnamespace ${space} { public class ${name}Controller : ApiController { [Route(${template})] ${GET} } }`;

const FILES = {
  ...api([MAP_API, API_DEFAULT], GET),
  'Pens.cs': controller('Pens', '"pens/{id}"'),
  'Inks.cs': controller('Inks', 'Paths.Inks'),
  'Paths.cs': 'public static class Paths { public const string Inks = "inks/{id}"; }',
};
const ONE_CLASS = { application: 1, controller: 1, 'controller-routes': 1, 'link-faults': 1 };

test('a template redoes its class, and neither start-up nor another class', async () => {
  const { redoneBy, messages } = await editing(FILES);
  expect(await redoneBy('Pens.cs', controller('Pens', '"inks/{id}"'))).toEqual(ONE_CLASS);
  expect(messages()).toEqual([expect.stringContaining('/inks/'), expect.stringContaining('/inks/')]);
  await redoneBy('Pens.cs', FILES['Pens.cs']);
  expect(messages()).toEqual([]);
});

test('a constant redoes the class that names it', async () => {
  const { redoneBy, messages } = await editing(FILES);
  expect(await redoneBy('Paths.cs', FILES['Paths.cs'].replace('inks/', 'pens/'))).toEqual(ONE_CLASS);
  expect(messages()).toHaveLength(2);
});

test('start-up code redoes the routes, and reads no class again', async () => {
  const { redoneBy, messages } = await editing(FILES);
  const redone = await redoneBy('WebApiConfig.cs', FILES['WebApiConfig.cs'].replace(MAP_API, ''));
  expect([redone['start-up'], redone.controller]).toEqual([1, undefined]);
  expect(messages()).toEqual([expect.stringContaining('never calls MapHttpAttributeRoutes')]);
});

test('a namesake takes the routes from a class that has not changed', async () => {
  const { redoneBy, service } = await editing(FILES);
  await redoneBy('Inks.cs', controller('Pens', 'Paths.Inks', 'Other'));
  expect(service.answers({ text: 'GET /pens/1' })[0]!.outcome.kind).toBe('not-found');
});

test('a route that is kept is judged in the new table', async () => {
  const hiding = controller('Inks', '"{kind}/{id}", Order = -1');
  const { redoneBy, messages } = await editing({ ...FILES, 'Inks.cs': hiding });
  expect(messages()).not.toEqual([]);
  await redoneBy('Inks.cs', FILES['Inks.cs']);
  expect(messages()).toEqual([]);
});
