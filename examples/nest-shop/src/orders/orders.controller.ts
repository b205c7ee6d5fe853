import { Controller, Delete, Get, Param, ParseIntPipe, Post } from '@nestjs/common';
import { PATHS } from '../paths';

@Controller(PATHS.orders)
export class OrdersController {
  @Get(':id')
  findOne(@Param('id', ParseIntPipe) id: number) {
    return `order ${id}`;
  }

  // Fault (unreachable-route): findOne is registered first, and takes "pending" for an id.
  @Get('pending')
  pending() {
    return 'pending orders';
  }

  @Post()
  create() {
    return 'created';
  }

  // Fault (missing-route-value): the route calls it lineId.
  @Delete(':id/lines/:lineId')
  removeLine(@Param('id') id: string, @Param('line') line: string) {
    return `removed line ${line} of order ${id}`;
  }
}
