// Decorators that belong to no framework. Their templates are read with ASP.NET Core's syntax and precedence.
type Decorator = (...target: unknown[]) => void;

declare function Route(template: string): Decorator;
declare function HttpGet(template?: string): Decorator;
declare function HttpDelete(template?: string): Decorator;

@Route('api/[controller]')
export class BooksController {
  @HttpGet()
  list() {
    return 'all books';
  }

  @HttpGet('{id:int:min(1)}')
  find(id: number) {
    return `book ${id}`;
  }

  // Fault (ambiguous-route): both of these accept "dune".
  @HttpGet('by/{author:alpha}')
  byAuthor(author: string) {
    return `books by ${author}`;
  }

  @HttpGet('by/{title:minlength(3)}')
  byTitle(title: string) {
    return `books called ${title}`;
  }

  // Fault (unknown-constraint): the constraint is called guid.
  @HttpDelete('copies/{copyId:giud}')
  removeCopy(copyId: string) {
    return `removed ${copyId}`;
  }
}
