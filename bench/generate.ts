/** Writes an ASP.NET Core application of a given size, with no faults in it. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export interface Size {
  readonly routes: number;
  /** Files that hold no route. Real applications have about five for each route. */
  readonly otherFiles: number;
  /** Stands before every route. */
  readonly prefix: string;
}

const ACTIONS: readonly (readonly [verb: string, template: string, parameters: string])[] = [
  ['Get', '', '[FromQuery] int page'],
  ['Post', '', '[FromBody] string name'],
  ['Get', '{id:int}', 'int id'],
  ['Put', '{id:int}', 'int id, [FromBody] string name'],
  ['Delete', '{id:int}', 'int id'],
  ['Get', '{key:guid}', 'Guid key'],
  ['Get', 'search/{term}', 'string term'],
  ['Get', '{id:int}/lines/{line:int:min(1)}', 'int id, int line'],
  ['Post', '{id:int}/archive', 'int id'],
  ['Get', 'files/{*path}', 'string? path'],
];

const PROGRAM = `var builder = WebApplication.CreateBuilder(args);
builder.Services.AddControllers();
var app = builder.Build();
app.MapControllers();
app.Run();
`;

export function generate(folder: string, { routes, otherFiles, prefix }: Size): void {
  const write = (name: string, text: string): void => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  };
  write('Shop.csproj', '<Project Sdk="Microsoft.NET.Sdk.Web" />\n');
  write('Program.cs', PROGRAM);
  for (let index = 0; index * ACTIONS.length < routes; index++)
    write(`Controllers/Item${index}Controller.cs`, controller(index, prefix));
  for (let index = 0; index < otherFiles; index++)
    write(`Services/Part${index % 400}/Service${index}.cs`, service(index));
}

function controller(index: number, prefix: string): string {
  const actions = ACTIONS.map(
    ([verb, template, parameters], number) =>
      `    [Http${verb}("${template}")]\n    public async Task<IActionResult> ${verb}${number}(${parameters})\n${body(number)}`,
  );
  return `using Microsoft.AspNetCore.Mvc;

namespace Shop.Controllers;

[ApiController]
[Route("${prefix}/items${index}")]
public class Item${index}Controller(IStore store) : ControllerBase
{
${actions.join('\n')}}
`;
}

function service(index: number): string {
  const methods = Array.from(
    { length: 20 },
    (_, number) => `    public async Task<object> Step${number}()\n${body(number)}`,
  );
  return `namespace Shop.Services;\n\npublic class Service${index}(IStore store) : ServiceBase\n{\n${methods.join('\n')}}\n`;
}

function body(number: number): string {
  return `    {
        // Rows that were archived stay out of every list.
        var rows = await store.QueryAsync(row => row.Kind == ${number} && !row.IsArchived);
        if (rows.Count == 0)
        {
            return NotFound($"Nothing of kind {${number}} is stored.");
        }
        return Ok(rows.OrderBy(row => row.Name).Select(row => new { row.Id, row.Name }));
    }
`;
}
