/** An application of each family, with a route of each shape that exports must cope with, and one fault. */
import { WEB_PROJECT, program } from './command';

export const SAMPLES: Record<string, Record<string, string>> = {
  'ASP.NET Core': {
    'Api.csproj': WEB_PROJECT,
    'Program.cs': program(
      'app.MapGet("/orders/{id:int:min(1)}", (int id) => id);',
      'app.MapPut("/orders/{key:guid}", (Guid key) => key);',
      'app.MapGet("/files/{name}.{extension?}", (string name, string? extension) => name);',
      'app.Map("/blobs/{**path}", (string path) => path);',
      'app.MapGet("/pages/{page=1}", (long page) => page);',
      'app.MapGet("/tags/{tag:alpha:length(2,8)}", (string tag) => tag);',
      'app.MapGet("/users/:id", () => 1);',
    ),
  },
  'Web API 2': {
    'Startup.cs': `
      using System.Web.Http;
      public static class WebApiConfig {
        public static void Register(HttpConfiguration config) {
          config.MapHttpAttributeRoutes();
          config.Routes.MapHttpRoute("Default", "api/{controller}/{id}", new { id = RouteParameter.Optional });
        }
      }`,
    'BooksController.cs': `
      using System.Web.Http;
      public class BooksController : ApiController {
        public string GetAll() => "";
        public string GetOne(int id) => "";
        [HttpGet, Route("shelves/{row:int:range(1,9)}")] public string Shelf(int row) => "";
        [HttpGet, Route("authors/:name")] public string Author() => "";
      }`,
  },
  NestJS: {
    'package.json': '{ "dependencies": { "@nestjs/common": "^11.0.0", "@nestjs/core": "^11.0.0" } }',
    'cats.controller.ts': `
      import { Controller, Get, Param } from '@nestjs/common';
      @Controller('cats')
      export class CatsController {
        @Get(':id') find(@Param('id') id: number) {}
        @Get('newest') newest() {}
        @Get(':id/toys{/:toy}') toys(@Param('id') id: string, @Param('toy') toy?: string) {}
        @Get(':id/files/*') files() {}
        @Get('range/:from-:to/all') range() {}
      }`,
  },
};
