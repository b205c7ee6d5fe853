import { Controller, Get, Param, Version } from '@nestjs/common';
import { PATHS } from '../paths';

@Controller(PATHS.products)
export class ProductsController {
  @Get()
  list() {
    return 'all products';
  }

  @Version('2')
  @Get()
  listInPages() {
    return 'the first page of products';
  }

  @Get('images/*path')
  image(@Param('path') path: string[]) {
    return `image ${path.join('/')}`;
  }

  // Fault (foreign-syntax): this is how ASP.NET writes a parameter.
  @Get('{id:int}/reviews')
  reviews(@Param('id') id: string) {
    return `reviews of product ${id}`;
  }
}
